package baton.engine.sim;

import baton.engine.point.Cost;

/** One core's side of {@link Lines}. Each method takes the time at which an access starts, and returns its end. */
final class Cache {
    private final Lines lines;
    private final Charges charges;
    private final int core;

    Cache(Lines lines, Charges charges, int core) {
        this.lines = lines;
        this.charges = charges;
        this.core = core;
    }

    /** Readers wait for a write in progress, but not for each other. The misses of one copy overlap. */
    long read(long firstLine, long lastLine, long start) {
        long ready = start;
        boolean missed = false;
        for (long line = firstLine; line <= lastLine; line++) {
            int entry = lines.find(line);
            if (entry != Lines.UNKNOWN && lines.share(entry, core)) {
                missed = true;
                ready = Math.max(ready, lines.busyUntil(entry));
            }
        }
        return missed ? ready + charges.charge(Cost.TRANSFER) : start;
    }

    /** Writers of one line queue: each has it for the transfer, and then for {@code nanos}. */
    long write(long firstLine, long lastLine, long start, long nanos) {
        long end = start + nanos;
        long transfer = -1;
        for (long line = firstLine; line <= lastLine; line++) {
            int entry = lines.findOrAdd(line, core);
            if (!lines.isOwnedBy(entry, core)) {
                transfer = transfer < 0 ? charges.charge(Cost.TRANSFER) : transfer;
                end = Math.max(end, Math.max(start, lines.busyUntil(entry)) + transfer + nanos);
            }
            lines.own(entry, core, end);
        }
        return end;
    }

    /** When the last write to a line completes, or 0. */
    long busyUntil(long line) {
        int entry = lines.find(line);
        return entry == Lines.UNKNOWN ? 0 : lines.busyUntil(entry);
    }
}

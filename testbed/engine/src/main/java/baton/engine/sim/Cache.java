package baton.engine.sim;

import baton.engine.point.Cost;
import baton.engine.store.Memory;

/**
 * One core's side of {@link Lines}, with the one rule by which all sharing is charged. A read that misses gets the
 * nearest copy of its line, a write takes the line from the farthest, and the misses on a line are served in turn.
 *
 * <p>Each method takes the time at which an access starts, and returns its end.
 */
final class Cache {
    /** The misses that one copy has in flight. A core has buffers for ten or more, but does not keep them all busy. */
    private static final int OVERLAP = 8;
    /** A write has its line for the whole transfer. Reads follow each other closely: this many fit in one. */
    private static final int READS_PER_TRANSFER = 3;

    private final Lines lines;
    private final Charges charges;
    private final int core;

    Cache(Lines lines, Charges charges, int core) {
        this.lines = lines;
        this.charges = charges;
        this.core = core;
    }

    long read(long firstLine, long lastLine, long start, Cost miss) {
        long end = start;
        long issued = start;
        for (long line = firstLine; line <= lastLine; line++) {
            int entry = lines.find(line);
            if (entry != Lines.UNKNOWN && !lines.isHeldBy(entry, core)) {
                long transfer = charges.chargeMiss(miss, lines.nearest(entry, core));
                long served = Math.max(issued, lines.busyUntil(entry));
                lines.share(entry, core, served + transfer / READS_PER_TRANSFER);
                end = Math.max(end, served + transfer);
                issued += transfer / OVERLAP;
            }
        }
        return end;
    }

    /** The write itself takes {@code nanos}, once the lines are here. */
    long write(long firstLine, long lastLine, long start, long nanos, Cost miss) {
        long end = start + nanos;
        long issued = start;
        for (long line = firstLine; line <= lastLine; line++) {
            int entry = lines.findOrAdd(line, core);
            if (!lines.isOwnedBy(entry, core)) {
                long transfer = charges.chargeMiss(miss, distanceOfWrite(entry, issued, miss));
                end = Math.max(end, Math.max(issued, lines.busyUntil(entry)) + transfer + nanos);
                issued += transfer / OVERLAP;
            }
            lines.own(entry, core, end);
        }
        return end;
    }

    /** Reads memory whose lines are not tracked, and which a worker has lately written. */
    long readFrom(int worker, int bytes, long start) {
        long end = start;
        long issued = start;
        for (int left = worker == core ? 0 : bytes; left > 0; left -= Memory.LINE) {
            long transfer = charges.chargeMiss(Cost.TRANSFER, lines.distance(worker, core));
            end = issued + transfer;
            issued += transfer / OVERLAP;
        }
        return end;
    }

    /** When a line has served the misses so far, or 0. */
    long busyUntil(long line) {
        int entry = lines.find(line);
        return entry == Lines.UNKNOWN ? 0 : lines.busyUntil(entry);
    }

    /**
     * Hardware serves near cores first. So when writers have queued for longer than the line takes to visit all their
     * sockets, or clusters, the next one gets it from a neighbour.
     */
    private int distanceOfWrite(int entry, long issued, Cost miss) {
        int distance = lines.farthest(entry, core);
        long backlog = lines.isShared(entry) ? 0 : lines.busyUntil(entry) - issued;
        while (distance > 0 && backlog > lines.groups(distance) * charges.nanos(miss, distance)) {
            distance--;
        }
        return distance;
    }
}

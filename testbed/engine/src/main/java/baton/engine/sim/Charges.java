package baton.engine.sim;

import baton.api.Names;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The costs of one run, and how often each was paid. */
final class Charges {
    /** Of the cost of a copy, one part in this many is for moving bytes, and the rest for fetching them from memory. */
    private static final int COPY_PARTS = 6;

    private static final int PARTS_PER_COPY = COPY_PARTS * Cost.COPY_BYTES;

    /** By distance, and then by cost. */
    private final long[][] nanos = new long[MachineSpec.OTHER_SOCKET + 1][Cost.values().length];
    /** Copying is counted in parts of a byte. */
    private final long[] counts = new long[Cost.values().length];
    /** What copies have cost beyond whole nanoseconds. */
    private long copyRemainder;

    Charges(MachineSpec machine) {
        for (int distance = 0; distance < nanos.length; distance++) {
            for (Cost cost : Cost.values()) {
                nanos[distance][cost.ordinal()] = machine.nanos(cost, distance);
            }
        }
    }

    long charge(Cost cost) {
        return charge(cost, 1);
    }

    long charge(Cost cost, int times) {
        counts[cost.ordinal()] += times;
        return nanos[0][cost.ordinal()] * times;
    }

    long nanos(Cost cost, int distance) {
        return nanos[distance][cost.ordinal()];
    }

    /** A transfer or a visit, between cores at this distance. */
    long chargeMiss(Cost cost, int distance) {
        counts[cost.ordinal()]++;
        return nanos[distance][cost.ordinal()];
    }

    long chargeCopy(int movedBytes, int fetchedBytes) {
        long owed = charge(Cost.COPY, movedBytes + (COPY_PARTS - 1) * fetchedBytes) + copyRemainder;
        copyRemainder = owed % PARTS_PER_COPY;
        return owed / PARTS_PER_COPY;
    }

    void describe(ObjectNode charged) {
        for (Cost cost : Cost.values()) {
            long count = counts[cost.ordinal()];
            charged.put(Names.of(cost), cost == Cost.COPY ? count / PARTS_PER_COPY : count);
        }
    }
}

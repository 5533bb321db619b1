package baton.engine.sim;

import baton.api.Names;
import baton.api.Settings;
import baton.engine.point.Cost;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;

/** The costs of one run, and how often each was paid. */
final class Charges {
    private final long[] nanos;
    /** Copying is counted in bytes. */
    private final long[] counts = new long[Cost.values().length];
    /** What copies have cost beyond whole nanoseconds, in thousandths of one. */
    private long copyRemainder;

    Charges(Settings settings) {
        nanos = Arrays.stream(Cost.values())
                .mapToLong(cost -> settings.get(cost.option()))
                .toArray();
    }

    long charge(Cost cost) {
        return charge(cost, 1);
    }

    long charge(Cost cost, int times) {
        counts[cost.ordinal()] += times;
        return nanos[cost.ordinal()] * times;
    }

    long chargeCopy(int bytes) {
        long owed = charge(Cost.COPY, bytes) + copyRemainder;
        copyRemainder = owed % Cost.COPY_BYTES;
        return owed / Cost.COPY_BYTES;
    }

    void describe(ObjectNode charged) {
        for (Cost cost : Cost.values()) {
            long count = counts[cost.ordinal()];
            charged.put(Names.of(cost), cost == Cost.COPY ? count / Cost.COPY_BYTES : count);
        }
    }
}

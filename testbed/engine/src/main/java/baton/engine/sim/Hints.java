package baton.engine.sim;

import baton.engine.point.Cost;

/**
 * One core's prefetch hints. Most of what a look-up and a copy cost is cache misses, so a hint pays for both where it
 * stands, before locks are taken, and the access then draws on that. A retry finds its rows still in the cache.
 */
final class Hints {
    /** As much of a row as the engine prefetches. */
    private static final int MOST_BYTES = 2048;

    private final Charges charges;
    /** How many hints the attempt has given, and how many of them its transaction has paid for. */
    private long given;

    private long paid;
    private long prepaidLookups;
    private long prepaidBytes;

    Hints(Charges charges) {
        this.charges = charges;
    }

    long chargeHint(int rowBytes) {
        int bytes = Math.min(rowBytes, MOST_BYTES);
        prepaidLookups++;
        prepaidBytes += bytes;
        if (++given <= paid) {
            return 0;
        }
        paid = given;
        return charges.charge(Cost.LOOKUP) + charges.chargeCopy(bytes);
    }

    long chargeLookup() {
        if (prepaidLookups == 0) {
            return charges.charge(Cost.LOOKUP);
        }
        prepaidLookups--;
        return 0;
    }

    long chargeRead(int bytes) {
        int prepaid = (int) Math.min(bytes, prepaidBytes);
        prepaidBytes -= prepaid;
        return charges.chargeCopy(bytes - prepaid);
    }

    void endAttempt(boolean willRetry) {
        given = 0;
        paid = willRetry ? paid : 0;
        prepaidLookups = 0;
        prepaidBytes = 0;
    }
}

package baton.engine.sim;

import baton.engine.point.Cost;

/**
 * What one core pays to bring rows from memory, which is most of the cost of a look-up or a copy. A transaction pays
 * that once: at a prefetch hint if it gives one, and so before it takes locks. A retry finds its rows in the cache.
 */
final class ColdRows {
    /** As much of a row as the engine prefetches. */
    private static final int MOST_HINTED_BYTES = 2048;

    private final Charges charges;
    private final Account lookups = new Account();
    private final Account bytes = new Account();

    private static final class Account {
        /** What the attempt has hinted and not yet used, and what it has hinted or used in all. */
        private long hinted;

        private long reached;
        /** The most that any attempt of the transaction has reached. */
        private long paid;

        /** Returns how much of the amount is still to be paid for. */
        int hint(int amount) {
            hinted += amount;
            return reach(amount);
        }

        int use(int amount) {
            int prepaid = (int) Math.min(amount, hinted);
            hinted -= prepaid;
            return reach(amount - prepaid);
        }

        void endAttempt(boolean willRetry) {
            hinted = 0;
            reached = 0;
            paid = willRetry ? paid : 0;
        }

        private int reach(int amount) {
            reached += amount;
            int owed = (int) Math.max(0, reached - paid);
            paid += owed;
            return owed;
        }
    }

    ColdRows(Charges charges) {
        this.charges = charges;
    }

    long chargeHint(int rowBytes) {
        return charges.charge(Cost.LOOKUP, lookups.hint(1))
                + charges.chargeCopy(0, bytes.hint(Math.min(rowBytes, MOST_HINTED_BYTES)));
    }

    long chargeLookup() {
        return charges.charge(Cost.LOOKUP, lookups.use(1));
    }

    long chargeRead(int rowBytes) {
        return charges.chargeCopy(rowBytes, bytes.use(rowBytes));
    }

    void endAttempt(boolean willRetry) {
        lookups.endAttempt(willRetry);
        bytes.endAttempt(willRetry);
    }
}

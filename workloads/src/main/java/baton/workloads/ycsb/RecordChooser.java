package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Rng;
import baton.api.Settings;
import baton.workloads.KeySet;
import java.util.function.Function;

/**
 * Draws one worker's record numbers. Those of a transaction are distinct: each is drawn from the distribution that is
 * left when the earlier ones are taken out.
 */
abstract class RecordChooser {
    final Rng rng;
    final KeySet taken;

    private RecordChooser(Rng rng, int accesses) {
        this.rng = rng;
        this.taken = new KeySet(accesses);
    }

    /** Returns what makes each worker's chooser from its inputs. They share their tables. */
    static Function<Rng, RecordChooser> factory(Settings settings) {
        long rows = settings.get(YcsbOptions.ROWS);
        int accesses = settings.get(YcsbOptions.ACCESSES).intValue();
        double theta = settings.get(YcsbOptions.THETA);
        return switch (settings.get(YcsbOptions.DISTRIBUTION)) {
            case UNIFORM -> rng -> new Uniform(rng, accesses, rows);
            case ZIPF -> {
                Zipf zipf = new Zipf(rows, theta);
                yield rng -> theta == 0 ? new Uniform(rng, accesses, rows) : new Skewed(rng, accesses, zipf, rows);
            }
            case LATEST -> {
                Latest.Tables tables = new Latest.Tables(rows, theta);
                yield rng -> new Latest(rng, accesses, tables);
            }
            case SCRAMBLED -> {
                Zipf zipf = new Zipf(Scrambled.ITEMS, theta);
                long space = rows + settings.get(YcsbOptions.EXPECTED_INSERTS) + 1;
                yield rng -> new Scrambled(rng, accesses, zipf, space);
            }
            case HOTSPOT -> {
                long hot = (long) (rows * settings.get(YcsbOptions.HOT_ROWS));
                double share = settings.get(YcsbOptions.HOT_ACCESSES);
                HotSet.requireEnoughRows(accesses, hot, rows - hot, share);
                yield rng -> new HotSet(rng, accesses, hot, rows - hot, share);
            }
        };
    }

    /** Starts a transaction, when the records below {@code records} exist. */
    void begin(long records) {
        taken.clear();
    }

    abstract long next();

    private static final class Uniform extends RecordChooser {
        private final long rows;

        Uniform(Rng rng, int accesses, long rows) {
            super(rng, accesses);
            this.rows = rows;
        }

        @Override
        long next() {
            long record;
            do {
                record = rng.nextLong(rows);
            } while (!taken.add(record));
            return record;
        }
    }

    private static class Skewed extends RecordChooser {
        private static final int PATIENCE = 32;

        /** Covers at least {@link #ranks} ranks. */
        Zipf zipf;

        long ranks;

        /** 0 until repeats have run out the patience; then every rank below this is taken. */
        private long firstFree;

        Skewed(Rng rng, int accesses, Zipf zipf, long ranks) {
            super(rng, accesses);
            this.zipf = zipf;
            this.ranks = ranks;
        }

        @Override
        void begin(long records) {
            super.begin(records);
            firstFree = 0;
        }

        @Override
        long next() {
            for (int tries = 0; firstFree == 0 && tries < PATIENCE; tries++) {
                long rank = zipf.next(rng);
                if (rank <= ranks && taken.add(rank)) {
                    return rank - 1;
                }
            }
            return nextAmongTheRest() - 1;
        }

        /** No rank in the range outweighs the first, which is free, so this ends soon at any theta. */
        private long nextAmongTheRest() {
            while (firstFree == 0 || taken.contains(firstFree)) {
                firstFree++;
            }
            long rank;
            do {
                rank = zipf.nextBetween(rng, firstFree, ranks);
            } while (!taken.add(rank));
            return rank;
        }
    }

    private static final class Latest extends Skewed {
        private final Tables tables;

        Latest(Rng rng, int accesses, Tables tables) {
            super(rng, accesses, tables.covering(tables.rows), tables.rows);
            this.tables = tables;
        }

        @Override
        void begin(long records) {
            super.begin(records);
            ranks = records;
            zipf = tables.covering(records);
        }

        @Override
        long next() {
            return ranks - 1 - super.next();
        }

        /** A distribution for each power of two that inserts may take the table to. */
        static final class Tables {
            private final long rows;
            private final Zipf[] byBits = new Zipf[UserTable.KEY_BITS + 1];

            Tables(long rows, double theta) {
                this.rows = rows;
                for (int bits = bitsOf(rows); bits < byBits.length; bits++) {
                    byBits[bits] = new Zipf(1L << bits, theta);
                }
            }

            Zipf covering(long records) {
                return byBits[bitsOf(records)];
            }

            private static int bitsOf(long records) {
                return Long.SIZE - Long.numberOfLeadingZeros(records - 1);
            }
        }
    }

    /** As YCSB does, it hashes onto a space with room for later inserts, and draws again for a record yet to come. */
    private static final class Scrambled extends RecordChooser {
        static final long ITEMS = 10_000_000_000L;

        private static final int PATIENCE = 1024;
        private static final long FNV_OFFSET_BASIS = 0xCBF29CE484222325L;
        private static final long FNV_PRIME = 0x100000001B3L;

        private final Zipf zipf;
        private final long space;
        private long records;

        Scrambled(Rng rng, int accesses, Zipf zipf, long space) {
            super(rng, accesses);
            this.zipf = zipf;
            this.space = space;
        }

        @Override
        void begin(long existing) {
            super.begin(existing);
            records = existing;
        }

        @Override
        long next() {
            for (int tries = 0; ; tries++) {
                // What is left may be all but unreachable. Those records are all cold, so take any.
                long record = tries < PATIENCE ? hash(zipf.next(rng) - 1) % space : rng.nextLong(records);
                if (record < records && taken.add(record)) {
                    return record;
                }
            }
        }

        /** The magnitude of the FNV-1a hash of the eight bytes, so that the hot records are the same as YCSB's. */
        private static long hash(long item) {
            long hash = FNV_OFFSET_BASIS;
            for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                hash = (hash ^ ((item >>> shift) & 0xFF)) * FNV_PRIME;
            }
            return Math.abs(hash) & Long.MAX_VALUE;
        }
    }

    private static final class HotSet extends RecordChooser {
        private final long hot;
        private final long cold;
        private final double hotRowWeight;
        private final double coldRowWeight;
        private long hotLeft;
        private long coldLeft;

        HotSet(Rng rng, int accesses, long hot, long cold, double share) {
            super(rng, accesses);
            this.hot = hot;
            this.cold = cold;
            hotRowWeight = share / Math.max(hot, 1);
            coldRowWeight = (1 - share) / Math.max(cold, 1);
        }

        static void requireEnoughRows(int accesses, long hot, long cold, double share) {
            if ((hot == 0 && share > 0) || (cold == 0 && share < 1)) {
                throw new BadInput("hot-rows leaves no " + (hot == 0 ? "hot" : "cold")
                        + " row, but hot-accesses sends accesses there; change one of them");
            }
            long reachable = (share > 0 ? hot : 0) + (share < 1 ? cold : 0);
            if (reachable < accesses) {
                throw new BadInput("accesses is " + accesses + ", but hot-rows and hot-accesses reach only " + reachable
                        + " rows; lower it");
            }
        }

        @Override
        void begin(long records) {
            super.begin(records);
            hotLeft = hot;
            coldLeft = cold;
        }

        @Override
        long next() {
            double hotWeight = hotLeft * hotRowWeight;
            boolean isHot = rng.nextDouble() < hotWeight / (hotWeight + coldLeft * coldRowWeight);
            hotLeft -= isHot ? 1 : 0;
            coldLeft -= isHot ? 0 : 1;
            long record;
            do {
                record = isHot ? rng.nextLong(hot) : hot + rng.nextLong(cold);
            } while (!taken.add(record));
            return record;
        }
    }
}

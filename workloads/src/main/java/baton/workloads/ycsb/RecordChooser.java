package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Rng;
import baton.api.Settings;
import baton.workloads.KeySet;
import baton.workloads.Zipf;
import java.util.concurrent.atomic.AtomicLong;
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

    /** Returns what makes each worker's chooser from its inputs. They share their tables, and draw {@code size} records. */
    static Function<Rng, RecordChooser> factory(Settings settings, Option<Long> size) {
        long rows = settings.get(YcsbOptions.ROWS);
        int accesses = settings.get(size).intValue();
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
            case SEQUENTIAL -> {
                AtomicLong position = new AtomicLong();
                yield rng -> new Sequential(rng, accesses, rows, position);
            }
            case EXPONENTIAL -> {
                double rate = Exponential.rate(settings);
                yield rng -> new Exponential(rng, accesses, rate);
            }
            case HOTSPOT -> {
                long hot = (long) (rows * settings.get(YcsbOptions.HOT_ROWS));
                double share = settings.get(YcsbOptions.HOT_ACCESSES);
                HotSet.requireEnoughRows(size, accesses, hot, rows - hot, share);
                yield rng -> new HotSet(rng, accesses, hot, rows - hot, share);
            }
        };
    }

    /** Draws the {@code count} records of a transaction, when those below {@code records} exist. */
    final void draw(long records, long[] into, int count) {
        taken.clear();
        fill(records, into, count);
    }

    abstract void fill(long records, long[] into, int count);

    private static final class Uniform extends RecordChooser {
        private final long rows;

        Uniform(Rng rng, int accesses, long rows) {
            super(rng, accesses);
            this.rows = rows;
        }

        @Override
        void fill(long records, long[] into, int count) {
            for (int drawn = 0; drawn < count; drawn += taken.add(into[drawn])) {
                into[drawn] = rng.nextLong(rows);
            }
        }
    }

    private static class Skewed extends RecordChooser {
        private static final int PATIENCE = 32;

        /** Covers at least {@link #ranks} ranks. */
        Zipf zipf;

        long ranks;

        Skewed(Rng rng, int accesses, Zipf zipf, long ranks) {
            super(rng, accesses);
            this.zipf = zipf;
            this.ranks = ranks;
        }

        @Override
        void fill(long records, long[] into, int count) {
            int drawn = 0;
            for (int tries = 2 * count + PATIENCE; tries > 0 && drawn < count; tries--) {
                long rank = zipf.next(rng);
                into[drawn] = rank - 1;
                drawn += rank <= ranks ? taken.add(rank) : 0;
            }
            if (drawn < count) {
                fillFromTheRest(into, drawn, count);
            }
        }

        /** No rank in the range outweighs the first, which is free, so this ends soon at any theta. */
        private void fillFromTheRest(long[] into, int from, int count) {
            long firstFree = 1;
            for (int drawn = from; drawn < count; drawn += taken.add(into[drawn] + 1)) {
                while (taken.contains(firstFree)) {
                    firstFree++;
                }
                into[drawn] = zipf.nextBetween(rng, firstFree, ranks) - 1;
            }
        }
    }

    private static final class Latest extends Skewed {
        private final Tables tables;

        Latest(Rng rng, int accesses, Tables tables) {
            super(rng, accesses, tables.covering(tables.rows), tables.rows);
            this.tables = tables;
        }

        @Override
        void fill(long records, long[] into, int count) {
            ranks = records;
            zipf = tables.covering(records);
            super.fill(records, into, count);
            for (int i = 0; i < count; i++) {
                into[i] = records - 1 - into[i];
            }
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

        Scrambled(Rng rng, int accesses, Zipf zipf, long space) {
            super(rng, accesses);
            this.zipf = zipf;
            this.space = space;
        }

        @Override
        void fill(long records, long[] into, int count) {
            for (int i = 0; i < count; i++) {
                into[i] = next(records);
            }
        }

        private long next(long records) {
            for (int tries = 0; ; tries++) {
                // What is left may be all but unreachable. Those records are all cold, so take any.
                long record = tries < PATIENCE ? hash(zipf.next(rng) - 1) % space : rng.nextLong(records);
                if (record < records && taken.add(record) != 0) {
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

    private static final class Sequential extends RecordChooser {
        private final long rows;
        private final AtomicLong position;

        Sequential(Rng rng, int accesses, long rows, AtomicLong position) {
            super(rng, accesses);
            this.rows = rows;
            this.position = position;
        }

        @Override
        void fill(long records, long[] into, int count) {
            long first = position.getAndAdd(count);
            for (int i = 0; i < count; i++) {
                into[i] = (first + i) % rows;
            }
        }
    }

    /** YCSB draws again for an age beyond the first record. Inverting the truncated distribution gives the same. */
    private static final class Exponential extends RecordChooser {
        private final double rate;

        Exponential(Rng rng, int accesses, double rate) {
            super(rng, accesses);
            this.rate = rate;
        }

        static double rate(Settings settings) {
            double range = settings.get(YcsbOptions.ROWS) * settings.get(YcsbOptions.EXPONENTIAL_FRACTION);
            double rate = -StrictMath.log1p(-settings.get(YcsbOptions.EXPONENTIAL_PERCENTILE) / 100) / range;
            if (!(rate >= Double.MIN_NORMAL && Double.isFinite(rate))) {
                throw new BadInput(
                        "exponential-percentile must be above 0 and below 100, and exponential-fraction above 0");
            }
            return rate;
        }

        /** The distribution has no memory, so each draw can start at the newest free record, and ends soon at any rate. */
        @Override
        void fill(long records, long[] into, int count) {
            long newest = records - 1;
            for (int drawn = 0; drawn < count; drawn += taken.add(into[drawn])) {
                while (taken.contains(newest)) {
                    newest--;
                }
                double age =
                        -StrictMath.log1p(rng.nextDouble() * StrictMath.expm1(-rate * (double) (newest + 1))) / rate;
                into[drawn] = Math.max(0, newest - (long) age);
            }
        }
    }

    private static final class HotSet extends RecordChooser {
        private final long hot;
        private final long cold;
        private final double hotRowWeight;
        private final double coldRowWeight;

        HotSet(Rng rng, int accesses, long hot, long cold, double share) {
            super(rng, accesses);
            this.hot = hot;
            this.cold = cold;
            hotRowWeight = share / Math.max(hot, 1);
            coldRowWeight = (1 - share) / Math.max(cold, 1);
        }

        static void requireEnoughRows(Option<Long> size, int accesses, long hot, long cold, double share) {
            if ((hot == 0 && share > 0) || (cold == 0 && share < 1)) {
                throw new BadInput("hot-rows leaves no " + (hot == 0 ? "hot" : "cold")
                        + " row, but hot-accesses sends accesses there; change one of them");
            }
            long reachable = (share > 0 ? hot : 0) + (share < 1 ? cold : 0);
            if (reachable < accesses) {
                throw new BadInput(size.name() + " is " + accesses + ", but hot-rows and hot-accesses reach only "
                        + reachable + " rows; lower it");
            }
        }

        @Override
        void fill(long records, long[] into, int count) {
            long hotLeft = hot;
            long coldLeft = cold;
            for (int i = 0; i < count; i++) {
                double hotWeight = hotLeft * hotRowWeight;
                boolean isHot = rng.nextDouble() < hotWeight / (hotWeight + coldLeft * coldRowWeight);
                hotLeft -= isHot ? 1 : 0;
                coldLeft -= isHot ? 0 : 1;
                do {
                    into[i] = isHot ? rng.nextLong(hot) : hot + rng.nextLong(cold);
                } while (taken.add(into[i]) == 0);
            }
        }
    }
}

package baton.workloads;

import baton.api.Rng;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.LongStream;

/**
 * The exact Zipf distribution: rank k from 1 to n has weight k<sup>-theta</sup>, for any theta of 0 or more.
 *
 * <p>Ranks are cut into buckets no wider than 1/32 of their first rank. An alias table picks a bucket as if all its
 * ranks weighed as much as the first, and rejection takes back the excess. The table has 512 entries for a million
 * ranks, so it stays in the cache. Only {@link StrictMath} and plain arithmetic decide a draw, so all JDKs agree.
 */
public final class Zipf {
    private static final int BUCKETS_PER_OCTAVE = 32;
    private static final int MAX_SLOT_BITS = 12;

    private final double theta;

    /** Bucket b holds the ranks from {@code starts[b]} up to, but without, {@code starts[b + 1]}. */
    private final long[] starts;

    /** For each bucket, the weight of its last rank over that of its first, in units of 2<sup>-63</sup>. */
    private final long[] floors;

    /** For each slot of the alias table, the chance of its own bucket, in units of 2<sup>-52</sup>. */
    private final long[] keep;

    private final int[] alias;

    public Zipf(long ranks, double theta) {
        this.theta = theta;
        starts = LongStream.concat(
                        LongStream.iterate(1, k -> k <= ranks, k -> k + Math.max(1, k / BUCKETS_PER_OCTAVE)),
                        LongStream.of(ranks + 1))
                .toArray();
        floors = new long[starts.length - 1];
        // A power of two, so that bits pick a slot. The spare slots weigh nothing, and go to their aliases.
        int slots = Integer.highestOneBit(2 * floors.length - 1);
        keep = new long[slots];
        alias = new int[slots];
        double[] weights = new double[slots];
        for (int b = 0; b < floors.length; b++) {
            weights[b] = (starts[b + 1] - starts[b]) * StrictMath.pow((double) starts[b], -theta);
            floors[b] = (long) (StrictMath.pow((starts[b + 1] - 1.0) / starts[b], -theta) * 0x1.0p63);
        }
        buildAliasTable(weights);
    }

    public long next(Rng rng) {
        while (true) {
            long bits = rng.nextLong();
            int slot = (int) bits & (keep.length - 1);
            // All ones if the slot keeps its own bucket. A branch here would be mispredicted half the time.
            int own = (int) (((bits >>> MAX_SLOT_BITS) - keep[slot]) >> 63);
            int bucket = (slot & own) | (alias[slot] & ~own);
            long first = starts[bucket];
            // Of a random fraction times the width, the whole part picks the rank, and what is left is random again.
            long fraction = rng.nextLong() >>> 1;
            long twiceWidth = 2 * (starts[bucket + 1] - first);
            long offset = Math.multiplyHigh(fraction, twiceWidth);
            long left = (fraction * twiceWidth) >>> 1;
            if (left <= floors[bucket] || accepts(left * 0x1.0p-63, (double) offset / first)) {
                return first + offset;
            }
        }
    }

    /**
     * Draws from the ranks {@code first} to {@code last} alone, however unlikely they are among all ranks. It inverts
     * the integral of the weight, relative to the first rank's so that nothing underflows, and needs under two tries on
     * average. It is much slower than {@link #next}.
     */
    public long nextBetween(Rng rng, long first, long last) {
        double span = StrictMath.log((double) last / first);
        double tail = first * span * expm1OverX((1 - theta) * span);
        while (true) {
            double area = rng.nextDouble() * (1 + tail) - 1;
            if (area < 0) {
                return first;
            }
            double scaled = area / first;
            double x = first * StrictMath.exp(scaled * log1pOverX((1 - theta) * scaled));
            long below = (long) x;
            if (below >= first && below < last && accepts(rng.nextDouble(), (below + 1 - x) / x)) {
                return below + 1;
            }
        }
    }

    /** Whether u is below (1 + x)<sup>-theta</sup>. Two terms of the series bound it, and nearly always decide. */
    private boolean accepts(double u, double x) {
        double lower = 1 - theta * x;
        if (u < lower) {
            return true;
        }
        return u < lower + theta * (theta + 1) * x * x / 2 && u < StrictMath.exp(-theta * StrictMath.log1p(x));
    }

    /** Vose's method: each light bucket fills the rest of its slot from a heavy one. */
    private void buildAliasTable(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        Deque<Integer> light = new ArrayDeque<>();
        Deque<Integer> heavy = new ArrayDeque<>();
        for (int bucket = 0; bucket < weights.length; bucket++) {
            weights[bucket] *= weights.length / total;
            alias[bucket] = bucket;
            (weights[bucket] < 1 ? light : heavy).push(bucket);
        }
        while (!light.isEmpty() && !heavy.isEmpty()) {
            int slot = light.pop();
            int donor = heavy.pop();
            keep[slot] = (long) (weights[slot] * 0x1.0p52);
            alias[slot] = donor;
            weights[donor] -= 1 - weights[slot];
            (weights[donor] < 1 ? light : heavy).push(donor);
        }
    }

    private static double expm1OverX(double x) {
        return x == 0 ? 1 : StrictMath.expm1(x) / x;
    }

    private static double log1pOverX(double x) {
        return x == 0 ? 1 : StrictMath.log1p(x) / x;
    }
}

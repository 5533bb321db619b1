package baton.cli.calibrate;

import baton.api.Core;
import baton.api.Rng;
import baton.api.Wait;
import baton.engine.host.Cpus;
import baton.engine.point.Cost;
import baton.engine.store.Memory;
import baton.engine.threads.NativeCore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Times the costs that belong to the hardware alone, on native cores. Those between cores need two CPUs. */
final class Probes {
    private static final int PLACEMENTS = 10;
    private static final int IDLE_MILLIS = 150;
    private static final int SAMPLES = 21;
    private static final int ATOMICS = 200_000;
    private static final int ROUNDS = 2_000;
    private static final int QUICK_ROUNDS = 200;
    /** Few enough for the first-level cache. */
    private static final int NODES = 64;

    /** Longs from one node to the next, so that neither shares a pair of lines. */
    private static final int NODE_SPACING = 2 * Memory.LINE / Long.BYTES;

    private static final int WALKS = 200;

    private final Core core;
    private final long word;
    /** The places of a cycle through all nodes, in an order that no prefetcher can follow. */
    private final int[] order;

    private final long[] nodes;
    /** The value that the word has when it is this side's turn. The sides hand it back and forth. */
    private long turn;

    private final BooleanSupplier isOwnTurn = this::isOwnTurn;

    private Probes(Core core, long word, int[] order, long[] nodes) {
        this.core = core;
        this.word = word;
        this.order = order;
        this.nodes = nodes;
        turn = core.worker();
    }

    /**
     * A hypervisor moves virtual CPUs nearer and farther apart. The farthest placement counts, since most pairs of cores
     * of a large machine are far apart.
     */
    static Map<Cost, Long> measure() throws InterruptedException {
        warmUp();
        List<Map<Cost, Long>> rounds = new ArrayList<>();
        for (int round = 0; round < PLACEMENTS; round++) {
            Thread.sleep(IDLE_MILLIS);
            rounds.add(measureOnce());
        }
        return Collections.max(rounds, Comparator.comparing(costs -> costs.getOrDefault(Cost.TRANSFER, 0L)));
    }

    /** The first round is for the JIT compiler, which takes a CPU from one side. */
    static void warmUp() throws InterruptedException {
        measureOnce();
        Thread.sleep(IDLE_MILLIS);
    }

    /** The nanoseconds to move a line between two CPUs. It takes a few milliseconds, since there may be many pairs. */
    static double transfer(int cpu, int other) throws InterruptedException {
        return inStep(List.of(cpu, other), 2, side -> median(() -> side.handOver(false, QUICK_ROUNDS)) / 2);
    }

    private static Map<Cost, Long> measureOnce() throws InterruptedException {
        int sides = Math.min(2, Cpus.count());
        return inStep(Cpus.allowed(), sides, side -> {
            Map<Cost, Long> costs = new EnumMap<>(Cost.class);
            costs.putAll(sides == 2 ? side.betweenCores() : Map.of());
            costs.put(Cost.ATOMIC, Math.max(1, Math.round(median(side::atomic))));
            return costs;
        });
    }

    /** Runs a probe on each side, pinned if there are CPUs for all, and returns what the first side found. */
    private static <T> T inStep(List<Integer> cpus, int sides, Function<Probes, T> probe) throws InterruptedException {
        try (Memory memory = new Memory(Long.MAX_VALUE)) {
            long word = memory.allocate(6L * Memory.LINE);
            int[] order = shuffledPlaces();
            long[] nodes = new long[NODES * NODE_SPACING];
            List<FutureTask<T>> tasks = new ArrayList<>();
            for (NativeCore core : NativeCore.spinning(sides)) {
                Probes side = new Probes(core, word, order, nodes);
                FutureTask<T> task = new FutureTask<>(() -> {
                    if (cpus.size() >= sides) {
                        Cpus.pin(cpus.get(core.worker()));
                    }
                    return probe.apply(side);
                });
                new Thread(task).start();
                tasks.add(task);
            }
            tasks.get(sides - 1).get();
            return tasks.get(0).get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    /** Both sides run this in step. A hand-over by spinning moves the line twice: to the writer, and to the reader. */
    private Map<Cost, Long> betweenCores() {
        double spinning = median(() -> handOver(false, ROUNDS));
        double waiting = median(() -> handOver(true, ROUNDS));
        return Map.of(
                Cost.TRANSFER, Math.round(spinning / 2),
                Cost.WAKE, Math.max(0, Math.round(waiting - spinning)),
                Cost.VISIT, Math.max(0, Math.round(median(this::visit))));
    }

    private double atomic() {
        long ownWord = word + 2L * Memory.LINE * (1 + core.worker());
        long first = core.load(ownWord);
        long start = System.nanoTime();
        for (int i = 0; i < ATOMICS; i++) {
            core.compareAndSet(ownWord, first + i, first + i + 1);
        }
        return (double) (System.nanoTime() - start) / ATOMICS;
    }

    private double handOver(boolean throughWait, int rounds) {
        long start = System.nanoTime();
        for (int round = 0; round < rounds; round++) {
            if (throughWait) {
                core.await(isOwnTurn, Wait.ACCESS);
                pass();
                core.wake(1 - core.worker());
            } else {
                spinForTurn();
                pass();
            }
        }
        return (double) (System.nanoTime() - start) / (2 * rounds);
    }

    /** Each side walks the links that the other has just written, and then writes them again. */
    private double visit() {
        long nanos = 0;
        for (int walk = 0; walk < WALKS; walk++) {
            spinForTurn();
            long start = System.nanoTime();
            int place = order[0];
            for (int step = 0; step < NODES; step++) {
                place = (int) nodes[place];
            }
            nanos += System.nanoTime() - start;
            nodes[1] = place;
            for (int i = 0; i < NODES; i++) {
                nodes[order[i]] = order[(i + 1) % NODES];
            }
            pass();
        }
        return (double) nanos / (WALKS * NODES);
    }

    private boolean isOwnTurn() {
        return core.load(word) == turn;
    }

    private void spinForTurn() {
        while (!isOwnTurn()) {
            Thread.onSpinWait();
        }
    }

    private void pass() {
        core.store(word, turn + 1);
        turn += 2;
    }

    private static int[] shuffledPlaces() {
        Rng rng = new Rng(1, 0);
        int[] places = new int[NODES];
        for (int i = 0; i < NODES; i++) {
            int other = rng.nextInt(i + 1);
            places[i] = places[other];
            places[other] = i * NODE_SPACING;
        }
        return places;
    }

    /** Passes over the samples taken before the code was compiled, and those that were interrupted. */
    private static double median(DoubleSupplier sample) {
        return new Median()
                .evaluate(DoubleStream.generate(sample).limit(SAMPLES).toArray());
    }
}

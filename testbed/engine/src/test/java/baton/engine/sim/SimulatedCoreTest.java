package baton.engine.sim;

import static baton.engine.sim.Rig.ATOMIC;
import static baton.engine.sim.Rig.TRANSFER;
import static baton.engine.sim.Rig.WAKE;
import static baton.engine.sim.Rig.WORD;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Wait;
import baton.engine.point.MachineSpec;
import baton.engine.store.Layout;
import baton.engine.store.RowFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedCoreTest {
    private final Rig rig = new Rig();
    private final long word = rig.word();
    private final long other = rig.word();
    private final List<Long> seen = new ArrayList<>();

    @AfterEach
    void free() {
        rig.close();
    }

    @Test
    void accessesHappenInTheOrderOfTheirClocks() {
        rig.run(nCopies(3, core -> {
            core.pause(900 - 300L * core.worker());
            core.getAndAdd(word, 1);
            seen.add((long) core.worker());
        }));
        assertThat(seen).containsExactly(2L, 1L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"1000, 7", "100000, 1"})
    void aValidationRunsAheadOnlyOverLinesThatNobodyHasUsedLately(long idle, long found) {
        rig.option("cost-word", "20ns")
                .run(List.of(
                        core -> {
                            core.pause(idle);
                            seen.addAll(List.of(core.load(word), core.load(other)));
                        },
                        core -> {
                            core.store(other, 1);
                            core.pause(idle - 10);
                            core.store(other, 7);
                        }));
        assertThat(seen).containsExactly(0L, found);
    }

    @Test
    void atomicUpdatesOfOneLineQueue() {
        rig.run(nCopies(8, core -> core.getAndAdd(word + 8L * core.worker(), 1)));
        assertThat(rig.clock(7)).isEqualTo(ATOMIC + 7 * (TRANSFER + ATOMIC));
    }

    /** As on a real Xeon, where a contended counter is about as fast on four sockets as on one. */
    @ParameterizedTest
    @CsvSource({"28, 28, 55, 61", "28, 112, 55, 70", "1, 2, 280, 311"})
    void aLongQueueForALineIsServedNearCoresFirst(int perSocket, int threads, long least, long most) {
        int adds = 50;
        rig.on(new MachineSpec(4, 1, perSocket, List.of(50L, 50L, 300L), Map.of()))
                .run(nCopies(threads, core -> {
                    for (int i = 0; i < adds; i++) {
                        core.pause(core.random(20));
                        core.getAndAdd(word, 1);
                    }
                }));
        assertThat(lastClock(threads) / ((long) threads * adds)).isBetween(least, most);
    }

    @Test
    void atomicUpdatesOfDifferentLinesDoNot() {
        rig.run(nCopies(8, core -> core.getAndAdd(word + 64L * core.worker(), 1)));
        assertThat(rig.clock(7)).isEqualTo(ATOMIC);
    }

    @Test
    void readersOfAWrittenLineMissOnceEachAndInTurn() {
        rig.run(nCopies(70, core -> {
            if (core.worker() == 0) {
                core.store(word, 1);
            }
            core.pause(500);
            core.load(word);
            core.load(word);
        }));
        assertThat(rig.clock(0)).isEqualTo(500 + 3 * WORD);
        assertThat(IntStream.range(1, 70).mapToLong(rig::clock).max().orElseThrow())
                .isEqualTo(500 + 68 * (TRANSFER / 3) + TRANSFER + 2 * WORD);
    }

    @Test
    void aCompareAndSetCanFailAfterALoadThatMissed() {
        rig.run(nCopies(3, core -> {
            if (core.worker() == 0) {
                core.store(word, 1);
                return;
            }
            core.pause(10);
            long value = core.load(word);
            seen.add(core.compareAndSet(word, value, value + 1) ? 1L : 0L);
        }));
        assertThat(seen).containsExactly(1L, 0L);
    }

    @Test
    void aLatchIsHeldForItsTimeAndGrantedInOrderOfArrival() {
        long held = 300;
        rig.option("cost-visit", held + "ns").run(nCopies(5, core -> {
            core.pause(4 - core.worker());
            core.latch(word);
            core.visit(1);
            seen.add((long) core.worker());
            core.unlatch(word);
        }));
        assertThat(seen).containsExactly(4L, 3L, 2L, 1L, 0L);
        assertThat(rig.clock(0)).isEqualTo(5 * (ATOMIC + held + WORD) + 4 * TRANSFER);
    }

    @ParameterizedTest
    @CsvSource({"queue, 400, 420", "spin, 800, 10000"})
    void onlyASpinLatchSlowsDownWithItsWaiters(String latch, long least, long most) {
        rig.option("latch", latch).option("cost-wake", "0ns").run(nCopies(32, core -> {
            core.latch(word);
            core.pause(300);
            core.unlatch(word);
        }));
        assertThat(lastClock(32) / 32).isBetween(least, most);
    }

    @ParameterizedTest
    @CsvSource({"queue", "spin"})
    void aLatchExcludesOthersWhileItsHolderIsSwitchedOut(String latch) {
        rig.option("latch", latch).run(nCopies(4, core -> {
            core.latch(word);
            long value = core.load(other);
            core.pause(10_000);
            core.store(other, value + 1);
            seen.add(value);
            core.unlatch(word);
        }));
        assertThat(seen).containsExactly(0L, 1L, 2L, 3L);
    }

    @Test
    void aWaiterResumesAfterItsWakerAndTheWakeUp() {
        rig.run(List.of(
                core -> {
                    core.await(() -> core.load(word) == 1, Wait.COMMIT);
                    seen.add(core.takeWaited(Wait.COMMIT));
                },
                core -> {
                    core.pause(20_000);
                    core.store(word, 1);
                    core.wake(0);
                }));
        assertThat(rig.clock(0)).isEqualTo(rig.clock(1) + WAKE + TRANSFER + WORD);
        assertThat(seen).containsExactly(rig.clock(1) + WAKE - WORD);
    }

    @Test
    void aWakeDuringTheConditionIsNotLost() {
        String stall = rig.option("cost-word", "2us")
                .run(List.of(
                        core -> core.await(
                                () -> core.load(word) + core.load(other) + core.load(other) == 1, Wait.ACCESS),
                        core -> {
                            core.pause(100);
                            core.store(word, 1);
                            core.wake(0);
                        }));
        assertThat(stall).isNull();
    }

    @Test
    void aTimedWaitEndsAtItsDeadlineOrItsWake() {
        rig.run(nCopies(3, core -> {
            if (core.worker() == 2) {
                core.pause(20_000);
                core.store(word, 1);
                core.wake(1);
                return;
            }
            long deadline = core.worker() == 0 ? 10_000 : 90_000;
            seen.add(core.awaitUntil(() -> core.load(word) == 1, deadline, Wait.COMMIT) ? 1L : 0L);
        }));
        assertThat(seen).containsExactly(0L, 1L);
        assertThat(rig.clock(0)).isEqualTo(10_000 + WORD);
        assertThat(rig.clock(1)).isEqualTo(rig.clock(2) + WAKE + TRANSFER + WORD);
    }

    @Test
    void awaitChangeSleepsUntilTheWordHasAnotherValue() {
        rig.run(List.of(core -> seen.add(core.awaitChange(word, 0, Wait.ACCESS)), core -> {
            core.pause(10_000);
            core.store(word + 8, 3);
            core.store(word, 0);
            core.pause(10_000);
            core.store(word, 4);
        }));
        assertThat(seen).containsExactly(4L);
        assertThat(rig.clock(0)).isEqualTo(rig.clock(1) + WAKE + TRANSFER + WORD);
    }

    @Test
    void thoseWhoAwaitOneWordSeeItsChangeInTurn() {
        rig.run(nCopies(4, core -> {
            if (core.worker() < 3) {
                core.awaitChange(word, 0, Wait.ACCESS);
            } else {
                core.pause(10_000);
                core.store(word, 1);
            }
        }));
        assertThat(rig.clock(2)).isEqualTo(rig.clock(3) + WAKE + 2 * (TRANSFER / 3) + TRANSFER + WORD);
    }

    @Test
    void loopsOnAWordOrOnTheClockLetTheOthersRun() {
        String stall = rig.run(List.of(
                core -> {
                    while (core.load(word) == 0) {
                        Thread.onSpinWait();
                    }
                },
                core -> {
                    while (core.now() < 50_000) {
                        Thread.onSpinWait();
                    }
                    core.store(word, 1);
                }));
        assertThat(stall).isNull();
        assertThat(rig.clock(0)).isBetween(50_000L, 52_000L);
    }

    @Test
    void aDeadlockOfLatchesStallsAtOnceAndNamesTheHolders() {
        String stall = rig.run(nCopies(2, core -> {
            core.latch(core.worker() == 0 ? word : other);
            core.pause(100);
            core.latch(core.worker() == 0 ? other : word);
        }));
        assertThat(stall).contains("every worker waits");
        assertThat(rig.activity(0)).isEqualTo("waits for a latch of worker 1");
    }

    @Test
    void aLongPauseIsNoLivelock() {
        assertThat(rig.run(nCopies(2, core -> core.pause(3_000_000_000L)))).isNull();
    }

    @Test
    void aStatementCostsARoundTrip() {
        rig.option("rtt", "1ms").option("cost-statement", "7ns").run(List.of(SimulatedCore::statement));
        assertThat(rig.clock(0)).isEqualTo(1_000_007);
    }

    @Test
    void aHintPaysAheadForMemoryOnceATransactionAndEachAttemptPaysForItsCopy() {
        Table table = new Schema().table("t");
        long columns = table.addBytes("payload", 1000).bit();
        Layout layout = new Layout(Storage.of(table, 1), new RowFormat(0, false, false));
        rig.option("cost-copy", "60ns").option("cost-lookup", "3ns").run(List.of(core -> {
            for (boolean commits : List.of(false, true, true)) {
                core.hinted(layout, columns);
                seen.add(core.clock());
                core.copyIn(layout, layout.data(word), other, columns);
                core.attempted(0, 0, commits);
            }
        }));
        assertThat(seen).containsExactly(53L, 63L, 126L);
        assertThat(rig.clock(0)).isEqualTo(136);
    }

    @Test
    void aCopyOfWhatAnotherCoreWroteMovesEveryLine() {
        Table table = new Schema().table("t");
        long columns = table.addBytes("payload", 1000).bit();
        Layout layout = new Layout(Storage.of(table, 1), new RowFormat(0, false, false));
        long image = rig.word();
        long secondImage = rig.word();
        rig.option("cost-copy", "60ns")
                .run(List.of(
                        core -> core.copyOut(layout, other, layout.data(word), columns),
                        core -> {
                            core.pause(1000);
                            core.copyIn(layout, layout.data(word), image, columns);
                        },
                        core -> {
                            core.pause(2000);
                            core.copyVersion(layout, 1, image, secondImage, columns);
                        }));
        assertThat(rig.clock(0)).isEqualTo(10);
        assertThat(rig.clock(1)).isEqualTo(1000 + TRANSFER + 16 * (TRANSFER / 8) + 60);
        assertThat(rig.clock(2)).isEqualTo(2000 + TRANSFER + 15 * (TRANSFER / 8) + 60);
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "2, 300", "4, 3000", "7, 3000"})
    void aMissCostsItsDistanceForAWordAndForAnObjectAlike(int reader, long transfer) {
        Object entry = new Object();
        rig.withDistances().run(nCopies(8, core -> {
            if (core.worker() == 0) {
                core.store(word, 1);
                core.writes(entry);
                core.reads(entry);
            } else if (core.worker() == reader) {
                core.pause(100);
                core.load(word);
                core.reads(entry);
                core.reads(entry);
                core.writes(entry);
                core.fence();
            }
        }));
        assertThat(rig.clock(0)).as("its own entry is free").isEqualTo(WORD);
        assertThat(rig.clock(reader)).isEqualTo(100 + 3 * transfer + WORD + ATOMIC);
    }

    @Test
    void writesToObjectsOverlapAndEndBeforeTheUnlatch() {
        List<Object> entries = List.of(new Object(), new Object(), new Object());
        rig.withDistances().run(nCopies(2, core -> {
            core.pause(1000L * core.worker());
            core.latch(word);
            entries.forEach(core::writes);
            core.unlatch(word);
        }));
        assertThat(rig.clock(0)).isEqualTo(ATOMIC + WORD);
        assertThat(rig.clock(1))
                .as("a miss for the latch, and one for all three")
                .isEqualTo(1000 + 2 * 30 + ATOMIC + WORD);
    }

    @Test
    void aReadGetsTheNearestCopyAndAWriteTakesTheFarthest() {
        rig.withDistances().run(nCopies(6, core -> {
            core.pause(10_000L * core.worker());
            switch (core.worker()) {
                case 0 -> core.store(word, 1);
                case 4, 5 -> core.load(word);
                case 1 -> {
                    core.pause(90_000);
                    core.store(word, 2);
                }
                default -> {}
            }
        }));
        assertThat(rig.clock(4)).isEqualTo(40_000 + 3_000 + WORD);
        assertThat(rig.clock(5)).isEqualTo(50_000 + 30 + WORD);
        assertThat(rig.clock(1)).isEqualTo(100_000 + 3_000 + WORD);
    }

    @Test
    void theCostOfATransferOverridesEveryDistance() {
        rig.withDistances().option("cost-transfer", "7ns").run(nCopies(8, core -> core.getAndAdd(word, 1)));
        assertThat(rig.clock(7)).isEqualTo(ATOMIC + 7 * (7 + ATOMIC));
    }

    private long lastClock(int cores) {
        return IntStream.range(0, cores).mapToLong(rig::clock).max().orElseThrow();
    }
}

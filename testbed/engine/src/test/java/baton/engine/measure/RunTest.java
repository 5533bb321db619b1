package baton.engine.measure;

import static baton.fixture.Sketch.A;
import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Rows;
import baton.api.Wait;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import baton.engine.worker.Stalled;
import baton.engine.worker.WorkerFault;
import baton.fixture.Optimist;
import baton.fixture.Sketch;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RunTest {
    private static final Sketch SOME_ROLL_BACK = Sketch.of((txn, rng) -> {
        Sketch.transfer(txn, rng);
        if (rng.nextInt(10) == 0) {
            txn.rollback();
        }
    });

    private final List<String> notes = new ArrayList<>();
    private final Progress noting = new Progress() {
        @Override
        public void note(String text) {
            notes.add(text);
        }
    };

    @ParameterizedTest
    @CsvSource({"1, 1000, 0, off", "3, 1001, 0, off", "16, 5, 0, off", "3, 1001, 5ms, off", "7, 500, 100us, on"})
    void aCountOfTransactionsIsExact(int threads, int count, String warmup, String simulate) {
        JsonNode result = SOME_ROLL_BACK.run(
                "threads=" + threads, "transactions=" + count, "warmup=" + warmup, "simulate=" + simulate);
        assertThat(result.get("commits").asLong() + result.get("rollbacks").asLong())
                .isEqualTo(count);
        assertThat(result.at("/verified/ok").asBoolean()).isTrue();
    }

    @Test
    void theFiguresOfAWindowAgreeWithEachOther() {
        JsonNode result = SOME_ROLL_BACK.run("simulate=on", "threads=4", "warmup=200us", "duration=1ms");
        double commits = result.get("commits").asDouble();
        double aborts = result.get("aborts").asDouble();
        assertThat(aborts).isPositive().isEqualTo(sum(result.get("abort_causes")));
        assertThat(result.get("seconds").asDouble()).isEqualTo(0.001);
        assertThat(result.get("throughput").asDouble()).isCloseTo(commits * 1000, within(1e-6));
        assertThat(result.get("abort_rate").asDouble())
                .isEqualTo(aborts / (aborts + commits + result.get("rollbacks").asDouble()));
        assertThat(result.at("/latency_ns/only/count").asDouble()).isEqualTo(commits);
        assertThat(sum(result.get("time"))).isCloseTo(1, within(1e-9));
        assertThat(result.get("time")).allMatch(share -> share.asDouble() >= 0);
        assertThat(result.at("/time/wasted").asDouble()).isPositive();
    }

    @Test
    void twoWindowsEndToEndHoldTheCommitsOfOneAsLongAsBoth() {
        long first = SOME_ROLL_BACK
                .run("simulate=on", "warmup=0", "duration=300us")
                .get("commits")
                .asLong();
        long second = SOME_ROLL_BACK
                .run("simulate=on", "warmup=300us", "duration=500us")
                .get("commits")
                .asLong();
        long both = SOME_ROLL_BACK
                .run("simulate=on", "warmup=0", "duration=800us")
                .get("commits")
                .asLong();
        assertThat(first + second).isPositive().isEqualTo(both);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "10m, true"})
    void reachingTheMemoryLimitEndsTheRunAndItStillVerifies(String warmup, boolean warmupOnly) {
        Sketch inserts = Sketch.of((txn, rng) -> txn.insert(ITEMS, rng.nextLong(Long.MAX_VALUE)));
        JsonNode result =
                Sketch.run(inserts.point(Optimist.CORRECT, "memory=1m", "duration=10m", "warmup=" + warmup), noting);
        assertThat(result.get("ended_early").asText()).isEqualTo("memory");
        assertThat(result.get("warmup_only").asBoolean()).isEqualTo(warmupOnly);
        assertThat(result.get("commits").asLong()).isPositive();
        assertThat(result.at("/verified/ok").asBoolean()).isTrue();
        assertThat(notes).anyMatch(note -> note.contains("the store reached --memory"));
    }

    @Test
    void anInterruptKeepsWhatWasMeasured() {
        AtomicLong finished = new AtomicLong();
        Progress impatient = new Progress() {
            @Override
            public void progress(Phase phase, double done, long transactions) {
                finished.accumulateAndGet(transactions, Math::max);
            }

            @Override
            public boolean isInterrupted() {
                return finished.get() > 0;
            }
        };
        JsonNode result = Sketch.run(Sketch.TRANSFERS.point(Optimist.CORRECT, "warmup=0", "duration=10m"), impatient);
        assertThat(result.get("ended_early").asText()).isEqualTo("interrupt");
        assertThat(result.get("commits").asLong()).isGreaterThanOrEqualTo(finished.get());
    }

    @Test
    void theWatchdogSaysWhoWaitsForWhom() {
        Point point = Sketch.TRANSFERS.point(
                new Deadlocking(), "transactions=2", "stall-timeout=500ms", "turns=off", "wait=park");
        assertThatThrownBy(() -> Sketch.run(point, noting))
                .isInstanceOf(Stalled.class)
                .hasMessageContaining("no transaction finished for 500ms")
                .hasMessageContaining(
                        "worker 0 waits for a row, waits for workers [1], after 0 aborts, in the sketch of worker 0")
                .hasMessageContaining("worker 1 waits for a row, waits for workers [0]");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aProcedureThatFailsOnASoundStateIsReportedWithItsInputs(int threads) {
        RuntimeException thrown = new IllegalStateException("mine");
        Sketch flawed = Sketch.of((txn, rng) -> {
            Sketch.transfer(txn, rng);
            if (rng.nextInt(3) == 0) {
                throw thrown;
            }
        });
        assertThatThrownBy(() -> flawed.run("threads=" + threads, "duration=10m"))
                .isInstanceOf(WorkerFault.class)
                .hasMessageContaining("failed in the sketch of worker")
                .hasCauseReference(thrown);
    }

    @Test
    void anExceptionOnAStateThatTheProtocolBrokeFailsVerification() {
        Sketch audited = Sketch.of((txn, rng) -> {
            Rows rows = txn.scan(ITEMS, 0, Sketch.ROWS, Sketch.ROWS, A.bit());
            if (IntStream.range(0, rows.size())
                            .mapToLong(i -> rows.get(i).getLong(A))
                            .sum()
                    != 400) {
                throw new IllegalStateException("money is missing");
            }
            Sketch.transfer(txn, rng);
        });
        Point point =
                audited.point(Optimist.CARELESS, "simulate=on", "threads=4", "transactions=100000", "verify=history");
        JsonNode result = Sketch.run(point, noting);
        assertThat(result.get("ended_early").asText()).isEqualTo("fault");
        assertThat(result.at("/verified/ok").asBoolean()).isFalse();
        assertThat(result.at("/verified/checks/2/detail").asText()).contains("money is missing");
    }

    @Test
    void aDuplicateKeyOnValidReadsRollsBackAndFailsTheRunEvenUnverified() {
        JsonNode result = Sketch.of((txn, rng) -> txn.insert(ITEMS, 50)).run("transactions=300", "verify=off");
        assertThat(result.get("commits").asLong()).isOne();
        assertThat(result.get("rollbacks").asLong()).isEqualTo(299);
        assertThat(result.at("/verified/ok").asBoolean(true)).isFalse();
        assertThat(result.at("/verified/checks/0/detail").asText())
                .contains("299", "the sketch of worker", "already has key 50");
    }

    private static double sum(JsonNode numbers) {
        double sum = 0;
        for (JsonNode number : numbers) {
            sum += number.asDouble();
        }
        return sum;
    }

    private static final class Deadlocking implements Protocol {
        @Override
        public String name() {
            return "deadlocking";
        }

        @Override
        public int rowWords() {
            return 0;
        }

        @Override
        public Executors start(Setup setup) {
            return Waiter::new;
        }
    }

    private static final class Waiter extends Executor<Access> {
        Waiter(Attempt attempt) {
            super(attempt);
        }

        @Override
        protected Access newEntry(Access access) {
            return access;
        }

        @Override
        public Outcome read(Access entry, long columns) {
            core.await(() -> false, Wait.ACCESS);
            return Outcome.OK;
        }

        @Override
        public Outcome write(Access entry, long columns) {
            return Outcome.OK;
        }

        @Override
        public Outcome commit() {
            return Outcome.OK;
        }

        @Override
        public void abort() {}

        @Override
        public Set<Integer> waitsFor(LongUnaryOperator words) {
            return Set.of(1 - core.worker());
        }
    }
}

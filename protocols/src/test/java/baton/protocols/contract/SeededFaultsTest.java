package baton.protocols.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.Isolation;
import baton.engine.conform.Conformance;
import baton.protocols.contract.Fault.Edit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract is worth what it catches. {@code -Dbaton.reports} prints each report. */
class SeededFaultsTest {
    private static final String ANOMALY = "no order of the transactions explains";
    private static final String DEADLOCK = "deadlock: every unfinished worker waits";
    private static final long SCHEDULES = Long.getLong("baton.schedules", Conformance.DEFAULT_SCHEDULES);
    private static final long SEED = Long.getLong("baton.seed", 1);

    private static final Fault SILO_IGNORES_LOCKS = Fault.of(
            "validates a row that another commit has locked",
            "silo",
            ANOMALY,
            edit("silo.SiloExecutor", "return word == read.seen()", "return isSameVersion(word, read.seen())"));

    static Stream<Fault> optimistic() {
        return Stream.of(
                Fault.of(
                        "skips the check of rows that it only read",
                        "silo",
                        ANOMALY,
                        edit("silo.SiloExecutor", "!isStillValid(read)", "read.isWritten() && !isStillValid(read)")),
                SILO_IGNORES_LOCKS,
                Fault.of(
                        "keeps a copy that a commit has torn",
                        "silo",
                        ANOMALY,
                        edit("optimistic.OptimisticExecutor", "&& isSameVersion(before, after)", "")),
                Fault.of(
                        "lets a blind write ignore a delete",
                        "silo",
                        ANOMALY,
                        edit("optimistic.OptimisticExecutor", " || existenceChanged(written)", "")),
                Fault.of(
                        "skips the rts extension",
                        "tictoc",
                        ANOMALY,
                        edit(
                                "tictoc.TicTocExecutor",
                                "core.compareAndSet(read.word(), word, TsWord.extendedTo(word, commitTs))",
                                "true")),
                Fault.of(
                        "forgets the read times of gaps",
                        "tictoc",
                        ANOMALY,
                        edit("tictoc.TicTocExecutor", "earliest = Math.max(earliest, time + 1);", "")));
    }

    static Stream<Fault> locking() {
        return Stream.of(
                Fault.of(
                        "lets a wound land after commit",
                        "wound-wait",
                        ANOMALY,
                        edit("locking.Locker", "|| victim.isDoomed(core)", "|| true")),
                Fault.of(
                        "does not wake whom it wounds",
                        "wound-wait",
                        "lost wake-up",
                        edit("locking.Status", "doomed && worker != core.worker()", "false")),
                Fault.of(
                        "inflates a thin lock without telling its owner",
                        "wound-wait",
                        DEADLOCK,
                        edit("locking.ThinLocks", "found != 0 && !expose(found)", "false")),
                Fault.of(
                        "has no gap protection",
                        "wound-wait",
                        ANOMALY,
                        edit(
                                "locking.Locker",
                                "return acquire(lock, false, columns);",
                                "if (lock.access.isGap()) { lock.access.fetch(columns); return Outcome.OK; }"
                                        + "return acquire(lock, false, columns);")),
                Fault.of(
                        "skips the deadlock search",
                        "mv2pl",
                        DEADLOCK,
                        edit("mv2pl.Mv2plExecutor", "deadlocks.breakCyclesThrough(this);", "")),
                Fault.of(
                        "skips the re-update cascade",
                        "bamboo",
                        ANOMALY,
                        edit("locking.RetiringLocker", "abortSuccessors(lock, RE_UPDATE);", "")));
    }

    static Stream<Fault> rcc() {
        return Stream.of(
                Fault.of(
                        "skips the cascade",
                        "rcc",
                        ANOMALY,
                        edit("rcc.Cascade", "edges.seen(edge) != Edges.ORDER_ONLY", "false")),
                Fault.of(
                        "skips the re-update cascade",
                        "rcc",
                        ANOMALY,
                        edit("rcc.RccExecutor", "successors.reUpdate(record, rewritten);", "")),
                Fault.of(
                        "forgets the version of a thin row that it inflates",
                        "rcc",
                        ANOMALY,
                        edit(
                                "rcc.RowQueues",
                                "link(row, only);",
                                "link(row, only); core.store(row.word(WRITTEN), 0);")),
                Fault.of(
                        "ends a walk at an entry that has just left",
                        "rcc",
                        ANOMALY,
                        edit(
                                "rcc.QueueWalk",
                                "if (look(previous)) { return true; }",
                                "if (look(previous)) { return true; } if (true) { return false; }")),
                Fault.of(
                        "updates in place without following those who read before",
                        "rcc",
                        ANOMALY,
                        edit("rcc.Predecessors", "unit & ~settled", "0")),
                Fault.of(
                        "reads past a hold",
                        "rcc",
                        ANOMALY,
                        edit("rcc.Predecessors", "(earlier.held & (open | missing)) == 0", "true")),
                Fault.of(
                        "skips the pre-commit wait",
                        "rcc",
                        ANOMALY,
                        edit("rcc.RccExecutor", "!self.status.tryCommit(core, number)", "outcome().isAbort()")),
                Fault.of(
                        "skips the cycle check",
                        "rcc",
                        DEADLOCK,
                        edit("rcc.RccExecutor", "deadlocks.beforeWait();", "")));
    }

    static Stream<Fault> rccByColumn() {
        return Stream.of(
                Fault.of(
                        "installs whole rows",
                        "rcc-c",
                        ANOMALY,
                        edit("rcc.RccExecutor", "long rewritten =", "record.access.fetch(~columns); long rewritten ="),
                        engine(
                                "attempt.Installer",
                                "layout.data(slot.row()), slot.written());",
                                "layout.data(slot.row()), slot.stored().allColumns());")),
                Fault.of(
                        "ignores read columns", "rcc-c", ANOMALY, edit("rcc.Entry", "reads = newReads;", "reads = 1;")),
                Fault.of(
                        "places a read before a writer without becoming its predecessor",
                        "rcc-o",
                        ANOMALY,
                        edit("rcc.Deadlocks", "writer.owner.status.addPredecessors(core, writer.attempt, 1)", "true"),
                        edit(
                                "rcc.Predecessors",
                                "self.edges.add(core, earlier.owner.worker, itsAttempt, record.index, Edges.ORDER_ONLY);",
                                "")),
                Fault.of(
                        "places a read before a writer, yet takes that writer's version",
                        "rcc-o",
                        ANOMALY,
                        edit(
                                "rcc.Predecessors",
                                "graph.link(self, earlier.owner);",
                                "graph.link(self, earlier.owner); long passedOver = earlier.delta & missing; record.access.fetchFrom(earlier.access, passedOver); taken |= passedOver;")));
    }

    static Stream<Fault> byColumn() {
        Fault.Edit byColumn =
                edit("optimistic.Switches", "Granularity.ROW.asDefault()", "Granularity.COLUMN.asDefault()");
        return Stream.of(
                Fault.of(
                        "by column, passes a lock on the columns that it read",
                        "silo",
                        ANOMALY,
                        byColumn,
                        edit("optimistic.OptimisticExecutor", "return locks || isStale", "return isStale")),
                Fault.of(
                        "by column, forgets which columns a commit wrote",
                        "tictoc",
                        ANOMALY,
                        byColumn,
                        edit(
                                "optimistic.OptimisticExecutor",
                                "byColumn.installed(version.access, versionOf(word));",
                                "")));
    }

    static Stream<Fault> rivals() {
        return Stream.of(
                Fault.of(
                        "waits",
                        "no-wait",
                        DEADLOCK,
                        edit("nowait.NoWaitExecutor", "return LOCKED;", "return Outcome.OK;")),
                Fault.of(
                        "lets the younger wait",
                        "wait-die",
                        DEADLOCK,
                        edit("waitdie.WaitDieExecutor", "holder.age() < age()", "false")),
                Fault.of(
                        "waits for a lock out of order",
                        "mocc",
                        DEADLOCK,
                        edit("mocc.LockLists", "locks.acquire(request, false)", "locks.acquire(request, true)")),
                Fault.of(
                        "trusts a reservation instead of validating",
                        "polaris",
                        ANOMALY,
                        edit(
                                "polaris.PolarisExecutor",
                                "return super.read(version, columns);",
                                "if (priority > 0 && attempt.isReadOnly()) { version.access().fetch(columns); return Outcome.OK; } return super.read(version, columns);")),
                Fault.of(
                        "leaves no read timestamp",
                        "cicada",
                        ANOMALY,
                        edit("cicada.VersionChains", "SharedWords.raise(core, row.word(RTS), time);", "")),
                Fault.of(
                        "takes a snapshot that running writers precede",
                        "cicada",
                        ANOMALY,
                        edit("cicada.Clock", "snapshot = Math.min(snapshot, running - 1);", "horizon = 0;")),
                Fault.of(
                        "overtakes a reader without telling it",
                        "rcc-erw",
                        ANOMALY,
                        edit("rcc.Predecessors", "certifier.overtake(earlier, record.index);", "")));
    }

    /** No schedule gets this far by chance. The last protocol counts its aborts itself. */
    static Stream<Fault> starved() {
        String check = "!isStillValid(read)";
        return Stream.of(
                Fault.of(
                        "stops validating after its 8th abort",
                        "silo",
                        "aborted at once, 8 times",
                        edit("silo.SiloExecutor", check, "attempt.aborts() < 8 && " + check)),
                Fault.of(
                        "stops validating after its 200th abort",
                        "silo",
                        ANOMALY,
                        edit("silo.SiloExecutor", check, "attempt.aborts() < 200 && " + check)),
                Fault.of(
                        "does not validate its 33rd attempt",
                        "silo",
                        ANOMALY,
                        edit("silo.SiloExecutor", check, "tries != 33 && " + check),
                        edit(
                                "silo.SiloExecutor",
                                "private boolean isStillValid(",
                                "long age; int tries; public void begin() { super.begin();"
                                        + " tries = age == attempt.age() ? tries + 1 : 1; age = attempt.age(); }"
                                        + " private boolean isStillValid(")));
    }

    /** The engine serves gaps and the weaker levels, so faults there show that their promises are checked. */
    static Stream<Fault> engine() {
        return Stream.of(
                Fault.of(
                        "writes a gap only at its first insert there",
                        "rcc",
                        ANOMALY,
                        engine(
                                "attempt.Scanner",
                                "accessor.write(gap,",
                                "if (gap.written() == 0) accessor.write(gap,")),
                Fault.of(
                                "lets the second updater win too",
                                "mv2pl",
                                ANOMALY,
                                engine("attempt.Accessor", "require(WRITE_CONFLICT);", ""))
                        .at(Isolation.SNAPSHOT),
                Fault.of(
                                "takes a snapshot for each statement",
                                "mv2pl",
                                ANOMALY,
                                engine("attempt.SnapshotReader", "isolation == Isolation.READ_COMMITTED", "true"))
                        .at(Isolation.REPEATABLE_READ),
                Fault.of(
                                "reads the latest values, and not a snapshot",
                                "mv2pl",
                                ANOMALY,
                                engine("snapshot.OldVersions", "core.store(layout.horizonWord(row), horizon);", ""))
                        .at(Isolation.READ_COMMITTED));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"optimistic", "locking", "rcc", "rccByColumn", "byColumn", "rivals", "starved", "engine"})
    void theContractCatches(Fault fault) throws Exception {
        long start = System.nanoTime();
        String report = new FaultyBuild(fault).conform(fault.protocol(), fault.level(), SEED, SCHEDULES);
        if (Boolean.getBoolean("baton.reports")) {
            System.out.printf("=== %s, in %.1f s%n%s%n", fault, (System.nanoTime() - start) / 1e9, report);
        }

        assertThat(report).contains(fault.protocol() + " FAILS", fault.symptom(), "Shrunk schedule:");
    }

    @Test
    void theSeedInTheReplayCommandGivesTheSameFailureAtOnce() throws Exception {
        FaultyBuild build = new FaultyBuild(SILO_IGNORES_LOCKS);
        String first = build.conform("silo", Isolation.SERIALIZABLE, SEED, SCHEDULES);
        Matcher command = Pattern.compile("--seed=(\\d+) --schedules=1$").matcher(first);
        assertThat(command.find()).as(first).isTrue();

        String again = build.conform("silo", Isolation.SERIALIZABLE, Long.parseLong(command.group(1)), 1);

        assertThat(again).isEqualTo(first.replaceFirst("random schedule \\d+", "random schedule 1"));
        assertThat(again).contains("stops before");
        assertThat(again.lines()).hasSizeLessThan(30);
    }

    @Test
    void anEditThatNoLongerAppliesIsAnError() {
        Fault stale = Fault.of("is stale", "silo", ANOMALY, edit("silo.SiloExecutor", "noSuchCall();", ""));

        assertThatThrownBy(() -> new FaultyBuild(stale)).hasMessageContainingAll("SiloExecutor.java", "0 times");
    }

    private static Edit edit(String type, String old, String replacement) {
        return new Edit("baton.protocols." + type, old, replacement);
    }

    private static Edit engine(String type, String old, String replacement) {
        return new Edit("baton.engine." + type, old, replacement);
    }
}

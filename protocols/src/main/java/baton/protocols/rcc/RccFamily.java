package baton.protocols.rcc;

import baton.api.Isolation;
import baton.api.Option;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Table;
import baton.protocols.common.Granularity;
import java.util.List;
import java.util.Set;

/** The members of the family. They differ in their deadlock policy and in the defaults of their options. */
public abstract class RccFamily implements Protocol {
    private enum Victims {
        ALL,
        YOUNGEST
    }

    private static final Option<Boolean> EXCLUSIVE_READS = Option.toggle(
            "exclusive-reads", false, "Serializable reads lock as SELECT FOR UPDATE does, as in the paper's MySQL.");
    private static final Option<Long> STARVATION_ABORTS = Option.integer(
            "starvation-aborts", 32, 1, 1_000_000, "The aborts after which the starvation guard helps a transaction.");

    private final String name;
    private final String summary;
    private final DeadlockPolicy policy;
    private final Option<Granularity> granularity;
    private final Option<Victims> victims;

    private RccFamily(String name, DeadlockPolicy policy, Granularity unit, Victims aborted, String summary) {
        this.name = name;
        this.summary = summary;
        this.policy = policy;
        granularity = unit.asDefault();
        victims = Option.choice("victims", aborted, "Which members of a cycle abort: all or youngest.");
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final List<Option<?>> options() {
        return List.of(granularity, victims, EXCLUSIVE_READS, STARVATION_ABORTS);
    }

    @Override
    public final Set<Isolation> isolationLevels() {
        return overtakesReaders() ? Set.of(Isolation.SERIALIZABLE) : Set.of(Isolation.values());
    }

    @Override
    public final int rowWords() {
        return RowQueues.WORDS;
    }

    @Override
    public final int columnWords(Table table, Settings settings) {
        return overtakesReaders() ? Certifier.WORDS : 0;
    }

    /** Then commits are not in serial order, as the engine's snapshots need them to be. */
    boolean overtakesReaders() {
        return false;
    }

    @Override
    public final Executors start(Setup setup) {
        Settings settings = setup.settings();
        boolean guarded = settings.get(STARVATION_GUARD) && policy != DeadlockPolicy.WOUND_WAIT;
        Rules rules = new Rules(
                policy,
                settings.get(granularity) == Granularity.COLUMN,
                settings.get(victims) == Victims.ALL,
                settings.get(EXCLUSIVE_READS),
                setup.isolation() != Isolation.SNAPSHOT,
                setup.isolation() != Isolation.SERIALIZABLE && settings.get(granularity) == Granularity.COLUMN,
                guarded ? settings.get(STARVATION_ABORTS).intValue() : Integer.MAX_VALUE);
        Txn[] txns = new Txn[setup.workers()];
        StarvationQueue.Token token = StarvationQueue.Token.create(setup);
        long times = overtakesReaders() ? Certifier.allocate(setup) : 0;
        return attempt -> {
            txns[attempt.core().worker()] = new Txn(setup, attempt.core().worker());
            return new RccExecutor(
                    attempt, rules, txns, token, times == 0 ? null : new Certifier(attempt, txns, times));
        };
    }

    /** {@code rcc}. */
    public static final class Rcc extends RccFamily {
        public Rcc() {
            super(
                    "rcc",
                    DeadlockPolicy.AT_COMMIT,
                    Granularity.ROW,
                    Victims.ALL,
                    "Pipelines writers on their redo logs; looks for cycles at commit");
        }
    }

    /** {@code rcc-w}. */
    public static final class RccW extends RccFamily {
        public RccW() {
            super(
                    "rcc-w",
                    DeadlockPolicy.WOUND_WAIT,
                    Granularity.ROW,
                    Victims.ALL,
                    "RCC that prevents cycles by wounding younger transactions");
        }
    }

    /** {@code rcc-d}. */
    public static final class RccD extends RccFamily {
        public RccD() {
            super(
                    "rcc-d",
                    DeadlockPolicy.AT_ACCESS,
                    Granularity.ROW,
                    Victims.YOUNGEST,
                    "RCC that looks for cycles at each access");
        }
    }

    /** {@code rcc-c}. */
    public static final class RccC extends RccFamily {
        public RccC() {
            super(
                    "rcc-c",
                    DeadlockPolicy.AT_COMMIT,
                    Granularity.COLUMN,
                    Victims.ALL,
                    "RCC where only overlapping columns conflict");
        }
    }

    /** {@code rcc-o}. */
    public static final class RccO extends RccFamily {
        public RccO() {
            super(
                    "rcc-o",
                    DeadlockPolicy.ORDER,
                    Granularity.COLUMN,
                    Victims.ALL,
                    "RCC that orders an access before its own descendants instead of closing a cycle");
        }
    }

    /** {@code rcc-erw}. */
    public static final class RccErw extends RccFamily {
        public RccErw() {
            super(
                    "rcc-erw",
                    DeadlockPolicy.AT_COMMIT,
                    Granularity.ROW,
                    Victims.YOUNGEST,
                    "RCC in which a writer does not wait for earlier readers to commit");
        }

        @Override
        boolean overtakesReaders() {
            return true;
        }
    }
}

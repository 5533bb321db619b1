package baton.protocols.optimistic;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Conflicts;
import baton.api.Executor;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Table;
import baton.api.Wait;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The read phase of an optimistic protocol, and the steps from which its commit is made. */
public abstract class OptimisticExecutor extends Executor<Version> {
    /** The words that a row needs. */
    public static final int ROW_WORDS = 2;

    /** A row that the attempt read has changed, or is about to. */
    private static final Outcome VALIDATION = Outcome.abort("validation");
    /** Validation was bound to fail, and no lock was held. */
    private static final Outcome PREEMPTIVE = Outcome.abort("preemptive");

    private static final int VERSION = 0;
    /** The version that the row's last insert or delete gave it. Written under the lock. */
    private static final int EXISTENCE = ColumnVersions.EXISTENCE;

    /** The rows that were only read, and some that were written later. Locking validates all that were written. */
    protected final VersionSet readSet = new VersionSet();

    protected final VersionSet writeSet = new VersionSet();

    protected final Conflicts conflicts;

    private final Switches switches;
    private final @Nullable ColumnVersions byColumn;
    private OptimisticExecutor[] peers = {};
    /** The attempt holds the locks of this many rows at the start of the write set. */
    private int locked;
    /** The version word that this worker waits to see unlocked, or 0. */
    private long awaited;

    /** How far the locking of a write set got. */
    private enum Locking {
        DONE,
        /** Another commit has one of the rows. */
        TAKEN,
        /** One of the rows is no longer what was read. */
        REPLACED
    }

    protected OptimisticExecutor(Attempt attempt, Switches switches) {
        super(attempt);
        this.switches = switches;
        conflicts = attempt.conflicts();
        byColumn = switches.byColumn() ? new ColumnVersions(core) : null;
    }

    /** Makes the executors of one run known to each other, for {@link #waitsFor}. */
    public static Protocol.Executors executors(Protocol.Setup setup, Function<Attempt, OptimisticExecutor> factory) {
        OptimisticExecutor[] peers = new OptimisticExecutor[setup.workers()];
        return attempt -> {
            OptimisticExecutor executor = factory.apply(attempt);
            executor.peers = peers;
            peers[attempt.core().worker()] = executor;
            return executor;
        };
    }

    /** Which data a value of a version word stands for. It rises with each write, and the lock bit does not count. */
    protected abstract long versionOf(long word);

    /** Whether the version that was read has to be the row's latest, for the commit to succeed. */
    protected abstract boolean mustBeLatest(Version read);

    protected final boolean isSameVersion(long word, long other) {
        return versionOf(word) == versionOf(other);
    }

    /** Names the writer of a row that has failed validation. */
    protected final Outcome invalid(Version read) {
        nameWriter(read, read.columns);
        return VALIDATION;
    }

    protected final boolean isByColumn() {
        return byColumn != null;
    }

    /** Whether a commit has replaced what was read, given the version word as it was just found. */
    protected final boolean isStale(Version read, long word) {
        return !isSameVersion(word, read.seen)
                && (byColumn == null || byColumn.areNewerThan(read.access, read.columns, versionOf(read.seen)));
    }

    /** As {@link #isStale}, or another commit has the lock and is about to replace it. */
    protected final boolean isStaleOrLocked(Version read, long word) {
        boolean locks = byColumn == null
                ? VersionWord.isLocked(word)
                : byColumn.areBeingWritten(read.access, word, read.columns);
        // The holder that was found may be gone, and another's columns in its place. Then its own are newer.
        return locks || isStale(read, byColumn == null ? word : core.load(read.word));
    }

    @Override
    protected final Version newEntry(Access access) {
        return new Version(access);
    }

    @Override
    public void begin() {
        readSet.clear();
        writeSet.clear();
    }

    @Override
    public final void open(Version version) {
        version.word = version.access.word(VERSION);
        version.columns = 0;
        version.written = false;
    }

    @Override
    public Outcome read(Version version, long columns) {
        long word = stableRead(version, columns);
        if (version.columns == 0) {
            readSet.add(version);
        } else if (isStale(version, word)) {
            return invalid(version);
        }
        version.columns |= columns;
        version.seen = word;
        return Outcome.OK;
    }

    @Override
    public Outcome write(Version version, long columns) {
        if (!version.written) {
            version.written = true;
            readSet.removeIfLast(version);
            writeSet.add(version);
        }
        return Outcome.OK;
    }

    @Override
    public final void withdraw() {
        for (int i = 0; i < writeSet.size(); i++) {
            writeSet.get(i).written = false;
            readSet.add(writeSet.get(i));
        }
        writeSet.clear();
    }

    @Override
    public void abort() {
        unlockWriteSet();
    }

    @Override
    public final Set<Integer> waitsFor(LongUnaryOperator words) {
        Set<Integer> holders = new TreeSet<>();
        for (int worker = 0; worker < peers.length; worker++) {
            OptimisticExecutor peer = peers[worker];
            for (int i = 0; peer != null && i < peer.locked; i++) {
                if (peer.writeSet.get(i).word == awaited) {
                    holders.add(worker);
                }
            }
        }
        return holders;
    }

    /**
     * Locks the write set, or says why the commit cannot succeed. Only a commit that waits needs the order of table and
     * key, so a first attempt sorts nothing until it finds a row taken.
     */
    protected final Outcome lockWriteSet() {
        boolean sorted = attempt.aborts() > 0;
        if (sorted) {
            writeSet.sort();
        }
        while (true) {
            if (locked == 0 && switches.preemptiveAbort() && isBoundToFail()) {
                return PREEMPTIVE;
            }
            Locking locking = lockRemaining();
            if (locking == Locking.DONE && byColumn != null) {
                core.fence();
            }
            if (locking != Locking.TAKEN) {
                return locking == Locking.DONE ? Outcome.OK : invalid(writeSet.get(locked));
            }
            Version taken = writeSet.get(locked);
            if (!sorted || switches.noWait()) {
                unlockWriteSet();
            }
            if (sorted || switches.noWait()) {
                awaitUnlocked(taken, -1, Wait.COMMIT);
            }
            if (!sorted) {
                writeSet.sort();
                sorted = true;
            }
        }
    }

    /** Installs each written row, and unlocks it by storing its new version word. */
    protected final void installWriteSet(long word) {
        for (int i = 0; i < writeSet.size(); i++) {
            Version version = writeSet.get(i);
            version.access.install();
            if ((version.access.written() & Table.EXISTS) != 0) {
                core.store(version.access.word(EXISTENCE), versionOf(word));
            }
            if (byColumn != null) {
                byColumn.installed(version.access, versionOf(word));
            }
            core.store(version.word, word);
        }
        locked = 0;
    }

    /** Copies the columns until no writer came in between, and returns the version word that goes with them. */
    private long stableRead(Version version, long columns) {
        while (true) {
            long before = core.load(version.word);
            if (VersionWord.isLocked(before)
                    && (byColumn == null || byColumn.areBeingWritten(version.access, before, columns))) {
                before = awaitUnlocked(version, columns, Wait.ACCESS);
            }
            version.access.fetch(columns);
            long after = core.load(version.word);
            if (!VersionWord.isLocked(after) && isSameVersion(before, after)) {
                return after;
            }
            if (byColumn != null
                    && !byColumn.areBeingWritten(version.access, after, columns)
                    && !byColumn.areNewerThan(version.access, columns, versionOf(before))) {
                return VersionWord.unlocked(before);
            }
        }
    }

    private long awaitUnlocked(Version version, long columns, Wait kind) {
        long word = version.word;
        long value = core.load(word);
        while (VersionWord.isLocked(value)) {
            nameWriter(version, columns);
            awaited = word;
            value = core.awaitChange(word, value, kind);
            awaited = 0;
        }
        return value;
    }

    private void nameWriter(Version version, long columns) {
        conflicts.withWriter(version.access, byColumn == null ? -1 : columns);
    }

    private boolean isBoundToFail() {
        for (int i = 0; i < writeSet.size(); i++) {
            if (isReplaced(writeSet.get(i), core.load(writeSet.get(i).word))) {
                nameWriter(writeSet.get(i), writeSet.get(i).columns);
                return true;
            }
        }
        for (int i = 0; i < readSet.size(); i++) {
            Version read = readSet.get(i);
            if (!read.written && mustBeLatest(read) && isStale(read, core.load(read.word))) {
                nameWriter(read, read.columns);
                return true;
            }
        }
        return false;
    }

    /** Stops at a row that has been replaced, since the commit could only fail, and would hold others up. */
    private Locking lockRemaining() {
        while (locked < writeSet.size()) {
            Version version = writeSet.get(locked);
            long current = core.load(version.word);
            if (isReplaced(version, current)) {
                return Locking.REPLACED;
            }
            if (VersionWord.isLocked(current)) {
                return Locking.TAKEN;
            }
            if (core.compareAndSet(version.word, current, VersionWord.locked(current))) {
                version.current = current;
                locked++;
                conflicts.locked(version.access, true);
                if (byColumn != null) {
                    byColumn.announce(version.access);
                }
            }
        }
        return Locking.DONE;
    }

    /** Whether a written row has lost what the attempt read. A blind write minds only an insert or a delete. */
    private boolean isReplaced(Version written, long word) {
        return isStale(written, word) && (!written.isBlindWrite() || existenceChanged(written));
    }

    private boolean existenceChanged(Version version) {
        return core.load(version.access.word(EXISTENCE)) > versionOf(version.seen);
    }

    private void unlockWriteSet() {
        while (locked > 0) {
            Version version = writeSet.get(--locked);
            conflicts.locked(version.access, false);
            core.store(version.word, version.current);
        }
    }
}

package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Conflicts;
import baton.api.Core;
import baton.api.Counter;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.protocols.common.SharedWords;
import baton.protocols.locking.Status;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/**
 * Under {@code rcc-erw}, lets a writer commit before those who read the row ahead of it, and keeps the result
 * serializable. Each commit has a time in the serial order. It must be above the attempt's <i>floor</i>, which is the
 * time of everything that the attempt follows, and below its <i>ceiling</i>, which is the time of each writer that has
 * overtaken it. A cycle through a read leaves that reader no such time, so it alone aborts.
 */
final class Certifier {
    static final Outcome READ_CYCLE = Outcome.abort("read-cycle");
    /** The words that it adds to a row. */
    static final int WORDS = 2;

    /** The time of the row's last write, which is set before the install, and of its last use of any kind. */
    private static final int WRITTEN_AT = RowQueues.WORDS;

    private static final int USED_AT = WRITTEN_AT + 1;

    // A worker's words. Its latch guards the last two.
    private static final int FLOOR = 0;
    private static final int CEILING = 8;
    private static final int TIME = 16;
    private static final int SPACING = 128;

    /** The times in a nanosecond, and the least room that a writer leaves for the readers that it overtakes. */
    private static final long ROOM = 256;

    private final Core core;
    private final Attempt attempt;
    private final Txn[] txns;
    private final Txn self;
    private final long words;
    private final long own;
    private final Counter overtakenReaders;
    private final Conflicts conflicts;
    /** The attempt and the worker of each reader that this attempt does not wait for. */
    private final LongArrayList readers = new LongArrayList();

    /** For each of those, the row's place among this attempt's accesses. */
    private final IntArrayList overtakenOn = new IntArrayList();

    /** The part of the floor that the attempt has found itself. */
    private long floor;

    private long time;

    Certifier(Attempt attempt, Txn[] txns, long words) {
        this.attempt = attempt;
        this.txns = txns;
        this.words = words;
        core = attempt.core();
        self = txns[core.worker()];
        own = wordsOf(core.worker());
        conflicts = attempt.conflicts();
        overtakenReaders = attempt.counter("overtaken-readers");
    }

    static long allocate(Protocol.Setup setup) {
        return setup.allocateWords(setup.workers() * SPACING / Long.BYTES);
    }

    void begin() {
        floor = 0;
        readers.clear();
        overtakenOn.clear();
        core.store(own + FLOOR, 0);
        core.store(own + CEILING, Long.MAX_VALUE);
    }

    void follow(long earlier) {
        floor = Math.max(floor, earlier);
    }

    /** The attempt has fetched columns. If an overtaking writer tore them, its time is in the row by now. */
    Outcome afterRead(Access row) {
        follow(core.load(row.word(WRITTEN_AT)));
        return floor + 1 < core.load(own + CEILING) ? Outcome.OK : READ_CYCLE;
    }

    /** The caller has the latch of the reader's owner. */
    void overtake(Entry reader, int ownAccess) {
        overtakenOn.addInt(ownAccess);
        readers.addLong(((long) reader.attempt << Integer.SIZE) | reader.owner.worker);
    }

    /** The attempt writes nothing after all. */
    void withdraw() {
        readers.clear();
        overtakenOn.clear();
    }

    /** Finds a time and commits, once no predecessor is left. Returns false if the attempt is doomed, or has no time. */
    boolean tryCommit(int number) {
        follow(core.load(own + FLOOR));
        followUsesOfWrittenRows();
        if (!readers.isEmpty() && floor + 1 < core.load(own + CEILING)) {
            overtakeReaders();
            // A reader that has ended meanwhile has left its time in the row.
            followUsesOfWrittenRows();
        }
        time = floor + 1;
        core.latch(self.latchWord);
        core.store(own + TIME, time);
        boolean committed = time < core.load(own + CEILING) && self.status.tryCommit(core, number);
        core.unlatch(self.latchWord);
        return committed;
    }

    long time() {
        return time;
    }

    /** Leaves the commit's time in a row, before any install. {@code alone} says that nobody else can use the row. */
    void stamp(Access row, boolean alone) {
        raise(row.word(USED_AT), alone);
        if (row.written() != 0) {
            raise(row.word(WRITTEN_AT), alone);
        }
    }

    /** Puts a successor after this commit, before it is released. */
    void precede(int worker) {
        SharedWords.raise(core, wordsOf(worker) + FLOOR, time);
    }

    private void raise(long word, boolean alone) {
        if (!alone) {
            SharedWords.raise(core, word, time);
        } else if (core.load(word) < time) {
            core.store(word, time);
        }
    }

    private void followUsesOfWrittenRows() {
        for (int i = 0, count = attempt.accessCount(); i < count; i++) {
            Access row = attempt.access(i);
            if (row.written() != 0) {
                follow(core.load(row.word(USED_AT)));
            }
        }
    }

    /** It takes the present as its time where it may, so the readers can still follow all that has committed so far. */
    private void overtakeReaders() {
        long halfway = floor + 1 + (core.load(own + CEILING) - floor - 1) / 2;
        long wanted = Math.min(Math.max(core.now() * ROOM, floor + ROOM), halfway);
        follow(wanted - 1);
        for (int i = 0; i < readers.size(); i++) {
            Txn reader = txns[(int) readers.getLong(i)];
            long its = wordsOf(reader.worker);
            core.latch(reader.latchWord);
            boolean open = reader.edges.count(core) >= 0;
            long status = reader.status.load(core);
            if (open && Status.attempt(status) == (int) (readers.getLong(i) >>> Integer.SIZE)) {
                if (Status.isCommitting(status)) {
                    follow(core.load(its + TIME));
                } else {
                    long ceiling = core.load(its + CEILING);
                    if (wanted < ceiling && Status.isUndecided(status)) {
                        // If it aborts and nobody else has doomed it, then this ceiling was too low.
                        conflicts.doomed(reader.worker, attempt.access(overtakenOn.getInt(i)));
                    }
                    core.store(its + CEILING, Math.min(wanted, ceiling));
                    overtakenReaders.add(1);
                }
            }
            core.unlatch(reader.latchWord);
        }
    }

    private long wordsOf(int worker) {
        return words + (long) worker * SPACING;
    }
}

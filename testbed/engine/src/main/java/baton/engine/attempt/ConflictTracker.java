package baton.engine.attempt;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Outcome;
import baton.api.Table;
import baton.engine.core.WaitListener;
import baton.engine.store.Layout;
import baton.engine.store.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row and the rival behind each wait and abort of one worker's attempt. An attempt without either only leaves
 * its {@link WriterNotes}. It never calls the core, so it takes no virtual time.
 *
 * <p>It reads a rival's slot without a latch. On real threads, a rival that ends at that very moment can leave one
 * conflict unattributed or give it the wrong type, and can do no other harm.
 */
final class ConflictTracker implements Conflicts, WaitListener {
    // What the protocol has been called for. An access is its slot's index times two, plus one if it is to write.
    static final int OUTSIDE = -1;
    static final int STATEMENT = -2;
    static final int COMMIT = -3;

    /** The call that the protocol is in. It stays set if the protocol throws, or aborts the attempt. */
    int call = OUTSIDE;

    private final ConflictTracker[] peers;
    private final AccessSet accesses;
    private final WriterNotes notes;
    private boolean protocolNames;

    /** Whether the protocol has rows {@link #locked} before it installs them, so that they have their notes by then. */
    private boolean notesAtLock;

    /** The conflicts that {@link #namedIn} has named since its last wait, or before it if it has named none since. */
    private final Pool named = new Pool();

    private int namedIn = OUTSIDE;
    private boolean waitedSinceNaming;
    private final Pool waits = new Pool();
    private final Conflict unnamed = new Conflict();
    private final Conflict abort = new Conflict();

    /** Written by the worker that dooms this one's attempt, and published by the flag. */
    private final Conflict doom = new Conflict();

    private volatile boolean doomed;

    /** The causes that a protocol has returned without being asked for a row. They say nothing of the row in hand. */
    private final BitSet rowlessCauses = new BitSet(Outcome.CODES);

    /** A list that keeps its objects, and so stops allocating once it is warm. */
    private static final class Pool {
        private final List<Conflict> all = new ArrayList<>();
        private int size;

        Conflict add() {
            if (size == all.size()) {
                all.add(new Conflict());
            }
            return all.get(size++);
        }

        Conflict get(int index) {
            return all.get(index);
        }
    }

    ConflictTracker(ConflictTracker[] peers, AccessSet accesses, WriterNotes notes) {
        this.peers = peers;
        this.accesses = accesses;
        this.notes = notes;
    }

    static int access(Slot slot, boolean toWrite) {
        return 2 * slot.index() + (toWrite ? 1 : 0);
    }

    /** The protocol will name its conflicts. */
    Conflicts offer() {
        protocolNames = true;
        return this;
    }

    boolean infers() {
        return !protocolNames;
    }

    void begin() {
        call = OUTSIDE;
        namedIn = OUTSIDE;
        named.size = 0;
        waits.size = 0;
        if (doomed) {
            doomed = false;
        }
    }

    @Override
    public void with(Access own, @Nullable Access rival) {
        if (own instanceof Slot slot) {
            Conflict conflict = name().on(slot);
            if (rival instanceof Slot other && other.row() == slot.row() && other != slot) {
                conflict.against(other);
            }
        }
    }

    @Override
    public void withWriter(Access own, long columns) {
        if (own instanceof Slot slot) {
            blameWriter(name().on(slot), Layout.note(slot.row()), columns);
        }
    }

    @Override
    public void withType(Table table, long key, int type) {
        name().on(table, key, null).against(type, 0, 0);
    }

    @Override
    public void doomed(int victim, @Nullable Access rival) {
        ConflictTracker peer = peers[victim];
        if (rival instanceof Slot slot) {
            peer.doom.on(slot.table(), slot.key(), null).against(slot);
        } else {
            peer.doom.on(null, 0, null);
        }
        peer.doomed = true;
    }

    @Override
    public void locked(Access own, boolean locked) {
        if (own instanceof Slot slot && locked) {
            notesAtLock = true;
            slot.note = Layout.note(slot.row());
            Layout.setNote(slot.row(), notes.naming(slot.type, slot.written()));
        } else if (own instanceof Slot slot) {
            Layout.setNote(slot.row(), slot.note);
        }
    }

    @Override
    public long peek(long word) {
        return UnsafeApi.getLongAcquire(null, word);
    }

    @Override
    public void waited(long word, long nanos) {
        Slot ofWord = word == 0 ? null : accesses.find(word & -Memory.LINE);
        boolean isNamed = named.size > 0 && namedIn == call;
        if (isNamed && (ofWord == null || ofWord == named.get(named.size - 1).own)) {
            int first = ofWord == null ? 0 : named.size - 1;
            for (int i = first; i < named.size; i++) {
                addWait(named.get(i), nanos / (named.size - first));
            }
            waitedSinceNaming = true;
            return;
        }
        Slot slot = ofWord == null && infers() && call >= 0 ? accesses.get(call / 2) : ofWord;
        if (slot != null && hasWriters(slot)) {
            addWait(unnamed.on(slot), nanos);
        }
    }

    /** The protocol has put columns in the image, which does not yet know of them. */
    void read(Slot slot) {
        if (infers() && slot.known() == 0) {
            slot.note = Layout.note(slot.row());
        }
    }

    void installing(Slot slot) {
        if (infers()) {
            Layout.setNote(slot.row(), WriterNotes.counting(slot.type, Layout.note(slot.row())));
        } else if (!notesAtLock) {
            Layout.setNote(slot.row(), notes.naming(slot.type, slot.written()));
        }
    }

    /** The engine is about to abort the attempt, because the row has changed since its snapshot. */
    void lostToFirstUpdater(Slot slot) {
        blameWriter(name().on(slot), Layout.note(slot.row()), -1);
    }

    /** Settles what an abort was for, while the attempt's rows cannot yet be reused. The protocol has let go of them. */
    void aborted(Outcome outcome, int failedCall) {
        if (doomed) {
            abort.copy(doom);
        } else if (named.size > 0 && namedIn == failedCall) {
            abort.copy(named.get(named.size - 1));
        } else if (infers() && failedCall != OUTSIDE) {
            inferAbort(outcome, failedCall);
        } else {
            abort.on(null, 0, null);
        }
    }

    /** Adds the last attempt's conflicts. Its times count by {@code share}, the part of it that lay in the window. */
    void addTo(ConflictCounts counts, int type, boolean isAbort, long wasted, double share) {
        for (int i = 0; infers() && i < accesses.size(); i++) {
            counts.learn(accesses.get(i).table(), accesses.get(i).written());
        }
        for (int i = 0; i < waits.size; i++) {
            counts.addWait(withOwnAccess(waits.get(i)), (long) (share * (double) waits.get(i).waited));
        }
        if (isAbort) {
            counts.addAbort(withOwnAccess(abort), type, wasted);
        }
    }

    boolean hasWaited() {
        return waits.size > 0;
    }

    /** An access that was refused is blamed on its row. Any other abort is blamed on a row that was overwritten. */
    private void inferAbort(Outcome outcome, int failedCall) {
        if (failedCall < 0) {
            rowlessCauses.set(outcome.code());
        } else if (!rowlessCauses.get(outcome.code()) && hasWriters(accesses.get(failedCall / 2))) {
            abort.on(accesses.get(failedCall / 2));
            return;
        }
        abort.on(null, 0, null);
        for (int i = 0; i < accesses.size() && abort.table == null; i++) {
            Slot slot = accesses.get(i);
            int note = Layout.note(slot.row());
            if (slot.known() != 0 && note != slot.note) {
                blameWriter(abort.on(slot), note, -1);
            }
        }
    }

    /** A last writer of other columns than those in question is not the rival, who then stays unknown. */
    private void blameWriter(Conflict conflict, int note, long columns) {
        long written = infers() ? 0 : notes.columns(note);
        if (note != 0 && (columns == -1 || (written & columns) != 0)) {
            conflict.against(WriterNotes.type(note), written, Table.EXISTS);
        }
    }

    /** Readers alone can wait for a row's latch, but that is no conflict. */
    private static boolean hasWriters(Slot slot) {
        return (slot.written() | slot.intent) != 0 || Layout.note(slot.row()) != 0;
    }

    private Conflict name() {
        if (namedIn != call || waitedSinceNaming || named.size > accesses.size()) {
            named.size = 0;
            namedIn = call;
            waitedSinceNaming = false;
        }
        return named.add();
    }

    /** The waits for one row are kept as one, with the first rival that is known, so a loop cannot fill memory. */
    private void addWait(Conflict conflict, long nanos) {
        int at = waits.size - 1;
        while (at >= 0 && (waits.get(at).key != conflict.key || waits.get(at).table != conflict.table)) {
            at--;
        }
        Conflict wait = at < 0 ? waits.add().copy(conflict) : waits.get(at);
        if (wait.rivalType == UNKNOWN) {
            wait.against(conflict.rivalType, conflict.rivalWrites, conflict.rivalIntent);
        }
        wait.waited += nanos;
    }

    private Conflict withOwnAccess(Conflict conflict) {
        for (int i = accesses.size() - 1; i >= 0 && conflict.own == null && conflict.table != null; i--) {
            Slot slot = accesses.get(i);
            conflict.own = slot.key() == conflict.key && slot.table() == conflict.table ? slot : null;
        }
        return conflict;
    }
}

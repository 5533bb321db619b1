package baton.protocols.polaris;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Counter;
import baton.api.Outcome;
import baton.protocols.optimistic.Switches;
import baton.protocols.optimistic.Version;
import baton.protocols.silo.Epoch;
import baton.protocols.silo.SiloExecutor;
import org.agrona.collections.LongArrayList;

/** Reservations around Silo's read and commit. */
final class PolarisExecutor extends SiloExecutor {
    static final int RESERVATION = ROW_WORDS;

    /** The attempt would write a row that one of higher priority has reserved. */
    private static final Outcome RESERVED = Outcome.abort("reserved");

    private final int raisesAfter;
    private final int abortsAStep;
    private final int limit;
    private final Counter reservations;
    private final Reservees reservees;
    /** The address and the generation of each reservation that the attempt has joined. */
    private final LongArrayList joined = new LongArrayList();

    private int priority;

    PolarisExecutor(Attempt attempt, Epoch epoch, Reservees reservees, int raisesAfter, int abortsAStep, int limit) {
        super(attempt, Switches.NONE, epoch);
        this.raisesAfter = raisesAfter;
        this.abortsAStep = abortsAStep;
        this.limit = limit;
        this.reservees = reservees;
        reservations = attempt.counter("reservations");
    }

    @Override
    public void begin() {
        super.begin();
        long earned = Math.max(0, attempt.aborts() - raisesAfter) / abortsAStep;
        int declared = Math.min(attempt.priority(), Reservation.HIGHEST_PRIORITY);
        priority = Math.max(declared, (int) Math.min(limit, declared + earned));
    }

    /** The lowest priority reserves nothing, so it reads as under Silo. */
    @Override
    public Outcome read(Version version, long columns) {
        if (priority > 0 && !version.isRead()) {
            reserve(version.access());
        }
        return super.read(version, columns);
    }

    @Override
    public Outcome write(Version version, long columns) {
        return isOutranked(version) ? outranked(version) : super.write(version, columns);
    }

    @Override
    public Outcome commit() {
        Outcome outcome = super.commit();
        leaveReservations();
        return outcome;
    }

    @Override
    public void abort() {
        super.abort();
        leaveReservations();
    }

    /** A reader reserves before it waits for the lock, and this looks after locking, so one of them sees the other. */
    @Override
    protected Outcome beforeInstall() {
        for (int i = 0; i < writeSet.size(); i++) {
            if (isOutranked(writeSet.get(i))) {
                return outranked(writeSet.get(i));
            }
        }
        // The reservees of a row that is replaced will abort, and need no more protection.
        for (int i = 0; i < writeSet.size(); i++) {
            long address = writeSet.get(i).access().word(RESERVATION);
            long word = core.load(address);
            if (Reservation.priority(word) > 0 && Reservation.priority(word) <= priority) {
                core.compareAndSet(address, word, Reservation.cleared(word));
            }
        }
        return Outcome.OK;
    }

    private boolean isOutranked(Version version) {
        return Reservation.priority(core.load(version.access().word(RESERVATION))) > priority;
    }

    private Outcome outranked(Version version) {
        Access row = version.access();
        conflicts.withType(row.table(), row.key(), reservees.typeOf(row));
        return RESERVED;
    }

    /** Under a higher reservation the attempt reads without one. */
    private void reserve(Access row) {
        long address = row.word(RESERVATION);
        for (long word = core.load(address); Reservation.priority(word) <= priority; word = core.load(address)) {
            long reserved = Reservation.joined(word, priority);
            if (core.compareAndSet(address, word, reserved)) {
                joined.addLong(address);
                joined.addLong(Reservation.generation(reserved));
                reservations.add(1);
                reservees.note(row, attempt.type());
                return;
            }
        }
    }

    private void leaveReservations() {
        while (!joined.isEmpty()) {
            long generation = joined.popLong();
            long address = joined.popLong();
            long word = core.load(address);
            while (Reservation.generation(word) == generation
                    && !core.compareAndSet(address, word, Reservation.left(word))) {
                word = core.load(address);
            }
        }
    }
}

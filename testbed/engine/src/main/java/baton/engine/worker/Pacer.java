package baton.engine.worker;

import baton.api.Protocol;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import java.util.function.BooleanSupplier;

/** One worker's side of {@link LoadControl}: it keeps a place for a slice of time, and then queues for the next. */
final class Pacer {
    // A slice is long enough that handing a place on costs little. A real thread has to be unparked for that.
    private static final long SIMULATED_SLICE_NANOS = 50_000;
    private static final long NATIVE_SLICE_NANOS = 2_000_000;
    /** With many workers for each place, slices shrink so that the queue moves round in about this many whole ones. */
    private static final int SLICES_A_WAIT = 32;

    /** After this many aborts a transaction starves. Throughput bought at its expense would flatter the protocol. */
    private static final int STARVING_ABORTS = 64;

    private final WorkerCore core;
    private final LoadControl control;
    private final Admission admission;
    private final BooleanSupplier isAdmitted;
    private final BooleanSupplier isClear;
    private final long slice;
    private final int starvesAfter;
    private boolean hasPlace;
    private boolean starves;
    private long sliceEnd;

    Pacer(WorkerCore core, LoadControl control, Point point) {
        this.core = core;
        this.control = control;
        admission = control.admission();
        isAdmitted = admission.isAdmitted(core);
        isClear = admission.isClear(core);
        starvesAfter = point.get(Protocol.STARVATION_GUARD) ? STARVING_ABORTS : Integer.MAX_VALUE;
        slice = point.get(RunOptions.SIMULATE) ? SIMULATED_SLICE_NANOS : NATIVE_SLICE_NANOS;
    }

    /**
     * Returns when the worker may make an attempt. A retry keeps its place, unless the limit has been lowered.
     *
     * @param aborts how often its transaction has aborted
     */
    long admit(long now, int aborts) {
        boolean delayed = control.poll(core, now);
        if (!hasPlace || (admission.isLimited() && (admission.isCrowded() || (aborts == 0 && now >= sliceEnd)))) {
            // Those who have the places must not wait for one who needs a place.
            starve(false);
            admission.join(core, hasPlace);
            core.holdBack(isAdmitted);
            hasPlace = true;
            sliceEnd = core.now() + (long) ((double) slice * Math.min(1, SLICES_A_WAIT * admission.share()));
            delayed = true;
        }
        // While the others give way anyway, those who would soon starve go too, which spares a stop for each.
        starve(aborts >= starvesAfter || (aborts >= starvesAfter / 2 && admission.hasStarving()));
        if (!starves && admission.hasStarving()) {
            admission.giveWay(core, isClear);
            delayed = true;
        }
        return delayed ? core.now() : now;
    }

    /** The worker has been idle since it was admitted. Returns when it may make its first attempt. */
    long resume(long now) {
        if (!admission.hasStarving()) {
            return now;
        }
        admission.giveWay(core, isClear);
        return core.now();
    }

    /** Its transaction has ended. */
    void finished() {
        starve(false);
    }

    boolean pauses() {
        return control.pauses();
    }

    private void starve(boolean now) {
        if (now != starves) {
            starves = now;
            admission.countStarving(core, now ? 1 : -1);
        }
    }

    void leave() {
        if (hasPlace) {
            hasPlace = false;
            admission.leave(core);
        }
    }
}

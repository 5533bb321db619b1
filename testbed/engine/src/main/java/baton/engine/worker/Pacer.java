package baton.engine.worker;

import java.util.function.BooleanSupplier;

/** One worker's side of {@link LoadControl}: it keeps a place for a slice of time, and then queues for the next. */
final class Pacer {
    /** Long enough that handing a place on costs little, and that the hot rows stay in a cache for a while. */
    private static final long SLICE_NANOS = 50_000;

    private final WorkerCore core;
    private final LoadControl control;
    private final Admission admission;
    private final BooleanSupplier isAdmitted;
    private boolean hasPlace;
    private long sliceEnd;

    Pacer(WorkerCore core, LoadControl control) {
        this.core = core;
        this.control = control;
        admission = control.admission();
        isAdmitted = admission.isAdmitted(core);
    }

    /** Returns when the worker may make an attempt. A retry keeps its place, unless the limit has been lowered. */
    long admit(long now, boolean retry) {
        boolean controlled = control.poll(core, now);
        if (hasPlace && !(admission.isLimited() && (retry ? admission.isCrowded() : now >= sliceEnd))) {
            return controlled ? core.now() : now;
        }
        admission.join(core, hasPlace);
        core.holdBack(isAdmitted);
        hasPlace = true;
        long admitted = core.now();
        sliceEnd = admitted + SLICE_NANOS;
        return admitted;
    }

    void leave() {
        if (hasPlace) {
            hasPlace = false;
            admission.leave(core);
        }
    }
}

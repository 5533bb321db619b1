package baton.engine.worker;

import java.util.function.BooleanSupplier;

/** One worker's side of {@link LoadControl}: it keeps a place for a slice of time, and then queues for the next. */
final class Pacer {
    // A slice is long enough that handing a place on costs little. A real thread has to be unparked for that.
    private static final long SIMULATED_SLICE_NANOS = 50_000;
    private static final long NATIVE_SLICE_NANOS = 2_000_000;

    private final WorkerCore core;
    private final LoadControl control;
    private final Admission admission;
    private final BooleanSupplier isAdmitted;
    private final long slice;
    private boolean hasPlace;
    private long sliceEnd;

    Pacer(WorkerCore core, LoadControl control, boolean simulated) {
        this.core = core;
        this.control = control;
        admission = control.admission();
        isAdmitted = admission.isAdmitted(core);
        slice = simulated ? SIMULATED_SLICE_NANOS : NATIVE_SLICE_NANOS;
    }

    /** Returns when the worker may make an attempt. A retry keeps its place, unless the limit has been lowered. */
    long admit(long now, boolean retry) {
        boolean controlled = control.poll(core, now);
        if (hasPlace && !(admission.isLimited() && (admission.isCrowded() || (!retry && now >= sliceEnd)))) {
            return controlled ? core.now() : now;
        }
        admission.join(core, hasPlace);
        core.holdBack(isAdmitted);
        hasPlace = true;
        long admitted = core.now();
        sliceEnd = admitted + slice;
        return admitted;
    }

    boolean pauses() {
        return control.pauses();
    }

    void leave() {
        if (hasPlace) {
            hasPlace = false;
            admission.leave(core);
        }
    }
}

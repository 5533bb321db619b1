package baton.engine.worker;

import baton.engine.point.Warning;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Hears from a run as it goes, on the thread that started it. */
public interface Progress {
    /** Ignores everything. */
    Progress SILENT = new Progress() {};

    enum Phase {
        LOADING,
        WARMING_UP,
        MEASURING,
        VERIFYING
    }

    /** Something that the user should know, as one sentence or a few. */
    default void note(String text) {}

    /** A note that the result keeps too, because it is a reason to distrust the figures. */
    default void warn(ObjectNode result, String code, String message) {
        new Warning(code, message).addTo(result);
        note(message);
    }

    /** Called several times a second, with the share of the phase that is done and the transactions finished so far. */
    default void progress(Phase phase, double done, long transactions) {}

    /** Polled as often. Once true, the run ends early, and reports what it has measured. */
    default boolean isInterrupted() {
        return false;
    }
}

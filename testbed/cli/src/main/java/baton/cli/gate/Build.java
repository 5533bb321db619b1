package baton.cli.gate;

import baton.cli.results.StoredResult;
import java.io.IOException;
import java.util.List;

/** A version of Baton that can measure a point. */
@FunctionalInterface
interface Build {
    Run run(List<String> flags) throws IOException, InterruptedException;

    /** How a run ended. */
    sealed interface Run {}

    /** It printed a result, which may tell of a failed check. */
    record Measured(StoredResult result) implements Run {}

    /** This version does not accept the flags. */
    record Refused(String message) implements Run {}

    /** It crashed, stalled or hung. */
    record Broke(String message) implements Run {}
}

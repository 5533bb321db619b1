package baton.cli.sweep;

import baton.cli.command.Exit;
import baton.cli.format.Warnings;
import baton.cli.results.StoredResult;
import baton.cli.results.StoredResult.Status;
import baton.engine.point.Warning;
import java.io.PrintWriter;
import java.util.List;

/** How a sweep's runs ended, and so how the sweep does. */
public record Endings(List<StoredResult> results) {
    /** A line for each kind of trouble. */
    public void print(PrintWriter err) {
        List<StoredResult> early = with(Status.ENDED_EARLY);
        List<StoredResult> failed = with(Status.FAILED);
        List<StoredResult> wrong = with(Status.WRONG);
        List<StoredResult> warned =
                results.stream().filter(result -> !result.warnings().isEmpty()).toList();
        if (!warned.isEmpty()) {
            List<Warning> all = warned.stream()
                    .flatMap(result -> result.warnings().stream())
                    .toList();
            err.println("note: " + share(warned) + " have warnings: " + String.join(", ", Warnings.codes(all)) + ".");
        }
        if (!early.isEmpty()) {
            err.println("note: " + share(early) + " ended early. The same command tries them again.");
        }
        if (!failed.isEmpty()) {
            err.println("error: " + share(failed) + " failed; the same command tries them again. The first, "
                    + failed.get(0).where() + ", " + failed.get(0).describeStatus());
        }
        if (!wrong.isEmpty()) {
            err.println("error: " + share(wrong) + " failed verification, the first at "
                    + wrong.get(0).where());
        }
    }

    public int exit() {
        if (!with(Status.WRONG).isEmpty()) {
            return Exit.CHECK_FAILED;
        }
        List<StoredResult> failed = with(Status.FAILED);
        if (failed.isEmpty()) {
            return Exit.DONE;
        }
        boolean allStalled = failed.stream()
                .allMatch(result -> result.json().at("/error/exit").asInt() == Exit.STALLED);
        return allStalled ? Exit.STALLED : Exit.FAULT;
    }

    private List<StoredResult> with(Status status) {
        return results.stream().filter(result -> result.status() == status).toList();
    }

    private String share(List<StoredResult> some) {
        return some.size() + " of " + results.size() + " runs";
    }
}

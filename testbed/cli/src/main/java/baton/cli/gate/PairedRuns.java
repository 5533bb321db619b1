package baton.cli.gate;

import baton.api.BadInput;
import baton.cli.gate.Build.Broke;
import baton.cli.gate.Build.Measured;
import baton.cli.gate.Build.Refused;
import baton.cli.gate.Build.Run;
import baton.cli.results.StoredResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs two builds in turns, a pair of runs for each open point, until each has a verdict or the time is up. */
record PairedRuns(Build baseline, Build candidate, Limits limits, BooleanSupplier timeIsUp, Consumer<String> notes) {
    List<Finding> compare(List<PointFlags> points) throws IOException, InterruptedException {
        Judge judge = new Judge(limits, points.size());
        List<Finding> findings = new ArrayList<>();
        for (PointFlags point : points) {
            Evidence none = new Evidence(point.name(), List.of(), List.of(), true);
            findings.add(new Finding(none, GateVerdict.INCONCLUSIVE, "not reached; raise --time", null, true));
        }
        while (findings.stream().anyMatch(Finding::needsRuns)) {
            for (int i = 0; i < points.size(); i++) {
                if (!findings.get(i).needsRuns()) {
                    continue;
                }
                if (timeIsUp.getAsBoolean()) {
                    return findings;
                }
                findings.set(i, addPair(points.get(i), findings.get(i).evidence(), judge));
                noteProgress(findings.get(i));
            }
        }
        return findings;
    }

    private Finding addPair(PointFlags point, Evidence soFar, Judge judge) throws IOException, InterruptedException {
        int pair = soFar.baseline().size();
        List<String> flags = point.forPair(pair);
        // Alternating who goes first cancels drift, and whatever the second run of a pair gains from the first.
        boolean baselineFirst = pair % 2 == 0;
        Run first = (baselineFirst ? baseline : candidate).run(flags);
        Run second = (baselineFirst ? candidate : baseline).run(flags);
        Run before = baselineFirst ? first : second;
        Run after = baselineFirst ? second : first;
        if (before instanceof Refused && after instanceof Refused refusal) {
            throw new BadInput(refusal.message());
        }
        Evidence evidence =
                new Evidence(soFar.point(), with(soFar.baseline(), before), with(soFar.candidate(), after), true);
        if (after instanceof Broke broke) {
            return new Finding(evidence, GateVerdict.REGRESSION, "the candidate " + broke.message());
        }
        if (before instanceof Measured && after instanceof Measured) {
            return judge.judge(evidence);
        }
        if (after instanceof Measured measured && measured.result().status() == StoredResult.Status.WRONG) {
            return judge.judge(evidence);
        }
        String reason =
                before instanceof Measured ? "the candidate " + trouble(after) : "the baseline " + trouble(before);
        return new Finding(evidence, GateVerdict.INCONCLUSIVE, reason);
    }

    private static String trouble(Run run) {
        return run instanceof Broke broke ? broke.message() : "refuses the point: " + ((Refused) run).message();
    }

    private static List<StoredResult> with(List<StoredResult> runs, Run run) {
        List<StoredResult> longer = new ArrayList<>(runs);
        if (run instanceof Measured measured) {
            longer.add(measured.result());
        }
        return longer;
    }

    private void noteProgress(Finding finding) {
        Change change = finding.change();
        notes.accept(finding.evidence().point() + ": pair "
                + Math.max(1, finding.evidence().baseline().size()) + ": "
                + (change == null ? finding.reason() : change.describe()));
    }
}

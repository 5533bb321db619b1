package baton.cli.gate;

import baton.cli.results.PluginVersions;
import baton.cli.results.StoredResult;
import baton.cli.results.StoredResult.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** The rules that turn the runs of a point into a verdict. */
final class Judge {
    /** The chance that some interval misses: 5% on each side, so each wrong verdict comes at most 1 time in 20. */
    static final double ALPHA = 0.10;

    /** A change of exactly the threshold passes, however its logarithm was rounded. */
    private static final double ROUNDING = 1e-9;

    private final Limits limits;
    private final double alpha;

    /** A judge for a gate of this many points, which share the chance of an error. */
    Judge(Limits limits, int points) {
        this.limits = limits;
        this.alpha = ALPHA / points;
    }

    Finding judge(Evidence evidence) {
        Finding finding = unfitToCompare(evidence).orElseGet(() -> excusedByModel(compare(evidence)));
        if (evidence.runs().anyMatch(run -> run.status() == Status.UNCHECKED)
                && finding.verdict() == GateVerdict.PASS) {
            return finding.atLeast(GateVerdict.INCONCLUSIVE, "a run was not verified; measure without --verify=off");
        }
        return finding;
    }

    /** Another model may simulate the same code as slower, so a loss across models says nothing about the code. */
    private static Finding excusedByModel(Finding finding) {
        Evidence evidence = finding.evidence();
        int before = evidence.baseline().get(0).model();
        int after = evidence.candidate().get(0).model();
        if (before == after || finding.verdict() != GateVerdict.REGRESSION) {
            return finding;
        }
        String why = finding.reason() + ", but the baseline is of simulation model " + before
                + " and the candidate of model " + after + "; renew the baseline";
        return new Finding(evidence, GateVerdict.INCONCLUSIVE, why, finding.change(), false);
    }

    /** A result from 1.0.0 has no hash, and may be of the same version as one that has. */
    private static Optional<String> mixedPlugins(String side, List<StoredResult> runs) {
        boolean mixed = runs.stream()
                .map(StoredResult::plugins)
                .collect(Collectors.groupingBy(PluginVersions::hashed, Collectors.toSet()))
                .values()
                .stream()
                .anyMatch(versions -> versions.size() > 1);
        return reasonIf(mixed, "the " + side + " has runs of several versions of a plug-in; keep those of one");
    }

    private static Optional<Finding> unfitToCompare(Evidence evidence) {
        Optional<String> broken = first(evidence.candidate(), Status.FAILED, Status.WRONG);
        if (broken.isPresent()) {
            return Optional.of(new Finding(evidence, GateVerdict.REGRESSION, "the candidate " + broken.get()));
        }
        return first(evidence.baseline(), Status.FAILED, Status.WRONG, Status.ENDED_EARLY)
                .map(cause -> "the baseline " + cause)
                .or(() -> first(evidence.candidate(), Status.ENDED_EARLY).map(cause -> "the candidate " + cause))
                .or(() -> reasonIf(evidence.candidate().isEmpty(), "missing from the candidate"))
                .or(() -> reasonIf(evidence.baseline().isEmpty(), "missing from the baseline"))
                .or(() -> mixedPlugins("baseline", evidence.baseline()))
                .or(() -> mixedPlugins("candidate", evidence.candidate()))
                .or(() -> reasonIf(committedNothing(evidence.baseline()), "a baseline run committed nothing"))
                .map(reason -> new Finding(evidence, GateVerdict.INCONCLUSIVE, reason))
                .or(() -> reasonIf(committedNothing(evidence.candidate()), "a candidate run committed nothing")
                        .map(reason -> excusedByModel(new Finding(evidence, GateVerdict.REGRESSION, reason))));
    }

    private Finding compare(Evidence evidence) {
        Finding finding = limits.thresholdPercent().isPresent()
                ? compareThroughput(evidence, limits.thresholdPercent().getAsDouble())
                : evidence.simulated()
                        ? new Finding(evidence, GateVerdict.INCONCLUSIVE, "a simulated run records no allocation")
                        : new Finding(
                                evidence, GateVerdict.PASS, "allocates within the limit; throughput not compared");
        return limits.allocation().isPresent() && !evidence.simulated()
                ? withAllocation(finding, limits.allocation().getAsDouble())
                : finding;
    }

    private Finding compareThroughput(Evidence evidence, double threshold) {
        Optional<Evidence> deterministic = evidence.deterministicPairs();
        Evidence used = deterministic.orElse(evidence);
        double[] baseline = Evidence.throughputs(used.baseline());
        double[] candidate = Evidence.throughputs(used.candidate());
        if (deterministic.isPresent()) {
            return withAborts(place(used, Change.exact(baseline, candidate), threshold), threshold);
        }
        Change change = used.inTurns()
                ? Change.sequential(baseline, candidate, alpha)
                : Change.unpaired(baseline, candidate, alpha);
        return place(used, change, threshold);
    }

    private static Finding place(Evidence evidence, Change change, double threshold) {
        double floor = -threshold - ROUNDING;
        String limit = Limits.plain(threshold) + "%";
        if (change.highPercent() < floor) {
            return new Finding(evidence, GateVerdict.REGRESSION, "more than " + limit + " slower", change, false);
        }
        if (change.isBounded() && change.lowPercent() >= floor) {
            return new Finding(evidence, GateVerdict.PASS, "at most " + limit + " slower", change, false);
        }
        String doubt = change.isBounded()
                ? "the noise hides whether it is more than " + limit + " slower"
                : evidence.simulated() ? "the sides share no seed" : "too few runs to show the noise";
        String advice = evidence.inTurns() ? "raise --time" : "measure more repeats";
        return new Finding(evidence, GateVerdict.INCONCLUSIVE, doubt + "; " + advice, change, true);
    }

    /** More commits bring more aborts, so both their count and their number a commit must rise. */
    private static Finding withAborts(Finding finding, double threshold) {
        Evidence evidence = finding.evidence();
        double before = Evidence.total(evidence.baseline(), "aborts");
        double after = Evidence.total(evidence.candidate(), "aborts");
        double growth = Evidence.total(evidence.candidate(), "commits")
                / Math.max(1, Evidence.total(evidence.baseline(), "commits"));
        return after > before * Math.max(1, growth) * (1 + threshold / 100) + ROUNDING
                ? finding.atLeast(
                        GateVerdict.REGRESSION,
                        String.format(Locale.ROOT, "aborts rose from %.0f to %.0f", before, after))
                : finding;
    }

    private static Finding withAllocation(Finding finding, double limit) {
        double[] bytes = finding.evidence().candidate().stream()
                .mapToDouble(
                        run -> run.json().path("allocated_bytes_per_commit").asDouble(Double.NaN))
                .toArray();
        if (Arrays.stream(bytes).anyMatch(Double::isNaN)) {
            return finding.atLeast(GateVerdict.INCONCLUSIVE, "a candidate run does not record its allocation");
        }
        double median = StatUtils.percentile(bytes, 50);
        if (median <= limit) {
            return finding;
        }
        return finding.atLeast(
                GateVerdict.REGRESSION,
                String.format(
                        Locale.ROOT, "allocates %.2f bytes a commit; the limit is %s", median, Limits.plain(limit)));
    }

    private static boolean committedNothing(List<StoredResult> runs) {
        return runs.stream().anyMatch(run -> run.throughput() == 0);
    }

    private static Optional<String> first(List<StoredResult> runs, Status... statuses) {
        return runs.stream()
                .filter(run -> List.of(statuses).contains(run.status()))
                .findFirst()
                .map(run -> run.describeStatus() + " (" + run.where() + ")");
    }

    private static Optional<String> reasonIf(boolean holds, String reason) {
        return holds ? Optional.of(reason) : Optional.empty();
    }
}

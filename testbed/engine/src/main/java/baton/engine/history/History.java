package baton.engine.history;

import baton.api.Isolation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A complete history, from {@link HistoryBuilder} or {@link HistoryReader}. It can be checked at several levels. */
public final class History {
    /** Its attempts by outcome, and all their operations. The final reads are not counted. */
    public record Counts(long committed, long failed, long operations) {}

    private final VersionTable versions;
    private final AttemptTable attempts;
    private final boolean hasForks;
    private final Wording wording;
    private final AnomalyCounts findings;
    private final Counts counts;
    private final Allowance allowance;

    History(
            VersionTable versions,
            AttemptTable attempts,
            boolean hasForks,
            Wording wording,
            AnomalyCounts findings,
            Counts counts,
            Allowance allowance) {
        this.versions = versions;
        this.attempts = attempts;
        this.hasForks = hasForks;
        this.wording = wording;
        this.findings = findings;
        this.counts = counts;
        this.allowance = allowance;
    }

    /** Finds what the level forbids. Throws {@link baton.api.BadInput} if the graph does not fit in the heap. */
    public Verdict check(Isolation level) {
        List<Anomaly> anomalies = new ArrayList<>(findings.anomalies());
        if (level == Isolation.READ_COMMITTED) {
            anomalies.removeIf(anomaly -> anomaly.kind() == Anomaly.Kind.LOST_UPDATE);
        }
        anomalies.addAll(cycles(Shape.forbiddenAt(level)));
        anomalies.sort(Comparator.comparing(Anomaly::kind));
        return new Verdict(level, counts, anomalies);
    }

    private List<Anomaly> cycles(List<Shape> shapes) {
        Shape widest = shapes.get(shapes.size() - 1);
        Allowance scratch = allowance.remainder();
        Graph graph = new Graph(versions, attempts, hasForks, widest != Shape.DEPENDENCIES, scratch);
        if (Components.onCycles(graph, widest, scratch.remainder()).isEmpty()) {
            return List.of();
        }
        Map<Anomaly.Kind, Cycle> shortest = new EnumMap<>(Anomaly.Kind.class);
        for (Shape shape : shapes) {
            CycleSearch.shortest(graph, shape, scratch)
                    .map(found -> new Cycle(found, versions, attempts))
                    .ifPresent(cycle -> shortest.merge(cycle.kind(), cycle, Cycle::shorter));
        }
        return shortest.values().stream()
                .map(cycle -> new Anomaly(cycle.kind(), 1, wording.cycle(cycle)))
                .toList();
    }
}

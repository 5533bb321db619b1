package baton.engine.history;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Counts anomalies by kind, and keeps the first of each. It is put in words last, when every writer is known. */
final class AnomalyCounts {
    private final Map<Anomaly.Kind, Supplier<Witness>> first = new EnumMap<>(Anomaly.Kind.class);
    private final Map<Anomaly.Kind, Long> counts = new EnumMap<>(Anomaly.Kind.class);

    void add(Anomaly.Kind kind, Supplier<Witness> witness) {
        first.putIfAbsent(kind, witness);
        counts.merge(kind, 1L, Long::sum);
    }

    List<Anomaly> anomalies() {
        List<Anomaly> anomalies = new ArrayList<>();
        first.forEach(
                (kind, witness) -> anomalies.add(new Anomaly(kind, counts.getOrDefault(kind, 1L), witness.get())));
        return anomalies;
    }
}

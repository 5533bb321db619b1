package baton.cli.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Finds the runs that repeat one another. */
public final class Repeats {
    private Repeats() {}

    /** The runs of each point. Points and runs keep their order. */
    public static Map<StoredPoint, List<StoredResult>> byPoint(Collection<StoredResult> results) {
        Map<StoredPoint, List<StoredResult>> repeats = new LinkedHashMap<>();
        for (StoredResult result : results) {
            repeats.computeIfAbsent(result.point(), point -> new ArrayList<>()).add(result);
        }
        return repeats;
    }

    /**
     * Drops what would narrow an interval without adding evidence: a line that was copied, and a simulated run that
     * gave the same outcome from the same seed.
     */
    public static List<StoredResult> withoutCopies(Collection<StoredResult> results) {
        return withoutCopies(results, result -> "");
    }

    /** The same within each group, for groups that are never averaged together. */
    public static List<StoredResult> withoutCopies(
            Collection<StoredResult> results, Function<StoredResult, Object> group) {
        Set<Object> seen = new HashSet<>();
        return results.stream()
                .filter(result -> seen.add(List.of(group.apply(result), evidence(result))))
                .toList();
    }

    private static Object evidence(StoredResult result) {
        if (!result.point().simulated()) {
            return result.json();
        }
        return List.of(
                result.point(),
                result.seed(),
                result.model(),
                result.plugins(),
                result.status(),
                result.throughput(),
                result.json().path("aborts").asLong(),
                result.json().path("version").asText());
    }
}

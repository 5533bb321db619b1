package baton.cli.report;

import baton.cli.results.DeclaredOptions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** One line of a chart: a protocol, in one of its variants. */
record Series(String protocol, Map<String, String> variant) {
    static Series of(PlottedRun run) {
        return new Series(run.protocol(), run.variant());
    }

    /** The lines of an experiment, with built-in protocols in their usual order and first. */
    static List<Series> of(List<PlottedRun> runs) {
        List<String> known = DeclaredOptions.protocols();
        return runs.stream()
                .map(Series::of)
                .distinct()
                .sorted(Comparator.comparingInt(
                        series -> known.contains(series.protocol) ? known.indexOf(series.protocol) : known.size()))
                .toList();
    }

    /** The sweep's label, or nothing. */
    String label() {
        return variant.getOrDefault(PlottedRun.LABEL, "");
    }

    /** The protocol, with what tells this line from the others. */
    String name(List<Series> all) {
        Set<String> names = new TreeSet<>();
        for (Series other : all) {
            Map<String, String> both = new HashMap<>(other.variant);
            both.putAll(variant);
            both.keySet().stream()
                    .filter(name -> other.protocol.equals(protocol) || name.equals(PlottedRun.LABEL))
                    .filter(name -> !Objects.equals(variant.get(name), other.variant.get(name)))
                    .forEach(names::add);
        }
        String telling = names.stream()
                .filter(variant::containsKey)
                .map(name -> (name.equals(PlottedRun.LABEL) ? "" : name + "=") + variant.get(name))
                .collect(Collectors.joining(", "));
        return telling.isEmpty() ? protocol : protocol + " (" + telling + ")";
    }
}

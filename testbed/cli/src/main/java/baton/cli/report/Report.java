package baton.cli.report;

import baton.cli.results.DeclaredOptions;
import baton.cli.results.Repeats;
import baton.cli.results.StoredResult;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The experiments in some results, and what their figures must agree on. */
final class Report {
    private final List<Experiment> experiments;
    private final int runs;
    private final int copies;
    private final List<String> protocols;
    private final List<String> causes;
    private final boolean severalModels;

    Report(List<StoredResult> results) {
        List<StoredResult> distinct = Repeats.withoutCopies(results, Experiment::origin);
        experiments = Experiment.of(distinct);
        runs = distinct.size();
        copies = results.size() - runs;
        protocols = Stream.concat(
                        DeclaredOptions.protocols().stream(),
                        distinct.stream().map(result -> result.point().protocol()))
                .distinct()
                .toList();
        causes = distinct.stream()
                .flatMap(result -> result.json().path("abort_causes").propertyStream())
                .filter(cause -> cause.getValue().asLong() > 0)
                .map(Map.Entry::getKey)
                .distinct()
                .sorted()
                .toList();
        severalModels = experiments.stream()
                        .filter(Experiment::simulated)
                        .map(Experiment::model)
                        .distinct()
                        .count()
                > 1;
    }

    /** All that is shown of one experiment. */
    void show(Experiment experiment, Outlet outlet) {
        Captions captions = new Captions(this, experiment, outlet.isPaper());
        Appendix appendix = new Appendix(captions);
        appendix.showWarnings(outlet);
        new Overview(captions).show(outlet);
        new CloseUp(captions).show(outlet);
        appendix.show(outlet);
    }

    List<Experiment> experiments() {
        return experiments;
    }

    int runs() {
        return runs;
    }

    int copies() {
        return copies;
    }

    /** A built-in protocol has the same place, and so the same colour and marker, in every report. */
    int placeOf(String protocol) {
        return protocols.indexOf(protocol);
    }

    /** The causes of aborts. Each keeps its colour throughout the report. */
    List<String> causes() {
        return causes;
    }

    /** Whether an experiment must name its simulation model, because another has a different one. */
    boolean namesModel(Experiment experiment) {
        return severalModels && experiment.simulated();
    }
}

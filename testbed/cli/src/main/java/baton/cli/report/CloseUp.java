package baton.cli.report;

import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Choice;
import baton.cli.report.Outlet.View;
import baton.cli.report.Stacks.Layer;
import baton.cli.results.Pooled;
import baton.engine.attempt.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Why one line is higher: time, aborts, latency and conflicts at one place on the axes. */
final class CloseUp {
    /** The kinds of time, as results name them. */
    static final List<Layer> TIME = List.of(
            new Layer("useful", "useful", "time.useful", 0x2f6690),
            new Layer("wasted", "wasted (aborted)", "time.wasted", 0xb5432f),
            new Layer("wait", "waiting for a row", "time.wait", 0xf2c14e),
            new Layer("commit_wait", "waiting to commit", "time.commit_wait", 0x9ecae1),
            new Layer("backoff", "backing off", "time.backoff", 0xbbbbbb));

    private static final Layer TURN = new Layer("turn", "waiting for a turn on a CPU", "time.turn", 0xdcd0ea);

    private final Captions captions;
    private final Experiment experiment;
    private final Lanes lanes;

    CloseUp(Captions captions) {
        this.captions = captions;
        experiment = captions.experiment();
        lanes = new Lanes(captions);
    }

    /** It opens on a place with a timeline or else a sound run, as far along the first axis as there is one. */
    void show(Outlet outlet) {
        List<Facet> places = experiment.facets(experiment.cells(), List.of());
        Comparator<Facet> interest = Comparator.comparing(
                        (Facet place) -> place.cells().stream().anyMatch(lanes::has))
                .thenComparing(place ->
                        place.cells().stream().anyMatch(cell -> cell.runs().isSound()))
                .thenComparing(place -> at(place).stream().findFirst().orElse(0));
        int first = IntStream.range(0, places.size())
                .boxed()
                .max(Comparator.comparing(places::get, interest))
                .orElseThrow();
        outlet.heading("Behind the throughput");
        if (places.size() > 1) {
            outlet.remark("Choose a point here, or click one above.");
        }
        if (lanes.leavesSomeOut()) {
            outlet.warning("Some timelines are left out for their size. Report on fewer results to see them.");
        }
        List<View> views = places.stream()
                .map(place ->
                        new View(experiment.choices(at(place), experiment.axesBut(List.of())), to -> show(to, place)))
                .toList();
        outlet.choice(Choice.POINT, views, first);
    }

    private static List<Integer> at(Facet place) {
        return place.cells().get(0).at();
    }

    private void show(Outlet outlet, Facet all) {
        String failed = all.cells().stream()
                .filter(cell -> !cell.isMeasured())
                .map(captions::name)
                .collect(Collectors.joining(", "));
        if (!failed.isEmpty()) {
            outlet.warning("Failed here: " + failed + ".");
        }
        Facet place = new Facet(
                all.name(), all.cells().stream().filter(Cell::isMeasured).toList());
        lanes.show(outlet, place);
        showTime(outlet, place);
        showCauses(outlet, place);
        showAbortsByType(outlet, place);
        showCounters(outlet, place);
        showDetails(outlet, place.cells());
        new LatencyFigures(captions, place).show(outlet);
        new HotSpots(captions, place).show(outlet);
    }

    private void showTime(Outlet outlet, Facet place) {
        List<Layer> layers = new ArrayList<>(TIME);
        if (place.cells().stream().anyMatch(cell -> cell.runs().time().containsKey(TURN.key()))) {
            layers.add(TURN);
        }
        Stacks stacks = new Stacks(captions, layers, Units::percent);
        for (Cell cell : place.cells()) {
            Map<String, Double> time = cell.runs().time();
            if (!time.isEmpty()) {
                stacks.add(name(cell), captions.row(cell), key -> time.getOrDefault(key, 0.0), total -> "");
            }
        }
        boolean idles = place.cells().stream().anyMatch(cell -> Detail.IDLE.of(cell) > 0);
        stacks.show(
                outlet,
                draft("Where the time went", place),
                idles ? "share of the time that was not idle" : "share of the workers' time");
    }

    private void showCauses(Outlet outlet, Facet place) {
        List<String> causes = captions.report().causes();
        List<Layer> layers = causes.stream()
                .filter(cause -> place.cells().stream()
                        .anyMatch(cell -> cell.runs().causes().getOrDefault(cause, 0.0) > 0))
                .map(cause -> Layer.nth(causes.indexOf(cause), cause, "causes."))
                .toList();
        Stacks stacks = new Stacks(captions, layers, Units::percent);
        for (Cell cell : place.cells()) {
            Map<String, Double> shares = cell.runs().causes();
            if (!Double.isNaN(cell.runs().abortRate())) {
                stacks.add(name(cell), captions.row(cell), key -> shares.getOrDefault(key, 0.0));
            }
        }
        stacks.show(outlet, draft("Abort rate by cause", place), "share of attempts aborted");
    }

    private void showAbortsByType(Outlet outlet, Facet place) {
        List<String> types = LatencyFigures.typesThatRan(place.cells());
        if (types.size() < 2) {
            return;
        }
        Stacks stacks = new Stacks(captions, List.of(new Layer("", "", "abort_rate", 0xb5432f)), Units::percent);
        for (String type : types) {
            for (Cell cell : place.cells()) {
                Pooled runs = cell.runs();
                double rate = runs.abortRate(type);
                if (!Double.isNaN(rate)) {
                    Map<String, Object> row = captions.row(cell);
                    row.put("type", type);
                    row.put("commits", runs.commits(type));
                    String remark = runs.commits(type) == 0 ? ", no commits" : "";
                    stacks.add(type + ": " + name(cell), row, key -> rate, total -> Units.percent(total) + remark);
                }
            }
        }
        stacks.show(outlet, draft("Abort rate by type", place), "share of the type's attempts aborted");
    }

    private void showCounters(Outlet outlet, Facet place) {
        List<String> counters = place.cells().stream()
                .flatMap(cell -> cell.runs().counters().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        for (String counter : counters) {
            Stacks stacks = new Stacks(
                    captions, List.of(new Layer(counter, "", "counters." + counter, 0x2f6690)), Units::amount);
            for (Cell cell : place.cells()) {
                Double each = cell.runs().counters().get(counter);
                if (each != null) {
                    stacks.add(name(cell), captions.row(cell), key -> each);
                }
            }
            stacks.show(
                    outlet,
                    draft("Counter " + counter, place),
                    counter.startsWith(Counters.MAXIMUM) ? "the largest in a run" : "for each commit");
        }
    }

    private void showDetails(Outlet outlet, List<Cell> cells) {
        List<Detail> details = Arrays.stream(Detail.values())
                .filter(detail -> cells.stream().anyMatch(cell -> !Double.isNaN(detail.of(cell))))
                .toList();
        if (!details.isEmpty()) {
            outlet.table(
                    Stream.concat(Stream.of("protocol"), details.stream().map(Detail::head))
                            .toList(),
                    cells.stream()
                            .map(cell -> Stream.concat(
                                            Stream.of(name(cell)),
                                            details.stream().map(detail -> detail.text(cell)))
                                    .toList())
                            .toList());
        }
    }

    private Draft draft(String title, Facet place) {
        return captions.draft(title, place.name(), Medium.HALF).notes(Mark.notes(place.cells(), Mark.on(false)));
    }

    private String name(Cell cell) {
        return captions.name(cell, Mark.on(false));
    }
}

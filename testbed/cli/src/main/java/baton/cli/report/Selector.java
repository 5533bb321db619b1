package baton.cli.report;

import baton.api.BadInput;
import baton.api.Names;
import baton.engine.point.Nearest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** Gathers a report's figures for files. {@code --show} stands in for the reader who would work the page's controls. */
final class Selector implements Outlet {
    /** More would take minutes, and nobody could look through them. */
    static final int MOST_FIGURES = 2000;

    private final boolean paper;
    private final Map<String, String> wanted = new LinkedHashMap<>();
    private final Map<String, Set<String>> offered = new LinkedHashMap<>();
    /** The wanted controls that have chosen a view. */
    private final Set<String> obeyed = new HashSet<>();

    private final List<Exhibit> exhibits = new ArrayList<>();
    private final Set<String> defaultPoints = new LinkedHashSet<>();
    private String prefix = "";

    /** Each setting is NAME=VALUE. */
    Selector(Report report, boolean paper, List<String> settings) {
        this.paper = paper;
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || wanted.put(Names.canonical(parts[0]), parts[1].strip()) != null) {
                throw new BadInput(
                        "--show has '" + setting + "'; it takes NAME=VALUE, each name once, such as threads=64");
            }
        }
        for (Experiment experiment : report.experiments()) {
            prefix = String.join(
                    " ",
                    experiment.name(),
                    experiment.name().contains(experiment.workload()) ? "" : experiment.workload(),
                    experiment.simulated() ? "simulated" : "",
                    report.namesModel(experiment) ? "model " + experiment.model() : "");
            report.show(experiment, this);
        }
        wanted.forEach(this::requireOffered);
        if (!obeyed.containsAll(wanted.keySet())) {
            throw new BadInput("--show has " + Experiment.describe(wanted) + ", and no point has all of these");
        }
    }

    List<Exhibit> exhibits() {
        return exhibits;
    }

    /** The points that are explained, out of several, without having been asked for. */
    Set<String> defaultPoints() {
        return defaultPoints;
    }

    @Override
    public boolean isPaper() {
        return paper;
    }

    @Override
    public void figure(Exhibit exhibit) {
        if (paper && exhibits.size() == MOST_FIGURES) {
            throw new BadInput("these results have more than " + MOST_FIGURES
                    + " figures; report on fewer results, or name fewer points with --show");
        }
        exhibits.add(new Exhibit(prefix + " " + exhibit.name(), exhibit.medium(), exhibit.figure(), exhibit.rows()));
    }

    @Override
    public void choice(Choice kind, List<View> views, int first) {
        (kind == Choice.PANELS || kind == Choice.PART ? views : chosen(kind, views, first))
                .forEach(view -> view.content().accept(this));
    }

    private List<View> chosen(Choice kind, List<View> views, int first) {
        views.forEach(view -> view.choices()
                .forEach((name, value) -> offered.computeIfAbsent(name, key -> new LinkedHashSet<>())
                        .add(value)));
        Set<String> named = new HashSet<>(views.get(first).choices().keySet());
        named.retainAll(wanted.keySet());
        List<View> agreeing = views.stream()
                .filter(view -> named.stream()
                        .allMatch(name -> isWanted(name, view.choices().getOrDefault(name, ""))))
                .toList();
        if (named.isEmpty() || (agreeing.isEmpty() && kind == Choice.LOOK)) {
            if (kind == Choice.POINT && views.size() > 1) {
                defaultPoints.add(Experiment.describe(views.get(first).choices()));
            }
            return List.of(views.get(first));
        }
        if (!agreeing.isEmpty()) {
            obeyed.addAll(named);
        }
        return kind == Choice.LOOK ? agreeing.subList(0, 1) : agreeing;
    }

    /** 0.90 is 0.9, and 1000us is 1ms. */
    private boolean isWanted(String name, String value) {
        String text = wanted.getOrDefault(name, "");
        return text.equalsIgnoreCase(value) || Dimension.number(text) == Dimension.number(value);
    }

    private void requireOffered(String name, String value) {
        Set<String> values = offered.get(name);
        if (values == null) {
            throw new BadInput(
                    "--show names '" + name + "', which is neither an axis of these results nor a look of their figures"
                            + Nearest.hint(name, offered.keySet(), "") + " (known: "
                            + String.join(", ", offered.keySet()) + ")");
        }
        if (values.stream().noneMatch(each -> isWanted(name, each))) {
            throw new BadInput("--show has " + name + "=" + value + "; it must be one of "
                    + StringUtils.abbreviate(String.join(", ", values), 300));
        }
    }
}

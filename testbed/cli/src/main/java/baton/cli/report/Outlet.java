package baton.cli.report;

import baton.cli.chart.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where a report goes: the page, or files for a paper. Only the page has the prose and the tables. */
interface Outlet {
    int PANELS_AT_ONCE = 12;

    /** A figure with the rows of its CSV. The name tells its files from the others of its experiment. */
    record Exhibit(String name, Figure.Medium medium, Figure figure, Supplier<List<Map<String, Object>>> rows) {}

    /** What is shown when the page's controls, by name, have these values. */
    record View(Map<String, String> choices, Consumer<Outlet> content) {}

    /** What tells some views apart. The page shows one at a time. */
    enum Choice {
        /** The same data, drawn another way. The files have one. */
        LOOK,
        /** The panels of one figure. The files have all. */
        PANELS,
        /** Other data. The files have all. */
        PART,
        /** The point that is explained. The files have those that the user names. */
        POINT
    }

    /** Whether figures must do in a narrow column and in grey. */
    boolean isPaper();

    void figure(Exhibit exhibit);

    /** {@code first} is the view that is shown until the reader chooses another. */
    void choice(Choice kind, List<View> views, int first);

    /** A figure with a panel for each item. A column has room for one, so on paper each is a figure. */
    default <T> void panels(List<T> items, Function<List<T>, Exhibit> exhibit) {
        int step = isPaper() ? 1 : PANELS_AT_ONCE;
        List<View> views = new ArrayList<>();
        for (int from = 0; from < items.size(); from += step) {
            List<T> some = items.subList(from, Math.min(items.size(), from + step));
            views.add(new View(
                    Map.of("panels", (from + 1) + " to " + (from + some.size()) + " of " + items.size()),
                    outlet -> outlet.figure(exhibit.apply(some))));
        }
        choice(Choice.PANELS, views, 0);
    }

    default void heading(String text) {}

    default void remark(String text) {}

    default void warning(String text) {}

    /** Without heads, the first column is the head of each row. */
    default void table(List<String> heads, List<List<String>> rows) {}
}

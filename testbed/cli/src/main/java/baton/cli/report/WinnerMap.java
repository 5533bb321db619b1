package baton.cli.report;

import baton.cli.chart.Colour;
import baton.cli.chart.Drawing;
import baton.cli.chart.Figure.Medium;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.Lettering;
import baton.cli.chart.Scale;
import baton.cli.chart.Style;
import baton.cli.chart.Units;
import baton.cli.report.Captions.Draft;
import baton.cli.report.Experiment.Facet;
import baton.cli.report.Outlet.Exhibit;
import baton.cli.results.Pooled;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The map of which protocol has the most throughput, over two axes. */
final class WinnerMap {
    private static final double TILE_HEIGHT = 34;
    private static final double WIDEST_TILE = 170;
    private static final double MARKER_WIDTH = 11;
    private static final Lettering SMALL = Lettering.PLAIN.sized(11).centred();

    private final Captions captions;
    private final Experiment experiment;

    /** The cells of one place, and the sound ones among them with the fastest first. */
    private record Tile(List<Cell> cells, List<Cell> ranked) {
        static Tile of(List<Cell> cells) {
            return new Tile(
                    cells,
                    cells.stream()
                            .filter(cell -> cell.runs().isSound())
                            .sorted(Comparator.comparingDouble(
                                    cell -> -cell.runs().throughput()))
                            .toList());
        }

        /** Not finite without a runner-up that committed. */
        double lead() {
            return ranked.size() < 2 ? Double.NaN : runs(0).throughput() / runs(1).throughput();
        }

        /** Whether the winner's interval lies wholly above the runner-up's, if both have one. */
        Optional<Boolean> isClear() {
            if (ranked.size() < 2 || Double.isNaN(runs(0).margin() + runs(1).margin())) {
                return Optional.empty();
            }
            return Optional.of(runs(0).throughput() - runs(0).margin() > runs(1).throughput() + runs(1).margin());
        }

        boolean isTie() {
            return !isClear().orElse(true);
        }

        private Pooled runs(int rank) {
            return ranked.get(rank).runs();
        }
    }

    WinnerMap(Captions captions) {
        this.captions = captions;
        experiment = captions.experiment();
    }

    /** Shows nothing without two protocols and two axes beside the {@code tuned} ones. */
    void show(Outlet outlet, String title, List<Cell> cells, int preferredX, List<Integer> tuned) {
        List<Integer> axes = experiment.axesBut(tuned).stream()
                .sorted(Comparator.comparing(axis -> axis != preferredX))
                .limit(2)
                .toList();
        if (axes.size() == 2 && experiment.series().size() > 1) {
            List<Facet> facets = experiment.facets(
                    cells, Stream.concat(axes.stream(), tuned.stream()).toList());
            outlet.panels(facets, some -> exhibit(title, some, axes.get(0), axes.get(1)));
        }
    }

    private Exhibit exhibit(String title, List<Facet> facets, int x, int y) {
        List<List<Tile>> panels = facets.stream()
                .map(facet ->
                        Experiment.grouped(facet.cells(), cell -> List.of(cell.at(x), cell.at(y))).values().stream()
                                .map(Tile::of)
                                .toList())
                .toList();
        List<Tile> won = panels.stream()
                .flatMap(List::stream)
                .filter(tile -> !tile.ranked.isEmpty())
                .toList();
        int rivals = won.stream().mapToInt(tile -> tile.cells.size()).max().orElse(0);
        Draft draft = captions.draft(title, "", Medium.WIDE)
                .legend(captions.legend(
                        won.stream().map(tile -> tile.ranked.get(0)).toList(), Swatch.MARKER))
                .note("Each cell has the highest mean throughput and, if there is room, its ratio to the runner-up.")
                .noteIf(won.stream().anyMatch(Tile::isTie), "≈ and pale: their 95% intervals overlap.")
                .noteIf(
                        won.stream()
                                .anyMatch(tile ->
                                        tile.ranked.size() > 1 && tile.isClear().isEmpty()),
                        "A single run cannot show that a lead is more than chance.")
                .noteIf(
                        won.stream().anyMatch(tile -> tile.ranked.size() < rivals),
                        "* some rival has no valid figure here.")
                .notes(Mark.notes(Facet.cellsOf(facets), Mark.on(false)));
        for (int i = 0; i < facets.size(); i++) {
            List<Tile> tiles = panels.get(i);
            draft.panel(facets.get(i).name(), (drawing, width) -> draw(drawing, width, tiles, x, y, rivals));
        }
        return draft.done(
                experiment.axes().get(x).size() > 8 ? 1 : 2,
                () -> won.stream().map(this::row).toList());
    }

    private Map<String, Object> row(Tile tile) {
        Map<String, Object> row = captions.summary(tile.ranked.get(0));
        row.put("runner_up", tile.ranked.size() > 1 ? captions.name(tile.ranked.get(1)) : "");
        row.put("lead", tile.lead());
        row.put("intervals_apart", tile.isClear().map(String::valueOf).orElse(""));
        return row;
    }

    private double draw(Drawing drawing, double width, List<Tile> tiles, int x, int y, int rivals) {
        Dimension across = experiment.axes().get(x);
        Dimension up = experiment.axes().get(y);
        double names = IntStream.range(0, up.size())
                .mapToDouble(i -> Lettering.MUTED.width(up.valueName(i)))
                .max()
                .orElse(0);
        double left = 23 + Math.min(width / 4, names);
        double tileWidth = Math.min(WIDEST_TILE, (width - left) / across.size());
        double tileHeight = Math.max(across.size(), up.size()) > 30 ? 16 : TILE_HEIGHT;
        double bottom = 4 + up.size() * tileHeight;
        for (Tile tile : tiles) {
            Cell cell = tile.cells.get(0);
            Drawing place = drawing.at(left + cell.at(x) * tileWidth, bottom - (cell.at(y) + 1) * tileHeight);
            drawTile(place, tile, tileWidth, tileHeight, rivals);
        }
        for (int i = 0; i < up.size(); i++) {
            String name = Lettering.MUTED.shortened(up.valueName(i), left - 22);
            drawing.write(left - 5, bottom - (i + 0.5) * tileHeight + 4, name, Lettering.MUTED.flushRight());
        }
        String title = Lettering.PLAIN.shortened(up.title(), bottom + 30);
        drawing.write(10, Math.max(bottom, Lettering.PLAIN.width(title)) / 2, title, Lettering.PLAIN.turned());
        List<Scale.Tick> ticks = IntStream.range(0, across.size())
                .mapToObj(i -> new Scale.Tick(
                        i,
                        across.isNumeric()
                                ? across.valueName(i)
                                : Lettering.MUTED.shortened(across.valueName(i), Math.max(40, tileWidth - 6))))
                .toList();
        return new Scale(across.title(), -0.5, across.size() - 0.5, false, ticks)
                .drawAcross(drawing, left, left + across.size() * tileWidth, bottom, bottom, width);
    }

    private void drawTile(Drawing place, Tile tile, double width, double height, int rivals) {
        Rectangle2D box = new Rectangle2D.Double(0.7, 0.7, Math.max(0.5, width - 1.4), height - 1.4);
        if (tile.ranked.isEmpty()) {
            place.fill(box, Colour.RULE);
            place.write(width / 2, height / 2 + 4, Mark.signs(tile.cells.get(0), Mark.on(false)), SMALL);
            return;
        }
        Cell winner = tile.ranked.get(0);
        List<String> standings = new ArrayList<>(List.of(experiment.placeName(winner.at())));
        tile.ranked.forEach(cell -> standings.add(
                captions.name(cell) + ": " + Units.amount(cell.runs().throughput()) + " commits/s"));
        Drawing drawing = place.at(0, 0, captions.tip(winner, standings));
        Style style = tile.isTie() ? captions.style(winner).pale() : captions.style(winner);
        Lettering lettering = SMALL.in(style.colour().contrast());
        drawing.fill(box, style.colour());
        boolean twoLines = height == TILE_HEIGHT;
        if (twoLines && lettering.bold().width(captions.name(winner)) <= width - 2) {
            drawing.write(width / 2, 14, captions.name(winner), lettering.bold());
        } else if (width >= MARKER_WIDTH) {
            drawing.fill(style.marker().at(width / 2, twoLines ? 10 : height / 2), lettering.colour());
        }
        String tie = tile.isTie() ? "≈" : "";
        String signs = (tile.ranked.size() < rivals ? "*" : "") + Mark.signs(winner, Mark.on(false));
        String whole = tie + (Double.isFinite(tile.lead()) ? Units.amount(tile.lead()) + "×" : "") + signs;
        if (twoLines) {
            drawing.write(width / 2, 28, lettering.width(whole) <= width - 2 ? whole : tie + signs, lettering);
        }
    }
}

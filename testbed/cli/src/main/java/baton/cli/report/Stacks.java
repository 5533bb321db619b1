package baton.cli.report;

import baton.cli.chart.Colour;
import baton.cli.chart.Drawing.Tip;
import baton.cli.chart.Figure.Legend;
import baton.cli.chart.Figure.Swatch;
import baton.cli.chart.RowChart;
import baton.cli.chart.RowChart.Entry;
import baton.cli.chart.RowChart.Part;
import baton.cli.chart.Scale;
import baton.cli.chart.Style;
import baton.cli.report.Captions.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Gathers stacked bars, and from the same values the rows of their CSV. */
final class Stacks {
    /** Paul Tol's bright colours, and three more. */
    private static final int[] COLOURS = {
        0x4477aa, 0xee6677, 0xccbb44, 0x228833, 0x66ccee, 0xaa3377, 0xbbbbbb, 0x332288, 0xee8866, 0x000000
    };

    private final List<Legend> legend;
    private final List<Layer> layers;
    private final DoubleFunction<String> format;
    private final List<Entry> bars = new ArrayList<>();
    private final List<Map<String, Object>> rows = new ArrayList<>();

    /** One part of every bar. The key is its field in a result, and the column is its own in the CSV. A lone one needs no name. */
    record Layer(String key, String name, String column, int rgb) {
        /** A layer with the nth of the usual colours. */
        static Layer nth(int n, String key, String columnPrefix) {
            return new Layer(key, key, columnPrefix + key, COLOURS[n % COLOURS.length]);
        }
    }

    Stacks(Captions captions, List<Layer> layers, DoubleFunction<String> format) {
        legend = legend(captions, layers);
        this.layers = layers;
        this.format = format;
    }

    static List<Legend> legend(Captions captions, List<Layer> layers) {
        List<Legend> legend = new ArrayList<>();
        for (Layer layer : layers) {
            Style style = captions.hatched(new Style(new Colour(layer.rgb)), legend.size());
            legend.add(new Legend(layer.name, style, Swatch.AREA));
        }
        return legend;
    }

    /** Adds a bar, and its values to {@code row}. The caption is made from its total. */
    void add(
            String name, Map<String, Object> row, ToDoubleFunction<String> valueOfKey, DoubleFunction<String> caption) {
        List<Part> parts = new ArrayList<>();
        for (Layer layer : layers) {
            double value = valueOfKey.applyAsDouble(layer.key);
            row.put(layer.column, value);
            Tip tip = new Tip(name + "\n" + (layer.name.isEmpty() ? "" : layer.name + ": ") + format.apply(value));
            parts.add(new Part(value, legend.get(parts.size()).style(), tip));
        }
        rows.add(row);
        bars.add(new Entry(
                name,
                parts,
                Double.NaN,
                caption.apply(parts.stream().mapToDouble(Part::value).sum())));
    }

    /** A bar that ends in its total. */
    void add(String name, Map<String, Object> row, ToDoubleFunction<String> valueOfKey) {
        add(name, row, valueOfKey, format);
    }

    /** Shows nothing without bars. */
    void show(Outlet outlet, Draft draft, String unit) {
        if (!bars.isEmpty()) {
            Scale scale = Scale.linear(unit, bars.stream().mapToDouble(Entry::sum), format);
            outlet.figure(draft.legend(legend.stream()
                            .filter(item -> !item.name().isEmpty())
                            .toList())
                    .panel("", new RowChart(scale, bars, true))
                    .done(1, () -> rows));
        }
    }
}

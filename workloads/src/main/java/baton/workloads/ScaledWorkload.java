package baton.workloads;

import baton.api.Option;
import baton.api.Scenario;
import baton.api.Settings;
import baton.api.Workload;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A workload that is sized and mixed as BenchBase's are, by a scale factor and by weights.
 *
 * @param <E> its transaction types, in the order of BenchBase's sample config
 */
public abstract class ScaledWorkload<E extends Enum<E>> implements Workload {
    private final String name;
    private final Option<Double> scale;
    private final Option<Mix<E>> weights;

    /** {@code unit} says what a scale of 1 loads. */
    protected ScaledWorkload(String name, Class<E> types, String mix, String unit, double minScale, double maxScale) {
        this.name = name;
        scale = Option.decimal(
                "scale", 1, minScale, maxScale, "The size of the data: 1 is " + unit + ". Fractions work.");
        weights = Option.of(
                "weights", mix, "The weight of each transaction type.", text -> Mix.parse(types, text), Mix::toString);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final List<Option<?>> options() {
        return List.of(scale, weights);
    }

    @Override
    public final Map<String, String> implied(Settings given, Consumer<String> notes) {
        if (given.get(KEY_ORDER) != KeyOrder.RANDOM) {
            notes.accept(KEY_ORDER + " has no effect on " + name + ", whose procedures fix the order of their rows");
        }
        return Map.of();
    }

    @Override
    public final Scenario configure(Setup setup) {
        return configure(setup, setup.settings().get(scale), setup.settings().get(weights));
    }

    protected abstract Scenario configure(Setup setup, double scaleFactor, Mix<E> mix);
}

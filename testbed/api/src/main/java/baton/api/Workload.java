package baton.api;

import java.util.Map;
import java.util.function.Consumer;

/** A workload: tables, procedures, inputs and invariants. */
public interface Workload extends Plugin {
    /** Accepted with every workload; those that draw several keys for a transaction read it. */
    Option<KeyOrder> KEY_ORDER = Option.choice(
            "key-order", KeyOrder.RANDOM, "The order in which a transaction takes its keys: random, ascending.");

    /** The values of {@link #KEY_ORDER}. */
    enum KeyOrder {
        RANDOM,
        ASCENDING
    }

    /**
     * Values of options, by name, that follow from the given ones, as from a workload file. They apply where the user
     * gave none, and may name the engine's options too. With both {@code transactions} and {@code duration}, the run
     * ends at the first.
     *
     * @param notes takes a sentence for each input that is not honoured as given. The result keeps each as an
     *     {@code ignored-input} warning.
     */
    default Map<String, String> implied(Settings given, Consumer<String> notes) {
        return Map.of();
    }

    /** Prepares one run. It must be quick, and throws {@link BadInput} for options that contradict each other. */
    Scenario configure(Setup setup);

    /** The run that a workload is configured for. The engine implements this. */
    interface Setup {
        Settings settings();

        int workers();

        /** With the settings, this fixes the loaded data: recovery loads it again. */
        long seed();

        Isolation isolation();

        /** Whether the clients' {@link Trace} will be on. */
        boolean keepsHistory();
    }
}

package baton.protocols.tictoc;

import baton.api.Option;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Table;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.optimistic.Switches;
import java.util.List;

/** The {@code tictoc} protocol. */
public final class TicToc implements Protocol {
    @Override
    public String name() {
        return "tictoc";
    }

    @Override
    public String summary() {
        return "Optimistic: computes its commit timestamp from the rows that it touched";
    }

    @Override
    public List<Option<?>> options() {
        return Switches.options(true);
    }

    @Override
    public int rowWords() {
        return OptimisticExecutor.ROW_WORDS;
    }

    @Override
    public int columnWords(Table table, Settings settings) {
        return Switches.columnWords(table, settings);
    }

    @Override
    public Executors start(Setup setup) {
        Switches switches = Switches.of(setup.settings(), true);
        return OptimisticExecutor.executors(setup, attempt -> new TicTocExecutor(attempt, switches));
    }
}

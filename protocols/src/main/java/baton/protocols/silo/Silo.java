package baton.protocols.silo;

import baton.api.Option;
import baton.api.Protocol;
import baton.api.Settings;
import baton.api.Table;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.optimistic.Switches;
import java.util.List;

/** The {@code silo} protocol. */
public final class Silo implements Protocol {
    @Override
    public String name() {
        return "silo";
    }

    @Override
    public String summary() {
        return "Optimistic: locks its writes at commit, and validates its reads";
    }

    @Override
    public List<Option<?>> options() {
        return Switches.options(false);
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
        Epoch epoch = new Epoch(setup.allocateWords(1));
        Switches switches = Switches.of(setup.settings(), false);
        return OptimisticExecutor.executors(setup, attempt -> new SiloExecutor(attempt, switches, epoch));
    }
}

package baton.protocols.mocc;

import baton.api.Option;
import baton.api.Protocol;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.silo.Epoch;
import java.util.List;

/** The {@code mocc} protocol. */
public final class Mocc implements Protocol {
    private static final Option<Long> HOT_TEMPERATURE = Option.integer(
            "hot-temperature",
            3,
            1,
            Temperature.HIGHEST,
            "A row is locked for reads after about 2 to this power failed validations.");

    @Override
    public String name() {
        return "mocc";
    }

    @Override
    public String summary() {
        return "Silo that also locks the rows on which validation often fails";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(HOT_TEMPERATURE);
    }

    @Override
    public int rowWords() {
        return MoccExecutor.TEMPERATURE + 1;
    }

    @Override
    public Executors start(Setup setup) {
        Epoch epoch = new Epoch(setup.allocateWords(1));
        QueueLocks.Shared locks = QueueLocks.Shared.create(setup);
        int hot = setup.settings().get(HOT_TEMPERATURE).intValue();
        return OptimisticExecutor.executors(setup, attempt -> new MoccExecutor(attempt, epoch, locks, hot));
    }
}

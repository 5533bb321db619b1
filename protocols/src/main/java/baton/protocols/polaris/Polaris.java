package baton.protocols.polaris;

import baton.api.Option;
import baton.api.Protocol;
import baton.protocols.optimistic.OptimisticExecutor;
import baton.protocols.silo.Epoch;
import java.util.List;

/** The {@code polaris} protocol. */
public final class Polaris implements Protocol {
    private static final Option<Long> PRIORITY_AFTER = Option.integer(
            "priority-after",
            8,
            0,
            Integer.MAX_VALUE,
            "The aborts before further ones raise a transaction's priority.");
    private static final Option<Long> PRIORITY_STEP =
            Option.integer("priority-step", 3, 1, Integer.MAX_VALUE, "The further aborts that raise it by one.");
    private static final Option<Long> PRIORITY_LIMIT = Option.integer(
            "priority-limit",
            Reservation.HIGHEST_PRIORITY,
            0,
            Reservation.HIGHEST_PRIORITY,
            "The highest priority that aborts can give.");

    @Override
    public String name() {
        return "polaris";
    }

    @Override
    public String summary() {
        return "Silo in which a transaction of higher priority reserves the rows that it uses";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PRIORITY_AFTER, PRIORITY_STEP, PRIORITY_LIMIT);
    }

    @Override
    public int rowWords() {
        return PolarisExecutor.RESERVATION + 1;
    }

    @Override
    public Executors start(Setup setup) {
        Epoch epoch = new Epoch(setup.allocateWords(1));
        int after = setup.settings().get(PRIORITY_AFTER).intValue();
        int step = setup.settings().get(PRIORITY_STEP).intValue();
        int limit = setup.settings().get(PRIORITY_LIMIT).intValue();
        Reservees reservees = new Reservees(setup.workers());
        return OptimisticExecutor.executors(
                setup, attempt -> new PolarisExecutor(attempt, epoch, reservees, after, step, limit));
    }
}

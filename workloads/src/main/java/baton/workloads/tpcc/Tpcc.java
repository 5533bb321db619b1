package baton.workloads.tpcc;

import baton.api.Names;
import baton.api.Option;
import baton.api.Scenario;
import baton.api.Workload;
import baton.workloads.Mix;
import java.util.List;

/** The {@code tpcc} workload. */
public final class Tpcc implements Workload {
    enum Style {
        SPEC,
        DBX1000
    }

    private static final String STANDARD = "standard";

    /** The minimum shares of clause 5.2.3, with the rest for New-Order. */
    private static final String STANDARD_WEIGHTS = "new-order:45,payment:43,order-status:4,delivery:4,stock-level:4";

    static final Option<Long> WAREHOUSES = Option.integer("warehouses", 1, 1, 100_000, "Warehouses to load.");
    static final Option<Mix<TransactionType>> MIX = Option.of(
            "mix",
            "new-order:50,payment:50",
            "standard, or weights over new-order, payment, order-status, delivery, stock-level.",
            Tpcc::parseMix,
            mix -> mix.toString().equals(STANDARD_WEIGHTS) ? STANDARD : mix.toString());
    static final Option<Style> STYLE = Option.choice(
            "tpcc-style", Style.SPEC, "spec, or dbx1000 for DBx1000's cut-down transactions, which insert nothing.");

    @Override
    public String name() {
        return "tpcc";
    }

    @Override
    public String summary() {
        return "TPC-C 5.11: New-Order and Payment, or any mix of its five transactions";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(WAREHOUSES, MIX, STYLE);
    }

    @Override
    public Scenario configure(Setup setup) {
        return new TpccScenario(TpccPlan.of(setup));
    }

    private static Mix<TransactionType> parseMix(String text) {
        try {
            return Mix.parse(TransactionType.class, Names.canonical(text).equals(STANDARD) ? STANDARD_WEIGHTS : text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(STANDARD + ", or " + e.getMessage(), e);
        }
    }
}

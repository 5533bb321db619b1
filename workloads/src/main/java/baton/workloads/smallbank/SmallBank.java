package baton.workloads.smallbank;

import baton.api.Scenario;
import baton.workloads.Mix;
import baton.workloads.ScaledWorkload;

/** The {@code smallbank} workload. */
public final class SmallBank extends ScaledWorkload<SmallBank.Type> {
    enum Type {
        AMALGAMATE,
        BALANCE,
        DEPOSIT_CHECKING,
        SEND_PAYMENT,
        TRANSACT_SAVINGS,
        WRITE_CHECK
    }

    private static final int CUSTOMERS = 1_000_000;
    private static final String MIX =
            "amalgamate:15,balance:15,deposit-checking:15,send-payment:25,transact-savings:15,write-check:15";

    /** The least scale has the two customers that a payment needs. */
    public SmallBank() {
        super("smallbank", Type.class, MIX, "1,000,000 customers", 2.0 / CUSTOMERS, 10_000);
    }

    @Override
    public String summary() {
        return "SmallBank: six short transactions on customers' savings and checking accounts";
    }

    @Override
    protected Scenario configure(Setup setup, double scaleFactor, Mix<Type> mix) {
        return new SmallBankScenario(Math.round(CUSTOMERS * scaleFactor), mix, setup.seed());
    }
}

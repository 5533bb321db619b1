package baton.workloads.tatp;

import baton.api.Scenario;
import baton.workloads.Mix;
import baton.workloads.ScaledWorkload;

/** The {@code tatp} workload. */
public final class Tatp extends ScaledWorkload<Tatp.Type> {
    enum Type {
        DELETE_CALL_FORWARDING,
        GET_ACCESS_DATA,
        GET_NEW_DESTINATION,
        GET_SUBSCRIBER_DATA,
        INSERT_CALL_FORWARDING,
        UPDATE_LOCATION,
        UPDATE_SUBSCRIBER_DATA
    }

    private static final int SUBSCRIBERS = 100_000;
    private static final String MIX = "delete-call-forwarding:2,get-access-data:35,get-new-destination:10,"
            + "get-subscriber-data:35,insert-call-forwarding:2,update-location:14,update-subscriber-data:2";

    /** At the largest scale, a subscriber's id still fits its int. */
    public Tatp() {
        super("tatp", Type.class, MIX, "100,000 subscribers", 1.0 / SUBSCRIBERS, 10_000);
    }

    @Override
    public String summary() {
        return "TATP: a telecom's subscriber register, with 80% reads and hardly any conflicts";
    }

    @Override
    protected Scenario configure(Setup setup, double scaleFactor, Mix<Type> mix) {
        return new TatpScenario((int) Math.round(SUBSCRIBERS * scaleFactor), mix, setup.seed());
    }
}

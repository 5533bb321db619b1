package baton.engine.point;

import baton.api.Isolation;
import baton.api.Settings;
import baton.api.Workload;

/** What a workload is configured from, in a run and again in recovery. The settings are settled ones. */
public record WorkloadSetup(Settings settings, boolean keepsHistory) implements Workload.Setup {
    @Override
    public int workers() {
        return settings.get(RunOptions.THREADS).intValue();
    }

    @Override
    public long seed() {
        return settings.get(RunOptions.SEED);
    }

    @Override
    public Isolation isolation() {
        return settings.get(RunOptions.ISOLATION);
    }
}

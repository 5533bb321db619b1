package baton.engine.sim;

import baton.api.Settings;
import baton.engine.point.MachineSpec;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the cores of one simulation share.
 *
 * @param latchQueues those who wait to take a latch
 * @param watchers those who wait for a word to change
 */
record SharedHardware(
        Scheduler scheduler,
        Charges charges,
        long rtt,
        boolean spinLatches,
        Lines lines,
        Waiters latchQueues,
        Waiters watchers,
        List<SimulatedCore> cores,
        @Nullable Timeline timeline,
        @Nullable BufferPool pool) {
    /** 4 MiB of written lines. */
    private static final int LINES = 1 << 16;

    /** Hardware whose cores are still to be added. */
    static SharedHardware of(
            Settings settings,
            MachineSpec machine,
            Scheduler scheduler,
            @Nullable Timeline timeline,
            @Nullable BufferPool pool) {
        return new SharedHardware(
                scheduler,
                new Charges(machine.overriddenBy(settings)),
                settings.get(RunOptions.RTT),
                settings.get(SimulationOptions.LATCH) == SimulationOptions.Latch.SPIN,
                new Lines(LINES, settings.get(RunOptions.THREADS).intValue(), machine),
                new Waiters(),
                new Waiters(),
                new ArrayList<>(),
                timeline,
                pool);
    }
}

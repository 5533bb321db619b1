package baton.engine.sim;

import baton.engine.fiber.Relay;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import baton.engine.worker.Worker;
import baton.engine.worker.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The workers of one run on their virtual cores, as the runners of a relay. */
final class Simulation implements Relay.Course {
    private final Workers workers;
    private final Runnable place;
    private final Relay relay;
    private final SharedHardware hardware;
    private final List<Worker> prepared = new ArrayList<>();
    private final boolean[] finished;

    /** {@code place} is called on the relay's first thread, to choose where it and the later ones run. */
    Simulation(Workers workers, Runnable place) {
        this.workers = workers;
        this.place = place;
        Point point = workers.point();
        relay = Relay.create(workers.size(), this);
        hardware = SharedHardware.of(
                point.settings(),
                point.machine(),
                new Scheduler(relay, workers.window()::closeEarly, workers.size(), point.get(RunOptions.STALL_TIMEOUT)),
                point.get(SimulationOptions.TIMELINE)
                        ? new Timeline(workers.window(), workers.transactionTypes(), workers.size())
                        : null,
                point.settings().isGiven(SimulationOptions.BUFFER_POOL)
                        ? new BufferPool(point, workers.instance().store(), workers.window())
                        : null);
        for (int worker = 0; worker < workers.size(); worker++) {
            hardware.cores().add(new SimulatedCore(worker, hardware, workers.coreRandomness(worker)));
        }
        finished = new boolean[workers.size()];
    }

    Relay relay() {
        return relay;
    }

    SharedHardware hardware() {
        return hardware;
    }

    @Override
    public int prepare() {
        for (SimulatedCore core : hardware.cores()) {
            prepared.add(workers.prepare(core));
            core.start();
            hardware.scheduler().giveWay(core.worker(), 0);
        }
        place.run();
        return hardware.scheduler().start();
    }

    @Override
    public int run(int worker) {
        prepared.get(worker).run();
        finished[worker] = true;
        return hardware.scheduler().finish();
    }

    /** For the report of a stall: what a worker is doing, or null if it has finished. */
    @Nullable
    String activity(int worker) {
        return finished[worker] ? null : hardware.cores().get(worker).activity();
    }

    /** The innermost frame of the running worker that is neither the JDK's nor the engine's. */
    String whereRunning() {
        return Arrays.stream(relay.stack())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|org\\.agrona|baton\\.engine)\\..*"))
                .findFirst()
                .map(frame -> ", at " + frame)
                .orElse("");
    }
}

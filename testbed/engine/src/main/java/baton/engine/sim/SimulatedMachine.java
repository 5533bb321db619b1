package baton.engine.sim;

import baton.api.BadInput;
import baton.api.Durations;
import baton.api.Names;
import baton.engine.fiber.Relay;
import baton.engine.host.Cpus;
import baton.engine.plugin.ApiBoundary;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import baton.engine.point.Pinning;
import baton.engine.point.Point;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import baton.engine.point.Warning;
import baton.engine.worker.Machine;
import baton.engine.worker.Progress;
import baton.engine.worker.Workers;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import net.openhft.affinity.Affinity;

/** Runs workers in virtual time. The calling thread reports progress, and is the watchdog. */
public final class SimulatedMachine implements Machine {
    /** A result's {@code simulation.model}. Raise it in a release that changes what a seed simulates. */
    public static final int MODEL = 3;

    private static final long POLL_NANOS = 100_000_000;
    /** A step takes microseconds. One that takes this long, in real time, is a loop that will not end. */
    private static final long HANG_NANOS = 5_000_000_000L;

    private final Point point;
    private final Progress progress;

    /** Throws {@link BadInput} if the point cannot be simulated. */
    public SimulatedMachine(Point point, Progress progress) {
        this.point = point;
        this.progress = progress;
        SimulationOptions.requireSmallTimeline(point.settings(), point.machine());
        ApiBoundary.check(point.protocol());
    }

    /** Says what is simulated: the model, and the machine with its own costs, some from near to far. */
    public static void identify(Point point, ObjectNode simulation) {
        MachineSpec machine = point.machine();
        ObjectNode costs = simulation
                .put("model", MODEL)
                .put("machine", point.get(SimulationOptions.MACHINE))
                .putObject("hardware")
                .put("sockets", machine.sockets())
                .put("clusters_per_socket", machine.clustersPerSocket())
                .put("cores_per_cluster", machine.coresPerCluster())
                .putObject("costs_ns");
        for (Cost cost : Cost.values()) {
            if (cost == Cost.TRANSFER || cost == Cost.VISIT) {
                ArrayNode byDistance = costs.putArray(Names.of(cost));
                for (int distance = 0; distance <= MachineSpec.OTHER_SOCKET; distance++) {
                    byDistance.add(machine.nanos(cost, distance));
                }
            } else {
                costs.put(Names.of(cost), machine.nanos(cost, 0));
            }
        }
    }

    @Override
    public void run(Workers workers, ObjectNode result) {
        if (point.get(RunOptions.WAIT) == RunOptions.WaitPolicy.PARK) {
            progress.warn(
                    result,
                    Warning.IGNORED_INPUT,
                    "Simulated workers never park. To model parking, raise --cost-wake.");
        }
        Simulation simulation = new Simulation(workers, this::keepToOneCpu);
        long started = System.nanoTime();
        try (Relay relay = simulation.relay()) {
            relay.start();
            watch(workers, simulation);
        }
        SharedHardware hardware = simulation.hardware();
        result.putNull("gc_pause_ms");
        ObjectNode figures = result.withObjectProperty("simulation")
                .put("real_seconds", (double) (System.nanoTime() - started) / 1e9)
                .put("transactions", workers.finished())
                .put("switches", hardware.scheduler().switches());
        hardware.charges().describe(figures.putObject("charged"));
        BufferPool pool = hardware.pool();
        if (pool != null) {
            pool.describe(result, progress);
        }
        Timeline timeline = hardware.timeline();
        if (timeline != null) {
            timeline.describe(result.putObject("timeline"));
            if (timeline.isCut()) {
                progress.warn(
                        result, "timeline-cut", "The timeline holds only its first " + Timeline.MOST_SPANS + " spans.");
            }
        }
    }

    private void watch(Workers workers, Simulation simulation) {
        Scheduler scheduler = simulation.hardware().scheduler();
        // Only the scheduler knows the present, so it is the one to close the window.
        Progress forwarded = new Progress() {
            @Override
            public void progress(Phase phase, double done, long transactions) {
                progress.progress(phase, done, transactions);
            }
        };
        long steps = -1;
        long idle = 0;
        while (!simulation.relay().await(POLL_NANOS)) {
            if (progress.isInterrupted()) {
                scheduler.endEarly("interrupt");
            }
            workers.report(forwarded, scheduler.now());
            // Counting polls instead of reading the clock, a process that was suspended is not taken for hung.
            long latest = scheduler.steps();
            idle = latest == steps ? idle + POLL_NANOS : 0;
            steps = latest;
            if (idle >= HANG_NANOS) {
                throw workers.stalled(
                        "worker " + scheduler.running() + " has run for " + Durations.format(HANG_NANOS)
                                + " of real time without a statement or a call to its core" + simulation.whereRunning(),
                        simulation::activity);
            }
        }
        String stall = scheduler.stall();
        if (stall != null) {
            throw workers.stalled(stall, simulation::activity);
        }
    }

    /** Left to itself it takes the CPU that the system chose, so that simulations side by side spread out. */
    private void keepToOneCpu() {
        Pinning pinning = point.get(RunOptions.PIN);
        if (!Relay.usesThreads() || point.threads() == 1) {
            return;
        }
        List<Integer> cpus = pinning.choose();
        if (!cpus.isEmpty()) {
            int current = Affinity.getCpu();
            Cpus.pin(cpus.contains(current) ? current : cpus.get(0));
        }
    }
}

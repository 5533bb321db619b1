package baton.engine.sim;

import baton.api.Rng;
import baton.api.Settings;
import baton.engine.fiber.Relay;
import baton.engine.point.MachineSpec;
import baton.engine.store.Memory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Simulated cores that run plain code instead of transactions, under costs whose sums can be told apart. */
final class Rig implements Relay.Course, AutoCloseable {
    static final long WORD = 1;
    static final long ATOMIC = 10;
    static final long TRANSFER = 100;
    static final long WAKE = 5_000;

    private final Memory memory = new Memory(1 << 20);
    private final Map<String, String> options = new HashMap<>(Map.of(
            "cost-word", WORD + "ns",
            "cost-atomic", ATOMIC + "ns",
            "cost-transfer", TRANSFER + "ns",
            "cost-wake", WAKE + "ns"));

    private List<Consumer<SimulatedCore>> bodies = List.of();
    private MachineSpec machine = MachineSpec.FLAT;
    private List<SimulatedCore> cores = List.of();
    private @Nullable Scheduler scheduler;

    /** A zeroed word at the start of some lines of its own. */
    long word() {
        return memory.allocate(32L * Memory.LINE);
    }

    Rig option(String name, String value) {
        options.put(name, value);
        return this;
    }

    /** Two sockets of two clusters of two cores, in which a line takes 30, 300 or 3,000 ns to move. */
    Rig withDistances() {
        return on(new MachineSpec(2, 2, 2, List.of(30L, 300L, 3_000L), Map.of()));
    }

    Rig on(MachineSpec spec) {
        options.remove("cost-transfer");
        machine = spec;
        return this;
    }

    /** Runs a body on each core, and returns why they stalled, if they did. */
    @Nullable
    String run(List<Consumer<SimulatedCore>> each) {
        bodies = each;
        options.put("threads", Integer.toString(each.size()));
        try (Relay relay = Relay.create(each.size(), this)) {
            Scheduler created = new Scheduler(relay, (time, why) -> {}, each.size(), 1_000_000);
            scheduler = created;
            SharedHardware hardware = SharedHardware.of(new Settings(options), machine, created, null, null);
            cores = hardware.cores();
            for (int worker = 0; worker < each.size(); worker++) {
                cores.add(new SimulatedCore(worker, hardware, new Rng(0, worker)));
            }
            relay.start();
            if (!relay.await(TimeUnit.MINUTES.toNanos(1))) {
                throw new AssertionError("the cores hang");
            }
            return created.stall();
        }
    }

    /** A core's clock at its end. */
    long clock(int worker) {
        return cores.get(worker).clock();
    }

    String activity(int worker) {
        return cores.get(worker).activity();
    }

    @Override
    public int prepare() {
        cores.forEach(SimulatedCore::start);
        return Objects.requireNonNull(scheduler).start();
    }

    @Override
    public int run(int runner) {
        bodies.get(runner).accept(cores.get(runner));
        return Objects.requireNonNull(scheduler).finish();
    }

    @Override
    public void close() {
        memory.close();
    }
}

package baton.cli.calibrate;

import baton.api.BadInput;
import baton.cli.machine.MachineFile;
import baton.engine.host.Cpus;
import baton.engine.host.HostFacts;
import baton.engine.host.HostFiles;
import baton.engine.point.Cost;
import baton.engine.point.MachineSpec;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Describes this host for {@code --machine}, from the time between every two of its cores. */
record HostMachine(Clustering clustering) {
    /** Whole passes, so that a busy moment spoils only one of a pair's times. */
    private static final int PASSES = 3;

    /** The simulator has no hyper-threads, so one CPU stands for each core, unless all are threads of one. */
    static HostMachine measure(Consumer<String> progress) throws InterruptedException {
        Set<String> seen = new HashSet<>();
        List<Integer> firsts = Cpus.allowed().stream()
                .filter(cpu -> seen.add(topology(cpu, "thread_siblings_list").orElse("cpu" + cpu)))
                .toList();
        List<Integer> cores = firsts.size() < 2 ? Cpus.allowed() : firsts;
        if (cores.size() < 2) {
            throw new BadInput("--save-machine times cache lines between cores, so it needs two or more that it can pin"
                    + " threads to, and here there " + (cores.isEmpty() ? "is none" : "is one")
                    + "; write the file as docs/simulation.md shows");
        }
        double[][][] passes = new double[cores.size()][cores.size()][PASSES];
        Probes.warmUp();
        for (int pass = 0; pass < PASSES; pass++) {
            for (int a = 1; a < cores.size(); a++) {
                progress.accept(
                        "timing CPU " + cores.get(a) + " against the others, pass " + (pass + 1) + " of " + PASSES);
                for (int b = 0; b < a; b++) {
                    passes[a][b][pass] = Probes.transfer(cores.get(a), cores.get(b));
                }
            }
        }
        double[][] nanos = new double[cores.size()][cores.size()];
        for (int a = 0; a < cores.size(); a++) {
            for (int b = 0; b < cores.size(); b++) {
                nanos[a][b] = new Median().evaluate(passes[Math.max(a, b)][Math.min(a, b)]);
            }
        }
        long sockets = cores.stream()
                .map(cpu -> topology(cpu, "physical_package_id"))
                .distinct()
                .count();
        return new HostMachine(Clustering.of(nanos, (int) sockets));
    }

    /** The machine's file, with these costs. */
    String text(Map<Cost, Long> costs) {
        MachineSpec found = clustering.machine();
        return "# " + HostFacts.cpu() + " on " + HostFacts.java() + ", as calibrate measured it.\n"
                + MachineFile.text(new MachineSpec(
                        found.sockets(), found.clustersPerSocket(), found.coresPerCluster(), found.transfers(), costs));
    }

    private static Optional<String> topology(int cpu, String fact) {
        return HostFiles.read(Path.of("/sys/devices/system/cpu/cpu" + cpu, "topology", fact));
    }
}

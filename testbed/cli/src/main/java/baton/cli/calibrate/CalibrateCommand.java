package baton.cli.calibrate;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Plugin;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.PluginFlag;
import baton.cli.command.Subcommand;
import baton.cli.io.Destination;
import baton.engine.host.Cpus;
import baton.engine.host.Tty;
import baton.engine.host.Writable;
import baton.engine.point.Catalog;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Measures the simulator's costs on this host, and compares simulated runs with native ones. */
@Command(
        name = "calibrate",
        description = "Measure the simulator's costs on this host, and compare simulated with native runs.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ./run.sh calibrate > agreement.md",
            "  ./run.sh calibrate --save-machine=host.toml",
            "  ./run.sh calibrate --threads=1,2,8,32 --rtt=0 --repeat=3",
            "  ./run.sh calibrate --costs=default --plugin=examples/NoWait.java --protocol=no-wait",
            "",
            "Its text is Markdown.",
            "It takes some minutes, and needs an idle machine. Misses are marked, and do not change the exit code."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CalibrateCommand extends Subcommand {
    private enum Costs {
        MEASURED,
        DEFAULT
    }

    private static final String SAVE = "--save-machine";
    private static final int MOST_REPEATS = 100;
    /** Native runs that share the machine load at the same time, and this long lets them all finish that. */
    private static final long RTT_WARMUP = 1_000_000_000;

    @CommandLine.Option(
            names = "--save-machine",
            paramLabel = "FILE.toml",
            description = "Time every two cores, and describe this host for --machine in this file. It then compares"
                    + " only if --protocol or --threads is given, and on that machine.")
    private @Nullable String saveMachine;

    @CommandLine.Option(
            names = "--protocol",
            paramLabel = "NAME",
            split = ",",
            description = "The protocols to compare. Default: all. Costs are fitted to all built-in ones regardless.")
    private List<String> protocols = new ArrayList<>();

    @CommandLine.Option(
            names = "--workload",
            paramLabel = "NAME",
            split = ",",
            description = "The workloads to fit to and to compare on. Default: all.")
    private List<String> workloads = new ArrayList<>();

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            split = ",",
            description = "The thread counts to compare without a round trip. Default: 1, 2 and the CPUs.")
    private List<String> threads = new ArrayList<>();

    @CommandLine.Option(
            names = "--duration",
            paramLabel = "TIME",
            defaultValue = "400ms",
            description = "The native window of those cases. Default: ${DEFAULT-VALUE}.")
    private String duration;

    @CommandLine.Option(
            names = "--warmup",
            paramLabel = "TIME",
            defaultValue = "1s",
            description =
                    "Their native warm-up, doubled where no CPU is left for the JIT compiler. Default: ${DEFAULT-VALUE}.")
    private String warmup;

    @CommandLine.Option(
            names = "--rtt",
            paramLabel = "TIME",
            defaultValue = "1ms",
            description = "The round trip of one more case each, or 0 for none. Default: ${DEFAULT-VALUE}.")
    private String rtt;

    @CommandLine.Option(
            names = "--rtt-threads",
            paramLabel = "N",
            defaultValue = "32",
            description = "The threads of that case. Default: ${DEFAULT-VALUE}.")
    private String rttThreads;

    @CommandLine.Option(
            names = "--rtt-duration",
            paramLabel = "TIME",
            defaultValue = "6s",
            description = "Its window. Default: ${DEFAULT-VALUE}.")
    private String rttDuration;

    @CommandLine.Option(
            names = "--repeat",
            paramLabel = "N",
            defaultValue = "1",
            description = "Native runs of each case, of which the median counts. Default: ${DEFAULT-VALUE}.")
    private String repeat;

    @CommandLine.Option(
            names = "--costs",
            paramLabel = "WHICH",
            defaultValue = "measured",
            description = "measured (the default), or default: measure none, and compare under the default costs.")
    private String costs;

    @CommandLine.Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The most that each run's store may take.")
    private @Nullable String memory;

    @Mixin
    private FormatFlag format = new FormatFlag();

    @Mixin
    private PluginFlag plugins;

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean asJson = format.isJson();
        boolean measures = Option.choice("costs", Costs.MEASURED, "").parse(costs) == Costs.MEASURED;
        int repeats = count("repeat", repeat, MOST_REPEATS);
        Catalog catalog = plugins.catalog();
        List<String> workloadNames = chosen(workloads, catalog.workloads(), catalog::workload);
        List<CalibrationCase> cases = cases(chosen(protocols, catalog.protocols(), catalog::protocol), workloadNames);
        HostBench bench = new HostBench(
                catalog,
                sharedOptions(),
                new HostBench.Lengths(RunOptions.WARMUP.parse(warmup), window("duration", duration)),
                new HostBench.Lengths(RTT_WARMUP, window("rtt-duration", rttDuration)),
                null);
        cases.forEach(bench::check);

        boolean narrates = Tty.showsStandardError();
        Consumer<String> progress = step -> {
            if (narrates) {
                err().println(step);
            }
        };
        Calibration calibration = new Calibration(bench, repeats, progress);
        String file = saveMachine;
        if (file != null) {
            Destination destination = new Destination(SAVE, Writable.path(SAVE, file), plugins.files());
            HostMachine host = HostMachine.measure(progress);
            if (measures) {
                calibration.measureCosts(basis(workloadNames));
            }
            String text = host.text(calibration.costsOfMachine());
            destination.write(text);
            if (!host.clustering().even()) {
                note("This host's clusters or sockets differ in size, and the file gives them all the mean.");
            }
            if (protocols.isEmpty() && threads.isEmpty()) {
                out().println(asJson ? new Findings(calibration, List.of()).json() : text.strip());
                return Exit.DONE;
            }
            calibration.moveTo(bench.on(
                    new HostBench.Saved(file, host.clustering().machine().cores())));
        } else if (measures) {
            calibration.measureCosts(basis(workloadNames));
        }
        Findings findings = new Findings(calibration, calibration.compare(cases));
        out().println(asJson ? findings.json() : findings.markdown());
        return Exit.DONE;
    }

    private List<CalibrationCase> cases(List<String> protocolNames, List<String> workloadNames) {
        List<Integer> counts = threadCounts();
        long roundTrip = RunOptions.RTT.parse(rtt);
        int sleepers = count("rtt-threads", rttThreads, RunOptions.MAX_THREADS);
        List<CalibrationCase> cases = new ArrayList<>();
        for (String workload : workloadNames) {
            for (String protocol : protocolNames) {
                counts.forEach(count -> cases.add(new CalibrationCase(protocol, workload, count, 0)));
                if (roundTrip > 0) {
                    cases.add(new CalibrationCase(protocol, workload, sleepers, roundTrip));
                }
            }
        }
        return cases;
    }

    /** No choice of protocols can bend the costs towards one of them. */
    private static List<CalibrationCase> basis(List<String> workloadNames) {
        return workloadNames.stream()
                .flatMap(workload -> Catalog.builtIn().protocols().stream()
                        .map(each -> new CalibrationCase(each.name(), workload, 1, 0)))
                .toList();
    }

    private List<Integer> threadCounts() {
        int cpus = Math.min(Cpus.count(), RunOptions.MAX_THREADS);
        List<Integer> counts = (threads.isEmpty()
                        ? Stream.of(1, Math.min(2, cpus), cpus)
                        : threads.stream().map(text -> count("threads", text, RunOptions.MAX_THREADS)))
                .distinct()
                .sorted()
                .toList();
        int most = counts.get(counts.size() - 1);
        if (most > cpus) {
            throw new BadInput("threads is " + most + "; it must be " + cpus
                    + " or less, since without a round trip only threads that each have a CPU can be compared");
        }
        return counts;
    }

    private Map<String, String> sharedOptions() {
        Map<String, String> options = new HashMap<>();
        if (memory != null) {
            options.put(RunOptions.MEMORY.name(), memory);
        }
        if (!plugins.files().isEmpty()) {
            options.put(
                    RunOptions.PLUGIN.name(),
                    plugins.files().stream().map(Path::toString).collect(Collectors.joining(",")));
        }
        return options;
    }

    private static <T extends Plugin> List<String> chosen(List<String> given, List<T> all, Function<String, T> find) {
        return (given.isEmpty() ? all.stream() : given.stream().map(find))
                .map(Plugin::name)
                .distinct()
                .toList();
    }

    private static int count(String name, String text, int most) {
        return Option.integer(name, 1, 1, most, "").parse(text).intValue();
    }

    private static long window(String name, String text) {
        long nanos = Option.duration(name, "1s", "").parse(text);
        if (nanos == 0) {
            throw new BadInput(name + " is 0; it must be more");
        }
        return nanos;
    }
}

package baton.cli.curves;

import baton.api.BadInput;
import baton.api.Names;
import baton.cli.command.Exit;
import baton.cli.command.FormatFlag;
import baton.cli.command.PluginFlag;
import baton.cli.command.Subcommand;
import baton.cli.curves.PublishedFigure.Curve;
import baton.cli.io.Destination;
import baton.engine.host.Tty;
import baton.engine.host.Writable;
import baton.engine.point.Catalog;
import baton.engine.point.RunOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Simulates the curves that others have published from machines with many cores. */
@Command(
        name = "curves",
        description = "Simulate curves that others measured on many cores, and print the errors.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ./run.sh curves --plot=curves.svg",
            "  ./run.sh curves --figure=epyc-ycsb --format=json",
            "",
            "Its text is Markdown. It takes some minutes and 2 GiB. Errors do not change the exit code."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CurvesCommand extends Subcommand {
    private static final long WORK_NANOS = 640_000_000;

    @CommandLine.Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw ours over theirs, to this file.")
    private @Nullable String plot;

    @CommandLine.Option(
            names = "--figure",
            paramLabel = "NAME",
            split = ",",
            description = "Only these figures, such as epyc-ycsb, xeon-ycsb or xeon-tpcc. Default: all.")
    private List<String> names = new ArrayList<>();

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "The seed of every run. Default: ${DEFAULT-VALUE}.")
    private String seed;

    @Mixin
    private FormatFlag format = new FormatFlag();

    @Mixin
    private PluginFlag plugins;

    @Override
    public Integer call() throws IOException {
        boolean asJson = format.isJson();
        RunOptions.SEED.parse(seed);
        List<PublishedFigure> figures = chosen(PublishedFigure.all());
        Optional<Destination> picture = Optional.ofNullable(plot).map(this::destination);
        Catalog catalog = plugins.catalog();
        boolean narrates = Tty.showsStandardError();
        Replayer replayer = new Replayer(catalog, WORK_NANOS, Map.of(RunOptions.SEED.name(), seed), step -> {
            if (narrates) {
                err().println(step);
            }
        });

        List<ReplayedCurve> curves = new ArrayList<>();
        for (PublishedFigure figure : figures) {
            for (Curve curve : figure.curves()) {
                curves.add(replayer.replay(figure, curve));
            }
        }
        CurveErrors errors = new CurveErrors(curves);
        out().println(asJson ? errors.json() : errors.markdown());
        picture.ifPresent(file -> file.write(CurvePlot.of(curves)));
        return Exit.DONE;
    }

    private Destination destination(String file) {
        if (!Names.canonical(file).endsWith(".svg")) {
            throw new BadInput("plot is " + file + "; it must be a file whose name ends in .svg");
        }
        return new Destination("--plot", Writable.path("--plot", file), plugins.files());
    }

    private List<PublishedFigure> chosen(List<PublishedFigure> all) {
        List<String> known = all.stream().map(PublishedFigure::name).toList();
        List<String> wanted = names.stream().map(Names::canonical).toList();
        for (String name : wanted) {
            if (!known.contains(name)) {
                throw new BadInput("figure is " + name + "; it must be one of " + String.join(", ", known));
            }
        }
        return all.stream()
                .filter(figure -> wanted.isEmpty() || wanted.contains(figure.name()))
                .toList();
    }
}

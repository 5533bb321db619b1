package baton.cli.command;

import baton.api.Option;
import picocli.CommandLine;

/** A picocli mixin that gives a command {@code --format}, for text or JSON. */
public final class FormatFlag {
    private enum Format {
        TEXT,
        JSON
    }

    private static final String HELP = "text (the default) or json.";

    @CommandLine.Option(names = "--format", paramLabel = "FORMAT", description = HELP)
    private String given = "text";

    /** Throws {@link baton.api.BadInput} for any other format, so a command asks before it works. */
    public boolean isJson() {
        return Option.choice("format", Format.TEXT, HELP).parse(given) == Format.JSON;
    }
}

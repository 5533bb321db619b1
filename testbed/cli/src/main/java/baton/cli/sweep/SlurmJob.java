package baton.cli.sweep;

import baton.api.BadInput;
import baton.cli.io.FreshJvm;
import baton.cli.io.Scratch;
import baton.cli.io.Shell;
import baton.cli.point.Flags;
import baton.engine.plugin.Plugins;
import baton.engine.point.OutputOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * A sweep as a job array: each task has a node to itself, and runs one shard.
 *
 * @param arguments those of {@code sweep}, without a shard
 * @param divided the result file, if each task must have one of its own in its place
 */
record SlurmJob(String name, int tasks, Optional<Path> config, List<String> arguments, Optional<Path> divided) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Without locks, appends from several nodes overwrite each other, as on NFS. */
    static SlurmJob of(String name, int tasks, Optional<Path> config, Map<String, String> flags, SweepFile out)
            throws IOException {
        Optional<Path> divided = tasks > 1 && !out.canBeShared() ? Optional.of(out.file()) : Optional.empty();
        Map<String, String> shared = new LinkedHashMap<>(flags);
        divided.ifPresent(file -> shared.remove(OutputOptions.OUT.name()));
        List<String> arguments = new ArrayList<>(Flags.arguments(shared));
        config.ifPresent(file -> arguments.add(0, file.toString()));
        return new SlurmJob(name, tasks, config, arguments, divided);
    }

    /** A task's own file, as a shell word around this one for its number. */
    String fileOf(String task) {
        return Shell.quote(divided.orElseThrow().toString().replaceFirst("\\.jsonl$", "")) + "-" + task + ".jsonl";
    }

    /** Slurm reads directives only up to the first command, and the user's text comes after that, quoted. */
    String script() throws IOException {
        List<String> command = new ArrayList<>(FreshJvm.ofThisBuild());
        command.add("sweep");
        command.addAll(arguments);
        return """
                #!/bin/sh
                #SBATCH --job-name=baton-%s
                #SBATCH --array=1-%d
                #SBATCH --nodes=1
                #SBATCH --ntasks=1
                #SBATCH --exclusive
                #SBATCH --mem=0
                set -eu
                cd %s
                %sexec %s --shard="$SLURM_ARRAY_TASK_ID/%d"
                """.formatted(
                name.replaceAll("[^A-Za-z0-9._-]", "_"),
                tasks,
                Shell.quote(Path.of("").toAbsolutePath().toString()),
                config.isPresent() ? guard(config.get()) : "",
                Shell.line(command) + (divided.isPresent() ? " --out=" + fileOf("\"$SLURM_ARRAY_TASK_ID\"") : ""),
                tasks);
    }

    /** Returns the job's id. */
    String submit() throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Path file = Files.writeString(scratch.resolve("sweep.sh"), script());
            Scratch.Ended ended = scratch.run(List.of("sbatch", "--parsable", file.toString()), Path.of(""), PATIENCE);
            if (ended.timedOut()) {
                throw new BadInput("sbatch did not answer within 5 minutes; look in squeue before submitting again");
            }
            if (!ended.succeeded()) {
                throw new BadInput("Slurm refused the job: " + StringUtils.normalizeSpace(ended.err()));
            }
            return StringUtils.substringBefore(ended.out().strip(), ';');
        }
    }

    /** Tasks that read different configs would divide the runs differently. */
    private static String guard(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInput(
                    "--slurm needs the config in a file that the nodes can read, and " + file + " is not one");
        }
        return """
                if [ "$(sha256sum < %s)" != '%s  -' ]; then
                    echo 'error: the config has changed since this job was submitted; submit it again' >&2
                    exit 2
                fi
                """.formatted(Shell.quote(file.toString()), Plugins.sha256(file));
    }
}

package baton.cli.sweep;

import baton.cli.io.FreshJvm;
import baton.cli.io.Scratch;
import baton.cli.results.StoredResult;
import baton.engine.host.BuildVersion;
import baton.engine.sim.SimulatedMachine;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs the trials that have no result yet, and keeps each result as it comes. */
final class Sweep {
    private final Request request;
    private final SweepPlan plan;
    private final Optional<SweepFile> journal;
    private final Display display;
    private final Tuning tuning;
    private final Map<PlannedRun.Key, StoredResult> results = new ConcurrentHashMap<>();

    Sweep(Request request, SweepPlan plan, Optional<SweepFile> journal, Display display) {
        this.request = request;
        this.plan = plan;
        this.journal = journal;
        this.display = display;
        tuning = new Tuning(plan);
    }

    /** How the runs ended, and with them any try of a back-off that failed verification. */
    Endings endings(List<StoredResult> measured) {
        return new Endings(
                Stream.concat(measured.stream(), tuning.wrong().stream()).toList());
    }

    /** Returns a result for each trial. After Ctrl-C it does not return, or throws {@link InterruptedException}. */
    List<StoredResult> run(List<PlannedRun> trials, boolean showsProgress) throws IOException, InterruptedException {
        journal.ifPresent(file -> resume(file, trials));
        plan.notes().forEach(display::note);
        Queue<PlannedRun> pending = trials.stream()
                .filter(trial -> !results.containsKey(trial.key()))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        if (!pending.isEmpty()) {
            try (display;
                    Scratch scratch = new Scratch()) {
                if (showsProgress) {
                    display.startProgress(pending.size());
                }
                Optional<Duration> timeout =
                        request.find(SweepOptions.POINT_TIMEOUT).map(Duration::ofNanos);
                runInParallel(pending, new Launcher(plan, FreshJvm.ofThisBuild(scratch), timeout));
            }
        }
        return trials.stream()
                .map(trial -> Objects.requireNonNull(results.get(trial.key())))
                .toList();
    }

    private void resume(SweepFile file, List<PlannedRun> trials) {
        file.read(true, display::note);
        trials.forEach(trial -> file.find(trial).ifPresent(result -> keep(trial, result)));
        if (!results.isEmpty()) {
            display.note(file.file() + " already has " + results.size() + " of the " + trials.size()
                    + " runs. To measure them again, name another file.");
        }
        noteIfAny(
                result -> !result.json().path("version").asText().equals(BuildVersion.text()),
                "Some of them were measured by another version of Baton.");
        noteIfAny(
                result -> result.point().simulated() && result.model() != SimulatedMachine.MODEL,
                "Some of them are of another simulation model than this build's, which is " + SimulatedMachine.MODEL
                        + ". A report draws each model apart. To have all runs in one model, name another file.");
        noteIfAny(
                result -> !result.plugins().hashed(),
                "Some of them do not record their plug-in's content, and match by its name alone.");
        long stale = file.countWithAnyPlugins(trials) - results.size();
        if (stale > 0) {
            display.note(stale + " of the runs in " + file.file()
                    + " are of another version of the plug-in, and will be" + " measured again.");
        }
    }

    private void noteIfAny(Predicate<StoredResult> holds, String note) {
        if (results.values().stream().anyMatch(holds)) {
            display.note(note);
        }
    }

    private void keep(PlannedRun trial, StoredResult result) {
        results.put(trial.key(), result);
        tuning.adopt(trial, result);
        display.show(trial, result);
    }

    /** The first job that cannot go on stops the others. */
    private void runInParallel(Queue<PlannedRun> pending, Launcher launcher) throws IOException, InterruptedException {
        int jobs = Math.min(request.jobs(), pending.size());
        ExecutorService threads = Executors.newFixedThreadPool(jobs);
        CompletionService<Integer> ended = new ExecutorCompletionService<>(threads);
        try {
            List<Future<Integer>> running = new ArrayList<>();
            while (running.size() < jobs) {
                running.add(ended.submit(() -> drain(pending, launcher)));
            }
            for (int job = 0; job < running.size(); job++) {
                ended.take().get();
            }
        } catch (ExecutionException e) {
            ExceptionUtils.rethrow(e.getCause());
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    /** Returns how many trials this job ran. */
    private int drain(Queue<PlannedRun> pending, Launcher launcher) throws IOException, InterruptedException {
        int ran = 0;
        try (Scratch scratch = new Scratch()) {
            for (PlannedRun trial = pending.poll(); trial != null; trial = pending.poll()) {
                if (journal.isPresent()) {
                    runOnce(trial, journal.get(), launcher, scratch);
                } else {
                    PlannedRun settled = settle(trial, launcher, scratch);
                    keep(settled, launcher.run(settled, scratch, List.of(), display::note));
                }
                display.step();
                ran++;
            }
        }
        return ran;
    }

    private PlannedRun settle(PlannedRun trial, Launcher launcher, Scratch scratch)
            throws IOException, InterruptedException {
        return plan.tunes()
                ? tuning.tuned(
                        trial,
                        rehearsal ->
                                display.showTry(rehearsal, launcher.run(rehearsal, scratch, List.of(), display::note)))
                : trial;
    }

    private void runOnce(PlannedRun trial, SweepFile file, Launcher launcher, Scratch scratch)
            throws IOException, InterruptedException {
        int runs = 1 + (plan.tunes() ? plan.backoffs(trial.entry()).size() : 0);
        Closeable claim =
                file.claim(trial, launcher.limit(trial).multipliedBy(runs).plusMinutes(1));
        try (claim) {
            Optional<StoredResult> done = file.find(trial);
            if (done.isPresent()) {
                keep(trial, done.get());
                return;
            }
            PlannedRun settled = settle(trial, launcher, scratch);
            StoredResult result = launcher.run(settled, scratch, file.warnings(), display::note);
            try {
                file.append(result);
            } finally {
                keep(settled, result);
            }
        }
    }
}

package baton.engine.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Tells a trial line by line, for a person. Trials that only look for a violation keep {@link #silent}. */
final class Narration {
    private static final int MOST_LINES = 120;
    private static final int MOST_TRACED_LINES = 10_000;
    private static final int FRAMES = 2;

    private final int mostAttempts;
    private boolean silent;
    private final List<String> lines = new ArrayList<>();
    private long omitted;

    private final Optional<Tracer> tracer;

    private Narration(boolean silent, int mostAttempts, boolean traced) {
        this.mostAttempts = mostAttempts;
        this.silent = silent;
        tracer = traced ? Optional.of(new Tracer(this)) : Optional.empty();
    }

    static Narration silent() {
        return new Narration(true, 0, false);
    }

    /** A livelock repeats itself, so its later attempts are left out. */
    static Narration of(Violation violation, boolean traced) {
        return new Narration(false, violation.kind() == Violation.Kind.LIVELOCK ? 2 : Integer.MAX_VALUE, traced);
    }

    /** For a schedule that has passed. */
    static Narration traced() {
        return new Narration(false, Integer.MAX_VALUE, true);
    }

    /** Whether a frame is the protocol's, and not the JDK's or Baton's own. */
    static boolean isOfProtocol(StackTraceElement frame) {
        return !frame.getClassName().matches("(java|jdk|org\\.agrona|baton\\.engine|baton\\.api)\\..*");
    }

    /** The innermost frames of the protocol on a stack, as in " at Locker.acquire:40 < Locker.read:12". */
    static String where(StackTraceElement[] stack) {
        return where(stack, FRAMES);
    }

    static String where(StackTraceElement[] stack, int most) {
        Map<String, Integer> lines = new LinkedHashMap<>();
        Arrays.stream(stack)
                .takeWhile(frame -> !frame.getClassName().startsWith("baton.engine.fiber."))
                .filter(Narration::isOfProtocol)
                // A bridge method repeats the name of the one that it calls.
                .forEach(frame -> lines.putIfAbsent(
                        frame.getClassName().replaceFirst(".*\\.", "") + "." + frame.getMethodName(),
                        frame.getLineNumber()));
        String frames = lines.entrySet().stream()
                .limit(most)
                .map(method -> method.getKey() + ":" + method.getValue())
                .collect(Collectors.joining(" < "));
        return frames.isEmpty() ? " in the engine" : " at " + frames;
    }

    /** Present if the protocol's calls and words are told too. */
    Optional<Tracer> tracer() {
        return tracer;
    }

    /** How many lines there have been, told or left out. */
    long count() {
        return lines.size() + omitted;
    }

    /** Goes on with what the worker has just said, if that was told. */
    void addToLastLine(TrialWorker player, String rest) {
        if (!silent && player.isWorthTelling() && hasRoomFor(player)) {
            lines.set(lines.size() - 1, lines.get(lines.size() - 1) + rest);
        }
    }

    /** Tells nothing more. */
    void end() {
        silent = true;
    }

    void state(String when, State state) {
        if (!silent) {
            lines.add(when + ": " + state);
        }
    }

    void say(TrialWorker player, Supplier<String> event) {
        if (silent || !player.isWorthTelling()) {
            return;
        }
        if (hasRoomFor(player)) {
            lines.add("worker " + player.worker() + "  " + player.name() + "  " + event.get());
        } else {
            omitted++;
        }
    }

    /** Called on the worker's own stack, in the middle of a statement. */
    void stops(TrialWorker player, Routine routine, Supplier<String> why) {
        say(
                player,
                () -> "  (" + routine.describeWork() + ": " + why.get() + where(new Throwable().getStackTrace()) + ")");
    }

    private boolean hasRoomFor(TrialWorker player) {
        return lines.size() < (tracer.isPresent() ? MOST_TRACED_LINES : MOST_LINES)
                && player.place().attempt() < mostAttempts;
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + (omitted == 0 ? "" : "\n... and " + omitted + " more lines");
    }
}

package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Puts evidence in words. An attempt is called T and its line; {@link VersionTable#NONE} is the final state. */
final class Wording {
    private static final int MAX_EDGES = 50;

    private final VersionTable versions;
    private final AttemptTable attempts;
    private final LongFunction<String> keyNames;
    private final boolean hasLines;

    Wording(VersionTable versions, AttemptTable attempts, LongFunction<String> keyNames, boolean hasLines) {
        this.versions = versions;
        this.attempts = attempts;
        this.keyNames = keyNames;
        this.hasLines = hasLines;
    }

    static String numberedKey(long key) {
        return "key " + key;
    }

    String key(int version) {
        return keyNames.apply(versions.key(version));
    }

    String version(int version) {
        return key(version) + " = " + versions.value(version);
    }

    String place(int attempt) {
        return (hasLines ? "line " : "attempt ") + attempts.line(attempt);
    }

    Witness usedUnwritten(int user, String verb, int version) {
        return witness(List.of(use(user, verb, version) + ", which no attempt wrote"), user);
    }

    Witness usedAborted(int user, String verb, int version) {
        int writer = versions.writer(version);
        String use = use(user, verb, version) + (user == NONE ? "" : ", and committed");
        return witness(List.of(use(writer, "wrote", version) + ", and failed", use), writer, user);
    }

    Witness usedIntermediate(int user, String verb, int version) {
        int writer = versions.writer(version);
        String write = use(writer, "wrote", version) + ", and then " + valueInstalled(writer, version);
        return witness(List.of(write, use(user, verb, version)), writer, user);
    }

    Witness usedOwnFuture(int attempt, String verb, int version) {
        return witness(List.of(use(attempt, verb, version) + " before writing that value itself"), attempt);
    }

    Witness missedOwnWrite(int attempt, int own, int seen) {
        return witness(List.of(use(attempt, "wrote", own) + ", and then read " + versions.value(seen)), attempt);
    }

    Witness missingWrite(int last) {
        int writer = versions.overwriter(last);
        return witness(List.of(replacement(writer, last) + ", and committed", use(NONE, "holds", last)), writer);
    }

    /** The version replaced one that another attempt had replaced too. */
    Witness fork(int version) {
        int replaced = versions.replaced(version);
        int first = versions.overwriter(replaced);
        int second = versions.writer(version);
        String outcome = "both committed, so one overwrote the other's update without seeing it";
        return witness(List.of(replacement(first, replaced), replacement(second, replaced), outcome), first, second);
    }

    /** The version's writer read the key, but never the version that it replaced. */
    Witness replacedUnseen(int version, int seen) {
        int attempt = versions.writer(version);
        int replaced = versions.replaced(version);
        int victim = versions.writer(replaced);
        List<String> steps = new ArrayList<>(List.of(use(attempt, "read", seen)));
        if (victim != NONE) {
            steps.add(use(victim, "wrote", replaced));
        }
        steps.add(replacement(attempt, replaced) + " without having read it");
        return witness(steps, attempt, victim);
    }

    Witness cycle(Cycle cycle) {
        int length = cycle.edges().size();
        List<Cycle.Edge> shown = cycle.edges().subList(0, Math.min(length, MAX_EDGES));
        List<String> steps = new ArrayList<>(shown.stream().map(this::edge).toList());
        if (length > shown.size()) {
            int first = shown.get(0).from();
            steps.add("and so on, back to " + name(first) + ": " + length + " edges in all");
        }
        if (!cycle.isShortest()) {
            steps.add("a shorter cycle may exist: the search reached its limit");
        }
        return witness(steps, shown.stream().mapToInt(Cycle.Edge::from).toArray());
    }

    private String edge(Cycle.Edge edge) {
        int from = edge.from();
        int version = edge.version();
        String to = name(edge.to());
        String wrote = name(from) + " -ww-> " + to + ": " + use(from, "wrote", version) + ", and ";
        String anti = name(from) + " -rw-> " + to + ": ";
        return switch (edge.reason()) {
            case REPLACED -> wrote + replacedIt(edge);
            case OUTLIVED -> wrote + "the final state holds " + to + "'s " + valueInstalled(edge.to(), version);
            case READ -> name(from) + " -wr-> " + to + ": " + use(from, "wrote", version) + ", and " + to + " read it";
            case ANTI_DEPENDENCY -> anti + use(from, "read", version) + ", and " + replacedIt(edge);
            case PREDICATE_ANTI_DEPENDENCY -> anti + use(from, "scanned over", version) + ", and " + replacedIt(edge);
        };
    }

    private String replacedIt(Cycle.Edge edge) {
        return name(edge.to()) + " replaced it with " + valueInstalled(edge.to(), edge.version());
    }

    private String replacement(int attempt, int replaced) {
        return use(attempt, "replaced", replaced) + " with " + valueInstalled(attempt, replaced);
    }

    private String use(int attempt, String verb, int version) {
        return name(attempt) + " " + verb + " " + version(version);
    }

    private String name(int attempt) {
        return attempt == NONE ? "the final state" : "T" + attempts.line(attempt);
    }

    /** What the attempt last wrote to the key of that version. */
    private long valueInstalled(int attempt, int ofSameKey) {
        for (int operation = attempts.start(attempt); operation < attempts.end(attempt); operation++) {
            int version = attempts.version(operation);
            if (attempts.kind(operation) == Operations.WRITE && versions.key(version) == versions.key(ofSameKey)) {
                return versions.value(version);
            }
        }
        throw new IllegalStateException(name(attempt) + " did not write " + key(ofSameKey));
    }

    private Witness witness(List<String> steps, int... involved) {
        List<Integer> named = Arrays.stream(involved)
                .filter(attempt -> attempt != NONE)
                .distinct()
                .boxed()
                .toList();
        List<String> all = new ArrayList<>(steps);
        if (!named.isEmpty()) {
            all.add(named.stream().map(this::legend).collect(Collectors.joining("; ", "where ", "")));
        }
        return new Witness(named.stream().map(attempts::line).toList(), all);
    }

    private String legend(int attempt) {
        return name(attempt) + " is " + place(attempt) + ", process " + attempts.process(attempt);
    }
}

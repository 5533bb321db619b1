package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;

import java.util.ArrayList;
import java.util.List;

/** A cycle with the reason for each edge, which the graph does not keep. */
final class Cycle {
    /** Why one attempt precedes another. Where several hold, the first is given. */
    enum Reason {
        REPLACED,
        OUTLIVED,
        READ,
        ANTI_DEPENDENCY,
        PREDICATE_ANTI_DEPENDENCY
    }

    /** The version is the one that {@code from} wrote or, for an anti-dependency, read. */
    record Edge(int from, int to, Reason reason, int version) {}

    private final List<Edge> edges = new ArrayList<>();
    private final boolean isShortest;

    Cycle(CycleSearch.Found found, VersionTable versions, AttemptTable attempts) {
        List<Integer> members = found.attempts();
        for (int i = 0; i < members.size(); i++) {
            edges.add(explain(members.get(i), members.get((i + 1) % members.size()), versions, attempts));
        }
        isShortest = found.isShortest();
    }

    static Cycle shorter(Cycle first, Cycle second) {
        return second.edges.size() < first.edges.size() ? second : first;
    }

    List<Edge> edges() {
        return edges;
    }

    boolean isShortest() {
        return isShortest;
    }

    Anomaly.Kind kind() {
        long predicates = count(Reason.PREDICATE_ANTI_DEPENDENCY);
        long antiDependencies = count(Reason.ANTI_DEPENDENCY) + predicates;
        if (antiDependencies == 0) {
            return count(Reason.READ) == 0 ? Anomaly.Kind.G0 : Anomaly.Kind.G1C;
        }
        if (antiDependencies == 1) {
            return Anomaly.Kind.G_SINGLE;
        }
        return predicates == 0 ? Anomaly.Kind.G2_ITEM : Anomaly.Kind.G2;
    }

    private long count(Reason reason) {
        return edges.stream().filter(edge -> edge.reason() == reason).count();
    }

    private static Edge explain(int from, int to, VersionTable versions, AttemptTable attempts) {
        for (Reason reason : Reason.values()) {
            int owner = reason == Reason.REPLACED || reason == Reason.READ ? to : from;
            for (int operation = attempts.start(owner); operation < attempts.end(owner); operation++) {
                int version = attempts.version(operation);
                int other = otherEnd(reason, attempts.kind(operation), version, versions);
                if (other == (owner == to ? from : to)) {
                    return new Edge(from, to, reason, reason == Reason.REPLACED ? versions.replaced(version) : version);
                }
            }
        }
        throw new IllegalStateException("no operation explains the edge from attempt " + from + " to " + to);
    }

    private static int otherEnd(Reason reason, int kind, int version, VersionTable versions) {
        boolean write = kind == Operations.WRITE;
        return switch (reason) {
            case REPLACED -> write ? Graph.installer(versions, versions.replaced(version)) : NONE;
            case OUTLIVED -> write ? Graph.installer(versions, Graph.outlivedBy(versions, version)) : NONE;
            case READ -> write ? NONE : Graph.installer(versions, version);
            case ANTI_DEPENDENCY -> kind == Operations.READ ? Graph.soleOverwriter(versions, version) : NONE;
            case PREDICATE_ANTI_DEPENDENCY ->
                kind == Operations.PREDICATE_READ ? Graph.soleOverwriter(versions, version) : NONE;
        };
    }
}

package baton.engine.history;

import baton.api.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The writes of Jepsen's attempts whose outcome is unknown: those that ended in {@code info}, or never ended. One whose
 * writes nobody saw may as well have failed.
 */
final class Invocations {
    private record Write(String place, long key, long value) {}

    private final Map<Integer, List<Write>> open = new HashMap<>();
    private final List<Write> unknown = new ArrayList<>();
    private boolean seen;

    /** Whether the history has had an {@code invoke} or an {@code info}. */
    boolean seen() {
        return seen;
    }

    void begin(String place, int process, Operations operations) {
        seen = true;
        unknown.addAll(open.getOrDefault(process, List.of()));
        open.put(
                process,
                IntStream.range(0, operations.size())
                        .filter(operations::isWrite)
                        .mapToObj(i -> new Write(place, operations.key(i), operations.value(i)))
                        .toList());
    }

    void end(int process) {
        if (seen) {
            open.remove(process);
        }
    }

    /** An attempt whose write was seen did commit, but its reads were never told, so neither is the version order. */
    void requireUnseen(HistoryBuilder history) {
        open.values().forEach(unknown::addAll);
        for (Write write : unknown) {
            if (history.hasVersion(write.key(), write.value())) {
                throw new BadInput(write.place() + " has no \"ok\" or \"fail\", yet its write of key " + write.key()
                        + " = " + write.value() + " was seen, so the version that it replaced is unknown");
            }
        }
    }
}

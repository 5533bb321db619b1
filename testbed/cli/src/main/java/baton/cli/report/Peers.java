package baton.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The conditions of an experiment's measured runs, among which each failed run finds its place. */
final class Peers {
    private final List<Map<String, String>> peers;

    /** Only these tell one peer from another. A search among thousands looks at nothing else. */
    private final List<String> varying;

    private final List<List<String>> values;

    Peers(List<PlottedRun> measured) {
        peers = measured.stream().map(PlottedRun::conditions).distinct().toList();
        varying = peers.stream()
                .flatMap(peer -> peer.keySet().stream())
                .distinct()
                .filter(name ->
                        peers.stream().map(peer -> peer.get(name)).distinct().count() > 1)
                .toList();
        values = peers.stream().map(this::values).toList();
    }

    /** The first of those that agree with the most of these conditions. */
    Optional<Map<String, String>> nearest(Map<String, String> conditions) {
        List<String> wanted = values(conditions);
        int[] agreement =
                values.stream().mapToInt(peer -> agreement(peer, wanted)).toArray();
        return IntStream.range(0, peers.size())
                .reduce((best, next) -> agreement[next] > agreement[best] ? next : best)
                .stream()
                .mapToObj(peers::get)
                .findFirst();
    }

    private List<String> values(Map<String, String> conditions) {
        return varying.stream()
                .map(name -> conditions.getOrDefault(name, PlottedRun.UNSET))
                .toList();
    }

    private static int agreement(List<String> some, List<String> others) {
        int agreeing = 0;
        for (int i = 0; i < some.size(); i++) {
            agreeing += some.get(i).equals(others.get(i)) ? 1 : 0;
        }
        return agreeing;
    }
}

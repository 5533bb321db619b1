package baton.cli.compare;

import baton.cli.results.StoredResult;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The outcome of {@code compare}, as the object that it prints. */
record Comparison(List<StoredResult> results, boolean sensitivity) {
    /** The machine's transfer times as they are, halved and doubled. */
    static final List<String> SCALES = List.of("1", "0.5", "2");

    ObjectNode json() {
        JsonNode first = results.get(0).json();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        List.of("version", "mode", "workload", "isolation", "threads")
                .forEach(name -> json.set(name, first.path(name)));
        json.set("machine", first.path("simulation").get("machine"));
        for (String name : List.of(RunOptions.RTT.name(), RunOptions.BACKOFF.name())) {
            json.set(name, first.path("options").get(name));
        }
        results.stream().map(StoredResult::seed).distinct().forEach(json.putArray("seeds")::add);
        if (!sensitivity) {
            new Ranking(results).write(json);
            return json;
        }
        List<Ranking> rankings = SCALES.stream().map(this::at).toList();
        rankings.get(0).write(json);
        ObjectNode varied = json.putObject("sensitivity");
        rankings.get(1).write(varied.putObject("halved"));
        rankings.get(2).write(varied.putObject("doubled"));
        writeFlips(rankings, varied.putArray("flips"));
        return json;
    }

    private Ranking at(String scale) {
        String option = SimulationOptions.TRANSFER_SCALE.name();
        return new Ranking(results.stream()
                .filter(result -> scale.equals(result.point().options().get(option)))
                .toList());
    }

    /** A pair flips if each is clearly ahead on some machine. A change inside the noise is none. */
    private static void writeFlips(List<Ranking> rankings, ArrayNode flips) {
        List<String> protocols = rankings.get(0).protocols();
        for (int i = 0; i < protocols.size(); i++) {
            String one = protocols.get(i);
            for (String other : protocols.subList(i + 1, protocols.size())) {
                if (rankings.stream().anyMatch(ranking -> ranking.isClearlyAhead(one, other))
                        && rankings.stream().anyMatch(ranking -> ranking.isClearlyAhead(other, one))) {
                    flips.addArray().add(one).add(other);
                }
            }
        }
    }
}

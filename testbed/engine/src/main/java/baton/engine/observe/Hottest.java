package baton.engine.observe;

import baton.api.Storage;
import baton.api.Table;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Ranks rows by how often the sampled commits wrote them, and then by how often they only read them; and likewise the
 * columns of the hottest rows.
 */
final class Hottest {
    private static final int SHOWN = 10;

    private record Place(Table table, long key, String column) {}

    private static final class Count {
        long reads;
        long writes;
    }

    private Hottest() {}

    static void describe(List<HotSample> samples, List<Storage> storage, ObjectNode into) {
        Map<Integer, Table> tables = storage.stream().map(Storage::table).collect(Collectors.toMap(Table::id, t -> t));
        List<HotSample.Touch> touches =
                samples.stream().flatMap(sample -> sample.touches().stream()).toList();
        Map<Place, Count> rows = new LinkedHashMap<>();
        for (HotSample.Touch touch : touches) {
            Table table = tables.get(touch.table());
            if (table != null) {
                count(rows, new Place(table, touch.key(), ""), touch.written() != 0);
            }
        }
        Map<Place, Count> hotRows = top(rows);
        Map<Place, Count> columns = new LinkedHashMap<>();
        for (HotSample.Touch touch : touches) {
            Table table = tables.get(touch.table());
            if (table != null && hotRows.containsKey(new Place(table, touch.key(), ""))) {
                table.columns().stream()
                        .filter(column -> (touch.known() & column.bit()) != 0)
                        .forEach(c -> count(columns, new Place(table, 0, c.name()), (touch.written() & c.bit()) != 0));
            }
        }
        into.put(
                "sampled_attempts",
                touches.stream().filter(HotSample.Touch::firstOfAttempt).count());
        list(hotRows, into.putArray("rows"));
        list(top(columns), into.putArray("columns"));
    }

    private static void count(Map<Place, Count> counts, Place place, boolean written) {
        Count count = counts.computeIfAbsent(place, p -> new Count());
        count.writes += written ? 1 : 0;
        count.reads += written ? 0 : 1;
    }

    private static Map<Place, Count> top(Map<Place, Count> counts) {
        Comparator<Count> hotter =
                Comparator.<Count>comparingLong(c -> -c.writes).thenComparingLong(c -> -c.reads);
        Map<Place, Count> top = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(hotter))
                .limit(SHOWN)
                .forEach(entry -> top.put(entry.getKey(), entry.getValue()));
        return top;
    }

    private static void list(Map<Place, Count> counts, ArrayNode into) {
        counts.forEach((place, count) -> {
            ObjectNode entry = into.addObject().put("table", place.table().name());
            if (place.column().isEmpty()) {
                entry.put("key", place.key());
            } else {
                entry.put("column", place.column());
            }
            entry.put("reads", count.reads).put("writes", count.writes);
        });
    }
}

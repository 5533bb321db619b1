package baton.engine.store;

import static baton.fixture.Sketch.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Rng;
import baton.api.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OrderedIndexTest {
    private static final int KEYS = 120;

    @Property(tries = 30, seed = "1")
    void agreesWithATreeMapInBothDirections(@ForAll long seed) {
        Rng rng = new Rng(seed, 0);
        try (Store store =
                new Store(List.of(Storage.of(ITEMS, 4).ordered()), new RowFormat(0, false, false), 1 << 20)) {
            StoredTable table = store.stored(ITEMS);
            RowLoader loader = store.loader(1);
            NavigableMap<Long, Long> model = new TreeMap<>();
            for (int step = 0; step < 300; step++) {
                long key = key(rng);
                Long row = model.remove(key);
                if (row == null) {
                    model.put(key, loader.addRow(table, key));
                } else {
                    table.removeIfMarked(row, 0);
                }
                requireSameRange(table, model, key(rng), key(rng), rng.between(1, KEYS));
            }
        }
    }

    /** Half are at the very top of the keys. */
    private static long key(Rng rng) {
        return rng.nextInt(2) == 0 ? rng.nextInt(KEYS / 2) : Long.MAX_VALUE - rng.nextInt(KEYS / 2);
    }

    private static void requireSameRange(
            StoredTable table, NavigableMap<Long, Long> model, long first, long last, int limit) {
        long[] rows = new long[limit];
        int count = table.ordered().collect(table.stripes().of(first), first, last, true, rows, limit);
        long[] expected = (first <= last ? model : model.descendingMap())
                .subMap(first, true, last, true).values().stream()
                        .limit(limit)
                        .mapToLong(row -> row)
                        .toArray();
        assertThat(Arrays.copyOf(rows, count)).isEqualTo(expected);
    }
}

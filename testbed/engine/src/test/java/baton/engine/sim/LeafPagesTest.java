package baton.engine.sim;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Rng;
import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import baton.engine.store.RowFormat;
import baton.engine.store.RowLoader;
import baton.engine.store.Store;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LeafPagesTest {
    private static final int ROWS_A_PAGE = 16;

    @Test
    void sparseKeysFillTheirPagesInOrder() {
        LeafPages pages = load(LongStream.range(0, 10 * ROWS_A_PAGE).map(row -> row << 30));
        assertThat(pages.all()).hasSize(10);
        assertThat(pages.pageOf(0)).isSameAs(pages.pageOf((16L << 30) - 1)).isNotSameAs(pages.pageOf(16L << 30));
    }

    @Test
    void ascendingInsertsInTheMiddleOfATableLeaveFullPages() {
        LeafPages pages = load(LongStream.of(0, 1L << 40));
        LongStream.range(1, 100 * ROWS_A_PAGE).forEach(pages::insert);
        assertThat(pages.all()).hasSizeBetween(101, 102);
    }

    /** A B-tree's leaves end up about 69% full. */
    @Test
    void randomInsertsSplitPagesInHalf() {
        LeafPages pages = load(LongStream.empty());
        Rng rng = new Rng(1, 0);
        LongStream.range(0, 100 * ROWS_A_PAGE).forEach(row -> pages.insert(rng.nextLong(1L << 40)));
        assertThat(pages.all()).hasSizeBetween(130, 165);
    }

    private static LeafPages load(LongStream keys) {
        Table table = new Schema().table("rows");
        table.addBytes("data", 1000);
        try (Store store = new Store(List.of(Storage.of(table, 200)), new RowFormat(any -> 0, false, false), 1 << 24)) {
            RowLoader loader = store.loader(1);
            keys.forEach(key -> loader.insert(table, key));
            return new LeafPages(store.stored(table));
        }
    }
}

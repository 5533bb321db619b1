package baton.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.Check;
import baton.api.Client;
import baton.api.Column;
import baton.api.Database;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Scenario;
import baton.api.Schema;
import baton.api.SecondaryIndex;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Trace;
import baton.api.Transaction;
import baton.api.Workload;
import baton.engine.measure.Run;
import baton.engine.point.Catalog;
import baton.engine.point.Point;
import baton.engine.worker.Progress;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plug-in's use of the indexes that change: each transaction gives a row a new value, and moves its entries. */
class SecondaryIndexTest {
    private static final Schema SCHEMA = new Schema();
    private static final Table PERSON = SCHEMA.table("person");
    private static final Column TOWN = PERSON.addLong("town");
    private static final Column BADGE = PERSON.addLong("badge");
    private static final SecondaryIndex BY_TOWN = SecondaryIndex.ordered(SCHEMA, "by_town", 8);
    private static final SecondaryIndex BY_BADGE = SecondaryIndex.unique(SCHEMA, "by_badge");
    private static final SecondaryIndex BY_BIRTH = SecondaryIndex.fixed(SCHEMA, "by_birth");
    private static final int PEOPLE = 12;
    private static final int TOWNS = 3;

    @ParameterizedTest
    @CsvSource({"silo, true", "wound-wait, true", "rcc, true", "none, false"})
    void entriesAreIsolatedWithTheirRows(String protocol, boolean isolates) {
        Catalog catalog = new Catalog(Catalog.builtIn().protocols(), List.of(new Moving()));
        Map<String, String> options =
                Runs.options("workload=moving simulate=on threads=6 transactions=400 protocol=" + protocol);
        JsonNode result = new Run(Point.resolve(catalog, options, note -> {}), Progress.SILENT)
                .execute(store -> {})
                .orElseThrow()
                .json();

        assertThat(Runs.failures(result).isEmpty())
                .as("%s", Runs.failures(result))
                .isEqualTo(isolates);
    }

    @Test
    void refusesWhatItCannotHold() {
        Transaction txn = Recorder.fake(Transaction.class, (method, arguments) -> true);

        assertThatThrownBy(() -> BY_TOWN.add(txn, 1, 256)).hasMessage("value 1 with id 256 does not fit index by_town");
        assertThatThrownBy(() -> BY_TOWN.add(txn, 1L << 55, 0)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> BY_BADGE.first(txn, -1)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> BY_BIRTH.remove(txn, 1, 1)).hasMessageContaining("is fixed");
    }

    private static final class Moving implements Workload, Scenario {
        @Override
        public String name() {
            return "moving";
        }

        @Override
        public Scenario configure(Setup setup) {
            return this;
        }

        @Override
        public List<Storage> storage() {
            return List.of(
                    Storage.of(PERSON, PEOPLE),
                    BY_TOWN.storage(PEOPLE),
                    BY_BADGE.storage(PEOPLE),
                    BY_BIRTH.storage(PEOPLE));
        }

        @Override
        public List<String> transactionTypes() {
            return List.of("move");
        }

        @Override
        public void load(int part, Loader loader) {
            for (int id = 0; id < PEOPLE; id++) {
                loader.insert(PERSON, id).putLong(TOWN, id % TOWNS).putLong(BADGE, id);
                BY_TOWN.load(loader, id % TOWNS, id);
                BY_BADGE.load(loader, id, id);
                BY_BIRTH.load(loader, 1900 + id, id);
            }
        }

        @Override
        public Client client(int worker, Rng inputs, Trace trace) {
            return new Mover(inputs);
        }

        @Override
        public List<Check> verify(Database database) {
            return List.of(
                    BY_TOWN.verify("towns", database, PERSON, row -> row.getLong(TOWN), Row::key),
                    BY_BADGE.verify("badges", database, PERSON, row -> row.getLong(BADGE), Row::key));
        }
    }

    /** An assertion that fails on valid reads fails the run. */
    private static final class Mover implements Client {
        private final Rng rng;
        private int person;
        private int town;
        private long badge;

        Mover(Rng rng) {
            this.rng = rng;
        }

        @Override
        public int next() {
            person = rng.nextInt(PEOPLE);
            town = rng.nextInt(TOWNS);
            badge = rng.nextLong() >>> 1;
            return 0;
        }

        @Override
        public void execute(Transaction txn) {
            assertThat(BY_BIRTH.first(txn, 1900 + person)).isEqualTo(person);
            assertThat(BY_BIRTH.first(txn, 1800)).isEqualTo(SecondaryIndex.NONE);
            Row row = txn.readForUpdate(PERSON, person, PERSON.allColumns());
            long oldTown = row.getLong(TOWN);
            long oldBadge = row.getLong(BADGE);
            txn.update(row).putLong(TOWN, town).putLong(BADGE, badge);
            assertThat(BY_BADGE.first(txn, oldBadge)).isEqualTo(person);
            assertThat(BY_BADGE.remove(txn, oldBadge, person) && BY_TOWN.remove(txn, oldTown, person))
                    .isTrue();
            BY_BADGE.add(txn, badge, person);
            BY_TOWN.add(txn, town, person);

            Rows neighbours = BY_TOWN.scan(txn, town, PEOPLE);
            List<Long> ids = IntStream.range(0, neighbours.size())
                    .mapToObj(i -> BY_TOWN.id(neighbours.get(i)))
                    .toList();
            assertThat(ids)
                    .isSorted()
                    .contains((long) person)
                    .startsWith(BY_TOWN.first(txn, town))
                    .endsWith(BY_TOWN.last(txn, town));
            assertThat(BY_TOWN.last(txn, TOWNS)).isEqualTo(SecondaryIndex.NONE);
            assertThat(BY_BADGE.first(txn, oldBadge)).isEqualTo(SecondaryIndex.NONE);
        }
    }
}

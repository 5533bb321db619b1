package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.ACCESS_INFO;
import static baton.workloads.tatp.TatpTables.AI_S_ID;
import static baton.workloads.tatp.TatpTables.AI_TYPE;
import static baton.workloads.tatp.TatpTables.BY_NUMBER;
import static baton.workloads.tatp.TatpTables.CALL_FORWARDING;
import static baton.workloads.tatp.TatpTables.CF_SF_TYPE;
import static baton.workloads.tatp.TatpTables.CF_S_ID;
import static baton.workloads.tatp.TatpTables.END_TIME;
import static baton.workloads.tatp.TatpTables.NUMBERX;
import static baton.workloads.tatp.TatpTables.SF_S_ID;
import static baton.workloads.tatp.TatpTables.SF_TYPE;
import static baton.workloads.tatp.TatpTables.SPECIAL_FACILITY;
import static baton.workloads.tatp.TatpTables.START_TIME;
import static baton.workloads.tatp.TatpTables.START_TIMES;
import static baton.workloads.tatp.TatpTables.SUBSCRIBER;
import static baton.workloads.tatp.TatpTables.SUB_NBR;
import static baton.workloads.tatp.TatpTables.S_ID;
import static baton.workloads.tatp.TatpTables.TYPES;
import static baton.workloads.tatp.TatpTables.forwardingKey;
import static baton.workloads.tatp.TatpTables.subscriberKey;
import static baton.workloads.tatp.TatpTables.typeKey;

import baton.api.Check;
import baton.api.Client;
import baton.api.Database;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Trace;
import baton.workloads.Invariant;
import baton.workloads.KeyedSum;
import baton.workloads.Mix;
import baton.workloads.Text;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One run of TATP: its data, its clients and its checks. */
final class TatpScenario implements Scenario {
    private final int subscribers;
    private final Mix<Tatp.Type> mix;
    private final long seed;
    private final Queue<TatpLedger> ledgers = new ConcurrentLinkedQueue<>();

    /** Has the loaded values of the keys that {@link LastWrites} follows. */
    private TatpLedger firstPart = new TatpLedger();

    /** The totals of all parts. */
    private final KeyedSum forwardings = new KeyedSum();

    private long accesses;
    private long facilities;

    TatpScenario(int subscribers, Mix<Tatp.Type> mix, long seed) {
        this.subscribers = subscribers;
        this.mix = mix;
        this.seed = seed;
    }

    @Override
    public List<Storage> storage() {
        long ofEachType = subscribers * (1L + TYPES) / 2;
        return List.of(
                Storage.of(SUBSCRIBER, subscribers),
                Storage.of(ACCESS_INFO, ofEachType),
                Storage.of(SPECIAL_FACILITY, ofEachType),
                Storage.of(CALL_FORWARDING, ofEachType * START_TIMES / 2),
                BY_NUMBER.storage(subscribers));
    }

    @Override
    public List<String> transactionTypes() {
        return mix.names();
    }

    @Override
    public int loadParts() {
        return (subscribers - 1) / TatpPopulation.SUBSCRIBERS_PER_PART + 1;
    }

    @Override
    public void load(int part, Loader loader) {
        TatpPopulation population = new TatpPopulation(loader, new Rng(seed, -1L - part));
        int before = part * TatpPopulation.SUBSCRIBERS_PER_PART;
        IntStream.rangeClosed(before + 1, Math.min(subscribers, before + TatpPopulation.SUBSCRIBERS_PER_PART))
                .forEach(population::load);
        count(part, population);
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        TatpClient client = new TatpClient(subscribers, mix, inputs);
        ledgers.add(client.ledger);
        return client;
    }

    @Override
    public List<Check> verify(Database database) {
        Invariant rows = new Invariant("rows", "the loaded rows are there, each under the key of its ids");
        rows.requireRows(database, SUBSCRIBER, subscribers, row -> row.key() == subscriberKey(row.getInt(S_ID)));
        rows.requireRows(
                database, ACCESS_INFO, accesses, row -> row.key() == typeKey(row.getInt(AI_S_ID), row.getInt(AI_TYPE)));
        rows.requireRows(
                database,
                SPECIAL_FACILITY,
                facilities,
                row -> row.key() == typeKey(row.getInt(SF_S_ID), row.getInt(SF_TYPE)));
        Invariant whole = new Invariant("forwardings", "each forwarding is whole, and belongs to a special facility");
        whole.requireEach(database, CALL_FORWARDING, row -> {
            int id = row.getInt(CF_S_ID);
            int type = row.getInt(CF_SF_TYPE);
            return row.key() == forwardingKey(id, type, row.getInt(START_TIME))
                    && row.getInt(END_TIME) > 0
                    && Text.number(row, NUMBERX) >= 0
                    && database.find(SPECIAL_FACILITY, typeKey(id, type)) != null;
        });
        return List.of(
                rows.check(),
                whole.check(),
                BY_NUMBER.verify(
                        "number-index",
                        database,
                        SUBSCRIBER,
                        row -> Text.number(row, SUB_NBR),
                        row -> row.getInt(S_ID)));
    }

    @Override
    public List<Check> verifyLedger(Database database) {
        KeyedSum expected = KeyedSum.of(ledgers.stream().map(each -> each.forwardings));
        expected.add(forwardings);
        return List.of(
                KeyedSum.of(database, CALL_FORWARDING, row -> 1).check("ledger-forwardings", "forwardings", expected),
                lastWrites("ledger-locations", database, ledger -> ledger.locations),
                lastWrites("ledger-bits", database, ledger -> ledger.bits),
                lastWrites("ledger-facilities", database, ledger -> ledger.facilityData));
    }

    private Check lastWrites(String name, Database database, Function<TatpLedger, LastWrites> column) {
        return column.apply(firstPart)
                .check(name, database, ledgers.stream().map(column).toList());
    }

    private synchronized void count(int part, TatpPopulation population) {
        accesses += population.accesses;
        facilities += population.facilities;
        forwardings.add(population.ledger.forwardings);
        if (part == 0) {
            firstPart = population.ledger;
        }
    }
}

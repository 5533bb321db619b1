package baton.workloads.ycsb;

import baton.api.Option;
import baton.api.Settings;
import baton.api.Table;
import baton.api.Transaction;
import baton.workloads.Mix;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The options of YCSB. */
final class YcsbOptions {
    /** How many of a row's fields an operation touches. */
    enum Fields {
        ALL,
        ONE
    }

    enum ScanDistribution {
        UNIFORM,
        ZIPFIAN
    }

    enum InsertOrder {
        HASHED,
        ORDERED
    }

    static final long MAX_ROWS = 1_000_000_000_000L;

    /** The gaps between the rows of a scan count as accesses too. */
    static final int MAX_SCANNED = Transaction.MAX_ACCESSES / 4;

    static final Option<Long> ROWS = Option.integer("rows", 1_000_000, 1, MAX_ROWS, "Rows to load.");
    static final Option<Long> FIELDS = Option.integer("fields", 10, 1, Table.MAX_WIDTH / Long.BYTES, "Fields a row.");
    static final Option<Long> FIELD_SIZE =
            Option.integer("field-size", 100, Long.BYTES, Table.MAX_WIDTH, "Bytes a field, 8 or more.");
    static final Option<Long> ACCESSES = Option.integer(
            "accesses", 16, 1, Transaction.MAX_ACCESSES, "Operations a transaction, each on a different key.");
    static final Option<Double> READ_RATIO =
            Option.decimal("read-ratio", 0.5, 0, 1, "The share of operations that are reads.");
    static final Option<Double> THETA =
            Option.decimal("theta", 0.99, 0, 1000, "The Zipf exponent of keys. 0 is uniform; 1 and above work.");
    static final Option<Fields> READ_FIELDS =
            Option.choice("read-fields", Fields.ALL, "The fields that a read fetches: all, one.");
    static final Option<Fields> WRITE_FIELDS =
            Option.choice("write-fields", Fields.ONE, "The fields that a write changes: one, all.");
    static final Option<Distribution> DISTRIBUTION = Option.choice(
            "distribution",
            Distribution.ZIPF,
            "How keys are drawn: zipf, uniform, scrambled (YCSB's zipfian), latest, hotspot, sequential,"
                    + " exponential.");
    static final Option<Mix<Operation>> OPERATIONS = Option.of(
            "operations",
            null,
            "Weights such as read:95,insert:5, instead of --read-ratio, over read, write, update (blind),"
                    + " read-modify-write, insert, scan, delete.",
            text -> Mix.parse(Operation.class, text),
            Mix::toString);
    static final Option<String> FILE =
            Option.text("ycsb-file", "A YCSB workload file, read with YCSB's defaults. Flags override it.");

    static final Option<Long> MIN_SCAN_LENGTH =
            Option.integer("min-scan-length", 1, 1, MAX_SCANNED, "With scans: the fewest rows of one (1).");
    static final Option<Long> MAX_SCAN_LENGTH =
            Option.integer("max-scan-length", 1000, 1, MAX_SCANNED, "With scans: the most rows of one (1000).");
    static final Option<ScanDistribution> SCAN_DISTRIBUTION = Option.choice(
            "scan-distribution",
            ScanDistribution.UNIFORM,
            "With scans: their lengths are uniform (default) or zipfian.");
    static final Option<InsertOrder> INSERT_ORDER = Option.choice(
            "insert-order", InsertOrder.HASHED, "With scans: keys are hashed (default), or ordered as inserted.");
    static final Option<Double> HOT_ROWS =
            Option.decimal("hot-rows", 0.2, 0, 1, "With --distribution=hotspot: the share of rows that are hot (0.2).");
    static final Option<Double> HOT_ACCESSES = Option.decimal(
            "hot-accesses", 0.8, 0, 1, "With --distribution=hotspot: the share of operations on hot rows (0.8).");
    static final Option<Double> EXPONENTIAL_FRACTION = Option.decimal(
            "exponential-fraction",
            0.8571428571,
            0,
            1_000_000,
            "With --distribution=exponential: a share of the rows, the newest (0.857).");
    static final Option<Double> EXPONENTIAL_PERCENTILE = Option.decimal(
            "exponential-percentile",
            95,
            0,
            100,
            "With --distribution=exponential: the percentage of draws that go to those rows (95).");
    static final Option<Long> EXPECTED_INSERTS = Option.integer(
            "expected-inserts",
            0,
            0,
            MAX_ROWS,
            "With --distribution=scrambled and inserts: how many new rows can be drawn too (0).");

    static final Option<Double> HIGH_PRIORITY = Option.decimal(
            "high-priority",
            0,
            0,
            1,
            "The share of transactions that have priority 8, and the type high-priority (0).");

    static final Option<Double> LONG_READS = Option.decimal(
            "long-reads",
            0,
            0,
            1,
            "The share of transactions that only read, many rows each. Their type is long-read.");
    static final Option<Long> LONG_READ_SIZE = Option.integer(
            "long-read-size", 1000, 1, Transaction.MAX_ACCESSES, "With --long-reads: the rows that each reads (1000).");

    static final List<Option<?>> ALWAYS = List.of(
            ROWS,
            FIELDS,
            FIELD_SIZE,
            ACCESSES,
            READ_RATIO,
            THETA,
            READ_FIELDS,
            WRITE_FIELDS,
            DISTRIBUTION,
            OPERATIONS,
            FILE,
            HIGH_PRIORITY.withDefault(null),
            LONG_READS,
            LONG_READ_SIZE.withDefault(null));

    /** Those that only some runs use. Other runs' results leave them out. */
    static final List<Option<?>> SOMETIMES = List.of(
            MIN_SCAN_LENGTH,
            MAX_SCAN_LENGTH,
            SCAN_DISTRIBUTION,
            INSERT_ORDER,
            HOT_ROWS,
            HOT_ACCESSES,
            EXPONENTIAL_FRACTION,
            EXPONENTIAL_PERCENTILE,
            EXPECTED_INSERTS);

    private YcsbOptions() {}

    /** The operations that were named, or else reads and writes by the read ratio. */
    static Mix<Operation> mix(Settings settings) {
        return settings.find(OPERATIONS).orElseGet(() -> {
            BigDecimal reads = BigDecimal.valueOf(settings.get(READ_RATIO));
            return new Mix<>(Map.of(Operation.READ, reads, Operation.WRITE, BigDecimal.ONE.subtract(reads)));
        });
    }

    /** Whether a run of this mix and distribution uses one of the options in {@link #SOMETIMES}. */
    static boolean applies(Option<?> option, Mix<Operation> mix, Distribution distribution) {
        if (option == HOT_ROWS || option == HOT_ACCESSES) {
            return distribution == Distribution.HOTSPOT;
        }
        if (option == EXPONENTIAL_FRACTION || option == EXPONENTIAL_PERCENTILE) {
            return distribution == Distribution.EXPONENTIAL;
        }
        if (option == EXPECTED_INSERTS) {
            return distribution == Distribution.SCRAMBLED && mix.has(Operation.INSERT);
        }
        return mix.has(Operation.SCAN);
    }
}

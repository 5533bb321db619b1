package baton.workloads.ycsb;

import static baton.workloads.ycsb.CoreProperties.count;
import static baton.workloads.ycsb.CoreProperties.fraction;
import static baton.workloads.ycsb.CoreProperties.invalid;
import static baton.workloads.ycsb.CoreProperties.word;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Option;
import baton.api.Settings;
import baton.workloads.Mix;
import baton.workloads.ycsb.PropertyFile.Property;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Turns a file for YCSB's {@code CoreWorkload} into options. A property that a flag overrides is not looked at. */
final class CoreWorkload {
    private static final Pattern CLASS =
            Pattern.compile("core|((site|com\\.yahoo)\\.ycsb\\.workloads\\.)?coreworkload", Pattern.CASE_INSENSITIVE);
    private static final List<Operation> OPERATIONS = List.of(
            Operation.READ,
            Operation.UPDATE,
            Operation.READ_MODIFY_WRITE,
            Operation.INSERT,
            Operation.SCAN,
            Operation.DELETE);
    private static final Map<Operation, BigDecimal> DEFAULT_PROPORTIONS =
            Map.of(Operation.READ, new BigDecimal("0.95"), Operation.UPDATE, new BigDecimal("0.05"));

    /** Operations a second. A file that asks for this many is bounded by its time, and its count only stands for "many". */
    private static final long OUT_OF_REACH = 100_000_000;

    // The engine declares these three. They are repeated so that a value out of range is reported with its line.
    private static final Option<Long> THREADS = Option.integer("threads", 1, 1, 4096, "");
    private static final Option<Long> TRANSACTIONS = Option.integer("transactions", 1, 1, Long.MAX_VALUE, "");
    private static final Option<Long> DURATION = Option.duration("duration", "0", "");

    private final String file;
    private final Settings given;
    private final Consumer<String> notes;
    private final CoreProperties properties;
    private final Map<String, String> options = new LinkedHashMap<>();

    private CoreWorkload(String file, Settings given, Consumer<String> notes) {
        this.file = file;
        this.given = given;
        this.notes = notes;
        properties = new CoreProperties(file, notes);
    }

    static Map<String, String> options(String file, Settings given, Consumer<String> notes) {
        CoreWorkload workload = new CoreWorkload(file, given, notes);
        workload.requireSupported();
        workload.table();
        workload.length();
        Mix<Operation> mix = workload.operations();
        workload.keys(mix);
        if (mix.has(Operation.SCAN)) {
            workload.scans();
        }
        return workload.options;
    }

    private void requireSupported() {
        properties.find("workload").ifPresent(workload -> {
            if (!CLASS.matcher(workload.value()).matches()) {
                throw invalid(workload, "site.ycsb.workloads.CoreWorkload, the only one that Baton runs");
            }
        });
        properties.find("fieldlengthdistribution").ifPresent(lengths -> word(lengths, "constant"));
        properties.find("insertstart").filter(start -> count(start) != 0).ifPresent(start -> {
            throw invalid(start, "0, since Baton loads and uses the whole table");
        });
        properties.find("insertcount").ifPresent(part -> {
            if (count(part)
                    != properties.find("recordcount").map(CoreProperties::count).orElse(-1L)) {
                throw invalid(part, "the same as recordcount, since Baton loads and uses the whole table");
            }
        });
    }

    private void table() {
        setCount(YcsbOptions.ROWS, "recordcount");
        if (!given.isGiven(YcsbOptions.ROWS) && properties.find("recordcount").isEmpty()) {
            notes.accept(file + ": no recordcount, so loading " + YcsbOptions.ROWS.defaultText() + " rows");
        }
        setCount(YcsbOptions.FIELDS, "fieldcount");
        setCount(YcsbOptions.FIELD_SIZE, "fieldlength");
        set(YcsbOptions.READ_FIELDS, "readallfields", CoreWorkload::allOrOne);
        set(YcsbOptions.WRITE_FIELDS, "writeallfields", CoreWorkload::allOrOne);
    }

    /** YCSB stops at the first of its two limits. */
    private void length() {
        options.put(YcsbOptions.ACCESSES.name(), "1");
        setCount(THREADS, "threadcount");
        if (given.isGiven(TRANSACTIONS) || given.isGiven(DURATION)) {
            return;
        }
        long operations = limit("operationcount");
        long seconds = limit("maxexecutiontime");
        if (seconds > 0) {
            set(DURATION, "maxexecutiontime", time -> count(time) + "s");
        }
        if (seconds > 0 && operations / seconds >= OUT_OF_REACH) {
            notes.accept(file + ": running for maxexecutiontime, since operationcount is out of reach in that time");
        } else if (operations > 0) {
            setCount(TRANSACTIONS, "operationcount");
        }
    }

    private Mix<Operation> operations() {
        if (given.isGiven(YcsbOptions.OPERATIONS)) {
            return given.get(YcsbOptions.OPERATIONS);
        }
        Map<Operation, BigDecimal> weights = new EnumMap<>(Operation.class);
        OPERATIONS.forEach(operation -> weights.put(operation, proportion(operation)));
        BigDecimal sum = sum(weights);
        if (given.isGiven(YcsbOptions.READ_RATIO)) {
            giveReads(weights, BigDecimal.valueOf(given.get(YcsbOptions.READ_RATIO)));
        } else if (sum.signum() == 0) {
            throw OPERATIONS.stream()
                    .flatMap(operation -> proportionProperty(operation).stream())
                    .min(Comparator.comparingInt(Property::line))
                    .orElseThrow()
                    .error("the proportions sum to 0; raise at least one");
        } else if (sum.compareTo(BigDecimal.ONE) != 0) {
            notes.accept(file + ": with YCSB's defaults the proportions are " + new Mix<>(weights) + "; they sum to "
                    + sum.stripTrailingZeros().toPlainString() + ", and are scaled to 1");
        }
        Mix<Operation> mix = new Mix<>(weights);
        options.put(YcsbOptions.OPERATIONS.name(), mix.toString());
        return mix;
    }

    /** Gives reads this share. The other operations divide the rest as before; if there are none, updates get it. */
    private static void giveReads(Map<Operation, BigDecimal> weights, BigDecimal share) {
        weights.remove(Operation.READ);
        if (sum(weights).signum() == 0) {
            weights.put(Operation.UPDATE, BigDecimal.ONE);
        }
        BigDecimal others = sum(weights);
        BigDecimal rest = BigDecimal.ONE.subtract(share);
        weights.replaceAll((operation, weight) -> weight.multiply(rest).divide(others, MathContext.DECIMAL64));
        weights.put(Operation.READ, share);
    }

    private void keys(Mix<Operation> mix) {
        Distribution distribution = distribution();
        options.put(YcsbOptions.DISTRIBUTION.name(), Names.of(distribution));
        if (distribution == Distribution.HOTSPOT) {
            setFraction(YcsbOptions.HOT_ROWS, "hotspotdatafraction");
            setFraction(YcsbOptions.HOT_ACCESSES, "hotspotopnfraction");
        } else if (distribution == Distribution.EXPONENTIAL) {
            setFraction(YcsbOptions.EXPONENTIAL_FRACTION, "exponential.frac");
            setFraction(YcsbOptions.EXPONENTIAL_PERCENTILE, "exponential.percentile");
        }
        if (distribution == Distribution.SCRAMBLED || distribution == Distribution.ZIPF) {
            setFraction(YcsbOptions.THETA, "zipfian_const");
        } else {
            properties
                    .find("zipfian_const")
                    .ifPresent(skew -> notes.accept(skew.place() + ": " + skew.name()
                            + " has no effect, since the distribution is not zipfian"));
        }
        if (YcsbOptions.applies(YcsbOptions.EXPECTED_INSERTS, mix, distribution)
                && !given.isGiven(YcsbOptions.EXPECTED_INSERTS)) {
            options.put(YcsbOptions.EXPECTED_INSERTS.name(), Long.toString(expectedInserts()));
        }
    }

    /**
     * YCSB's own estimate is twice the inserts that the file's proportion, unscaled, would give. If a time may end the
     * run, the count says little, and an estimate that outgrows the table would spend the run on keys that never come.
     */
    private long expectedInserts() {
        long expected = (long) (2 * proportion(Operation.INSERT).doubleValue() * limit("operationcount"));
        long rows = (given.isGiven(YcsbOptions.ROWS) ? given : new Settings(options)).get(YcsbOptions.ROWS);
        if (expected > rows && (given.isGiven(DURATION) || options.containsKey(DURATION.name()))) {
            notes.accept(file + ": only the loaded records are drawn. From operationcount YCSB would expect " + expected
                    + " inserts, and draw again for each that has not happened; --expected-inserts does the same");
            return 0;
        }
        return Math.min(expected, YcsbOptions.MAX_ROWS);
    }

    private Distribution distribution() {
        if (given.isGiven(YcsbOptions.DISTRIBUTION)) {
            return given.get(YcsbOptions.DISTRIBUTION);
        }
        Optional<Property> request = properties.find("requestdistribution");
        if (given.isGiven(YcsbOptions.THETA)) {
            boolean latest = request.filter(name -> name.value().equalsIgnoreCase("latest"))
                    .isPresent();
            return latest ? Distribution.LATEST : Distribution.ZIPF;
        }
        String name = request.map(
                        named -> word(named, "uniform", "zipfian", "latest", "hotspot", "sequential", "exponential"))
                .orElse("uniform");
        return name.equals("zipfian") ? Distribution.SCRAMBLED : YcsbOptions.DISTRIBUTION.parse(name);
    }

    private void scans() {
        setCount(YcsbOptions.MIN_SCAN_LENGTH, "minscanlength");
        setCount(YcsbOptions.MAX_SCAN_LENGTH, "maxscanlength");
        set(YcsbOptions.SCAN_DISTRIBUTION, "scanlengthdistribution", lengths -> word(lengths, "uniform", "zipfian"));
        set(YcsbOptions.INSERT_ORDER, "insertorder", order -> word(order, "hashed", "ordered"));
    }

    private void setCount(Option<Long> option, String name) {
        set(option, name, property -> Long.toString(count(property)));
    }

    private void setFraction(Option<Double> option, String name) {
        set(option, name, property -> fraction(property).toString());
    }

    private void set(Option<?> option, String name, Function<Property, String> translation) {
        properties.find(name).filter(property -> !given.isGiven(option)).ifPresent(property -> {
            String text = translation.apply(property);
            try {
                option.parse(text);
            } catch (BadInput e) {
                throw property.error(String.valueOf(e.getMessage()).replaceFirst(option.name(), property.name()));
            }
            options.put(option.name(), text);
        });
    }

    /** A count for which 0 and absence both mean no limit. */
    private long limit(String name) {
        return properties.find(name).map(CoreProperties::count).orElse(0L);
    }

    private BigDecimal proportion(Operation operation) {
        return proportionProperty(operation)
                .map(CoreProperties::fraction)
                .orElse(DEFAULT_PROPORTIONS.getOrDefault(operation, BigDecimal.ZERO));
    }

    private Optional<Property> proportionProperty(Operation operation) {
        return properties.find(Names.of(operation).replace("-", "") + "proportion");
    }

    private static BigDecimal sum(Map<Operation, BigDecimal> weights) {
        return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static String allOrOne(Property property) {
        return word(property, "true", "false").equals("true") ? "all" : "one";
    }
}

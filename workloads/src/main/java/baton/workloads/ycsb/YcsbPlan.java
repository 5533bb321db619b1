package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Option;
import baton.api.Rng;
import baton.api.Settings;
import baton.api.Workload;
import baton.workloads.Mix;
import baton.workloads.Zipf;
import baton.workloads.ycsb.YcsbOptions.Fields;
import baton.workloads.ycsb.YcsbOptions.InsertOrder;
import baton.workloads.ycsb.YcsbOptions.ScanDistribution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options of one run, checked against each other, in the form that clients use. */
final class YcsbPlan {
    private static final double SCAN_LENGTH_THETA = 0.99;

    final long rows;
    /** Of the transactions that are not long reads. */
    final double urgentShare;

    final double longReadShare;
    /** The transaction types. Those of urgent ones and of long reads come last, if there are any. */
    final List<String> types;

    final int urgentType;
    final Form usual;
    final @Nullable Form longRead;
    final UserTable layout;
    final boolean ascending;
    final boolean readsAll;
    final boolean writesAll;
    final boolean inserts;
    final boolean deletes;
    final boolean scans;
    final boolean blindUpdates;

    private final int minScanLength;
    private final Zipf scanLengths;

    /** What the transactions of one kind consist of. */
    record Form(int accesses, Mix<Operation> mix, Function<Rng, RecordChooser> choosers) {
        static Form of(Settings settings, Option<Long> size, Mix<Operation> mix) {
            long accesses = settings.get(size);
            long rows = settings.get(YcsbOptions.ROWS);
            if (accesses > rows) {
                throw new BadInput(size.name() + " is " + accesses + ", but rows is " + rows
                        + "; a transaction's keys are distinct, so lower " + size + " or raise --rows");
            }
            return new Form((int) accesses, mix, RecordChooser.factory(settings, size));
        }
    }

    YcsbPlan(Workload.Setup setup) {
        Settings settings = setup.settings();
        rows = settings.get(YcsbOptions.ROWS);
        Mix<Operation> mix = YcsbOptions.mix(settings);
        requireAgreement(settings, mix);
        usual = Form.of(settings, YcsbOptions.ACCESSES, mix);
        longReadShare = settings.get(YcsbOptions.LONG_READS);
        longRead = longReadShare == 0
                ? null
                : Form.of(settings, YcsbOptions.LONG_READ_SIZE, new Mix<>(Map.of(Operation.READ, BigDecimal.ONE)));
        urgentShare = urgentShare(settings.get(YcsbOptions.HIGH_PRIORITY), longReadShare);
        types = new ArrayList<>(usual.accesses() == 1 ? mix.names() : List.of("ycsb"));
        urgentType = types.size();
        if (urgentShare > 0) {
            types.add(YcsbOptions.HIGH_PRIORITY.name());
        }
        if (longRead != null) {
            types.add("long-read");
        }
        inserts = mix.has(Operation.INSERT);
        deletes = mix.has(Operation.DELETE);
        scans = mix.has(Operation.SCAN);
        ascending = settings.get(Workload.KEY_ORDER) == Workload.KeyOrder.ASCENDING;
        readsAll = settings.get(YcsbOptions.READ_FIELDS) == Fields.ALL;
        writesAll = settings.get(YcsbOptions.WRITE_FIELDS) == Fields.ALL;
        layout = new UserTable(
                settings.get(YcsbOptions.FIELDS).intValue(),
                settings.get(YcsbOptions.FIELD_SIZE).intValue(),
                scans && settings.get(YcsbOptions.INSERT_ORDER) == InsertOrder.HASHED,
                setup.seed());
        blindUpdates = mix.has(Operation.UPDATE)
                && !deletes
                && !setup.keepsHistory()
                && (writesAll || layout.allowsBlindWrites());
        minScanLength = settings.get(YcsbOptions.MIN_SCAN_LENGTH).intValue();
        scanLengths = scans ? scanLengths(settings, usual.accesses()) : new Zipf(1, 0);
    }

    int scanLength(Rng rng) {
        return minScanLength + (int) scanLengths.next(rng) - 1;
    }

    /** Both options are shares of all transactions. */
    private static double urgentShare(double urgent, double longReads) {
        if (urgent > 0 && urgent + longReads > 1) {
            throw new BadInput("high-priority is " + urgent + " and long-reads is " + longReads
                    + "; a transaction is not both, so together they must be 1 or less");
        }
        return urgent == 0 ? 0 : urgent / (1 - longReads);
    }

    private static Zipf scanLengths(Settings settings, int accesses) {
        long min = settings.get(YcsbOptions.MIN_SCAN_LENGTH);
        long max = settings.get(YcsbOptions.MAX_SCAN_LENGTH);
        if (min > max) {
            throw new BadInput("min-scan-length is " + min + "; it must not exceed max-scan-length, which is " + max);
        }
        if (max * accesses > YcsbOptions.MAX_SCANNED) {
            throw new BadInput("a transaction could scan " + max * accesses + " rows, and the limit is "
                    + YcsbOptions.MAX_SCANNED + "; lower --accesses or --max-scan-length");
        }
        boolean uniform = settings.get(YcsbOptions.SCAN_DISTRIBUTION) == ScanDistribution.UNIFORM;
        return new Zipf(max - min + 1, uniform ? 0 : SCAN_LENGTH_THETA);
    }

    /** An option that another overrules would label a result with a value that did not apply. */
    private static void requireAgreement(Settings settings, Mix<Operation> mix) {
        double readRatio = settings.get(YcsbOptions.READ_RATIO);
        if (settings.isGiven(YcsbOptions.READ_RATIO) && Math.abs(readRatio - mix.share(Operation.READ)) > 1e-9) {
            throw new BadInput("read-ratio is " + readRatio + ", but operations is " + mix + "; give only one of them");
        }
        Distribution distribution = settings.get(YcsbOptions.DISTRIBUTION);
        if (settings.isGiven(YcsbOptions.THETA) && settings.get(YcsbOptions.THETA) != 0 && !distribution.usesTheta()) {
            throw new BadInput("theta does not apply to --distribution=" + Names.of(distribution) + "; leave it out");
        }
    }
}

package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.api.Names;
import baton.api.Rng;
import baton.api.Settings;
import baton.api.Workload;
import baton.workloads.Mix;
import baton.workloads.Zipf;
import baton.workloads.ycsb.YcsbOptions.Fields;
import baton.workloads.ycsb.YcsbOptions.InsertOrder;
import baton.workloads.ycsb.YcsbOptions.ScanDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The options of one run, checked against each other, in the form that clients use. */
final class YcsbPlan {
    private static final double SCAN_LENGTH_THETA = 0.99;

    final long rows;
    final double urgentShare;
    /** The transaction types. The last is that of urgent ones, if there are any. */
    final List<String> types;

    final int accesses;
    final Mix<Operation> mix;
    final UserTable layout;
    final Function<Rng, RecordChooser> choosers;
    final boolean ascending;
    final boolean readsAll;
    final boolean writesAll;
    final boolean inserts;
    final boolean deletes;
    final boolean scans;
    final boolean blindUpdates;

    private final int minScanLength;
    private final Zipf scanLengths;

    YcsbPlan(Workload.Setup setup) {
        Settings settings = setup.settings();
        rows = settings.get(YcsbOptions.ROWS);
        accesses = settings.get(YcsbOptions.ACCESSES).intValue();
        if (accesses > rows) {
            throw new BadInput("accesses is " + accesses + ", but rows is " + rows
                    + "; a transaction's keys are distinct, so lower --accesses or raise --rows");
        }
        mix = YcsbOptions.mix(settings);
        requireAgreement(settings, mix);
        urgentShare = settings.get(YcsbOptions.HIGH_PRIORITY);
        types = new ArrayList<>(accesses == 1 ? mix.names() : List.of("ycsb"));
        if (urgentShare > 0) {
            types.add(YcsbOptions.HIGH_PRIORITY.name());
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
        choosers = RecordChooser.factory(settings);
        minScanLength = settings.get(YcsbOptions.MIN_SCAN_LENGTH).intValue();
        scanLengths = scans ? scanLengths(settings, accesses) : new Zipf(1, 0);
    }

    int scanLength(Rng rng) {
        return minScanLength + (int) scanLengths.next(rng) - 1;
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

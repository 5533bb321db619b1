package baton.engine.recovery;

import baton.api.BadInput;
import baton.api.Check;
import baton.api.Scenario;
import baton.api.Storage;
import baton.engine.log.Fingerprint;
import baton.engine.log.LogHeader;
import baton.engine.log.LogReader;
import baton.engine.point.Catalog;
import baton.engine.point.RunOptions;
import baton.engine.point.Sizes;
import baton.engine.point.WorkloadSetup;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import baton.engine.worker.Loading;
import baton.engine.worker.Progress;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A database that was rebuilt from its log.
 *
 * @param checks the workload's invariants, on the recovered state
 */
public record Recovery(LogHeader header, LogReader.Summary log, List<Check> checks) {
    /** Replay needs no protocol, no versions and no stamps. */
    private static final RowFormat BARE = new RowFormat(0, false, false);

    /**
     * Loads, replays and verifies.
     *
     * @param inspector sees the recovered state before it is freed, as to dump it
     * @throws BadInput if the log is damaged, or the workload no longer loads what it did
     */
    public static Recovery of(Path file, Catalog catalog, long memoryLimit, Consumer<Store> inspector) {
        try (LogReader reader = new LogReader(file)) {
            LogHeader header = reader.header();
            Scenario scenario = configure(header, catalog, file);
            List<Storage> storage = scenario.storage();
            requireFits(storage, memoryLimit);
            try (Store store = new Store(storage, BARE, memoryLimit)) {
                Loading.load(scenario, store, List.of(), Progress.SILENT, Long.MAX_VALUE);
                requireSameStart(header, Fingerprint.of(store), file);
                LogReader.Summary log = reader.replay(new Replay(store));
                List<Check> checks = scenario.verify(store);
                inspector.accept(store);
                return new Recovery(header, log, checks);
            }
        } catch (IOException e) {
            String why = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new BadInput("cannot read the log " + file + ": " + why, e);
        }
    }

    public boolean ok() {
        return checks.stream().allMatch(Check::ok);
    }

    /** The header's options are already settled, so no file that implied them is read again. */
    private static Scenario configure(LogHeader header, Catalog catalog, Path file) {
        String name = header.settings().get(RunOptions.WORKLOAD);
        try {
            return catalog.workload(name).configure(new WorkloadSetup(header.settings(), header.history()));
        } catch (BadInput e) {
            throw new BadInput(
                    "cannot set up the workload of " + file + ": " + e.getMessage()
                            + "; if the run had a --plugin, give the same",
                    e);
        }
    }

    private static void requireFits(List<Storage> storage, long limit) {
        double needed = Store.loadedBytes(storage, BARE, limit);
        if (needed > (double) limit) {
            throw new BadInput("the tables need " + Sizes.describe(needed) + " of memory, but the limit is "
                    + Sizes.describe((double) limit) + "; raise --memory");
        }
    }

    private static void requireSameStart(LogHeader header, List<Fingerprint> loaded, Path file) {
        String difference = difference(header.tables(), loaded);
        if (!difference.isEmpty()) {
            throw new BadInput(
                    "workload " + header.settings().get(RunOptions.WORKLOAD) + " no longer loads the state that "
                            + file + " starts from: " + difference + "; recover with the build that wrote it, "
                            + header.version() + ", and the same plug-ins");
        }
    }

    private static String difference(List<Fingerprint> logged, List<Fingerprint> loaded) {
        if (!names(logged).equals(names(loaded))) {
            return "it has the tables " + names(loaded) + ", not " + names(logged);
        }
        for (int i = 0; i < logged.size(); i++) {
            Fingerprint then = logged.get(i);
            Fingerprint now = loaded.get(i);
            if (!then.equals(now)) {
                boolean sameShape = then.id() == now.id() && then.columns().equals(now.columns());
                return "table " + then.table() + " has other " + (sameShape ? "rows" : "columns");
            }
        }
        return "";
    }

    private static List<String> names(List<Fingerprint> tables) {
        return tables.stream().map(Fingerprint::table).toList();
    }
}

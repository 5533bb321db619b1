package baton.workloads.ycsb;

import baton.api.Option;
import baton.api.Scenario;
import baton.api.Settings;
import baton.api.Workload;
import baton.workloads.Mix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The {@code ycsb} workload. */
public final class Ycsb implements Workload {
    @Override
    public String name() {
        return "ycsb";
    }

    @Override
    public String summary() {
        return "Reads and writes of skewed keys in one table; also runs YCSB's workload files";
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(YcsbOptions.ALWAYS);
        YcsbOptions.SOMETIMES.forEach(option -> options.add(option.withDefault(null)));
        return List.copyOf(options);
    }

    /** What a workload file says, and then the true value of each option that others decide. */
    @Override
    public Map<String, String> implied(Settings given, Consumer<String> notes) {
        Map<String, String> implied = new LinkedHashMap<>();
        given.find(YcsbOptions.FILE).ifPresent(file -> implied.putAll(CoreWorkload.options(file, given, notes)));
        Settings fromFile = new Settings(implied);
        Optional<Mix<Operation>> operations =
                given.find(YcsbOptions.OPERATIONS).or(() -> fromFile.find(YcsbOptions.OPERATIONS));
        operations.ifPresent(mix -> implied.put(YcsbOptions.READ_RATIO.name(), "" + mix.share(Operation.READ)));
        Distribution distribution =
                (given.isGiven(YcsbOptions.DISTRIBUTION) ? given : fromFile).get(YcsbOptions.DISTRIBUTION);
        if (!distribution.usesTheta()) {
            implied.put(YcsbOptions.THETA.name(), "0");
        }
        Mix<Operation> mix = operations.orElseGet(() -> YcsbOptions.mix(given));
        for (Option<?> option : YcsbOptions.SOMETIMES) {
            if (YcsbOptions.applies(option, mix, distribution)) {
                implied.putIfAbsent(option.name(), option.defaultText());
            } else if (given.isGiven(option)) {
                notes.accept(option + " has no effect with these operations and this distribution");
            }
        }
        if (given.get(YcsbOptions.LONG_READS) > 0) {
            implied.put(YcsbOptions.LONG_READ_SIZE.name(), YcsbOptions.LONG_READ_SIZE.defaultText());
        } else if (given.isGiven(YcsbOptions.LONG_READ_SIZE)) {
            notes.accept(YcsbOptions.LONG_READ_SIZE + " has no effect while " + YcsbOptions.LONG_READS + " is 0");
        }
        if (YcsbOptions.applies(YcsbOptions.EXPECTED_INSERTS, mix, distribution)) {
            long rows = (given.isGiven(YcsbOptions.ROWS) ? given : fromFile).get(YcsbOptions.ROWS);
            long expected =
                    (given.isGiven(YcsbOptions.EXPECTED_INSERTS) ? given : fromFile).get(YcsbOptions.EXPECTED_INSERTS);
            if (expected > rows) {
                notes.accept(
                        "expected-inserts is " + expected + " for " + rows + " rows, so at first most keys that are"
                                + " drawn do not exist yet and are drawn again, as in YCSB. That slows the run and changes its"
                                + " skew; --expected-inserts=0 avoids it.");
            }
        }
        return implied;
    }

    @Override
    public Scenario configure(Setup setup) {
        return new YcsbScenario(setup);
    }
}

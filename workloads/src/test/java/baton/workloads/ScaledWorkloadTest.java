package baton.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.api.Scenario;
import baton.engine.log.Fingerprint;
import baton.engine.measure.Run;
import baton.engine.store.RowFormat;
import baton.engine.store.Store;
import baton.engine.worker.Progress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaledWorkloadTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smallbank scale=0.000001                | scale is 0.000001; it must be 0.000002 or more
            tatp scale=10001                        | it must be 10000 or less
            wikipedia scale=251                     | it must be 250 or less
            tatp scale=0,5                          | it must be a number such as 0.5
            smallbank scale=10 memory=1g            | the tables need
            wikipedia scale=20 memory=1g            | the tables need
            tatp weights=balance:1                  | any of delete-call-forwarding, get-access-data
            smallbank weights=balance:0             | at least one weight above 0
            smallbank weights=Balance:1,balance:2   | names balance once
            """)
    void refusesBadInputBeforeLoading(String options, String message) {
        assertThatThrownBy(() -> new Run(Runs.point("workload=" + options), Progress.SILENT))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smallbank scale=0.04", "tatp scale=0.05", "wikipedia scale=0.06"})
    void loadsTheSameRowsInAnyOrderOfPartsAndOthersForAnotherSeed(String workload) {
        List<Fingerprint> forwards = loaded(workload + " threads=1", false);

        assertThat(loaded(workload + " threads=7", true)).isEqualTo(forwards);
        assertThat(loaded(workload + " seed=2", false)).isNotEqualTo(forwards);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smallbank", "tatp", "wikipedia"})
    void saysThatItIgnoresTheOrderOfKeys(String workload) {
        assertThat(Runs.point("key-order=ascending workload=" + workload)
                        .warnings()
                        .toString())
                .contains("--key-order has no effect on " + workload);
    }

    private static List<Fingerprint> loaded(String workload, boolean backwards) {
        Scenario scenario = Runs.scenario("workload=" + workload);
        int parts = scenario.loadParts();
        assertThat(parts).isGreaterThan(1);
        try (Store store = new Store(scenario.storage(), new RowFormat(0, false, false), 1 << 28)) {
            for (int part = 0; part < parts; part++) {
                scenario.load(backwards ? parts - 1 - part : part, store.loader(parts));
            }
            return Fingerprint.of(store);
        }
    }
}

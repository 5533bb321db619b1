package baton.protocols.contract;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.engine.point.Catalog;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.script.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A worker reuses its gap rows, so one inserter can meet two of its scans on the same row. */
class GapReuseTest {
    /** These let a scan read a gap row that a running inserter has written. */
    @ParameterizedTest
    @ValueSource(strings = {"rcc", "rcc-w", "rcc-d", "rcc-c", "rcc-o", "bamboo", "rebirth-retire"})
    void aScanThatSawOneOfTwoInsertsAborts(String protocol) {
        try (Script script = Script.of(Catalog.builtIn().protocol(protocol)).start()) {
            Session scanner = script.begin();
            Session inserter = script.begin();
            scanner.scan(1, 2, A);
            inserter.insert(item(1), 1);
            scanner.commit();
            scanner = scanner.next();
            Step scan = scanner.scan(1, 2, A);
            assertThat(scan.keys()).as("%s", script).containsExactly(1L);

            inserter.insert(item(2), 1);
            inserter.commit();
            scanner.commit();

            assertThat(scanner.isAborted()).as("%s", script).isTrue();
        }
    }
}

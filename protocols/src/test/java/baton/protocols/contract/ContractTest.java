package baton.protocols.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.Isolation;
import baton.api.Protocol;
import baton.engine.conform.Conformance;
import baton.engine.point.Catalog;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick, seeded share of the contract. {@code -Dbaton.schedules=100000} runs it in depth. */
class ContractTest {
    private static final long SCHEDULES = Long.getLong("baton.schedules", 200);
    private static final long SEED = Long.getLong("baton.seed", 1);
    private static final Catalog CATALOG = Catalog.builtIn();

    static Stream<String> protocols() {
        return CATALOG.protocols().stream().map(Protocol::name).filter(name -> !name.equals("none"));
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void everyProtocolPassesAtEveryLevel(String name) {
        contract(name).assertPasses();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "silo no-wait-locking=on preemptive-abort=on",
                "tictoc no-wait-locking=off preemptive-abort=off",
                "silo granularity=column",
                "tictoc granularity=column",
                "mocc hot-temperature=1",
                "polaris priority-after=0 priority-step=1",
                "rcc-erw granularity=column starvation-aborts=1",
                "bamboo read-retire=off readers-pass=off",
                "bamboo retire-delta=0.5 dynamic-timestamps=off",
                "rebirth-retire starvation-guard=off",
                "rcc victims=youngest starvation-aborts=1",
                "rcc-w granularity=column",
                "rcc-d granularity=column victims=all",
                "rcc-c exclusive-reads=on starvation-guard=off",
                "rcc-o granularity=row",
                "rcc-o victims=youngest exclusive-reads=on starvation-aborts=1"
            })
    void protocolsPassWithTheirSwitchesTurned(String variant) {
        String[] words = variant.split("[ =]");
        Conformance contract = contract(words[0]).isolation(Isolation.SERIALIZABLE);
        for (int i = 1; i < words.length; i += 2) {
            contract.option(words[i], words[i + 1]);
        }
        contract.assertPasses();
    }

    @Test
    void noConcurrencyControlFailsWithAScheduleOfTwoTransactions() {
        assertThatThrownBy(contract("none")::assertPasses)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("lost update", "T1, T2: ", "T2, T1: ", "./run.sh conform --protocol=none");
    }

    private static Conformance contract(String name) {
        return Conformance.of(CATALOG.protocol(name)).schedules(SCHEDULES).seed(SEED);
    }
}

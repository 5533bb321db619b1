package baton.workloads.tpcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import baton.api.Rng;
import baton.api.Scenario;
import baton.workloads.Runs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the generated inputs against the shares and ranges of the specification. */
class InputAuditTest {
    private static final int DRAWS = 400_000;

    private final Map<String, LongSummaryStatistics> seen = new HashMap<>();

    @Test
    void theStandardMixHasTheSharesAndRangesOfTheSpecification() {
        draw("mix=standard warehouses=4 threads=4");
        Map.of("new-order", 45, "payment", 43, "order-status", 4, "delivery", 4, "stock-level", 4)
                .forEach((type, percent) -> assertPercent(type, percent));
        assertPercent("rollback", 1);
        assertPercent("remote line", 1);
        assertPercent("remote payment", 15);
        assertPercent("payment by name", 60);
        assertPercent("status by name", 60);
        assertUniform("lines", 5, 15);
        assertUniform("quantity", 1, 10);
        assertUniform("district", 1, 10);
        assertUniform("carrier", 1, 10);
        assertUniform("threshold", 10, 20);
        assertUniform("other warehouse", 2, 4);
        assertThat(seen.get("cents").getMin()).isBetween(1_00L, 2_00L);
        assertThat(seen.get("cents").getMax()).isBetween(4999_00L, 5000_00L);
        assertThat(seen.get("repeated item").getSum()).isPositive();
    }

    @Test
    void dbx1000NeverRollsBackNorRepeatsAnItem() {
        NewOrder in = new Dbx1000NewOrder(client("tpcc-style=dbx1000", 0).terminal);
        for (int i = 0; i < 50_000; i++) {
            in.draw();
            order(in);
        }
        assertPercent("rollback", 0);
        assertPercent("repeated item", 0);
    }

    @Test
    void oneWarehouseHasNothingRemote() {
        draw("warehouses=1");
        assertPercent("remote line", 0);
        assertPercent("remote payment", 0);
    }

    @Test
    void ascendingOrderSortsTheSameLines() {
        NewOrder random = new SpecNewOrder(client("warehouses=3", 0).terminal);
        NewOrder ascending = new SpecNewOrder(client("warehouses=3 key-order=ascending", 0).terminal);
        for (int i = 0; i < 2000; i++) {
            random.draw();
            ascending.draw();
            assertThat(lines(ascending))
                    .isEqualTo(Arrays.stream(lines(random)).sorted().toArray());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 4", "3, 8", "4, 4", "7, 3"})
    void everyWarehouseGetsWork(int threads, int warehouses) {
        Set<Integer> homes = new HashSet<>();
        for (int worker = 0; worker < threads; worker++) {
            Terminal terminal = client("threads=" + threads + " warehouses=" + warehouses, worker).terminal;
            IntStream.generate(terminal::homeWarehouse).limit(100).forEach(homes::add);
        }
        assertThat(homes)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, warehouses).boxed().toList());
    }

    @Test
    void theConstantsForLastNamesDifferAsTheSpecificationAsks() {
        for (int seed = 0; seed < 1000; seed++) {
            NuRand constants = NuRand.of(new Rng(seed, 0));
            assertThat(Math.abs(constants.nameC() - constants.loadedNameC()))
                    .isBetween(65, 119)
                    .isNotIn(96, 112);
        }
    }

    @Test
    void customersAreAsSkewedAsNuRand() {
        // With C = 0, id 1024 is drawn when the two numbers' bits together make 1023: 3^10 - 1 pairs of 1024 x 3000.
        NuRand nuRand = new NuRand(0, 0, 0, 0);
        Rng rng = new Rng(1, 0);
        for (int i = 0; i < DRAWS; i++) {
            int customer = nuRand.customer(rng);
            note("hottest", customer == 1024);
            note("customer", customer);
        }
        assertPercent("hottest", 100.0 * 59_048 / (1024 * 3000));
        assertThat(seen.get("customer").getMin()).isPositive();
        assertThat(seen.get("customer").getMax()).isLessThanOrEqualTo(3000);
    }

    private void draw(String options) {
        Scenario scenario = Runs.scenario(options);
        TpccClient client = client(options, 0);
        String[] types = scenario.transactionTypes().toArray(String[]::new);
        for (int i = 0; i < DRAWS; i++) {
            int drawn = client.next();
            for (int type = 0; type < types.length; type++) {
                note(types[type], type == drawn);
            }
            if (client.current instanceof NewOrder order) {
                order(order);
            } else if (client.current instanceof Payment payment) {
                note("remote payment", payment.payer.w != payment.w);
                note("payment by name", payment.payer.byName);
                note("cents", payment.cents);
            } else if (client.current instanceof OrderStatus status) {
                note("status by name", status.customer.byName);
            } else if (client.current instanceof Delivery delivery) {
                note("carrier", delivery.carrier);
            } else {
                note("threshold", ((StockLevel) client.current).threshold);
            }
        }
    }

    private void order(NewOrder in) {
        note("lines", in.lines);
        note("district", in.d);
        note("rollback", in.items[in.lines - 1] == NewOrder.UNUSED_ITEM);
        note("repeated item", Arrays.stream(in.items, 0, in.lines).distinct().count() < in.lines);
        for (int line = 0; line < in.lines; line++) {
            note("quantity", in.quantities[line]);
            note("remote line", in.suppliers[line] != in.w);
            if (in.suppliers[line] != in.w) {
                note("other warehouse", in.suppliers[line]);
            }
        }
    }

    private void note(String what, boolean happened) {
        note(what, happened ? 1 : 0);
    }

    private void note(String what, long value) {
        seen.computeIfAbsent(what, unused -> new LongSummaryStatistics()).accept(value);
    }

    /** Allows four standard deviations. */
    private void assertPercent(String what, double percent) {
        double deviation = Math.sqrt(percent * (100 - percent) / seen.get(what).getCount());
        assertThat(100 * seen.get(what).getAverage()).as(what).isCloseTo(percent, within(4 * deviation));
    }

    private void assertUniform(String what, long min, long max) {
        assertThat(seen.get(what).getMin()).as(what).isEqualTo(min);
        assertThat(seen.get(what).getMax()).as(what).isEqualTo(max);
        assertThat(seen.get(what).getAverage()).as(what).isCloseTo((min + max) / 2.0, within(0.1));
    }

    private static long[] lines(NewOrder in) {
        return IntStream.range(0, in.lines)
                .mapToLong(line -> in.items[line] * 10L + in.suppliers[line])
                .toArray();
    }

    private static TpccClient client(String options, int worker) {
        return (TpccClient) Runs.scenario(options).client(worker, new Rng(1, worker), Runs.NO_TRACE);
    }
}

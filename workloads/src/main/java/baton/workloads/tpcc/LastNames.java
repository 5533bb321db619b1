package baton.workloads.tpcc;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The secondary index of customers by district, last name and first name. Names never change, so it is built while
 * loading and needs no concurrency control. A last name is known by the number that it is spelt from. It is no
 * {@code SecondaryIndex}, since a log names the tables that it starts from, and released logs have none for this.
 */
final class LastNames {
    static final int COUNT = 1000;

    private static final List<String> SYLLABLES =
            List.of("BAR", "OUGHT", "ABLE", "PRI", "PRES", "ESE", "ANTI", "CALLY", "ATION", "EING");

    /** For each district, its customers' ids in the order of the index. */
    private final short[][] customers;

    /** For each district, where each last name starts among those ids. */
    private final short[][] starts;

    LastNames(int warehouses) {
        customers = new short[warehouses * Keys.DISTRICTS][];
        starts = new short[customers.length][];
    }

    /** Clause 4.3.2.3. */
    static String spell(int name) {
        return SYLLABLES.get(name / 100) + SYLLABLES.get(name / 10 % 10) + SYLLABLES.get(name % 10);
    }

    /** Indexes one district. Element c - 1 of each array belongs to customer c. */
    void add(int w, int d, int[] lastNames, String[] firstNames) {
        List<Integer> sorted = IntStream.range(0, lastNames.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(c -> lastNames[c]).thenComparing(c -> firstNames[c]))
                .toList();
        short[] ids = new short[sorted.size()];
        short[] nameStarts = new short[COUNT + 1];
        for (int place = 0; place < ids.length; place++) {
            ids[place] = (short) (sorted.get(place) + 1);
            // Every name has a customer, so each one ends where the next starts.
            nameStarts[lastNames[sorted.get(place)] + 1] = (short) (place + 1);
        }
        customers[(int) Keys.district(w, d)] = ids;
        starts[(int) Keys.district(w, d)] = nameStarts;
    }

    /** Of the n customers with this last name, sorted by first name, the id of number n / 2 rounded up. */
    int middleCustomer(int w, int d, int name) {
        int district = (int) Keys.district(w, d);
        return customers[district][(starts[district][name] + starts[district][name + 1] - 1) / 2];
    }
}

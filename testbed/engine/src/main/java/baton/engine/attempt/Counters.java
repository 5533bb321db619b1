package baton.engine.attempt;

import baton.api.Counter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** The counts that one worker's executor keeps. */
public final class Counters {
    /** Starts the name of a largest value, which must not be added up or divided by commits. */
    public static final String MAXIMUM = "max-";

    private final Map<String, Count> byName = new LinkedHashMap<>();
    private final List<Count> all = new ArrayList<>();

    static final class Count implements Counter {
        private long value;
        private boolean isMaximum;

        @Override
        public void add(long amount) {
            if (amount < 0) {
                throw new IllegalArgumentException("a counter only rises, but was given " + amount);
            }
            value += amount;
        }
    }

    Count named(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a counter needs a name");
        }
        return byName.computeIfAbsent(name, first -> {
            all.add(new Count());
            return all.get(all.size() - 1);
        });
    }

    LongConsumer maximum(String name) {
        Count count = named(name.isBlank() ? name : MAXIMUM + name);
        count.isMaximum = true;
        return value -> count.value = Math.max(count.value, value);
    }

    /** It allocates nothing, since the window opens with it. */
    public void reset() {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).value = 0;
        }
    }

    /** Adds this worker's part to the totals of a run. */
    public void addTo(Map<String, Long> totals) {
        byName.forEach((name, count) -> totals.merge(name, count.value, count.isMaximum ? Math::max : Long::sum));
    }
}

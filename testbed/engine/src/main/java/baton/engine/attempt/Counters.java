package baton.engine.attempt;

import baton.api.Counter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/** The counts that one worker's executor keeps. */
public final class Counters {
    private final Map<String, Count> byName = new LinkedHashMap<>();
    private final List<Count> all = new ArrayList<>();

    private static final class Count implements Counter {
        long value;

        @Override
        public void add(long amount) {
            if (amount < 0) {
                throw new IllegalArgumentException("a counter only rises, but was given " + amount);
            }
            value += amount;
        }
    }

    Counter named(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a counter needs a name");
        }
        return byName.computeIfAbsent(name, first -> {
            all.add(new Count());
            return all.get(all.size() - 1);
        });
    }

    /** It allocates nothing, since the window opens with it. */
    public void reset() {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).value = 0;
        }
    }

    public void forEach(ObjLongConsumer<String> action) {
        byName.forEach((name, count) -> action.accept(name, count.value));
    }
}

package baton.engine.conform;

import baton.api.Column;
import baton.api.Table;
import baton.engine.attempt.Slot;
import baton.engine.stepping.Key;
import baton.engine.stepping.Primitive;
import baton.engine.store.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Adds to a narration what the protocol is asked and what it does to shared memory, with names for the addresses. */
final class Tracer {
    /** Larger values tend to be packed fields or addresses, which read better in hexadecimal. */
    private static final long LARGEST_DECIMAL = 1 << 16;

    private static final String CALL = "  ";
    private static final String WITHIN_CALL = "    ";

    private final Narration narration;
    private final Map<Long, String> words = new HashMap<>();

    /** The rows, and workers' images of them, by the address of their columns. */
    private final Map<Long, Copy> copies = new HashMap<>();

    private final BitSet inCall = new BitSet();
    private int allocations;
    private int unnamed;

    private record Copy(Table table, String name) {}

    Tracer(Narration narration) {
        this.narration = narration;
    }

    static String name(Slot row) {
        return new Key(row.table(), row.key()).toString();
    }

    /** A column set, as in "exists,a". */
    static String columns(Table table, long set) {
        List<String> names = new ArrayList<>((set & Table.EXISTS) == 0 ? List.of() : List.of("exists"));
        table.columns().stream()
                .filter(column -> (set & column.bit()) != 0)
                .map(Column::name)
                .forEach(names::add);
        return String.join(",", names);
    }

    void allocated(long first, int count) {
        allocations++;
        for (int i = 0; i < count; i++) {
            words.put(first + (long) i * Long.BYTES, "shared" + allocations + "[" + i + "]");
        }
    }

    /** Memory is reused, so an address keeps a name only until another row is opened there. */
    void opened(TrialWorker worker, Slot row) {
        Layout layout = row.stored().layout();
        for (int i = 0; i < layout.protocolWords(); i++) {
            words.put(row.word(i), name(row) + ".word(" + i + ")");
        }
        copies.put(layout.data(row.row()), new Copy(row.table(), name(row)));
        copies.put(row.address(), new Copy(row.table(), "worker " + worker.worker() + "'s image of " + name(row)));
    }

    /** Runs a call into the protocol, whose result is null if it has none. */
    <T> @Nullable T call(TrialWorker worker, String call, Supplier<@Nullable T> body) {
        narration.say(worker, () -> CALL + call);
        long linesBefore = narration.count();
        inCall.set(worker.worker());
        T result = body.get();
        inCall.clear(worker.worker());
        if (result != null && narration.count() == linesBefore) {
            narration.addToLastLine(worker, " returns " + result);
        } else if (result != null) {
            narration.say(worker, () -> WITHIN_CALL + "returns " + result);
        }
        return result;
    }

    /** The engine uses the same core for words of its own, which are left out. */
    void used(TrialWorker worker, Primitive primitive, long word, long found) {
        if (isCalledByProtocol()) {
            long left = UnsafeApi.getLong(word);
            String name = words.computeIfAbsent(word, address -> "unnamed" + ++unnamed);
            String change = left != found ? " -> " + value(left) : primitive == Primitive.LOAD ? "" : ", unchanged";
            boolean latching = primitive == Primitive.LATCH || primitive == Primitive.UNLATCH;
            tell(worker, primitive.method() + " " + name + (latching ? "" : ": " + value(found) + change));
        }
    }

    void woke(TrialWorker worker, int other) {
        tell(worker, "wake worker " + other);
    }

    void copied(TrialWorker worker, Primitive primitive, Layout layout, long from, long to, long column) {
        boolean in = primitive == Primitive.COPY_IN;
        Copy target = copies.get(to);
        if (target != null && inCall.get(worker.worker())) {
            Copy source = copies.getOrDefault(from, new Copy(target.table(), "an old version"));
            Object value =
                    column == Table.EXISTS ? (Object) Layout.exists(to) : UnsafeApi.getLong(to + layout.start(column));
            String place = in ? " from " + source.name() : " in " + target.name();
            tell(worker, primitive.method() + " " + columns(target.table(), column) + "=" + value + place);
        }
    }

    private void tell(TrialWorker worker, String event) {
        narration.say(worker, () -> WITHIN_CALL + event + "  " + Narration.where(new Throwable().getStackTrace(), 1));
    }

    private static boolean isCalledByProtocol() {
        return Arrays.stream(new Throwable().getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|baton\\.engine\\.(conform|stepping))\\..*"))
                .findFirst()
                .filter(Narration::isOfProtocol)
                .isPresent();
    }

    private static String value(long value) {
        return -LARGEST_DECIMAL < value && value < LARGEST_DECIMAL ? "" + value : "0x" + Long.toHexString(value);
    }
}

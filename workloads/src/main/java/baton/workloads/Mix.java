package baton.workloads;

import baton.api.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Weights over kinds of work, spelt {@code a:3,b:1}. They need not sum to anything.
 *
 * @param <E> the kinds
 */
public final class Mix<E extends Enum<E>> {
    private static final long POINTS = 1L << Integer.SIZE;
    private static final Pattern ENTRY =
            Pattern.compile("([^:=]+)[:=]\\s*([0-9]{1,40}(?:\\.[0-9]{0,80})?|\\.[0-9]{1,80})\\s*");

    private final Map<E, BigDecimal> weights;
    private final BigDecimal total;
    private final List<E> kinds;

    /** Where each kind ends, on a line of {@link #POINTS}. */
    private final long[] ends;

    /** No weight may be negative. Throws {@link IllegalArgumentException} if all are 0. */
    public Mix(Map<E, BigDecimal> given) {
        weights = new EnumMap<>(given);
        weights.values().removeIf(weight -> weight.signum() == 0);
        if (weights.isEmpty()) {
            throw new IllegalArgumentException("a list with at least one weight above 0");
        }
        total = weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        kinds = List.copyOf(weights.keySet());
        ends = new long[kinds.size()];
        double sum = 0;
        for (int i = 0; i < ends.length - 1; i++) {
            sum += share(kinds.get(i));
            ends[i] = Math.round(sum * POINTS);
        }
        ends[ends.length - 1] = POINTS;
    }

    /** Reads a list, or one bare name. A failure's message completes "it must be ...", as an option's parser does. */
    public static <E extends Enum<E>> Mix<E> parse(Class<E> type, String text) {
        E[] constants = type.getEnumConstants();
        List<String> names = Arrays.stream(constants).map(Names::of).toList();
        List<String> spellings = names.stream().map(Mix::letters).toList();
        String list = spellings.contains(letters(text)) ? text + ":1" : text;
        Map<E, BigDecimal> weights = new EnumMap<>(type);
        for (String item : list.split(",", -1)) {
            Matcher entry = ENTRY.matcher(item);
            int index = entry.matches() ? spellings.indexOf(letters(entry.group(1))) : -1;
            if (index < 0) {
                throw new IllegalArgumentException("a list such as " + names.get(0) + ":3," + names.get(1)
                        + ":1, with weights of 0 or more for any of " + String.join(", ", names));
            }
            if (weights.put(constants[index], new BigDecimal(entry.group(2))) != null) {
                throw new IllegalArgumentException("a list that names " + names.get(index) + " once");
            }
        }
        return new Mix<>(weights);
    }

    /** Hyphens do not count, so that a name can be typed as BenchBase has it: {@code SendPayment}. */
    private static String letters(String name) {
        return Names.canonical(name).replace("-", "");
    }

    /** The kinds whose weight is above 0, in the order of their declaration. */
    public List<E> kinds() {
        return kinds;
    }

    /** The names of {@link #kinds}. */
    public List<String> names() {
        return kinds.stream().map(Names::of).toList();
    }

    public boolean has(E kind) {
        return weights.containsKey(kind);
    }

    /** From 0 to 1. */
    public double share(E kind) {
        return weights.getOrDefault(kind, BigDecimal.ZERO)
                .divide(total, MathContext.DECIMAL64)
                .doubleValue();
    }

    /** Turns random bits into an index into {@link #kinds}. */
    public int pick(int bits) {
        long point = Integer.toUnsignedLong(bits);
        // Between two kinds this takes no branch that could be mispredicted.
        int index = (int) ((ends[0] - 1 - point) >>> 63);
        while (point >= ends[index]) {
            index++;
        }
        return index;
    }

    /** The canonical text, which {@link #parse} reads back. */
    @Override
    public String toString() {
        return weights.entrySet().stream()
                .map(entry -> Names.of(entry.getKey()) + ":"
                        + entry.getValue().stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(","));
    }
}

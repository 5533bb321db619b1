package baton.cli.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as a person reads them, the same in every locale. */
public final class Figures {
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s");
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final BigDecimal THOUSAND = BigDecimal.valueOf(1000);

    private Figures() {}

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** "1 thread", "2 threads". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String rate(double perSecond) {
        return perSecond >= 100
                ? count(Math.round(perSecond))
                : plain(BigDecimal.valueOf(perSecond).round(THREE_DIGITS));
    }

    /** A share that is not 0 never shows as 0. */
    public static String percent(double share) {
        return share > 0 && share < 0.0005 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** Three digits, in the largest unit that leaves a whole part. */
    public static String duration(double nanos) {
        BigDecimal value = BigDecimal.valueOf(nanos).round(THREE_DIGITS);
        int unit = 0;
        for (; value.compareTo(THOUSAND) >= 0 && unit < UNITS.size() - 1; unit++) {
            value = value.movePointLeft(3);
        }
        return plain(value) + " " + UNITS.get(unit);
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}

package baton.cli.chart;

import baton.cli.format.Figures;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a chart names them: three digits at most. */
public final class Units {
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final String PREFIXES = "kMGT";

    private Units() {}

    /** Such as 0.25, 12.5k or 3M. */
    public static String amount(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(THREE_DIGITS);
        int thousands = Math.min(PREFIXES.length(), (rounded.precision() - rounded.scale() - 1) / 3);
        return thousands <= 0
                ? plain(rounded)
                : plain(rounded.movePointLeft(3 * thousands)) + PREFIXES.charAt(thousands - 1);
    }

    public static String percent(double share) {
        return plain(BigDecimal.valueOf(100 * share).round(THREE_DIGITS)) + "%";
    }

    public static String duration(double nanos) {
        return nanos == 0 ? "0" : Figures.duration(nanos).replace("us", "µs");
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}

package baton.workloads.ycsb;

import baton.api.BadInput;
import baton.workloads.ycsb.PropertyFile.Property;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The properties of a YCSB file that define its workload, with values of the types that YCSB expects. */
final class CoreProperties {
    private static final List<String> KNOWN = List.of(
            "workload",
            "recordcount",
            "operationcount",
            "maxexecutiontime",
            "threadcount",
            "insertstart",
            "insertcount",
            "insertorder",
            "fieldcount",
            "fieldlength",
            "fieldlengthdistribution",
            "readallfields",
            "writeallfields",
            "readproportion",
            "updateproportion",
            "readmodifywriteproportion",
            "insertproportion",
            "scanproportion",
            "requestdistribution",
            "hotspotdatafraction",
            "hotspotopnfraction",
            "minscanlength",
            "maxscanlength",
            "scanlengthdistribution");

    /**
     * More properties, by their letters alone, since YCSB's ports spell them in several ways. A near miss of these is
     * ignored with a warning and not refused, because files that have one must keep opening.
     */
    private static final Map<String, String> BY_LETTERS = Map.of(
            "deleteproportion", "deleteproportion",
            "exponentialfrac", "exponential.frac",
            "exponentialpercentile", "exponential.percentile",
            "zipfianconst", "zipfian_const",
            "zipfianconstant", "zipfian_const",
            "zipfiantheta", "zipfian_const");

    private static final LevenshteinDistance TYPO = new LevenshteinDistance(2);
    private static final Pattern COUNT = Pattern.compile("\\+?[0-9]{1,18}");
    private static final Pattern FRACTION =
            Pattern.compile("\\+?([0-9]{1,18}(\\.[0-9]{0,30})?|\\.[0-9]{1,30})([eE](-[0-2]?|\\+?0?)[0-9])?");

    private final Map<String, Property> known = new HashMap<>();

    CoreProperties(String file, Consumer<String> notes) {
        Set<String> ignored = new LinkedHashSet<>();
        boolean valueIsMissing = false;
        for (Property property : PropertyFile.read(file)) {
            String spelt = property.name().toLowerCase(Locale.ROOT);
            String name = BY_LETTERS.getOrDefault(spelt.replaceAll("[._-]", ""), spelt);
            if (KNOWN.contains(name) || BY_LETTERS.containsValue(name)) {
                Property earlier = known.put(name, property);
                if (earlier != null && !earlier.value().equals(property.value())) {
                    notes.accept(property.place() + ": " + name + " replaces the one on line " + earlier.line());
                }
            } else {
                requireForeign(property, name);
                ignored.add(mayBeAValue(property, valueIsMissing) ? "line " + property.line() : property.name());
            }
            valueIsMissing = property.text().isBlank();
        }
        if (known.isEmpty()) {
            throw new BadInput(file + ": no YCSB workload here; expected lines such as readproportion=0.5");
        }
        if (!ignored.isEmpty()) {
            // Names only: a database binding's values include its password.
            notes.accept(file + ": ignored: " + String.join(", ", ignored));
        }
    }

    Optional<Property> find(String name) {
        return Optional.ofNullable(known.get(name));
    }

    /** Digits only: 1.000 is one in some countries and a thousand in others. */
    static long count(Property property) {
        if (!COUNT.matcher(property.value()).matches()) {
            throw invalid(property, "a whole number of 0 or more, in up to 18 digits without separators");
        }
        return Long.parseLong(property.value());
    }

    static BigDecimal fraction(Property property) {
        if (!FRACTION.matcher(property.value()).matches()) {
            boolean comma = property.value().contains(",");
            throw invalid(
                    property, (comma ? "written with a decimal point" : "a number of 0 or more") + ", such as 0.5");
        }
        return new BigDecimal(property.value());
    }

    /** The value in lower case, which must be one of {@code words}. */
    static String word(Property property, String... words) {
        String word = property.value().toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw invalid(property, (words.length > 1 ? "one of " : "") + String.join(", ", words));
        }
        return word;
    }

    static BadInput invalid(Property property, String expected) {
        // A damaged line may run on into another property's value, so only its start is shown.
        String value = property.value().replaceFirst("(?s)^([^=:\\s]{0,60}+).+", "$1...");
        return property.error(
                property.name() + " is " + (value.isEmpty() ? "empty" : value) + "; it must be " + expected);
    }

    /** A password that an editor has wrapped reads as a property if it holds = or :, as Base64 does at its end. */
    private static boolean mayBeAValue(Property property, boolean followsEmptyValue) {
        return !property.name().contains(".")
                && (followsEmptyValue || property.text().strip().matches("=?"));
    }

    /** Refuses what looks like a slip, since to ignore it would run another workload than the one that was meant. */
    private static void requireForeign(Property property, String name) {
        if (!property.assigned() && (!name.contains(".") || property.text().isBlank())) {
            throw PropertyFile.notAProperty(property.place());
        }
        String letters = name.replaceAll("[^a-z]", "");
        Optional<String> meant = KNOWN.stream()
                .filter(candidate -> TYPO.apply(letters, candidate) >= 0 && !name.endsWith("." + candidate))
                .min((a, b) -> TYPO.apply(letters, a) - TYPO.apply(letters, b));
        if (meant.isPresent()) {
            throw property.error("YCSB has no property " + property.name() + "; did you mean " + meant.get() + "?");
        }
    }
}

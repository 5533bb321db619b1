package baton.engine.point;

import baton.api.Names;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a misspelt name may have meant. */
public final class Nearest {
    private static final int LONGEST = 100;

    private Nearest() {}

    /** "; did you mean x?", or nothing unless a name begins with this one or differs in about a third of it at most. */
    public static String hint(String given, Collection<String> names, String prefix) {
        String typed = Names.canonical(given.substring(0, Math.min(given.length(), LONGEST)));
        ToIntFunction<String> edits =
                name -> LevenshteinDistance.getDefaultInstance().apply(typed, name);
        return names.stream()
                .filter(name -> edits.applyAsInt(name) <= (typed.length() + 2) / 3
                        || (typed.length() > 2 && name.startsWith(typed)))
                .min(Comparator.comparingInt(edits))
                .map(name -> "; did you mean " + prefix + name + "?")
                .orElse("");
    }
}

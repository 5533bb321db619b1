package baton.cli.report;

import baton.cli.results.Pooled;
import baton.cli.results.StoredResult.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What can be wrong with a cell: the sign drawn beside it, and its meaning. */
enum Mark {
    OVERSUBSCRIBED("°", "oversubscribed (more threads than CPUs)"),
    FAILED("✕", "failed, with no measurement"),
    INVALID("invalid", "failed verification"),
    ENDED_EARLY("!", "ended early"),
    UNCHECKED("?", "not verified"),
    LEFT_OUT("†", "some runs left out"),
    WARNED("‡", "has a warning"),
    CENSORED("≥", "censored: a transaction that had not finished is older than any latency shown");

    /** The warnings that have a mark of their own. */
    private static final Set<String> MARKED = Set.of("censored", "turns", "oversubscribed", "ended-early");

    private final String sign;
    private final String meaning;

    Mark(String sign, String meaning) {
        this.sign = sign;
        this.meaning = meaning;
    }

    /** Those that a figure carries. Only one of latency is flattered by a transaction that never finished. */
    static Set<Mark> on(boolean latency) {
        return latency ? EnumSet.allOf(Mark.class) : EnumSet.complementOf(EnumSet.of(CENSORED));
    }

    static String signs(Cell cell, Set<Mark> marks) {
        return marks.stream()
                .filter(mark -> mark.holds(cell))
                .map(mark -> mark.sign)
                .collect(Collectors.joining());
    }

    static Stream<String> meanings(Cell cell) {
        return EnumSet.range(OVERSUBSCRIBED, LEFT_OUT).stream()
                .filter(mark -> mark.holds(cell))
                .map(mark -> mark.meaning);
    }

    /** What the signs among these cells mean. A figure that has no sign for oversubscription has hollow markers. */
    static List<String> notes(List<Cell> cells, Set<Mark> marks) {
        List<String> notes = new ArrayList<>();
        if (!marks.contains(OVERSUBSCRIBED) && cells.stream().anyMatch(OVERSUBSCRIBED::holds)) {
            notes.add("Hollow markers: " + OVERSUBSCRIBED.meaning + ".");
        }
        String codes = cells.stream()
                .flatMap(cell -> otherWarnings(cell.runs()))
                .distinct()
                .collect(Collectors.joining(", "));
        marks.stream()
                .filter(mark -> cells.stream().anyMatch(mark::holds))
                .forEach(mark ->
                        notes.add("“" + mark.sign + "” " + mark.meaning + (mark == WARNED ? ": " + codes : "") + "."));
        return notes;
    }

    private boolean holds(Cell cell) {
        Pooled runs = cell.runs();
        return switch (this) {
            case OVERSUBSCRIBED -> runs.isOversubscribed();
            case FAILED -> runs.status() == Status.FAILED;
            case INVALID -> runs.status() == Status.WRONG;
            case ENDED_EARLY -> runs.status() == Status.ENDED_EARLY;
            case UNCHECKED -> runs.status() == Status.UNCHECKED;
            case LEFT_OUT -> runs.runs() > 0 && runs.leftOut() > 0;
            case WARNED -> otherWarnings(runs).findAny().isPresent();
            case CENSORED -> runs.warnings().containsKey("censored");
        };
    }

    private static Stream<String> otherWarnings(Pooled runs) {
        return runs.warnings().keySet().stream().filter(Predicate.not(MARKED::contains));
    }
}

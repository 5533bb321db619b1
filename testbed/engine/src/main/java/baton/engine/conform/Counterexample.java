package baton.engine.conform;

import java.util.List;

/** A program, and the turns in which it breaks the contract. */
record Counterexample(Program program, List<Stretch> turns, Violation violation) {
    /** How hard the schedule is to follow. A turn that ends within a statement is worse than one that does not. */
    int intricacy() {
        return turns.stream()
                .mapToInt(turn -> turn.until().offset() == 0 ? 2 : 3)
                .sum();
    }
}

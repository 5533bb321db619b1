package baton.engine.conform;

import java.util.List;

/**
 * What one transaction of a {@link Program} does. It leaves out an update of a row that it has found missing, and an
 * insert of one that it has found.
 *
 * @param number names it while the program shrinks
 */
record TransactionPlan(int number, int worker, List<Statement> statements, Ending ending) {
    enum Ending {
        COMMIT,
        ROLLBACK,
        THROW
    }

    TransactionPlan with(List<Statement> newStatements) {
        return new TransactionPlan(number, worker, newStatements, ending);
    }

    TransactionPlan with(Ending newEnding) {
        return new TransactionPlan(number, worker, statements, newEnding);
    }
}

package baton.engine.conform;

import java.util.List;

/**
 * What one transaction of a {@link Program} does. It leaves out an update of a row that it has found missing, and an
 * insert of one that it has found.
 *
 * @param number names it while the program shrinks
 * @param priorAborts how many attempts begin and abort, with no statement, before the first that runs the plan
 */
record TransactionPlan(int number, int worker, List<Statement> statements, Ending ending, int priorAborts) {
    TransactionPlan(int number, int worker, List<Statement> statements, Ending ending) {
        this(number, worker, statements, ending, 0);
    }

    enum Ending {
        COMMIT,
        ROLLBACK,
        THROW
    }

    TransactionPlan with(List<Statement> newStatements) {
        return new TransactionPlan(number, worker, newStatements, ending, priorAborts);
    }

    TransactionPlan with(Ending newEnding) {
        return new TransactionPlan(number, worker, statements, newEnding, priorAborts);
    }

    TransactionPlan afterAborts(int count) {
        return new TransactionPlan(number, worker, statements, ending, count);
    }
}

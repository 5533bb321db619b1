package baton.engine.attempt;

/** Ends a procedure from within a statement. It has no stack trace, so throwing it allocates nothing. */
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Unwind extends Error {
    static final Unwind PROCEDURE = new Unwind();

    private static final long serialVersionUID = 1;

    private Unwind() {
        super("the attempt has ended; a procedure must let this pass", null, false, false);
    }
}

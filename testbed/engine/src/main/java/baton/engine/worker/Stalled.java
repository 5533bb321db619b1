package baton.engine.worker;

/** Nothing finished for too long. The message says who waits for whom. */
public final class Stalled extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stalled(String report) {
        super(report);
    }
}

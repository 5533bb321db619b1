package baton.engine.stepping;

/** What a worker is about to do where a scheduler may stop it. */
public enum Primitive {
    LOAD("a load"),
    STORE("a store"),
    COMPARE_AND_SET("a compare-and-set"),
    GET_AND_ADD("a get-and-add"),
    FENCE("a fence"),
    LATCH("taking a latch"),
    UNLATCH("freeing a latch"),
    AWAIT("a wait"),
    WAKE("a wake-up"),
    COPY_IN("copying a column"),
    COPY_OUT("installing a column"),
    INDEX("using what an index found");

    private final String phrase;

    Primitive(String phrase) {
        this.phrase = phrase;
    }

    /** Completes "stops before ...". */
    public String phrase() {
        return phrase;
    }
}

package baton.engine.stepping;

/** What a worker is about to do where a scheduler may stop it. */
public enum Primitive {
    LOAD("load", "a load"),
    STORE("store", "a store"),
    COMPARE_AND_SET("compareAndSet", "a compare-and-set"),
    GET_AND_ADD("getAndAdd", "a get-and-add"),
    FENCE("fence", "a fence"),
    LATCH("latch", "taking a latch"),
    UNLATCH("unlatch", "freeing a latch"),
    AWAIT("awaitChange", "a wait"),
    WAKE("wake", "a wake-up"),
    COPY_IN("fetch", "copying a column"),
    COPY_OUT("install", "installing a column"),
    INDEX("step", "using what an index found");

    private final String method;
    private final String phrase;

    Primitive(String method, String phrase) {
        this.method = method;
        this.phrase = phrase;
    }

    /** What the caller knows it as. */
    public String method() {
        return method;
    }

    /** Completes "stops before ...". */
    public String phrase() {
        return phrase;
    }
}

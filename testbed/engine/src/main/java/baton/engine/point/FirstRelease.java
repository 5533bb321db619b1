package baton.engine.point;

import java.util.List;
import java.util.regex.Pattern;

/** The names that 1.0.0 refused to plug-ins. A plug-in wins over any other of Baton's, so these lists never grow. */
public final class FirstRelease {
    /** Each protocol and workload, and then its flags. */
    private static final List<String> BUILT_INS = List.of(
            "protocol (wound-wait|mv2pl|silo|rebirth-retire|none)",
            "protocol tictoc( (no-wait-locking|preemptive-abort))?",
            "protocol bamboo( (dynamic-timestamps|read-retire|readers-pass|retire-delta))?",
            "protocol rcc(-[wdco])?( (exclusive-reads|granularity|starvation-aborts|victims))?",
            "workload hotspot( (distance|reads))?",
            "workload tpcc( (mix|tpcc-style|warehouses))?",
            "workload ycsb( (accesses|distribution|expected-inserts|field-size|fields|hot-accesses|hot-rows|insert-order"
                    + "|(min|max)-scan-length|operations|(read|write)-fields|read-ratio|rows|scan-distribution|theta"
                    + "|ycsb-file))?");

    private static final Pattern BUILT_IN = Pattern.compile(String.join("|", BUILT_INS));
    private static final Pattern ENGINE_FLAG = Pattern.compile("help|version|protocol|workload|threads|isolation"
            + "|duration|warmup|transactions|seed|simulate|rtt|backoff|backoff-max|wait|turns|starvation-guard|key-order"
            + "|pin|memory|verify|stall-timeout|history|dump|log|plugin|format|out|histogram|summary|timeline"
            + "|cost-(statement|lookup|insert|copy|word|atomic|transfer|visit|wake)");

    private FirstRelease() {}

    /** Takes the word protocol or workload, a name, and perhaps one of its flags. */
    public static boolean had(String... words) {
        return BUILT_IN.matcher(String.join(" ", words)).matches();
    }

    public static boolean hadEngineFlag(String name) {
        return ENGINE_FLAG.matcher(name).matches();
    }
}

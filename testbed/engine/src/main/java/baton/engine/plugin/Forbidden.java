package baton.engine.plugin;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a protocol may not use, and what to use instead. Names are in the JVM's internal form. */
final class Forbidden {
    static final String USE_WORDS = "keep shared state in words, and reach them through Core";
    static final String USE_LATCHES = "use Core.latch, Core.await and Core.wake";

    /** Classes whose own code is not inspected. Only the rules below limit their use. */
    private static final Pattern TRUSTED = Pattern.compile("(\\[|java/|javax/|jdk/|sun/|baton/api/|org/agrona/).*");

    /** Each pattern matches {@code owner.member}. The first that matches counts. */
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "use Core.random",
                    "java/lang/(Strict)?Math\\.random.*",
                    "java/util/(Splittable)?Random\\.<init>\\(\\)V",
                    "java/util/concurrent/ThreadLocalRandom\\..*",
                    "java/security/SecureRandom\\..*",
                    "java/util/UUID\\.randomUUID.*",
                    "java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V",
                    "java/util/random/RandomGenerator[^.]*\\.(getDefault|of).*"),
            new Rule(
                    "use Core.now",
                    "java/lang/System\\.(nanoTime|currentTimeMillis).*",
                    "java/time/(Clock|InstantSource)\\..*",
                    "java/time/[^.]*\\.now\\(.*",
                    "java/util/Date\\.<init>\\(\\)V",
                    "java/util/Calendar\\.getInstance.*"),
            new Rule(
                    "a worker may not be a thread: use Core.worker and Core.await, and keep its state in its Executor",
                    "java/lang/(Inheritable)?Thread[^.]*\\..*",
                    "java/util/Timer\\..*",
                    "java/util/.*\\.parallel[A-Za-z]*\\(.*"),
            new Rule(
                    USE_LATCHES,
                    "[^.]*\\.(wait\\((J|JI)?\\)|notify(All)?\\(\\))V",
                    "java/util/concurrent/locks/.*",
                    "java/util/concurrent/TimeUnit\\.(sleep|timed).*",
                    "java/util/Collections\\.synchronized.*",
                    "java/util/(Vector|Stack|Hashtable)\\..*"),
            new Rule(
                    USE_WORDS,
                    "java/util/concurrent/(?!TimeUnit\\.).*",
                    "java/lang/invoke/VarHandle\\..*",
                    "(sun|jdk/internal)/misc/Unsafe\\..*",
                    "org/agrona/(Unsafe[A-Za-z]*\\.|concurrent/).*"),
            new Rule("a protocol may use baton.api alone", "baton/engine/.*"));

    private record Rule(String remedy, Pattern pattern) {
        Rule(String remedy, String... patterns) {
            this(remedy, Pattern.compile(String.join("|", patterns)));
        }
    }

    private Forbidden() {}

    /** What to do instead, if the member is forbidden. */
    static Optional<String> remedy(String owner, String member) {
        String name = owner + "." + member;
        return RULES.stream()
                .filter(rule -> rule.pattern().matcher(name).matches())
                .map(Rule::remedy)
                .findFirst();
    }

    static boolean isTrusted(String owner) {
        return TRUSTED.matcher(owner).matches();
    }
}

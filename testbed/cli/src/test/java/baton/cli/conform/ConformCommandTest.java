package baton.cli.conform;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.Main;
import baton.cli.command.Exit;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformCommandTest {
    private static final Path ROOT = Path.of(System.getProperty("baton.root"));
    private static final Path NO_WAIT = ROOT.resolve("examples/NoWait.java");
    private static final Path BANK = ROOT.resolve("examples/Bank.java");

    private record Ran(int exit, String out, String err) {}

    @Test
    void theExampleProtocolPasses() {
        Ran ran = run("conform", "--plugin=" + NO_WAIT, "--protocol=No_Wait", "--schedules=300");

        assertThat(ran.out()).contains("no-wait passes at serializable", "300 random schedules");
        assertThat(ran.exit()).isEqualTo(Exit.DONE);
    }

    @Test
    void aPassNamesTheLinesThatNoScheduleRan(@TempDir Path directory) throws IOException {
        String source = Files.readString(NO_WAIT).replace("public Outcome commit() {", """
                public Outcome commit() {
                    if (attempt.aborts() >= 32) {
                        core.fence();
                    }
                    if (attempt.accessCount() > 1000) {
                        unlockAll(); // unreached
                        return Outcome.OK;
                    }""");
        long line = source.substring(0, source.indexOf("// unreached")).lines().count();
        Path plugin = Files.writeString(directory.resolve("NoWait.java"), source);

        Ran ran = run("conform", "--plugin=" + plugin, "--protocol=no-wait", "--schedules=100");

        assertThat(ran.exit()).isEqualTo(Exit.DONE);
        assertThat(ran.out().lines().skip(1))
                .containsExactly(
                        "No schedule ran these lines, so the pass says nothing of them:",
                        "  NoWait.java: " + line + "-" + (line + 1));
    }

    @Test
    void theExampleWorkloadVerifiesUnderTheExampleProtocolAndNotUnderNone() {
        Function<String, Ran> bank = protocol -> run(
                "--plugin=" + NO_WAIT,
                "--plugin=" + BANK,
                "--protocol=" + protocol,
                "--workload=bank",
                "--accounts=10",
                "--simulate",
                "--threads=8",
                "--transactions=2000");

        assertThat(bank.apply("no-wait"))
                .satisfies(ran -> assertThat(ran.exit()).as("%s", ran).isEqualTo(Exit.DONE));
        assertThat(bank.apply("none").exit()).isEqualTo(Exit.CHECK_FAILED);
    }

    @Test
    void theTutorialQuotesTheExamplesAsTheyAre() throws IOException {
        String examples = squeeze(Files.readString(NO_WAIT) + Files.readString(BANK));
        List<String> quoted = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs/writing-a-protocol.md")))
                .results()
                .map(block -> squeeze(block.group(1)))
                .toList();

        assertThat(quoted).isNotEmpty().allSatisfy(block -> assertThat(examples).contains(block));
    }

    @Test
    void aFailureExits3AndItsCommandReplaysIt(@TempDir Path directory) throws IOException {
        String racy = Files.readString(NO_WAIT)
                .replace(
                        "if (core.compareAndSet(lock.row.word(0), readers, readers + 1)) {",
                        "{ core.store(lock.row.word(0), readers + 1);");
        Path plugin = Files.writeString(directory.resolve("NoWait.java"), racy);

        Ran first = run("conform", "--plugin=" + plugin, "--protocol=no-wait", "--starvation-guard", "off");
        String command = first.out().substring(first.out().indexOf("./run.sh ") + "./run.sh ".length());
        Ran again = run(command.strip().split(" "));

        assertThat(first.exit()).isEqualTo(Exit.CHECK_FAILED);
        assertThat(command).contains("--starvation-guard=off", "--schedules=1");
        assertThat(again.out()).isEqualTo(first.out().replaceFirst("random schedule \\d+", "random schedule 1"));
    }

    @Test
    void aTraceShowsTheCallsAndWordsOfTheFailure(@TempDir Path directory) throws IOException {
        String deaf = Files.readString(NO_WAIT)
                .replace("lockExclusively(lock) ? read(lock, columns) : LOCKED", "fetch(lock)");
        Path plugin =
                Files.writeString(directory.resolve("NoWait.java"), deaf.replace("private void unlockAll() {", """
                private Outcome fetch(Lock lock) {
                    core.getAndAdd(lock.row.word(0), 0);
                    lock.row.fetch(-1);
                    return Outcome.OK;
                }

                private void unlockAll() {"""));

        Ran ran = run("conform", "--plugin=" + plugin, "--protocol=no-wait", "--schedules=0", "--trace");

        assertThat(ran.exit()).isEqualTo(Exit.CHECK_FAILED);
        assertThat(ran.out())
                .containsSubsequence(
                        "T1    readForUpdate(items[1], exists,a)",
                        "T1      getAndAdd items[1].word(0): 0, unchanged   at NoWait$Locker.fetch:",
                        "T1      fetch a=1 from items[1]",
                        "T2      compareAndSet items[1].word(0): 0 -> -1",
                        "T2      install a=101 in items[1]",
                        "T1      install a=102 in items[1]",
                        "Why it fails");
    }

    @Test
    void aTraceOfAPassShowsWhoWaitsAndWhoWakes() {
        Ran ran = run("conform", "--protocol=wound-wait", "--schedules=0", "--trace=Lost_Update");

        assertThat(ran.exit()).isEqualTo(Exit.DONE);
        assertThat(ran.out())
                .containsSubsequence(
                        "The scripted case \"lost update\" at serializable",
                        "worker 1  T2    (read-for-update items[1] a: waits for a row",
                        "worker 0  T1      wake worker 1",
                        "worker 1  T2      fetch a=101 from items[1]",
                        "wound-wait passes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "conform --protocol=silo --trace=dirty | no scripted case 'dirty' to trace; the cases are: own writes,",
                "conform | needs --protocol=NAME",
                "conform silo | name the protocol as --protocol=NAME",
                "conform --protocol=sillo | did you mean silo?",
                "conform --protocol=silo --isolation=snapshot | does not offer isolation snapshot",
                "conform --protocol=silo --schedules=-1 | it must be 0 or more",
                "conform --protocol=silo --schedule=1 | did you mean --schedules?",
                "conform --protocol=silo --seed=x | it must be a whole number",
                "conform --protocol=silo --victims=all | nor silo has an option --victims",
                "conform --protocol=rcc --victims=oldest | one of all, youngest",
                "conform --protocol=x --plugin=missing.java | does not exist"
            })
    void badInputExits2WithOneMessage(String line, String message) {
        Ran ran = run(line.split(" "));

        assertThat(ran.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(ran.err()).contains(message).hasLineCount(1);
        assertThat(ran.out()).isEmpty();
    }

    private static String squeeze(String code) {
        return code.replaceAll("\\s+", " ").strip();
    }

    private static Ran run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(List.of(arguments), new PrintWriter(out), new PrintWriter(err));
        return new Ran(exit, out.toString(), err.toString());
    }
}

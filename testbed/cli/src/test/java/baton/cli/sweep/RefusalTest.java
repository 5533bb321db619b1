package baton.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import baton.cli.command.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input gets one message that names its place, and nothing is run or written. */
final class RefusalTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            threads = 1~thraeds = 2                      | a.toml:2: there is no key thraeds; did you mean threads?
            threads = 1~[simulated]~duraton = 1          | a.toml:3: there is no key duraton; did you mean duration?
            [simulatd]~threads = 1                       | a.toml:1: there is no table simulatd; did you mean simulated?
            workload = 'ycsb'~theta = [~0.5,~-1]         | a.toml:4: theta is -1; it must be 0 or more
            workload = 'tatp'~scale = 0                  | a.toml:2: scale is 0; it must be 0.00001 or more
            workload = 'smallbank'~weights = 'x:1'       | a.toml:2: weights is x:1; it must be a list such as amalgamate:3
            protocol = ['rcc', 'sylo']                   | a.toml:1: there is no protocol 'sylo'; did you mean silo?
            threads = '1,2'                              | a.toml:1: threads is 1,2; it must be a whole number; a list is written
            threads = 1~duration = 5s                    | a.toml:2: this is not valid TOML
            threads = 1~threads = 2                      | a.toml:2: this is not valid TOML
            key-order = 'random'~key_order = 'ascending' | a.toml:2: key-order is set twice
            threads = []                                 | a.toml:1: threads is an empty list
            threads = [[1, 2]]                           | a.toml:1: threads has a list inside its list
            duration = 00:01:00                          | a.toml:1: duration must be plain text
            pin = [0, 1]                                 | a.toml:1: pin is a list of numbers
            repeat = [1, 2]                              | a.toml:1: repeat is a list
            shard = '1/2'                                | a.toml:1: shard cannot be in a config
            threads = 1~theta = 0.9                      | a.toml:2: --theta is an option of workload ycsb, not of tpcc
            [[series]]~protocol = 'silo'~victims = 'all' | a.toml:3: --victims is an option of protocol
            [[series]]~repeat = 2                        | a.toml:2: repeat belongs to the whole sweep
            [paired]~threads = [1, 2]~warehouses = [1]   | a.toml:3: warehouses is paired with threads
            threads = 1~[paired]~threads = 1~seed = 1    | a.toml:3: threads is already set at
            memory = '64m'~warehouses = [1, 1000]        | a.toml:1: the tables need
            threads = 1~history = 'absent/h.jsonl'       | a.toml:2: --history=
            threads = 1~jobs = 2                         | a.toml:2: jobs is 2, but native points would slow each other
            ~                                            | a.toml sets no options
            """)
    void aConfigsMistakeNamesItsLine(String toml, String message) throws IOException {
        assertRefused(message, write(toml.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --threads=1,x                                     | threads is x; it must be a whole number
            --threads=1,,2                                    | threads is empty
            --seed=1,000                                      | commas separate a list's values
            --mix=payment:1,new-order:1,payment:2,new-order:2 | mix is payment:1,new-order:1,payment:2,new-order:2
            --repaet=2                                        | did you mean --repeat?
            --protocol=rcc,silo --isolation=snapshot          | protocol silo does not offer isolation snapshot
            --protocol=silo,tictoc --victims=all              | --victims is an option of protocol
            --shard=0/2                                       | shard is 0/2
            --shard=3/2                                       | shard is 3/2
            --shard=1/2 --slurm                               | leave out --shard
            --point-timeout=0                                 | point-timeout is 0
            --threads=1,2 --repeat=50001                      | more than 100,000 points
            absent.toml                                       | absent.toml: no such file
            --threads 1 2 4                                   | sweep takes one config
            """)
    void aFlagsMistakeIsNamed(String flags, String message) {
        assertRefused(message, flags.split(" ", -1));
    }

    @Test
    void aHugeSweepIsRefusedWithoutBeingListed() throws IOException {
        String list = IntStream.rangeClosed(1, 4000).boxed().toList().toString();
        String toml = Stream.of("threads", "seed", "warehouses", "transactions", "warmup", "backoff-max")
                .map(name -> name + " = " + list + "\n")
                .collect(Collectors.joining());
        assertRefused("more than 100,000 points", write(toml));
    }

    @Test
    void aConfigOver1MbIsRefused() throws IOException {
        assertRefused("larger than 1 MB", write("threads = 1\n#" + "x".repeat(1 << 20)));
    }

    @Test
    void aDeeplyNestedConfigIsRefused() throws IOException {
        assertRefused("a.toml", write("threads = " + "[".repeat(100_000)));
    }

    @Test
    void anOutputFileThatHoldsSomethingElseIsLeftAlone() throws IOException {
        String config = write("threads = 1");
        Sweeps.Ended ended = Sweeps.run(List.of(config, "--out=" + config));
        assertThat(ended.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(Path.of(config)).hasContent("threads = 1");
    }

    private String write(String toml) throws IOException {
        return Files.writeString(directory.resolve("a.toml"), toml).toString();
    }

    private void assertRefused(String message, String... arguments) {
        Path out = directory.resolve("out.jsonl");
        Sweeps.Ended ended = Sweeps.run(List.of(arguments), "--out=" + out);
        assertThat(ended.err()).contains(message).hasLineCount(1);
        assertThat(ended.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(ended.out()).isEmpty();
        assertThat(out).doesNotExist();
    }
}

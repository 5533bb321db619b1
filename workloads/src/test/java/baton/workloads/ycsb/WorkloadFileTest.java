package baton.workloads.ycsb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import baton.api.BadInput;
import baton.api.Settings;
import baton.workloads.Runs;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadFileTest {
    private static final String PLAIN = """
            # Half reads, half updates.
            workload=site.ycsb.workloads.CoreWorkload
            recordcount=500
            operationcount=800
            readproportion=0.5
            updateproportion=0.5
            requestdistribution=zipfian
            """;

    @TempDir
    private Path directory;

    private final List<String> notes = new ArrayList<>();

    @Test
    void aFileBecomesOrdinaryOptions() throws IOException {
        assertThat(implied(PLAIN))
                .isEqualTo(Map.of(
                        "rows", "500",
                        "transactions", "800",
                        "accesses", "1",
                        "operations", "read:0.5,update:0.5",
                        "read-ratio", "0.5",
                        "distribution", "scrambled"));
        assertThat(notes).isEmpty();
    }

    @Test
    void whatIsLeftOutTakesTheDefaultsOfYcsb() throws IOException {
        assertThat(implied("recordcount=10\nscanproportion=1"))
                .containsEntry("operations", "read:0.95,update:0.05,scan:1")
                .containsEntry("distribution", "uniform")
                .containsEntry("max-scan-length", "1000")
                .containsEntry("insert-order", "hashed")
                .doesNotContainKeys("transactions", "threads");
        assertThat(notes).singleElement().asString().contains("sum to 2");
    }

    static Stream<byte[]> savedDifferently() {
        Stream<String> texts = Stream.of(
                PLAIN.replace("\n", "\r\n"),
                PLAIN.replace("\n", "\r"),
                "\uFEFF" + PLAIN.substring(PLAIN.indexOf("recordcount")),
                PLAIN.replace("=", " \t= \t").replace("\n", "  \t\n  "),
                PLAIN.replace("=", ": "),
                PLAIN.replace("=", " "),
                PLAIN.replace("=", "\u00a0=\u00a0"),
                PLAIN.replace("site.", "com.yahoo."),
                PLAIN.replace("site.ycsb.workloads.CoreWorkload", "core"),
                PLAIN.replace("recordcount", "RecordCount").replace("zipfian", "Zipfian"),
                PLAIN.replace("\n", " # as in the paper\n"),
                PLAIN.replace("\n", " ; as in the paper\n"),
                PLAIN.replace("\n", "\t// as in the paper\n"),
                PLAIN.replace("=500", "=5\\\n   00"),
                PLAIN.replace("updates.", "updates. C:\\"),
                PLAIN.replace("=0.5", "=5e-1").strip(),
                "recordcount=1\n" + PLAIN);
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        ("\uFEFF" + PLAIN).getBytes(UTF_16LE),
                        ("\uFEFF" + PLAIN).getBytes(UTF_16BE),
                        ("# Données de l'été\n" + PLAIN).getBytes(ISO_8859_1)));
    }

    @ParameterizedTest
    @MethodSource("savedDifferently")
    void aFileMeansTheSameHoweverItWasSaved(byte[] bytes) throws IOException {
        assertThat(implied(bytes)).isEqualTo(implied(PLAIN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "recordcount=5000000000 | rows | 5000000000",
                "operationcount=5000000000 | transactions | 5000000000",
                "updateproportion=1.5 | read-ratio | 0.25",
                "maxexecutiontime=30 | duration | 30s",
                "maxexecutiontime=30 | transactions | 800",
                "maxexecutiontime=2;operationcount=2000000000 | transactions |",
                "maxexecutiontime=2;operationcount=2000000000;insertproportion=0.05 | expected-inserts | 0",
                "zipfian_const=0.5 | theta | 0.5",
                "ZipfianConstant=0.5 | theta | 0.5",
                "zipfian_const=0.5;requestdistribution=uniform | theta | 0",
                "deleteproportion=0 | operations | read:0.5,update:0.5",
                "deleteproportion=0.5 | operations | read:0.5,update:0.5,delete:0.5",
                "deleteproportoin=0.5 | operations | read:0.5,update:0.5",
                "requestdistribution=exponential;exponential.frac=0.1 | exponential-fraction | 0.1",
                "requestdistribution=exponential;exponential.percentile=90 | exponential-percentile | 90",
                "operationcount=0 | transactions |",
                "threadcount=8 | threads | 8",
                "fieldcount=3 | fields | 3",
                "readallfields=FALSE | read-fields | one",
                "writeallfields=true | write-fields | all",
                "insertproportion=0.25 | expected-inserts | 400",
                "requestdistribution=hotspot;hotspotopnfraction=0.9 | hot-accesses | 0.9",
                "scanproportion=1;scanlengthdistribution=zipfian | scan-distribution | zipfian"
            })
    void aPropertySetsItsOption(String lines, String option, String value) throws IOException {
        assertThat(implied(PLAIN + lines.replace(';', '\n')).get(option)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<<<<<<< HEAD | merge conflict",
                "readproportion=0,5 | decimal point",
                "readproportion=0;5 | a number of 0 or more",
                "readproportion=50% | a number of 0 or more",
                "readproportion=-1 | a number of 0 or more",
                "readproportion= | readproportion is empty",
                "recordcount=1.000 | without separators",
                "recordcount=1,000 | without separators",
                "recordcount=0 | recordcount is 0; it must be from 1",
                "requestdistribution=pareto | one of uniform, zipfian, latest, hotspot, sequential, exponential",
                "zipfian_const=0,5 | decimal point",
                "fieldlengthdistribution=zipfian | it must be constant",
                "fieldlength=4 | fieldlength is 4",
                "readallfields=yes | one of true, false",
                "insertstart=100 | it must be 0",
                "insertcount=100 | the same as recordcount",
                "workload=site.ycsb.workloads.TimeSeriesWorkload | CoreWorkload",
                "readproportoin=1 | did you mean readproportion",
                "record_count=1 | did you mean recordcount",
                "export recordcount=1 | not name=value",
                "-p recordcount=1 | not name=value",
                "threadcount=\\u12 | malformed"
            })
    void aLineThatCouldBeMisreadIsNamed(String line, String message) {
        assertThatExceptionOfType(BadInput.class)
                .isThrownBy(() -> implied(PLAIN + line))
                .withMessageContainingAll("workload:8: ", message);
    }

    @Test
    void proportionsThatSumToZeroNameTheirLine() {
        assertThatExceptionOfType(BadInput.class)
                .isThrownBy(() -> implied(PLAIN.replace("0.5", "0")))
                .withMessageContaining("workload:5: the proportions sum to 0");
    }

    @Test
    void whatIsNoWorkloadFileIsRefused() {
        for (String text : List.of("", "db.user=me", "a\0b", PLAIN + "#".repeat(1 << 20))) {
            assertThatExceptionOfType(BadInput.class).isThrownBy(() -> implied(text));
        }
        for (Path path : List.of(directory, directory.resolve("missing"))) {
            assertThatExceptionOfType(BadInput.class)
                    .isThrownBy(() -> Runs.point("workload=ycsb ycsb-file=" + path))
                    .withMessageStartingWith(path + ": ");
        }
    }

    @Test
    void aPasswordOnALineOfItsOwnIsNotListedAsAKey() throws IOException {
        implied(PLAIN + "db.passwd=\nhunter:2\nazure.key=abc\nhunter2==\nhosts=db");
        assertThat(notes)
                .singleElement()
                .asString()
                .endsWith(": ignored: db.passwd, line 9, azure.key, line 11, hosts");
    }

    @Test
    void aBindingsKeysAreListedButNeverTheirValues() throws IOException {
        implied(PLAIN + "db.passwd=hunter\\\n  2\\u\nredis.password hunter2\nmongodb.url: mongodb://me:hunter2@host");
        assertThat(notes).singleElement().asString().endsWith(": ignored: db.passwd, redis.password, mongodb.url");
        for (String damaged :
                List.of("db.passwd=\nhunter2", "fieldcount=3 db.passwd=hunter2", "fieldcount=3\\\ndb.passwd hunter2")) {
            assertThatExceptionOfType(BadInput.class)
                    .isThrownBy(() -> implied(PLAIN + damaged))
                    .withMessageNotContaining("hunter");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rows=7000 | rows | 7000",
                "accesses=16 | accesses | 16",
                "read-ratio=0.9 | operations | read:0.9,update:0.1",
                "operations=scan | read-ratio | 0.0",
                "theta=0.6 | distribution | zipf",
                "distribution=uniform | theta | 0.0",
                "duration=1s | transactions | null"
            })
    void aFlagOverridesTheFile(String flag, String option, String value) throws IOException {
        Path file = Files.writeString(directory.resolve("workload"), PLAIN);
        assertThat(String.valueOf(Runs.point("workload=ycsb ycsb-file=" + file + " " + flag)
                        .options()
                        .get(option)))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fieldlength=5000 | read update",
                "readproportion=0.95;updateproportion=0.05 | read update",
                "updateproportion=0 | read",
                "insertproportion=0.3;deleteproportion=0.3 | read update insert delete",
                "requestdistribution=sequential | read update",
                "requestdistribution=exponential;insertproportion=0.1 | read update insert",
                "updateproportion=0;insertproportion=0.05;requestdistribution=latest | read insert",
                "readproportion=0;updateproportion=0;scanproportion=0.95;insertproportion=0.05;maxscanlength=100 | insert scan",
                "updateproportion=0;readmodifywriteproportion=0.5 | read read-modify-write"
            })
    void eachCoreWorkloadVerifiesAndItsOptionsRepeatItWithoutTheFile(String lines, String types) throws IOException {
        Path file = Files.writeString(directory.resolve("workload"), PLAIN + lines.replace(';', '\n'));
        String options = "workload=ycsb threads=4 ycsb-file=" + file;
        JsonNode result = Runs.run(options);
        assertThat(Runs.failures(result)).isEmpty();
        assertThat(result.get("commits").asLong()).isEqualTo(800);
        assertThat(result.get("latency_ns").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(("all " + types).split(" "));

        String repeated = Runs.point(options).options().entrySet().stream()
                .filter(option -> !option.getKey().equals("ycsb-file"))
                .map(option -> option.getKey() + "=" + option.getValue())
                .collect(Collectors.joining(" "));
        assertThat(Runs.point(repeated + " ycsb-file=" + file).options())
                .isEqualTo(Runs.point(options).options());
        assertThat(Runs.scenario(repeated).transactionTypes()).containsExactly(types.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulate=on", "simulate=off"})
    void aRunEndsAtTheFirstOfItsTwoLimits(String mode) throws IOException {
        Path file = Files.writeString(directory.resolve("workload"), PLAIN + "maxexecutiontime=1");
        String options = "workload=ycsb threads=2 " + mode + " ycsb-file=" + file;

        JsonNode counted = Runs.run(options);
        assertThat(counted.get("commits").asLong()).isEqualTo(800);
        assertThat(counted.get("seconds").asDouble()).isLessThan(1);

        JsonNode timed = Runs.run(options + " rtt=10ms");
        assertThat(timed.get("commits").asLong()).isBetween(1L, 100L);
        assertThat(timed.get("seconds").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "target=100 | ignored: target",
                "field_len_dist=uniform | ignored: field_len_dist",
                "zipfian_const=0.5;requestdistribution=latest | zipfian_const has no effect",
                "insertproportion=0.5;updateproportion=0 | most keys that are drawn do not exist yet",
                "insertproportion=0.5;updateproportion=0;maxexecutiontime=1 | only the loaded records are drawn"
            })
    void whatIsNotHonouredIsAWarningOfThePoint(String lines, String message) throws IOException {
        Path file = Files.writeString(directory.resolve("workload"), PLAIN + lines.replace(';', '\n'));

        assertThat(Runs.point("workload=ycsb ycsb-file=" + file).warnings())
                .anyMatch(warning -> warning.code().equals("ignored-input")
                        && warning.message().contains(message));
    }

    private Map<String, String> implied(String text) throws IOException {
        return implied(text.getBytes(UTF_8));
    }

    private Map<String, String> implied(byte[] bytes) throws IOException {
        Path file = Files.write(directory.resolve("workload"), bytes);
        return new Ycsb().implied(new Settings(Map.of("ycsb-file", file.toString())), notes::add);
    }
}

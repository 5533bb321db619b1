package baton.engine.history;

import static baton.api.Isolation.SERIALIZABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.api.Isolation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFileTest {
    private static final String FIRST = "{'type':'ok','process':3,'value':[['r',1,0],['w',1,5]]}\n";
    private static final String FINAL = "{'type':'ok','process':-1,'value':[['r',1,5]]}\n";

    private final List<String> notes = new ArrayList<>();

    @Test
    void theWriterGivesOneLineAnAttemptAndTheReaderTakesItBack() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Operations operations = new Operations();
        operations.read(Long.MAX_VALUE, 0);
        operations.write(Long.MAX_VALUE, Long.MIN_VALUE);
        try (HistoryWriter writer = new HistoryWriter(bytes)) {
            writer.write(true, 3, operations);
            writer.write(false, 0, new Operations());
            writer.finalRead(Long.MAX_VALUE, Long.MIN_VALUE);
            writer.finish();
        }

        assertThat(bytes.toString(UTF_8))
                .isEqualTo("""
                {"type":"ok","process":3,"value":[["r",MAX,0],["w",MAX,MIN]]}
                {"type":"fail","process":0,"value":[]}
                {"type":"ok","process":-1,"value":[["r",MAX,MIN]]}
                """.replace("MAX", "" + Long.MAX_VALUE).replace("MIN", "" + Long.MIN_VALUE));
        assertThat(read(bytes.toString(UTF_8)).check(SERIALIZABLE).text())
                .isEqualTo("valid at serializable (1 committed, 1 failed, 2 operations)");
    }

    @Test
    void aWriterClosedBeforeItFinishedLeavesAFileThatIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HistoryWriter writer = new HistoryWriter(bytes)) {
            writer.finalRead(1, 0);
        }

        assertThatThrownBy(() -> read(bytes.toString(UTF_8))).hasMessageContaining("truncated");
    }

    @Test
    void byteOrderMarkCrlfBlankLinesAndOtherFieldsKeepTheLineNumbers() throws IOException {
        String second = " { 'value': [['r', 1, 0], ['w', 1, 6]], 'note': {'type': [1]}, 'process': 4, 'type': 'ok' }\n";
        String last = "{'value':[['r',1,5]],'type':'ok','process':-1}\n";
        String text = ("\uFEFF\n" + FIRST + " \n" + last + second + "\n").replace("\n", "\r\n");

        assertThat(read(text).check(SERIALIZABLE).text())
                .contains("P4", "where T2 is line 2, process 3; T5 is line 5, process 4");
    }

    @Test
    void aFileCutAtAnyByteIsRefusedWithItsLastLine() {
        String text = FIRST + FINAL;
        for (int length = 1; length < text.length() - 1; length++) {
            String cut = text.substring(0, length);
            assertThatThrownBy(() -> read(cut))
                    .as(cut)
                    .isInstanceOf(BadInput.class)
                    .hasMessageStartingWith(length <= FIRST.length() ? "h:1: " : "h:2: ")
                    .hasMessageContaining("truncated");
        }
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'ok','process':0,'value':[['r',1,5],['w',1,5]]}   | repeats one of line 1
            {'type':'fail','process':0,'value':[['r',1,0],['w',1,5]]} | repeats one of line 1
            {'type':'ok','process':0,'value':[['r',1,5],['w',1,0]]}   | repeats the value after loading
            {'type':'ok','process':0,'value':[['w',2,6],['r',2,6]]}   | key 2 = 6 follows no read
            {'type':'ok','process':0,'value':[['r',1,5],              | truncated
            {'type':'done','process':0,'value':[]}                    | "type" is "done"
            {'value':[['append',1,6]],'type':'ok','process':0}        | found "append"
            {'type':'ok','type':'fail','process':0,'value':[]}        | "type" appears twice
            {'process':0,'value':[]}                                  | "type" is missing
            {'type':'ok','value':[]}                                  | "process" is missing
            {'type':'ok','process':0}                                 | "value" is missing
            {'type':'ok','process':-2,'value':[]}                     | "process" is -2
            {'type':'ok','process':0,'value':null}                    | "value" is null
            {'type':'ok','process':0,'value':[['append',1,6]]}        | found "append"
            {'type':'ok','process':0,'value':[['r',1]]}               | a value is missing
            {'type':'ok','process':0,'value':[['r',1,5,5]]}           | found 5 after a value
            {'type':'ok','process':0,'value':[['r',1,null]]}          | a value is null
            {'type':'ok','process':0,'value':[['r',1.5,0]]}           | a key is 1.5
            {'type':'ok','process':0,'value':[['r',1,9223372036854775808]]} | signed 64-bit
            {'type':'ok','process':-1,'value':[['r',1,5],['w',1,6]]}  | it may only read
            {'type':'fail','process':-1,'value':[['r',1,5]]}          | must have the "type" "ok"
            {'type':'ok','process':0,'value':[]} {}                   | a second attempt
            [1]                                                       | found [
            <<<<<<< HEAD                                              | not valid JSON
            """)
    void aMalformedLineIsNamed(String line, String cause) {
        assertThatThrownBy(() -> read(FIRST + line + "\n" + FINAL))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("h:2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void theFinalLineMustAppearOnceAndReadEveryCommittedKey() {
        assertThatThrownBy(() -> read(FIRST + FINAL + FINAL)).hasMessageStartingWith("h:3: a second final line");
        assertThatThrownBy(() -> read(FIRST + FINAL.replace("1,5", "2,0")))
                .hasMessageStartingWith("h:2: the final line does not read key 1, which line 1 wrote");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ",\n", "\r\n,\r\n\r\n"})
    void anArrayIsJudgedLikeLinesAndItsAttemptsAreNamedByTheirPlaces(String comma) throws IOException {
        String lost = FIRST.replace("5", "6").replace("3", "4");
        String array = "\uFEFF ["
                + String.join(",", FIRST, lost, FINAL).replace("\n", "").replace(",", comma) + "]\n";

        assertThat(read(array).check(SERIALIZABLE).text())
                .contains("P4", "where T1 is attempt 1, process 3; T2 is attempt 2, process 4");
        assertThat(notes).isEmpty();
        assertThatThrownBy(() -> read(array + array.substring(1))).hasMessageContaining("after the array");
        for (int length = 3; length < array.length() - 1; length++) {
            String cut = array.substring(0, length);
            assertThatThrownBy(() -> read(cut), cut)
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void jepsensLinesGetAVerdictWithoutAFinalState() throws IOException {
        String jepsen = """
                {'type':'invoke','f':'txn','value':[['r',1,null],['w',1,5]],'process':0,'index':0}
                {'type':'invoke','f':'txn','value':[['r',1,null],['w',1,6]],'process':1,'index':1}
                {'type':'info','f':'start','value':['isolated',{'n1':['n2']}],'process':'nemesis'}
                {'type':'ok','f':'txn','value':[['r',1,null],['w',1,5]],'process':0,'index':3}
                {'type':'info','process':'nemesis','f':'stop','value':null}
                {'type':'OUTCOME','f':'txn','value':[['r',1,null],['w',1,6]],'process':1,'index':5}
                """;
        String reader = "{'type':'ok','value':[['r',1,6]],'process':2}";

        assertThat(read(jepsen.replace("OUTCOME", "fail")).check(SERIALIZABLE).text())
                .isEqualTo("valid at serializable (1 committed, 1 failed, 4 operations)");
        assertThat(notes).singleElement().asString().contains("the final state is not checked");
        assertThat(read(jepsen.replace("OUTCOME", "ok")).check(SERIALIZABLE).text())
                .contains("P4", "T4 is line 4, process 0; T6 is line 6, process 1");
        assertThat(read(jepsen.replace("OUTCOME", "info")).check(SERIALIZABLE).ok())
                .isTrue();
        assertThatThrownBy(() -> read(jepsen.replace("OUTCOME", "info") + reader))
                .hasMessageContaining("line 2 has no \"ok\" or \"fail\", yet its write of key 1 = 6 was seen");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{:type :ok}",
                "\uFEFF[{:index 0}]",
                "; a run\n({ :type :invoke})",
                "#jepsen.history.Op{:index 0}"
            })
    void ednIsNamed(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageStartingWith("h is EDN");
    }

    @Test
    void anEmptyFileIsNotAValidHistory() {
        assertThatThrownBy(() -> read("")).isInstanceOf(BadInput.class).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("\uFEFF\r\n \n")).hasMessageContaining("empty");
    }

    @Test
    void aHistoryBeyondItsShareOfTheHeapIsRefusedAfterAWarningThatLeavesRoomToCheck() {
        HistoryBuilder stopped = new HistoryBuilder(Wording::numberedKey, false, 4 << 20);
        int added = 0;
        while (!stopped.isNearlyFull()) {
            stopped.add(true, 0, increment(added++));
        }
        assertThat(added).isGreaterThan(10_000);
        assertThat(stopped.build().check(Isolation.SNAPSHOT).ok()).isTrue();

        HistoryBuilder unstopped = new HistoryBuilder(Wording::numberedKey, false, 4 << 20);
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1_000_000; i++) {
                        unstopped.add(true, 0, increment(i));
                    }
                })
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("4 MiB", "-Xmx");
    }

    private static Operations increment(long value) {
        Operations operations = new Operations();
        operations.read(1, value);
        operations.write(1, value + 1);
        return operations;
    }

    private History read(String text) throws IOException {
        byte[] bytes = text.replace('\'', '"').getBytes(UTF_8);
        return HistoryReader.read(new ByteArrayInputStream(bytes), "h", Allowance.ofHeap(), notes::add);
    }
}

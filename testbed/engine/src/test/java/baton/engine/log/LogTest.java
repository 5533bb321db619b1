package baton.engine.log;

import static baton.fixture.Sketch.B;
import static baton.fixture.Sketch.ITEMS;
import static baton.fixture.Sketch.NOTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import baton.api.BadInput;
import baton.api.Table;
import baton.engine.measure.Run;
import baton.engine.point.Point;
import baton.engine.recovery.Recovery;
import baton.engine.worker.Progress;
import baton.fixture.Optimist;
import baton.fixture.Sketch;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LogTest {
    /** Inserts, updates, deletes, scans, rollbacks and read-only transactions. */
    private static final Sketch MIXED = Sketch.of((txn, rng) -> {
        long key = Sketch.ROWS + rng.nextInt(20);
        txn.scan(ITEMS, key, key + 3, 2, B.bit());
        if (rng.nextInt(5) == 0) {
            return;
        }
        Sketch.transfer(txn, rng);
        if (txn.findForUpdate(ITEMS, key, Table.EXISTS) == null) {
            byte[] note = Long.toHexString(rng.nextLong()).getBytes(StandardCharsets.US_ASCII);
            txn.insert(ITEMS, key).putBytes(NOTE, note, 0, note.length);
        } else if (rng.nextInt(2) == 0) {
            txn.delete(ITEMS, key);
        } else {
            Sketch.add(txn, key, B, 1);
        }
        if (rng.nextInt(10) == 0) {
            txn.rollback();
        }
    });

    @TempDir
    @SuppressWarnings("NullAway.Init")
    Path directory;

    private final Map<Long, String> ran = new TreeMap<>();
    private final Map<Long, String> recovered = new TreeMap<>();

    @ParameterizedTest
    @CsvSource({"1, serializable, 0", "3, serializable, 5ms", "128, serializable, 0", "3, snapshot, 0"})
    void recoveryGivesTheStateOfTheRunAndTheCountIsExact(int threads, String isolation, String warmup) {
        JsonNode result = run(
                MIXED,
                LogFile.Disk.REAL,
                "threads=" + threads,
                "isolation=" + isolation,
                "warmup=" + warmup,
                "transactions=3001");
        Recovery recovery = recover(MIXED);
        assertThat(result.get("commits").asLong() + result.get("rollbacks").asLong())
                .isEqualTo(3001);
        assertThat(recovered).isEqualTo(ran).hasSizeGreaterThan(Sketch.ROWS);
        assertThat(recovery.ok()).isTrue();
        assertThat(recovery.log())
                .isEqualTo(new LogReader.Summary(
                        result.at("/log/commits").asLong(),
                        result.at("/log/bytes").asLong(),
                        0,
                        true));
    }

    @Test
    void aCommitMayBeLargerThanAnyBuffer() {
        Sketch bulk = Sketch.of((txn, rng) -> {
            long first = rng.nextLong(1L << 60);
            LongStream.range(first, first + 150_000)
                    .forEach(key -> txn.insert(ITEMS, key).putLong(B, key));
        });
        run(bulk, LogFile.Disk.REAL, "threads=1", "transactions=1", "memory=256m", "stall-timeout=2m");
        recover(bulk);
        assertThat(recovered.equals(ran)).isTrue();
        assertThat(recovered.size()).isEqualTo(150_000 + Sketch.ROWS);
    }

    @Test
    void workersGoOnDuringASyncAndTheirLatencyIncludesIt() {
        CompletableFuture<Long> syncBegan = new CompletableFuture<>();
        CompletableFuture<Boolean> lastBegan = new CompletableFuture<>();
        AtomicInteger begun = new AtomicInteger();
        AtomicLong syncNanos = new AtomicLong();
        Sketch oneWriterThenReaders = Sketch.of((txn, rng) -> {
            int number = begun.incrementAndGet();
            if (number == 1) {
                Sketch.add(txn, 0, B, 1);
            } else {
                syncBegan.join();
                txn.read(ITEMS, 0, B.bit());
            }
            if (number == 1000) {
                syncNanos.set(System.nanoTime() - syncBegan.join());
                lastBegan.complete(true);
            }
        });
        FragileDisk disk = new FragileDisk(Long.MAX_VALUE);
        disk.duringSync = () -> {
            if (begun.get() > 0) {
                syncBegan.complete(System.nanoTime());
                lastBegan.join();
            }
        };
        JsonNode result = run(oneWriterThenReaders, disk, "threads=1", "transactions=1000");
        assertThat(result.get("commits").asLong()).isEqualTo(1000);
        assertThat(result.at("/log/commits").asLong()).isOne();
        assertThat(result.at("/latency_ns/all/max").asLong()).isGreaterThanOrEqualTo(syncNanos.get());
        // Readers that waited only for themselves would have latencies that add up to the length of the run.
        assertThat(result.at("/latency_ns/all/mean").asDouble() * 1000).isGreaterThan(2.0 * (double) syncNanos.get());
    }

    @Test
    void workersThatTakeTurnsWaitForAFullBufferAndThenGoOn() {
        AtomicLong begun = new AtomicLong();
        Sketch counted = Sketch.of((txn, rng) -> {
            begun.incrementAndGet();
            // Each thread has rows of its own, so that all the waiting is for the log.
            long first = (long) Thread.currentThread().getName().hashCode() << 20 & Long.MAX_VALUE;
            for (long key = first; key < first + 200; key++) {
                txn.delete(ITEMS, key);
                txn.insert(ITEMS, key);
            }
        });
        FragileDisk disk = new FragileDisk(Long.MAX_VALUE);
        AtomicBoolean sawWaiter = new AtomicBoolean();
        disk.duringSync = () -> {
            while (begun.get() > 0 && !sawWaiter.get()) {
                sawWaiter.set(Thread.getAllStackTraces().values().stream()
                        .flatMap(Arrays::stream)
                        .anyMatch(frame -> frame.getMethodName().equals("awaitChunk")));
            }
        };
        JsonNode result = run(counted, disk, "threads=128", "transactions=6400", "memory=1g", "stall-timeout=2m");
        assertThat(result.get("commits").asLong()).isEqualTo(6400);
        assertThat(result.at("/time/commit_wait").asDouble()).isPositive();
    }

    @Test
    void aFullDiskEndsTheRunAndWhatItPromisesSurvivesALossOfPower() throws IOException {
        FragileDisk disk = new FragileDisk(300_000);
        long promised = fill(disk);
        Files.write(file(), disk.surviving());
        assertThat(recover(MIXED).log().commits()).isEqualTo(promised);
        Files.write(file(), disk.everything());
        Recovery recovery = recover(MIXED);
        assertThat(recovery.log().commits()).isEqualTo(promised);
        assertThat(recovery.ok()).isTrue();
    }

    @Test
    void withoutTheSyncALossOfPowerLosesWhatWasPromised() throws IOException {
        FragileDisk disk = new FragileDisk(300_000);
        disk.ignoresSync = true;
        long promised = fill(disk);
        Files.write(file(), disk.surviving());
        assertThat(recover(MIXED).log().commits()).isLessThan(promised);
    }

    @Test
    void aLogThatIsCutAnywhereGivesAConsistentPrefix() throws IOException {
        byte[] log = smallLog();
        long commits = 0;
        for (int length = frames(log).get(1); length <= log.length; length += 13) {
            Files.write(file(), Arrays.copyOf(log, length));
            Recovery recovery = recover(MIXED);
            assertThat(recovery.ok()).isTrue();
            assertThat(recovery.log().commits()).isGreaterThanOrEqualTo(commits);
            assertThat(recovery.log().bytes() + recovery.log().tornBytes()).isEqualTo(length);
            assertThat(frames(log)).contains((int) recovery.log().bytes());
            commits = recovery.log().commits();
        }
        assertThat(commits).isPositive();
    }

    @Test
    void aLastFrameWithAHoleInItIsATornTail() throws IOException {
        byte[] log = smallLog();
        List<Integer> frames = frames(log);
        int last = frames.get(frames.size() - 3);
        for (int hole : new int[] {last, last + Frame.HEAD_BYTES}) {
            byte[] torn = Arrays.copyOf(log, log.length - Frame.HEAD_BYTES);
            Arrays.fill(torn, hole, hole + 8, (byte) 0);
            Files.write(file(), torn);
            assertThat(recover(MIXED).log().tornBytes()).isEqualTo(torn.length - last);
        }
    }

    @Test
    void aFlippedBitBeforeTheEndIsDamageAtTheOffsetOfItsFrame() throws IOException {
        byte[] log = smallLog();
        List<Integer> frames = frames(log);
        for (int frame = 0; frame < frames.size() - 2; frame++) {
            for (int at = frames.get(frame);
                    at < frames.get(frame + 1);
                    at += at < frames.get(frame) + Frame.HEAD_BYTES ? 5 : 97) {
                byte[] damaged = log.clone();
                damaged[at] ^= 0x10;
                Files.write(file(), damaged);
                assertThatThrownBy(() -> recover(MIXED))
                        .isInstanceOf(BadInput.class)
                        .hasMessageContaining("damaged in the frame at offset " + frames.get(frame) + ":");
            }
        }
    }

    @Test
    void bytesLostOrAddedBeforeTheEndAreDamage() throws IOException {
        byte[] log = smallLog();
        List<Integer> frames = frames(log);
        int closing = frames.get(frames.size() - 2);
        for (int frame = 0; frame < frames.size() - 2; frame++) {
            int start = frames.get(frame);
            int end = frames.get(frame + 1);
            int body = start + Frame.HEAD_BYTES;
            // The file goes up to the first offset, and on from the second.
            int[][] splices = {
                {start, end},
                {start, start + 1},
                {start + 9, start + 10},
                {body, body + 1},
                {body, closing},
                {body + 1, body}
            };
            for (int[] splice : splices) {
                Files.write(file(), Arrays.copyOf(log, splice[0]));
                Files.write(file(), Arrays.copyOfRange(log, splice[1], log.length), StandardOpenOption.APPEND);

                assertThatThrownBy(() -> recover(MIXED), "%s", Arrays.toString(splice))
                        .isInstanceOf(BadInput.class)
                        .hasMessageContaining("damaged in the frame at offset " + start + ":");
            }
        }
    }

    @Test
    void aDirectoryThatCannotBeSyncedStillTakesALog() {
        List<Path> asked = new ArrayList<>();
        LogFile.Disk sharedFolder = file -> ChannelFile.create(file, each -> {
            asked.add(each);
            throw new IOException("Invalid argument");
        });

        run(MIXED, sharedFolder, "transactions=50");

        assertThat(asked).containsExactly(directory);
        assertThat(recover(MIXED).log().closed()).isTrue();
        assertThat(recovered).isEqualTo(ran);
    }

    @Test
    void aLogWhoseHeaderCannotBeWrittenDoesNotBlockTheNextRun() {
        LogFile.Disk full = file -> {
            Files.createFile(file);
            return new FragileDisk(20);
        };

        assertThatThrownBy(() -> run(MIXED, full, "transactions=50")).hasMessageContaining("No space left on device");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aFileThatIsNoLogOfThisFormatIsRefused() throws IOException {
        byte[] log = smallLog();
        Files.write(file(), Arrays.copyOf(log, 60));
        assertThatThrownBy(() -> recover(MIXED)).hasMessageContaining("ends inside its header");
        log[8] = 2;
        Files.write(file(), log);
        assertThatThrownBy(() -> recover(MIXED)).hasMessageContaining("has format 2");
        Files.writeString(file(), "some other program's log");
        assertThatThrownBy(() -> recover(MIXED)).hasMessageContaining("is not a Baton log");
    }

    @Test
    void aLoaderThatHasChangedIsAnError() throws IOException {
        smallLog();
        assertThatThrownBy(() -> recover(new Sketch(101, MIXED.procedure())))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("table items has other rows");
    }

    @Test
    void aDirectoryThatHoldsALogIsRefusedAndLeftAlone() throws IOException {
        byte[] log = smallLog();
        assertThatThrownBy(() -> new Run(point(MIXED), Progress.SILENT))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("there is already a log");
        assertThat(file()).hasBinaryContent(log);
    }

    @Test
    void aSimulatedRunCannotKeepALog() {
        assertThatThrownBy(() -> new Run(point(MIXED, "simulate=on"), Progress.SILENT))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("leave out --log or --simulate");
        assertThat(directory).isEmptyDirectory();
    }

    /** Runs until the disk is full, and returns how many commits the message says can be recovered. */
    private long fill(FragileDisk disk) {
        Throwable thrown = catchThrowable(() -> run(MIXED, disk, "duration=10m", "rtt=10us"));
        assertThat(thrown).isInstanceOf(UncheckedIOException.class).hasMessageContaining("No space left on device");
        return Long.parseLong(String.valueOf(thrown.getMessage()).replaceAll(".*first ([0-9]+) commits.*", "$1"));
    }

    private byte[] smallLog() throws IOException {
        run(MIXED, LogFile.Disk.REAL, "transactions=12", "rtt=100us");
        return Files.readAllBytes(file());
    }

    /** Where each frame starts, and where the last ends. */
    private static List<Integer> frames(byte[] log) {
        ByteBuffer bytes = ByteBuffer.wrap(log).order(Frame.ORDER);
        List<Integer> starts = new ArrayList<>(List.of(Frame.PREAMBLE_BYTES));
        for (int at = Frame.PREAMBLE_BYTES; at < log.length; at = starts.get(starts.size() - 1)) {
            starts.add((int) Objects.requireNonNull(Frame.parse(bytes, at)).end());
        }
        return starts;
    }

    private Path file() {
        return directory.resolve(LogDirectory.FILE_NAME);
    }

    private Point point(Sketch sketch, String... options) {
        return sketch.point(
                Optimist.CORRECT,
                Stream.concat(Stream.of("log=" + directory), Stream.of(options)).toArray(String[]::new));
    }

    private JsonNode run(Sketch sketch, LogFile.Disk disk, String... options) {
        return new Run(point(sketch, options), Progress.SILENT, disk)
                .execute(store -> ran.putAll(Sketch.contents(store)))
                .orElseThrow()
                .json();
    }

    private Recovery recover(Sketch sketch) {
        recovered.clear();
        return Recovery.of(
                file(), sketch.catalog(Optimist.CORRECT), 32 << 20, store -> recovered.putAll(Sketch.contents(store)));
    }
}

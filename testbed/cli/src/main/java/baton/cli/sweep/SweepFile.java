package baton.cli.sweep;

import baton.api.BadInput;
import baton.cli.format.ResultLines;
import baton.cli.io.TextFile;
import baton.cli.results.ResultFiles;
import baton.cli.results.StoredResult;
import baton.engine.host.Writable;
import baton.engine.point.OutputOptions;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;

/** A sweep's result file, which other shards may be appending to. What it holds need not be run again. */
final class SweepFile {
    private static final String FLAG = OutputOptions.OUT.toString();
    private static final String LINE_START = "{\"format\":";

    private final Path file;

    SweepFile(Path file) {
        this.file = file;
        Writable.requireFile(FLAG, file);
    }

    Path file() {
        return file;
    }

    /**
     * The runs that came to their end, even if they failed verification: they would only fail it again.
     *
     * @param repair whether to remove a last line that was cut short, or only to pass over it
     */
    Map<PlannedRun.Key, StoredResult> finished(boolean repair, Consumer<String> notes) {
        Map<PlannedRun.Key, StoredResult> finished = new HashMap<>();
        for (StoredResult result : Files.isRegularFile(file) ? read(repair, notes) : List.<StoredResult>of()) {
            if (result.status() != StoredResult.Status.FAILED && result.status() != StoredResult.Status.ENDED_EARLY) {
                finished.put(PlannedRun.Key.of(result), result);
            }
        }
        return finished;
    }

    void append(StoredResult result, Consumer<String> notes) throws IOException {
        try {
            ResultLines.append(file, result.json(), notes);
        } catch (IOException e) {
            throw new IOException(Writable.failure(FLAG, file, e), e);
        }
    }

    private List<StoredResult> read(boolean repair, Consumer<String> notes) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ResultLines.lock(channel);
            ResultFiles.TEXT.requireWithinLimit(channel.size(), file);
            byte[] bytes = Channels.newInputStream(channel).readAllBytes();
            int lastLine = ArrayUtils.lastIndexOf(bytes, (byte) '\n') + 1;
            boolean cut = isCut(new String(bytes, lastLine, bytes.length - lastLine, StandardCharsets.UTF_8));
            if (ArrayUtils.contains(bytes, (byte) 0)) {
                throw new BadInput(file + " is not UTF-8 text, so results cannot be added to it; name another file");
            }
            String text = TextFile.decode(cut ? Arrays.copyOf(bytes, lastLine) : bytes, file);
            List<StoredResult> results = ResultFiles.parse(text, file.toString());
            if (cut && repair) {
                channel.truncate(lastLine);
                notes.accept("The last line of " + file + " was cut short, and has been removed.");
            }
            return results;
        } catch (IOException e) {
            throw new BadInput(Writable.failure(FLAG, file, e), e);
        }
    }

    /** Only the start of one of our own lines counts, so that no other file is ever shortened. */
    private static boolean isCut(String line) {
        if (!line.startsWith(LINE_START)) {
            return !line.isEmpty() && LINE_START.startsWith(line);
        }
        try {
            new ObjectMapper().readTree(line);
            return false;
        } catch (JsonProcessingException e) {
            return true;
        }
    }
}

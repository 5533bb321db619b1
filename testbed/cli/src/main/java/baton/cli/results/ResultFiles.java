package baton.cli.results;

import baton.api.BadInput;
import baton.cli.io.TextFile;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads result files: JSON Lines as Baton writes them, or the same objects indented or in an array, as from jq. */
public final class ResultFiles {
    public static final TextFile TEXT = new TextFile("a result file", 512 << 20, "512 MiB; split it");

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private ResultFiles() {}

    /** The results in a file, in its order and possibly none. Throws {@link BadInput} with the file and line. */
    public static List<StoredResult> read(Path file) {
        return parse(TEXT.read(file), file.toString());
    }

    /** As {@link #read}, for text that messages call {@code source}. */
    public static List<StoredResult> parse(String text, String source) {
        List<StoredResult> results = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(text)) {
            while (advance(parser, source)) {
                String where = source + ":" + parser.currentTokenLocation().getLineNr();
                results.add(StoredResult.of(readValue(parser, where), where));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return results;
    }

    /** Moves to the next value, passing the brackets of an enclosing array. Returns false at the end. */
    private static boolean advance(JsonParser parser, String source) throws IOException {
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            return token != null;
        } catch (JsonProcessingException e) {
            throw new BadInput(
                    source + ":" + parser.currentLocation().getLineNr()
                            + ": this is not a result; a result file holds one JSON object a line, as --out writes it",
                    e);
        }
    }

    private static JsonNode readValue(JsonParser parser, String where) throws IOException {
        try {
            return JSON.readTree(parser);
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().split(": |\\R| \\(", 2)[0];
            throw new BadInput(
                    where + ": this result is cut short or malformed (" + cause + "); repair or remove the line", e);
        }
    }
}

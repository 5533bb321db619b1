package baton.engine.history;

import baton.api.BadInput;
import baton.api.Encodings;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a history as a stream: JSON Lines, or one JSON array. Whatever is wrong with it is a {@link BadInput} that names
 * the line.
 */
public final class HistoryReader {
    private static final JsonFactory JSON = new JsonFactory();
    private static final String EXAMPLE = "{\"type\":\"ok\",\"process\":0,\"value\":[[\"r\",1,0],[\"w\",1,7]]}";
    private static final String OPERATION = "an operation must be [\"r\",KEY,VALUE] or [\"w\",KEY,VALUE]";
    private static final String CUT = "the line ends before its attempt does; the history is truncated";
    private static final Pattern EDN = Pattern.compile("(?m)^[^\\w\"{]*(#[\\w./-]+\\s*)?\\{\\s*:");
    private static final int EDN_BYTES = 256;
    private static final int MAX_QUOTED = 40;

    private static final Set<String> TYPES = Set.of("ok", "fail", "invoke", "info");
    private static final int NEMESIS = Integer.MIN_VALUE;
    private static final int TYPE = 1;
    private static final int PROCESS = 2;
    private static final int VALUE = 4;

    private final JsonParser json;
    private final HistoryBuilder builder;
    private final Operations operations = new Operations();

    private final Invocations invocations = new Invocations();
    private final boolean isArray;
    private int line;

    /** What witnesses call the attempt: its line, or its place in an array, which may all be one line. */
    private int number;

    private int finalLine;
    private boolean inLine;
    private int fieldsSeen;
    private String type = "";
    private int process;
    private boolean readsNull;

    /** What is wrong with the value. It may come before the process, and that of Jepsen's nemesis is free text. */
    private @Nullable BadInput badValue;

    private HistoryReader(JsonParser json, boolean isArray, long maxBytes) {
        this.json = json;
        this.isArray = isArray;
        builder = new HistoryBuilder(Wording::numberedKey, !isArray, maxBytes);
    }

    /** {@code notes} is told what the history does not allow to be checked. */
    public static History read(Path file, Consumer<String> notes) {
        if (Files.isDirectory(file)) {
            throw new BadInput(file + " is a directory; name the file that --history wrote");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), Allowance.ofHeap(), notes);
        } catch (NoSuchFileException e) {
            throw new BadInput(file + " does not exist; record a history with --history=FILE", e);
        } catch (AccessDeniedException e) {
            throw new BadInput(file + " cannot be read: permission denied", e);
        } catch (IOException e) {
            throw new BadInput(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    static History read(InputStream in, String name, long maxBytes, Consumer<String> notes) throws IOException {
        byte[] start = in.readNBytes(EDN_BYTES);
        String opening = new String(start, Encodings.of(start));
        if (EDN.matcher(opening).find()) {
            throw new BadInput(name + " is EDN, and check reads JSON; convert it, as with jet --from edn --to json");
        }
        try (JsonParser json = JSON.createParser(new SequenceInputStream(new ByteArrayInputStream(start), in))) {
            HistoryReader reader = new HistoryReader(json, opening.matches("(?s)[\\s\\x{FEFF}]*\\[.*"), maxBytes);
            try {
                return reader.readAll(notes);
            } catch (BadInput e) {
                throw new BadInput(name + ":" + Math.max(reader.line, 1) + ": " + e.getMessage(), e);
            }
        }
    }

    private History readAll(Consumer<String> notes) throws IOException {
        try {
            readLines();
        } catch (JsonProcessingException | CharConversionException e) {
            throw notJson(e);
        } catch (BadInput e) {
            throw ranIntoNextLine() ? new BadInput(CUT, e) : e;
        }
        if (number == 0) {
            throw new BadInput("the history is empty; record one with --history=FILE");
        }
        invocations.requireUnseen(builder);
        if (finalLine != 0) {
            line = finalLine;
            builder.requireFinalReads();
        } else if (isJepsens()) {
            notes.accept("The history has no final reads, whose \"process\" is -1, so the final state is not checked.");
        } else {
            throw new BadInput("the history ends here without its final line, whose \"process\" is -1;"
                    + " the file is truncated, or its run did not finish");
        }
        return builder.build();
    }

    private void readLines() throws IOException {
        if (isArray) {
            json.nextToken();
        }
        while (json.nextToken() != null && !json.hasToken(JsonToken.END_ARRAY)) {
            readLine();
        }
        if (json.nextToken() != null) {
            line = json.currentTokenLocation().getLineNr();
            throw new BadInput("found " + found() + " after the array; a file holds the history of one run");
        }
    }

    /** Jepsen records no final state, and reads null from a key that nobody has written. */
    private boolean isJepsens() {
        return isArray || invocations.seen();
    }

    private BadInput notJson(IOException cause) {
        if (!inLine || isArray) {
            line = json.currentLocation().getLineNr();
        }
        boolean cut = (inLine || isArray)
                && (cause instanceof JsonEOFException
                        || String.valueOf(cause.getMessage()).startsWith("Unexpected end-of-input")
                        || ranIntoNextLine());
        return new BadInput(cut ? CUT : "the line is not valid JSON; each line must be like " + EXAMPLE, cause);
    }

    private boolean ranIntoNextLine() {
        return inLine && !isArray && json.currentLocation().getLineNr() > line;
    }

    private void readLine() throws IOException {
        int previous = line;
        line = json.currentTokenLocation().getLineNr();
        if (!json.isExpectedStartObjectToken()) {
            throw new BadInput("found " + found() + "; each line must be like " + EXAMPLE);
        }
        number = isArray ? number + 1 : line;
        if (line == previous && !isArray) {
            throw new BadInput("the line holds a second attempt; give each attempt a line of its own");
        }
        inLine = true;
        fieldsSeen = 0;
        readsNull = false;
        badValue = null;
        operations.clear();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            switch (field) {
                case "type" -> readType();
                case "process" -> readProcess();
                case "value" -> readValue();
                default -> json.skipChildren();
            }
        }
        inLine = false;
        require(TYPE, "type");
        require(PROCESS, "process");
        if (process != NEMESIS) {
            endLine();
        }
    }

    private void endLine() {
        require(VALUE, "value");
        if (badValue != null) {
            throw badValue;
        }
        boolean hasOutcome = type.equals("ok") || type.equals("fail");
        if (hasOutcome && readsNull && !isJepsens()) {
            throw new BadInput("a value is null; it must be a whole number");
        }
        if (process == HistoryWriter.FINAL_PROCESS && !type.equals("invoke")) {
            endFinalLine();
        } else if (hasOutcome) {
            invocations.end(process);
            builder.add(number, type.equals("ok"), process, operations);
        } else {
            invocations.begin((isArray ? "attempt " : "line ") + number, process, operations);
        }
    }

    private void readType() throws IOException {
        see(TYPE, "type");
        type = json.hasToken(JsonToken.VALUE_STRING) ? json.getText() : "";
        if (!TYPES.contains(type)) {
            throw new BadInput("\"type\" is " + found() + "; it must be \"ok\", \"fail\", \"invoke\" or \"info\"");
        }
    }

    private void readProcess() throws IOException {
        see(PROCESS, "process");
        if (json.hasToken(JsonToken.VALUE_STRING) && json.getText().equals("nemesis")) {
            process = NEMESIS;
            return;
        }
        long worker = wholeNumber("\"process\"");
        if (worker < HistoryWriter.FINAL_PROCESS || worker > Integer.MAX_VALUE) {
            throw new BadInput("\"process\" is " + worker + "; it must be a worker's number, or -1 on the final line");
        }
        process = (int) worker;
    }

    private void readValue() throws IOException {
        see(VALUE, "value");
        JsonStreamContext attempt =
                json.currentToken().isStructStart() ? json.getParsingContext().getParent() : json.getParsingContext();
        try {
            readOperations();
        } catch (BadInput e) {
            if ((fieldsSeen & PROCESS) != 0 && process != NEMESIS) {
                throw e;
            }
            badValue = e;
            while (!json.getParsingContext().equals(attempt)) {
                json.nextToken();
            }
        }
    }

    private void readOperations() throws IOException {
        if (!json.isExpectedStartArrayToken()) {
            throw new BadInput("\"value\" is " + found() + "; it must be a list of operations");
        }
        // The final line can be far longer than any attempt, so it is passed on as it comes.
        boolean isFinal = (fieldsSeen & PROCESS) != 0 && process == HistoryWriter.FINAL_PROCESS;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            readOperation();
            if (isFinal && !readsNull) {
                passFinalReads();
            }
        }
    }

    private void readOperation() throws IOException {
        if (!json.isExpectedStartArrayToken() || json.nextToken() != JsonToken.VALUE_STRING) {
            throw new BadInput("found " + found() + "; " + OPERATION);
        }
        char kind = json.getTextLength() == 1 ? json.getTextCharacters()[json.getTextOffset()] : ' ';
        if (kind != 'r' && kind != 'w') {
            throw new BadInput("found " + found() + "; " + OPERATION);
        }
        json.nextToken();
        long key = wholeNumber("a key");
        json.nextToken();
        boolean isUnset = kind == 'r' && json.hasToken(JsonToken.VALUE_NULL);
        readsNull |= isUnset;
        long value = isUnset ? 0 : wholeNumber("a value");
        if (json.nextToken() != JsonToken.END_ARRAY) {
            throw new BadInput("found " + found() + " after a value; " + OPERATION);
        }
        if (kind == 'r') {
            operations.read(key, value);
        } else {
            operations.write(key, value);
        }
    }

    private void passFinalReads() {
        if (operations.writes() > 0) {
            throw new BadInput("the final line, whose \"process\" is -1, has a write; it may only read");
        }
        for (int i = 0; i < operations.size(); i++) {
            builder.finalRead(operations.key(i), operations.value(i));
        }
        operations.clear();
    }

    private void endFinalLine() {
        if (finalLine != 0) {
            throw new BadInput(
                    "a second final line, after line " + finalLine + "; a file holds the history of one run");
        }
        if (!type.equals("ok")) {
            throw new BadInput("the final line, whose \"process\" is -1, must have the \"type\" \"ok\"");
        }
        passFinalReads();
        finalLine = line;
    }

    private long wholeNumber(String what) throws IOException {
        if (json.hasToken(JsonToken.END_ARRAY)) {
            throw new BadInput(what + " is missing; " + OPERATION);
        }
        if (!json.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            throw new BadInput(what + " is " + found() + "; it must be a whole number");
        }
        try {
            return json.getLongValue();
        } catch (InputCoercionException e) {
            throw new BadInput(what + " is " + found() + "; it must fit in a signed 64-bit integer", e);
        }
    }

    private void see(int field, String name) {
        if ((fieldsSeen & field) != 0) {
            throw new BadInput("\"" + name + "\" appears twice");
        }
        fieldsSeen |= field;
    }

    private void require(int field, String name) {
        if ((fieldsSeen & field) == 0) {
            throw new BadInput("\"" + name + "\" is missing; each line must be like " + EXAMPLE);
        }
    }

    /** The current token, made short and printable. */
    private String found() throws IOException {
        String text = json.getText();
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        shown = shown.replaceAll("\\p{C}", "?");
        return json.hasToken(JsonToken.VALUE_STRING) ? '"' + shown + '"' : shown;
    }
}

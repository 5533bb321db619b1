package baton.engine.dump;

import baton.api.BadInput;
import baton.api.Database;
import baton.api.Row;
import baton.api.Storage;
import baton.engine.host.Writable;
import baton.engine.store.Store;
import baton.engine.store.StoredTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Writes the committed state to a directory: a CSV file a table, in the order of keys, so that equal states give equal
 * files. It replaces the files of an earlier dump, and nothing else.
 */
public final class Dump {
    private static final String FLAG = "--dump";
    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final Path directory;

    /** Writes nothing yet. Throws {@link BadInput} if the directory cannot be written. */
    public Dump(Path directory) {
        this.directory = directory;
        Writable.requireDirectory(FLAG, directory);
    }

    /** The files that these tables go to. */
    public List<Path> files(List<Storage> tables) {
        return dumped(tables).stream().map(this::file).toList();
    }

    /** Throws {@link BadInput} if a table's file is there, and does not begin with the header that a dump gives it. */
    public void requireNothingForeign(List<Storage> tables) {
        for (Storage table : dumped(tables)) {
            Path file = file(table);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isEarlierDump(file, table)) {
                throw new BadInput(FLAG + "=" + directory + " would replace " + file
                        + ", which is not an earlier dump of this table; move it, or name another directory");
            }
        }
    }

    /** Writes every table. Throws {@link UncheckedIOException} with a message for the user, as when the disk is full */
    public void write(Store store) {
        List<Storage> tables = store.tables().stream().map(StoredTable::storage).toList();
        requireNothingForeign(tables);
        try {
            Files.createDirectories(directory);
            for (Storage table : dumped(tables)) {
                replace(table, store);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(Writable.failure(FLAG, directory, e), e);
        }
    }

    /** A table cut short would look whole, so it gets its name only once it is. */
    private void replace(Storage table, Database database) throws IOException {
        Path partial = directory.resolve(
                table.table().name() + "." + ProcessHandle.current().pid() + ".partial");
        try {
            try (Writer out = Files.newBufferedWriter(partial, StandardCharsets.UTF_8)) {
                print(table, database, new CSVPrinter(out, CSV));
            }
            Files.move(partial, file(table), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void print(Storage table, Database database, CSVPrinter out) throws IOException {
        List<CsvColumn> fields = CsvColumn.of(table);
        out.printRecord(header(table));
        LongStream.Builder keys = LongStream.builder();
        database.forEach(table.table(), row -> keys.add(row.key()));
        for (long key : keys.build().sorted().toArray()) {
            Row row = Objects.requireNonNull(database.find(table.table(), key));
            for (CsvColumn field : fields) {
                out.print(field.text().apply(row));
            }
            out.println();
        }
    }

    private static boolean isEarlierDump(Path file, Storage table) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        byte[] header = (CSV.format(header(table).toArray()) + "\n").getBytes(StandardCharsets.UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(header.length), header);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static List<String> header(Storage table) {
        return CsvColumn.of(table).stream().map(CsvColumn::name).toList();
    }

    private static List<Storage> dumped(List<Storage> tables) {
        return tables.stream()
                .filter(table -> table.dump() != Storage.Dump.NONE)
                .toList();
    }

    private Path file(Storage table) {
        return directory.resolve(table.table().name() + ".csv");
    }
}

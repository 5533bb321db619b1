package baton.engine.dump;

import baton.api.Column;
import baton.api.Row;
import baton.api.Storage;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One column of a CSV file: its heading, and a row's text in it. */
record CsvColumn(String name, Function<Row, String> text) {
    /** A column of bytes named like {@code field4..7} holds that many equal parts. */
    private static final Pattern PARTS = Pattern.compile("(.*?)([0-9]{1,9})\\.\\.([0-9]{1,9})");

    static List<CsvColumn> of(Storage table) {
        List<CsvColumn> fields = new ArrayList<>();
        if (table.dump() == Storage.Dump.KEY_AND_COLUMNS) {
            fields.add(new CsvColumn("key", row -> Long.toString(row.key())));
        }
        table.table().columns().forEach(column -> fields.addAll(parts(column)));
        return fields;
    }

    private static List<CsvColumn> parts(Column column) {
        Matcher range = PARTS.matcher(column.name());
        if (column.type() == Column.Type.BYTES && range.matches()) {
            int first = Integer.parseInt(range.group(2));
            int count = Integer.parseInt(range.group(3)) - first + 1;
            if (count > 0 && column.size() / count >= Long.BYTES) {
                return IntStream.range(0, count)
                        .mapToObj(part -> new CsvColumn(
                                range.group(1) + (first + part),
                                row -> Long.toString(row.getLong(column, part * (column.size() / count)))))
                        .toList();
            }
        }
        return List.of(new CsvColumn(column.name(), row -> text(row, column)));
    }

    private static String text(Row row, Column column) {
        return switch (column.type()) {
            case INT -> Integer.toString(row.getInt(column));
            case NULLABLE_INT -> row.getInt(column) == 0 ? "" : Integer.toString(row.getInt(column));
            case LONG -> BigDecimal.valueOf(row.getLong(column), column.scale()).toPlainString();
            case TIMESTAMP ->
                row.getLong(column) == 0
                        ? ""
                        : Instant.ofEpochSecond(row.getLong(column)).toString();
            case TEXT -> row.getText(column);
            case BYTES -> Long.toString(firstBytes(row, column));
        };
    }

    private static long firstBytes(Row row, Column column) {
        if (column.size() >= Long.BYTES) {
            return row.getLong(column);
        }
        byte[] padded = new byte[Long.BYTES];
        row.getBytes(column, padded, 0);
        return ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN).getLong();
    }
}

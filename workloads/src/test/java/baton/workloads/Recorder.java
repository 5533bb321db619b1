package baton.workloads;

import baton.api.Client;
import baton.api.Column;
import baton.api.Delta;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Runs a procedure against rows that all exist and hold zeros, and lists its statements. Scans find nothing, and a fixed index gives its value as the id. */
public final class Recorder {
    /** @param columns those that were read or, for an update, written */
    public record Statement(String kind, Table table, long key, List<String> columns) {
        @Override
        public String toString() {
            return (kind + " " + table + " " + String.join(" ", columns)).strip();
        }
    }

    private final List<Statement> statements = new ArrayList<>();

    private Recorder() {}

    public static List<Statement> statementsOf(Client client) {
        Recorder recorder = new Recorder();
        client.execute(fake(Transaction.class, recorder::statement));
        return recorder.statements;
    }

    private Object statement(String kind, Object[] arguments) {
        if (kind.equals("prefetch") || kind.equals("expectAccesses")) {
            return true;
        }
        if (kind.equals("peek")) {
            return arguments[1];
        }
        if (arguments[0] instanceof Row row) {
            Statement read = statements.get(statements.size() - 1);
            return write(read.key() == row.key() ? kind : "late-update", read.table(), row.key());
        }
        Table table = (Table) arguments[0];
        long key = (Long) arguments[1];
        if (arguments.length == 2) {
            return write(kind, table, key);
        }
        long columns = (Long) arguments[arguments.length - 1];
        List<String> names = table.columns().stream()
                .filter(column -> (column.bit() & columns) != 0)
                .map(Column::name)
                .collect(Collectors.toList());
        statements.add(new Statement(kind, table, key, names));
        if (kind.startsWith("scan")) {
            return fake(Rows.class, (method, unused) -> 0);
        }
        return fake(Row.class, (method, unused) -> switch (method) {
            case "key" -> (Object) key;
            case "getInt" -> (Object) 0;
            default -> (Object) 0L;
        });
    }

    private Delta write(String kind, Table table, long key) {
        List<String> written = new ArrayList<>();
        statements.add(new Statement(kind, table, key, written));
        Delta[] delta = new Delta[1];
        delta[0] = fake(Delta.class, (method, arguments) -> {
            String column = ((Column) arguments[0]).name();
            if (!kind.equals("insert") && !written.contains(column)) {
                written.add(column);
            }
            return delta[0];
        });
        return delta[0];
    }

    /** An object whose methods all go to {@code answer}. */
    public static <T> T fake(Class<T> type, Answer answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> answer.to(method.getName(), arguments)));
    }

    public interface Answer {
        Object to(String method, Object[] arguments);
    }
}

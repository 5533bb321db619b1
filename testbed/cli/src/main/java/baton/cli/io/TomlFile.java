package baton.cli.io;

import baton.api.BadInput;
import baton.api.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Takes TOML apart, and keeps the line of every value for the messages that refuse it. */
public record TomlFile(String name) {
    /** A key in its canonical spelling, its value, and their place as {@code file:line}. */
    public record Entry(String name, Object value, String where) {
        public BadInput refusal(String problem) {
            return new BadInput(where + ": " + problem);
        }
    }

    /** The top level of the text. A syntax error ends with {@code advice}. */
    public List<Entry> parse(String text, String advice) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInput(name + " nests lists or tables too deeply", e);
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new BadInput(where(error.position()) + ": this is not valid TOML: "
                    + StringUtils.abbreviate(error.getMessage(), 200) + ". " + advice);
        }
        return entries(result);
    }

    /** In the order of the file. */
    public List<Entry> entries(TomlTable table) {
        Set<String> names = new HashSet<>();
        List<Entry> entries = new ArrayList<>();
        List<String> keys = table.keySet().stream()
                .sorted(Comparator.comparingInt(key -> position(table, key).line()))
                .toList();
        for (String key : keys) {
            Object value = Objects.requireNonNull(table.get(List.of(key)));
            Entry entry = new Entry(Names.canonical(key), value, where(position(table, key)));
            if (!names.add(entry.name)) {
                throw entry.refusal(entry.name + " is set twice in this table; keep one");
            }
            entries.add(entry);
        }
        return entries;
    }

    public String where(@Nullable TomlPosition position) {
        return position == null ? name : name + ":" + position.line();
    }

    private static TomlPosition position(TomlTable table, String key) {
        return Objects.requireNonNull(table.inputPositionOf(List.of(key)));
    }
}

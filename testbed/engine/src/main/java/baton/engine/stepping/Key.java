package baton.engine.stepping;

import baton.api.Table;

/** Names a row, whether or not it exists. */
public record Key(Table table, long key) {
    @Override
    public String toString() {
        return table + "[" + key + "]";
    }
}

package baton.protocols.mocc;

import baton.api.Access;
import baton.api.Conflicts;
import baton.api.Table;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/** The rows that one worker's lock requests stand for, only to name a wait. A retry may lock a row before it finds it. */
final class RequestedRows {
    private final Conflicts conflicts;
    private final IntArrayList locks = new IntArrayList();
    private final List<Table> tables = new ArrayList<>();
    private final LongArrayList keys = new LongArrayList();

    RequestedRows(Conflicts conflicts) {
        this.conflicts = conflicts;
    }

    void clear() {
        locks.clear();
        tables.clear();
        keys.clear();
    }

    /** Returns the request. */
    int note(int request, Access row) {
        locks.addInt(request / 2);
        tables.add(row.table());
        keys.addLong(row.key());
        return request;
    }

    void nameWait(int request) {
        for (int i = locks.size() - 1; i >= 0; i--) {
            if (locks.getInt(i) == request / 2) {
                conflicts.withType(tables.get(i), keys.getLong(i), Conflicts.UNKNOWN);
                return;
            }
        }
    }
}

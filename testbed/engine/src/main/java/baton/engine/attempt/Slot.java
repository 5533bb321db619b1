package baton.engine.attempt;

import baton.api.Access;
import baton.engine.core.EngineCore;
import baton.engine.store.Image;
import baton.engine.store.Layout;
import baton.engine.store.StoredTable;
import org.jspecify.annotations.Nullable;

/** An {@link Access}: one row in an attempt's access set. */
public final class Slot extends Image implements Access {
    private final EngineCore core;
    private final Installer installer;
    private final int index;
    private long row;
    private int words;
    private long written;
    /** The columns that the attempt has read for update, or is writing. */
    long intent;

    /** Its transaction's type, kept here so that a rival's worker reads no other object. */
    int type;

    /** The row's {@link WriterNotes note} as the attempt found it, where the {@link ConflictTracker} needs that. */
    int note;

    /** What the protocol keeps with this slot, once it has been asked. */
    @Nullable
    Object entry;

    Slot(StoredTable stored, EngineCore core, Installer installer, int index) {
        super(stored);
        this.core = core;
        this.installer = installer;
        this.index = index;
    }

    void bindRow(StoredTable stored, long key, long row, long image) {
        bind(stored, key, image, 0);
        this.row = row;
        words = stored.layout().protocolWords();
        written = 0;
        intent = 0;
    }

    int index() {
        return index;
    }

    /** The address of the shared row. */
    public long row() {
        return row;
    }

    void wrote(long columns) {
        written |= columns;
        learn(columns);
    }

    void forgetWrites() {
        written = 0;
    }

    @Override
    public long word(int word) {
        if (word < 0 || word >= words) {
            throw new IndexOutOfBoundsException("row word " + word
                    + " is beyond the protocol's rowWords() and columnWords(), which come to " + words);
        }
        return row + Layout.WORDS + (long) word * Long.BYTES;
    }

    @Override
    public long written() {
        return written;
    }

    @Override
    public void fetch(long columns) {
        Layout layout = stored().layout();
        core.copyIn(layout, layout.data(row), address(), missing(columns));
    }

    @Override
    public void fetchFrom(Access version, long columns) {
        Slot source = (Slot) version;
        core.copyVersion(stored().layout(), source.core.worker(), source.address(), address(), missing(columns));
    }

    @Override
    public void install() {
        if (written != 0) {
            installer.install(this);
        }
    }

    @Override
    public boolean isGap() {
        return stored().isHidden();
    }

    long missing(long columns) {
        return columns & stored().allColumns() & ~known();
    }
}

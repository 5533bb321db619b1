package baton.protocols.optimistic;

import baton.api.Access;
import baton.api.Core;
import baton.api.Table;

/**
 * What an optimistic protocol keeps in order to validate by column. A row still has one version word and one lock, and an
 * attempt that finds the word as it left it looks no further. Only otherwise does it ask which columns were written.
 *
 * <pre>words: | version word | existence | being written | read until | one for each column |</pre>
 *
 * The word of a column, or of existence, has the version that last wrote it. Only the holder of the lock writes it.
 */
public final class ColumnVersions {
    static final int EXISTENCE = 1;

    /** The columns of the lock's holder. To those who validate, it has the lock only once it has said so here. */
    private static final int BEING_WRITTEN = 2;
    /** For TicToc: a time at which a reader needs some columns, and could not say so in the locked version word. */
    private static final int READ_UNTIL = 3;

    private final Core core;

    ColumnVersions(Core core) {
        this.core = core;
    }

    static int words(Table table) {
        return READ_UNTIL - EXISTENCE + table.columns().size();
    }

    /** The address of the word that only TicToc uses. */
    public static long readUntil(Version version) {
        return version.access.word(READ_UNTIL);
    }

    /** The caller has locked the row, and must fence before it validates. */
    void announce(Access row) {
        core.store(row.word(BEING_WRITTEN), row.written());
    }

    /** An insert or a delete needs no more than the word of existence, since every access reads that. */
    void installed(Access row, long version) {
        for (long rest = (row.written() & Table.EXISTS) == 0 ? row.written() : 0; rest != 0; rest &= rest - 1) {
            core.store(row.word(READ_UNTIL + Long.numberOfTrailingZeros(rest)), version);
        }
    }

    /** {@code word} is what the row's version word was last found to be. */
    boolean areBeingWritten(Access row, long word, long columns) {
        return VersionWord.isLocked(word) && (core.load(row.word(BEING_WRITTEN)) & (columns | Table.EXISTS)) != 0;
    }

    boolean areNewerThan(Access row, long columns, long version) {
        for (long rest = columns & ~Table.EXISTS; rest != 0; rest &= rest - 1) {
            if (core.load(row.word(READ_UNTIL + Long.numberOfTrailingZeros(rest))) > version) {
                return true;
            }
        }
        return core.load(row.word(EXISTENCE)) > version;
    }
}

package baton.protocols.optimistic;

import baton.api.Access;
import baton.api.Table;

/** The version of one row that an attempt read. Every write follows a read, if only of the row's existence. */
public final class Version {
    final Access access;
    /** The address of the row's {@link VersionWord}. */
    long word;
    /** The columns that the attempt has read. */
    long columns;

    long seen;
    long current;
    boolean written;

    Version(Access access) {
        this.access = access;
    }

    public Access access() {
        return access;
    }

    /** Whether the attempt has read anything of the row yet. */
    public boolean isRead() {
        return columns != 0;
    }

    /** The address of the row's {@link VersionWord}. */
    public long word() {
        return word;
    }

    /** The version word when the row was read. It is never locked. */
    public long seen() {
        return seen;
    }

    /** For a row that this attempt has locked: the version word that it found there. */
    public long current() {
        return current;
    }

    public boolean isWritten() {
        return written;
    }

    /** Whether the attempt writes the row, and has read nothing of it but whether it exists. */
    public boolean isBlindWrite() {
        return written && columns == Table.EXISTS;
    }
}

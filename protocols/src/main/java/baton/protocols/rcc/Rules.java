package baton.protocols.rcc;

/**
 * The settings of one run.
 *
 * @param abortsAll whether a cycle costs all its members, or only the youngest
 * @param pipelines false at the level {@code snapshot}, where the first updater wins and a second must wait for it
 * @param installsAlone whether installs of different columns of one row must take turns, as they must for snapshots
 * @param starvesAfter the aborts after which a transaction may take the guard's token
 */
record Rules(
        DeadlockPolicy policy,
        boolean byColumn,
        boolean abortsAll,
        boolean exclusiveReads,
        boolean pipelines,
        boolean installsAlone,
        int starvesAfter) {
    /** What an access to these columns conflicts on. */
    long unit(long columns) {
        return byColumn || columns == 0 ? columns : -1L;
    }
}

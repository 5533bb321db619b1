package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;

import java.util.HashMap;
import java.util.Map;

/** Links each committed version to the attempt that replaced it. Two such attempts are a lost update. */
final class VersionOrder {
    private static final int BYTES_PER_CHOICE = 96;
    private static final int UNVISITED = 0;
    private static final int OPEN = -1;

    private final VersionTable versions;
    private final Wording wording;
    private final Allowance allowance;
    private final Map<Integer, int[]> choices = new HashMap<>();
    private boolean hasForks;

    VersionOrder(VersionTable versions, Wording wording, Allowance allowance) {
        this.versions = versions;
        this.wording = wording;
        this.allowance = allowance;
    }

    /**
     * The writer read these versions first, listed from its last read back. The last need not be the newest: a plain
     * read of a snapshot may follow a locking read.
     */
    void replacesNewestOf(int version, int[] read) {
        versions.setReplaced(version, read[0]);
        if (read.length > 1) {
            allowance.take(BYTES_PER_CHOICE + (long) Integer.BYTES * read.length);
            choices.put(version, read);
        }
    }

    boolean hasForks() {
        return hasForks;
    }

    void link(AnomalyCounts findings) {
        if (!choices.isEmpty()) {
            chooseNewest();
        }
        for (int version = 1; version <= versions.size(); version++) {
            if (versions.isInstalled(version)) {
                link(version, findings);
            }
        }
    }

    private void link(int version, AnomalyCounts findings) {
        int replaced = versions.replaced(version);
        if (replaced == version || !versions.isCommitted(replaced)) {
            return; // ReadCheck reports it.
        }
        if (versions.overwriter(replaced) == NONE) {
            versions.setOverwriter(replaced, versions.writer(version));
        } else {
            hasForks = true;
            versions.mark(replaced, VersionTable.FORKED);
            findings.add(Anomaly.Kind.LOST_UPDATE, () -> wording.fork(version));
        }
    }

    /** A depth-first walk gives each version its distance from the loaded one; the newest is the furthest. */
    private void chooseNewest() {
        Allowance scratch = allowance.remainder();
        int[] depth = scratch.ints(versions.size() + 1);
        Ints stack = new Ints(scratch);
        choices.keySet().forEach(stack::add);
        while (stack.size() > 0) {
            int entry = stack.removeLast();
            if (entry < 0) {
                close(-entry, depth);
            } else if (depth[entry] == UNVISITED && versions.isInstalled(entry)) {
                depth[entry] = OPEN;
                stack.add(-entry);
                for (int read : readBefore(entry)) {
                    stack.add(read);
                }
            }
        }
    }

    private void close(int version, int[] depth) {
        int newest = versions.replaced(version);
        for (int read : readBefore(version)) {
            if (depth[read] > depth[newest]) {
                newest = read;
            }
        }
        versions.setReplaced(version, newest);
        depth[version] = Math.max(depth[newest], 0) + 1;
    }

    private int[] readBefore(int version) {
        int[] several = choices.get(version);
        return several == null ? new int[] {versions.replaced(version)} : several;
    }
}

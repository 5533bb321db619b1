package baton.engine.history;

import static baton.engine.history.VersionTable.NONE;

import java.util.BitSet;

/** Finds the anomalies that need no graph: a committed attempt, or the final state, used a version that it may not. */
final class ReadCheck {
    private final VersionTable versions;
    private final AttemptTable attempts;
    private final Wording wording;
    private final AnomalyCounts findings;

    ReadCheck(VersionTable versions, AttemptTable attempts, Wording wording, AnomalyCounts findings) {
        this.versions = versions;
        this.attempts = attempts;
        this.wording = wording;
        this.findings = findings;
    }

    void run(Ints finalReads) {
        // A bit a version stays in the cache, where the versions themselves do not.
        BitSet uncommitted = new BitSet();
        for (int version = 1; version <= versions.size(); version++) {
            if (!versions.isCommitted(version)) {
                uncommitted.set(version);
            }
        }
        for (int attempt = 1; attempt <= attempts.size(); attempt++) {
            int end = attempts.end(attempt);
            for (int operation = attempts.start(attempt); operation < end; operation++) {
                int version = attempts.version(operation);
                if (attempts.kind(operation) != Operations.WRITE) {
                    if (uncommitted.get(version) && versions.writer(version) != attempt) {
                        requireCommitted(attempt, "read", version);
                    }
                } else if (versions.is(version, VersionTable.EXPLICIT)) {
                    overwrite(attempt, versions.replaced(version));
                }
            }
        }
        for (int i = 0; i < finalReads.size(); i++) {
            finalRead(finalReads.get(i));
        }
    }

    private void overwrite(int attempt, int replaced) {
        if (versions.writer(replaced) == attempt) {
            findings.add(Anomaly.Kind.INTERNAL, () -> wording.usedOwnFuture(attempt, "replaced", replaced));
        } else {
            requireCommitted(attempt, "replaced", replaced);
        }
    }

    private void finalRead(int version) {
        requireCommitted(NONE, "holds", version);
        if (versions.overwriter(version) != NONE) {
            findings.add(Anomaly.Kind.MISSING_WRITE, () -> wording.missingWrite(version));
        }
    }

    private void requireCommitted(int user, String verb, int version) {
        if (versions.isCommitted(version)) {
            return;
        }
        if (versions.writer(version) == NONE) {
            findings.add(Anomaly.Kind.UNWRITTEN_READ, () -> wording.usedUnwritten(user, verb, version));
        } else if (versions.is(version, VersionTable.ABORTED)) {
            findings.add(Anomaly.Kind.G1A, () -> wording.usedAborted(user, verb, version));
        } else {
            findings.add(Anomaly.Kind.G1B, () -> wording.usedIntermediate(user, verb, version));
        }
    }
}

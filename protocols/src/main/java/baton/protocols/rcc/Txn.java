package baton.protocols.rcc;

import baton.api.Access;
import baton.api.Protocol;
import baton.protocols.locking.Status;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * What other workers may see of one worker's transaction.
 *
 * <pre>words: | status | age | gate | latch | edges | holds | successors, a bit a worker | predecessors | accesses |</pre>
 */
final class Txn {
    private static final int FIXED_WORDS = 6;

    final int worker;
    final Status status;
    /** Written by the owner as an attempt begins. */
    final long ageWord;
    /** For thin locks. */
    final long gateWord;
    /** Guards the edges, the waiters, and what queued entries write and hold. The attempt cannot end while it is held. */
    final long latchWord;
    /** For {@link Hold}: how many holds have ended that had waiters, and who waits first for the present one. */
    final long holdWord;

    final long successorWords;
    final long predecessorWords;
    /** Under {@code rcc-o}: how many accesses the attempt has made. */
    final long accessesWord;

    final Edges edges;
    /** The workers, after the first, that wait for its hold. */
    final IntArrayList furtherWaiters = new IntArrayList();

    /**
     * The first entry of each access at even indexes, and further ones at odd. Only the owner adds any; others find them
     * through a row's words. */
    private Published entries = new Published(new Entry[32]);

    /** The field is final, so another worker never sees a grown array before its contents, even in a race. */
    private static final class Published {
        final Entry[] all;

        Published(Entry[] all) {
            this.all = all;
        }
    }

    Txn(Protocol.Setup setup, int worker) {
        this.worker = worker;
        int setWords = DependencyGraph.wordsPerSet(setup.workers());
        long words = setup.allocateWords(FIXED_WORDS + 2 * setWords + 1);
        status = new Status(words, worker);
        ageWord = words + Long.BYTES;
        gateWord = words + 2L * Long.BYTES;
        latchWord = words + 3L * Long.BYTES;
        edges = new Edges(words + 4L * Long.BYTES);
        holdWord = words + 5L * Long.BYTES;
        successorWords = words + (long) FIXED_WORDS * Long.BYTES;
        predecessorWords = successorWords + (long) setWords * Long.BYTES;
        accessesWord = predecessorWords + (long) setWords * Long.BYTES;
    }

    Entry entry(int index) {
        return entries.all[index];
    }

    /** The first entry of an access. */
    Entry firstEntry(int access) {
        return entry(2 * access);
    }

    Access access(int index) {
        return firstEntry(index).access;
    }

    /** For the owner: makes the first entry of an access. */
    Entry createFirstEntry(int index, Access access) {
        return entryAt(2 * index, access);
    }

    /** For the owner: the attempt's n-th entry that is not the first on its row. */
    Entry furtherEntry(int n, Access access) {
        return entryAt(2 * n + 1, access);
    }

    private Entry entryAt(int index, Access access) {
        if (index >= entries.all.length) {
            entries = new Published(Arrays.copyOf(entries.all, 2 * index));
        }
        Entry[] all = entries.all;
        if (all[index] == null) {
            all[index] = new Entry(this, index, access);
        }
        return all[index];
    }
}

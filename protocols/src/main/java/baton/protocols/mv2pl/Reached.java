package baton.protocols.mv2pl;

import baton.protocols.locking.Lock;
import baton.protocols.locking.Locker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attempts that a search has reached, in order. */
final class Reached {
    private final List<Node> nodes = new ArrayList<>();
    private final BitSet workers = new BitSet();
    private int size;

    /** One attempt. The object is reused by later searches. */
    static final class Node {
        Locker locker;
        int attempt;
        long age;

        /** The youngest on the path from the root to here. */
        Node youngest = this;

        /** The lock that the youngest waits for on that path. Null if this is the youngest, since the path ends here. */
        @Nullable
        Lock awaitedByYoungest;

        private Node(Locker locker) {
            this.locker = locker;
        }
    }

    void clear() {
        workers.clear();
        size = 0;
    }

    /** Adds the root or a holder that {@code waiter} waits for, unless it has been reached already. */
    void add(Locker locker, int attempt, long age, @Nullable Node waiter, @Nullable Lock held) {
        if (workers.get(locker.worker())) {
            return;
        }
        workers.set(locker.worker());
        if (size == nodes.size()) {
            nodes.add(new Node(locker));
        }
        Node node = nodes.get(size++);
        node.locker = locker;
        node.attempt = attempt;
        node.age = age;
        node.youngest = waiter == null || waiter.youngest.age < node.age ? node : waiter.youngest;
        node.awaitedByYoungest = null;
        if (waiter != null && node.youngest != node) {
            node.awaitedByYoungest = waiter.youngest == waiter ? held : waiter.awaitedByYoungest;
        }
    }

    int size() {
        return size;
    }

    Node get(int index) {
        return nodes.get(index);
    }
}

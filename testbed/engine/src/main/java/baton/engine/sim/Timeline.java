package baton.engine.sim;

import baton.api.Wait;
import baton.engine.worker.Share;
import baton.engine.worker.Window;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What each worker did when, within the window. A worker's spans do not overlap. */
final class Timeline {
    /** Ends a wait that timed out, or whose end nobody is known for. */
    static final int NO_WORKER = -1;

    /** Aborts and waits can make any number of spans out of few transactions. Later ones are left out. */
    static final int MOST_SPANS = 200_000;

    private final Window window;
    private final List<String> types;
    private final List<Span> spans = new ArrayList<>();
    /** By worker, the waits of its open attempt. */
    private final List<List<Span>> waits;

    private final int[] lastTypes;
    private boolean cut;

    private record Span(int worker, long start, long end, Share kind, int type, int endedBy) {}

    Timeline(Window window, List<String> types, int workers) {
        this.window = window;
        this.types = types;
        waits = Stream.<List<Span>>generate(ArrayList::new).limit(workers).toList();
        lastTypes = new int[workers];
    }

    void waited(int worker, long start, long end, Wait kind, int endedBy) {
        if (!cut) {
            Share share = kind == Wait.COMMIT ? Share.COMMIT_WAIT : Share.WAIT;
            waits.get(worker).add(new Span(worker, start, end, share, 0, endedBy));
        }
    }

    /** Only now is it known whether the work between the attempt's waits was useful. */
    void attempted(int worker, int type, long start, long end, boolean useful) {
        Share work = useful ? Share.USEFUL : Share.WASTED;
        long from = start;
        for (Span wait : waits.get(worker)) {
            add(worker, from, wait.start(), work, type, NO_WORKER);
            add(worker, wait.start(), wait.end(), wait.kind(), type, wait.endedBy());
            from = wait.end();
        }
        add(worker, from, end, work, type, NO_WORKER);
        waits.get(worker).clear();
        lastTypes[worker] = type;
    }

    void backedOff(int worker, long start, long end) {
        add(worker, start, end, Share.BACKOFF, lastTypes[worker], NO_WORKER);
    }

    /** Whether spans were left out. */
    boolean isCut() {
        return cut;
    }

    void describe(ObjectNode timeline) {
        ArrayNode list = timeline.putArray("spans");
        spans.sort(Comparator.comparingLong(Span::start).thenComparingInt(Span::worker));
        for (Span span : spans) {
            list.addObject()
                    .put("worker", span.worker())
                    .put("start_ns", span.start())
                    .put("end_ns", span.end())
                    .put("kind", span.kind().key())
                    .put("type", types.get(span.type()))
                    .put("for", span.endedBy() == NO_WORKER ? null : Integer.valueOf(span.endedBy()));
        }
    }

    private void add(int worker, long start, long end, Share kind, int type, int endedBy) {
        long from = Math.max(start, window.opensAt());
        long to = Math.min(end, window.closesAt());
        if (from < to) {
            cut |= spans.size() == MOST_SPANS;
            if (!cut) {
                spans.add(new Span(worker, from, to, kind, type, to == end ? endedBy : NO_WORKER));
            }
        }
    }
}

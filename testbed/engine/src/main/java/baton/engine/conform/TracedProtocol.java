package baton.engine.conform;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Executor;
import baton.api.Isolation;
import baton.api.Outcome;
import baton.api.Protocol;
import baton.api.Settings;
import baton.engine.attempt.Slot;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/** Stands between the engine and a protocol, and tells a {@link Tracer} of each call. It changes no schedule. */
record TracedProtocol(Protocol traced, Tracer tracer) implements Protocol {
    @Override
    public String name() {
        return traced.name();
    }

    @Override
    public int rowWords() {
        return traced.rowWords();
    }

    @Override
    public boolean keepsVersions() {
        return traced.keepsVersions();
    }

    @Override
    public Executors start(Setup setup) {
        Executors executors = traced.start(new TracedSetup(setup, tracer));
        return attempt -> new TracedExecutor<>(attempt, executors.create(attempt), tracer);
    }

    private record TracedSetup(Setup setup, Tracer tracer) implements Setup {
        @Override
        public int workers() {
            return setup.workers();
        }

        @Override
        public Isolation isolation() {
            return setup.isolation();
        }

        @Override
        public Settings settings() {
            return setup.settings();
        }

        @Override
        public long allocateWords(int count) {
            long first = setup.allocateWords(count);
            tracer.allocated(first, count);
            return first;
        }
    }

    private record TracedEntry<E>(Slot row, E entry) {
        String with(long columns) {
            return "(" + Tracer.name(row) + ", " + Tracer.columns(row.table(), columns) + ")";
        }
    }

    static final class TracedExecutor<E> extends Executor<TracedEntry<E>> {
        private final Executor<E> traced;
        private final Tracer tracer;
        private final TrialWorker worker;
        private int entries;

        private TracedExecutor(Attempt attempt, Executor<E> traced, Tracer tracer) {
            super(attempt);
            this.traced = traced;
            this.tracer = tracer;
            worker = (TrialWorker) core;
        }

        @Override
        protected TracedEntry<E> newEntry(Access access) {
            return new TracedEntry<>((Slot) access, traced.entry(entries++));
        }

        @Override
        public void begin() {
            run("begin()", traced::begin);
        }

        @Override
        public void open(TracedEntry<E> row) {
            tracer.opened(worker, row.row());
            run("open(" + Tracer.name(row.row()) + ")", () -> traced.open(row.entry()));
        }

        @Override
        public Outcome statement() {
            return ask("statement()", traced::statement);
        }

        @Override
        public Outcome read(TracedEntry<E> row, long columns) {
            return ask("read" + row.with(columns), () -> traced.read(row.entry(), columns));
        }

        @Override
        public Outcome readForUpdate(TracedEntry<E> row, long columns) {
            return ask("readForUpdate" + row.with(columns), () -> traced.readForUpdate(row.entry(), columns));
        }

        @Override
        public Outcome write(TracedEntry<E> row, long columns) {
            return ask("write" + row.with(columns), () -> traced.write(row.entry(), columns));
        }

        @Override
        public void withdraw() {
            run("withdraw()", traced::withdraw);
        }

        @Override
        public Outcome commit() {
            return ask("commit()", traced::commit);
        }

        @Override
        public void abort() {
            run("abort()", traced::abort);
        }

        @Override
        public long commitTime() {
            return traced.commitTime();
        }

        @Override
        public void commitAfter(long time) {
            run("commitAfter(" + time + ")", () -> traced.commitAfter(time));
        }

        @Override
        public Set<Integer> waitsFor(LongUnaryOperator words) {
            return traced.waitsFor(words);
        }

        private Outcome ask(String call, Supplier<Outcome> body) {
            return Objects.requireNonNull(tracer.call(worker, call, body), call + " returned null");
        }

        private void run(String call, Runnable body) {
            tracer.call(worker, call, () -> {
                body.run();
                return null;
            });
        }
    }
}

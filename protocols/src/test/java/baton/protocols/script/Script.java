package baton.protocols.script;

import baton.api.Client;
import baton.api.Isolation;
import baton.api.Protocol;
import baton.api.Row;
import baton.api.Settings;
import baton.api.Transaction;
import baton.engine.attempt.AttemptRunner;
import baton.engine.attempt.Instance;
import baton.engine.point.Offers;
import baton.engine.stepping.Field;
import baton.engine.stepping.Key;
import baton.engine.stepping.SmallTables;
import baton.engine.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Runs real attempts in an order that a test spells out, one at a time.
 *
 * <pre>{@code
 * try (Script script = Script.of(new WoundWait()).start()) {
 *     Session t1 = script.begin();
 *     Session t2 = script.begin();
 *     t1.add(X, A, 1);
 *     Step second = t2.add(X, A, 1);
 *     assertThat(second.isBlocked()).isTrue();
 *     t1.commit();
 *     assertThat(second.value()).isEqualTo(1);
 * }
 * }</pre>
 */
public final class Script implements AutoCloseable {
    /** Sessions that wake each other this often within one step will never stop. */
    private static final int MOST_ROUNDS = 10_000;

    private final Store store;
    private final List<ScriptedCore> cores = new ArrayList<>();
    private final List<AttemptRunner> workers = new ArrayList<>();
    private final List<Session> sessions = new ArrayList<>();
    private final List<Object> transcript = new ArrayList<>();
    private int usedWorkers;
    private long clock;

    private Script(Builder setup) {
        store = SmallTables.store(
                Instance.format(setup.protocol, new Settings(setup.options), setup.isolation, false),
                Long.SIZE - 1,
                setup.rows);
        Instance instance =
                new Instance(store, setup.protocol, new Settings(setup.options), setup.isolation, setup.workers, true);
        for (int worker = 0; worker < setup.workers; worker++) {
            cores.add(new ScriptedCore(worker, cores, () -> clock));
        }
        cores.forEach(core -> workers.add(instance.attempts(core)));
    }

    public static Builder of(Protocol protocol) {
        return new Builder(protocol);
    }

    /** Begins a transaction, younger than all before it, on a worker that has run none. It takes one nanosecond. */
    public Session begin() {
        if (usedWorkers == cores.size()) {
            throw new IllegalStateException("all " + usedWorkers + " workers are taken; ask for more workers()");
        }
        return beginOn(usedWorkers++);
    }

    /** The same, for a transaction whose workload says this of it. */
    public Session begin(int priority, boolean readOnly) {
        workers.get(usedWorkers).declare(new Declaration(priority, readOnly), 0, "scripted");
        return begin();
    }

    private record Declaration(int declaredPriority, boolean promisesReadOnly) implements Client {
        @Override
        public int next() {
            return 0;
        }

        @Override
        public void execute(Transaction txn) {
            throw new UnsupportedOperationException("a session's steps are its procedure");
        }
    }

    /** Moves the clock on, which otherwise stands still, and lets timed waits end. */
    public void advance(long nanos) {
        clock += nanos;
        settle(nanos + " ns pass");
    }

    /** The value in the store, of a row that must exist there. */
    public long committed(Key row, Field field) {
        Row found = store.find(row.table(), row.key());
        if (found == null) {
            throw new IllegalStateException(row + " does not exist:\n" + this);
        }
        return found.getLong(field.of(row.table()));
    }

    /** Whether the row exists in the store. */
    public boolean exists(Key row) {
        return store.find(row.table(), row.key()) != null;
    }

    /** Every step so far, in the order of the script, with what has become of it. */
    @Override
    public String toString() {
        return transcript.stream().map(Object::toString).collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        cores.forEach(ScriptedCore::discard);
        store.close();
    }

    Session beginOn(int worker) {
        clock++;
        Session session = new Session(this, cores.get(worker), workers.get(worker), "T" + (sessions.size() + 1));
        sessions.add(session);
        settle(session + " begin");
        return session;
    }

    Step submit(ScriptedProcedure procedure, Step step, BiConsumer<Transaction, Step> action, boolean last) {
        procedure.submit(step, action, last);
        settle(step);
        return step;
    }

    /** Notes an event, and runs the sessions, oldest first, until none can go on. */
    void settle(Object event) {
        transcript.add(event);
        boolean moved = true;
        for (int round = 0; moved; round++) {
            if (round == MOST_ROUNDS) {
                throw new IllegalStateException("the sessions keep waking each other, and get nowhere");
            }
            moved = false;
            for (Session session : sessions) {
                moved |= session.advance();
            }
        }
    }

    /** What a script starts with. */
    public static final class Builder {
        private final Protocol protocol;
        private final Map<String, String> options = new HashMap<>();
        private final Map<Key, List<Long>> rows = new LinkedHashMap<>();
        private Isolation isolation = Isolation.SERIALIZABLE;
        private int workers = 8;

        private Builder(Protocol protocol) {
            this.protocol = protocol;
            for (Key row : List.of(SmallTables.X, SmallTables.Y, SmallTables.Z, SmallTables.W)) {
                rows.put(row, List.of());
                rows.put(SmallTables.other(row.key()), List.of());
            }
        }

        public Builder isolation(Isolation level) {
            Offers.requireLevel(protocol, level);
            isolation = level;
            return this;
        }

        /** Sets one of the protocol's options, by its flag's name without the dashes. */
        public Builder option(String name, String value) {
            Offers.requireOption(protocol, name, value);
            options.put(name, value);
            return this;
        }

        /** Loads a row with values for its first fields, in place of any row with that key. */
        public Builder row(Key row, long... values) {
            rows.put(row, Arrays.stream(values).boxed().toList());
            return this;
        }

        /** Leaves out a row that would be loaded. */
        public Builder without(Key row) {
            rows.remove(row);
            return this;
        }

        /** How many sessions can {@link Script#begin}; 8 unless set. */
        public Builder workers(int count) {
            workers = count;
            return this;
        }

        public Script start() {
            return new Script(this);
        }
    }
}

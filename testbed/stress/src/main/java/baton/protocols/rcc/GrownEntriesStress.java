package baton.protocols.rcc;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import baton.api.Access;
import baton.api.Attempt;
import baton.api.Executor;
import baton.api.Protocol;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** While a worker grows its array of entries, another looks up an entry that it already knows of. */
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The entry was there.")
@Outcome(expect = FORBIDDEN, desc = "The grown array was seen before its contents.")
public abstract class GrownEntriesStress {
    /** Past the size that either array starts with. */
    private static final int FAR = 20;

    private static final Access ACCESS = inert(Access.class);
    private static final Attempt ATTEMPT = inert(Attempt.class);
    private static final Protocol.Setup SETUP = inert(Protocol.Setup.class);

    /** An object whose methods all return zero or null, for a parameter that the race does not use. */
    @SuppressWarnings("NullAway")
    private static <T> T inert(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Class<?> result = method.getReturnType();
                    return result.isPrimitive() ? Array.get(Array.newInstance(result, 1), 0) : null;
                }));
    }

    /** The entries that RCC's queues name. */
    @JCStressTest
    @State
    public static class OfTxn extends GrownEntriesStress {
        private final Txn txn = new Txn(SETUP, 0);
        private final Entry known = txn.createFirstEntry(0, ACCESS);

        @Actor
        public void owner() {
            txn.createFirstEntry(FAR, ACCESS);
        }

        @Actor
        public void other(Z_Result result) {
            result.r1 = known.equals(txn.firstEntry(0));
        }
    }

    /** The entries of any executor, which the lock table names. */
    @JCStressTest
    @State
    public static class OfExecutor extends GrownEntriesStress {
        private final Executor<Object> executor = new Entries();
        private final Object known = executor.entry(0);

        @Actor
        public void owner() {
            executor.entry(FAR);
        }

        @Actor
        public void other(Z_Result result) {
            result.r1 = known.equals(executor.entry(0));
        }
    }

    /** An executor that only makes entries. */
    private static final class Entries extends Executor<Object> {
        Entries() {
            super(ATTEMPT);
        }

        @Override
        protected Object newEntry(Access access) {
            return new Object();
        }

        @Override
        public baton.api.Outcome read(Object entry, long columns) {
            return baton.api.Outcome.OK;
        }

        @Override
        public baton.api.Outcome write(Object entry, long columns) {
            return baton.api.Outcome.OK;
        }

        @Override
        public baton.api.Outcome commit() {
            return baton.api.Outcome.OK;
        }

        @Override
        public void abort() {}
    }
}

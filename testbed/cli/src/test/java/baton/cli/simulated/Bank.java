package baton.cli.simulated;

import baton.api.Check;
import baton.api.Client;
import baton.api.Column;
import baton.api.Database;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Scenario;
import baton.api.Schema;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Trace;
import baton.api.Transaction;
import baton.api.Workload;
import java.util.List;

/**
 * A workload whose conflicts are known. All transactions read one rate, which nobody writes. A deposit adds to the
 * balance of one branch, and an audit reads that branch. The other types keep to their worker's own row.
 */
final class Bank implements Workload, Scenario {
    static final long BRANCH_KEY = 7;

    private static final Schema SCHEMA = new Schema();
    private static final Table RATE = SCHEMA.table("rate");
    private static final Column PERCENT = RATE.addLong("percent");
    private static final Table BRANCH = SCHEMA.table("branch");
    private static final Column NAME = BRANCH.addLong("name");
    private static final Column BALANCE = BRANCH.addLong("balance");
    private static final Table TILL = SCHEMA.table("till");
    private static final Column NOTES = TILL.addLong("notes");
    private static final Column COINS = TILL.addLong("coins");
    private static final int WORKERS = 8;

    /** Every worker runs them in turn. */
    private static final List<String> TYPES = List.of("deposit", "audit", "both-columns", "same-column", "rollback");

    @Override
    public String name() {
        return "bank";
    }

    @Override
    public Scenario configure(Setup setup) {
        return this;
    }

    @Override
    public List<Storage> storage() {
        return List.of(Storage.of(RATE, 1), Storage.of(BRANCH, 1), Storage.of(TILL, WORKERS));
    }

    @Override
    public List<String> transactionTypes() {
        return TYPES;
    }

    @Override
    public void load(int part, Loader loader) {
        loader.insert(RATE, 0);
        loader.insert(BRANCH, BRANCH_KEY);
        for (int worker = 0; worker < WORKERS; worker++) {
            loader.insert(TILL, worker);
        }
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        return new Client() {
            private int type = worker;
            private int delay;

            @Override
            public int next() {
                type = (type + 1) % TYPES.size();
                delay = inputs.nextInt(8) == 0 ? 20 : 0;
                return type;
            }

            @Override
            public void execute(Transaction txn) {
                // An older transaction must sometimes come to the branch after a younger one.
                for (int i = 0; i < delay; i++) {
                    txn.read(RATE, 0, PERCENT.bit());
                }
                if (type == 0) {
                    Row branch = txn.readForUpdate(BRANCH, BRANCH_KEY, NAME.bit() | BALANCE.bit());
                    txn.update(branch).putLong(BALANCE, branch.getLong(BALANCE) + 1);
                } else if (type == 1) {
                    txn.read(BRANCH, BRANCH_KEY, NAME.bit() | BALANCE.bit());
                }
                txn.read(RATE, 0, PERCENT.bit());
                txn.update(TILL, worker).putLong(NOTES, 1);
                if (type == 2 || type == 3) {
                    txn.update(TILL, worker).putLong(type == 2 ? COINS : NOTES, 2);
                } else if (type == 4) {
                    txn.rollback();
                }
            }
        };
    }

    @Override
    public List<Check> verify(Database database) {
        return List.of();
    }
}

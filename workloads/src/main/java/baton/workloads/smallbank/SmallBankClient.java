package baton.workloads.smallbank;

import static baton.workloads.smallbank.SmallBankTables.ACCOUNTS;
import static baton.workloads.smallbank.SmallBankTables.BY_NAME;
import static baton.workloads.smallbank.SmallBankTables.CHECKING;
import static baton.workloads.smallbank.SmallBankTables.CHECKING_BAL;
import static baton.workloads.smallbank.SmallBankTables.CUSTID;
import static baton.workloads.smallbank.SmallBankTables.NAME;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS;
import static baton.workloads.smallbank.SmallBankTables.SAVINGS_BAL;

import baton.api.Client;
import baton.api.Column;
import baton.api.Names;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Transaction;
import baton.workloads.KeyedSum;
import baton.workloads.Mix;

/** The six procedures, and one worker's ledger of what they moved. */
final class SmallBankClient implements Client {
    static final long PAYMENT = 5_00;
    static final long DEPOSIT = 1_30;
    static final long WITHDRAWAL = 20_20;
    static final long CHECK = 5_00;
    static final long OVERDRAFT_PENALTY = 1_00;

    private static final long WHOLE_ACCOUNT = Column.setOf(CUSTID, NAME);

    /** An id or, for the four types that have one customer, the number of a name. */
    long customer;
    /** The id of the second customer of Amalgamate and SendPayment. */
    long payee;

    /** What the committed transactions added to each table. */
    final KeyedSum savingsAdded = new KeyedSum();

    final KeyedSum checkingAdded = new KeyedSum();

    /** What Balance returns goes into this, so that the JIT cannot drop the reads. */
    long sink;

    private final long customers;
    private final Mix<SmallBank.Type> mix;
    private final SmallBank.Type[] types;
    private final Rng rng;
    private int type;

    /** What the last attempt added. */
    private final KeyedSum toSavings = new KeyedSum();

    private final KeyedSum toChecking = new KeyedSum();

    SmallBankClient(long customers, Mix<SmallBank.Type> mix, Rng rng) {
        this.customers = customers;
        this.mix = mix;
        this.rng = rng;
        types = mix.kinds().toArray(SmallBank.Type[]::new);
    }

    @Override
    public int next() {
        type = mix.pick((int) rng.nextLong());
        customer = rng.nextLong(customers);
        long other = rng.nextLong(customers - 1);
        payee = other + (other >= customer ? 1 : 0);
        return type;
    }

    @Override
    public boolean promisesReadOnly() {
        return types[type] == SmallBank.Type.BALANCE;
    }

    @Override
    public void execute(Transaction txn) {
        toSavings.clear();
        toChecking.clear();
        switch (types[type]) {
            case AMALGAMATE -> amalgamate(txn);
            case BALANCE -> balance(txn);
            case DEPOSIT_CHECKING -> depositChecking(txn);
            case SEND_PAYMENT -> sendPayment(txn);
            case TRANSACT_SAVINGS -> transactSavings(txn);
            case WRITE_CHECK -> writeCheck(txn);
        }
    }

    @Override
    public void committed() {
        savingsAdded.add(toSavings);
        checkingAdded.add(toChecking);
    }

    @Override
    public String describe() {
        boolean two = types[type] == SmallBank.Type.AMALGAMATE || types[type] == SmallBank.Type.SEND_PAYMENT;
        return Names.of(types[type]) + " of customer " + customer + (two ? " to " + payee : "");
    }

    private void amalgamate(Transaction txn) {
        readBothAccounts(txn, true);
        long savings = empty(txn, SAVINGS_BAL, customer);
        long checking = empty(txn, CHECKING_BAL, customer);
        addToChecking(txn, payee, savings + checking);
    }

    private void balance(Transaction txn) {
        long id = readAccountByName(txn, true, true);
        sink += txn.read(SAVINGS, id, SAVINGS_BAL.bit()).getLong(SAVINGS_BAL)
                + txn.read(CHECKING, id, CHECKING_BAL.bit()).getLong(CHECKING_BAL);
    }

    private void depositChecking(Transaction txn) {
        addToChecking(txn, readAccountByName(txn, false, true), DEPOSIT);
    }

    private void sendPayment(Transaction txn) {
        readBothAccounts(txn, false);
        if (withdraw(txn, CHECKING_BAL, customer, PAYMENT)) {
            addToChecking(txn, payee, PAYMENT);
        }
    }

    private void transactSavings(Transaction txn) {
        withdraw(txn, SAVINGS_BAL, readAccountByName(txn, true, false), WITHDRAWAL);
    }

    private void writeCheck(Transaction txn) {
        long id = readAccountByName(txn, true, true);
        long savings = txn.read(SAVINGS, id, SAVINGS_BAL.bit()).getLong(SAVINGS_BAL);
        Row row = txn.readForUpdate(CHECKING, id, CHECKING_BAL.bit());
        add(txn, row, CHECKING_BAL, savings + row.getLong(CHECKING_BAL) < CHECK ? -CHECK - OVERDRAFT_PENALTY : -CHECK);
    }

    /** Returns the customer's id. A name spells its id, so the hints need not wait for the index. */
    private long readAccountByName(Transaction txn, boolean thenSavings, boolean thenChecking) {
        txn.expectAccesses(thenSavings && thenChecking ? 3 : 2);
        BY_NAME.prefetch(txn, customer);
        txn.prefetch(ACCOUNTS, customer, WHOLE_ACCOUNT);
        if (thenSavings) {
            txn.prefetch(SAVINGS, customer, SAVINGS_BAL.bit());
        }
        if (thenChecking) {
            txn.prefetch(CHECKING, customer, CHECKING_BAL.bit());
        }
        return txn.read(ACCOUNTS, BY_NAME.first(txn, customer), WHOLE_ACCOUNT).getLong(CUSTID);
    }

    private void readBothAccounts(Transaction txn, boolean thenSavings) {
        txn.expectAccesses(thenSavings ? 5 : 4);
        txn.prefetch(ACCOUNTS, customer, WHOLE_ACCOUNT);
        txn.prefetch(ACCOUNTS, payee, WHOLE_ACCOUNT);
        if (thenSavings) {
            txn.prefetch(SAVINGS, customer, SAVINGS_BAL.bit());
        }
        txn.prefetch(CHECKING, customer, CHECKING_BAL.bit());
        txn.prefetch(CHECKING, payee, CHECKING_BAL.bit());
        txn.read(ACCOUNTS, customer, WHOLE_ACCOUNT);
        txn.read(ACCOUNTS, payee, WHOLE_ACCOUNT);
    }

    /** Returns what the account held. */
    private long empty(Transaction txn, Column balance, long id) {
        Row row = txn.readForUpdate(balance.table(), id, balance.bit());
        long held = row.getLong(balance);
        add(txn, row, balance, -held);
        return held;
    }

    /** Rolls back and returns false if the account holds too little. */
    private boolean withdraw(Transaction txn, Column balance, long id, long amount) {
        Row row = txn.readForUpdate(balance.table(), id, balance.bit());
        if (row.getLong(balance) < amount) {
            txn.rollback();
            return false;
        }
        add(txn, row, balance, -amount);
        return true;
    }

    private void addToChecking(Transaction txn, long id, long amount) {
        add(txn, txn.readForUpdate(CHECKING, id, CHECKING_BAL.bit()), CHECKING_BAL, amount);
    }

    private void add(Transaction txn, Row row, Column balance, long amount) {
        txn.update(row).putLong(balance, row.getLong(balance) + amount);
        (balance.table() == SAVINGS ? toSavings : toChecking).add(row.key(), amount);
    }
}

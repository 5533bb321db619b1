package baton.workloads.smallbank;

import baton.api.Column;
import baton.api.Schema;
import baton.api.SecondaryIndex;
import baton.api.Table;

/** The three tables, each keyed by the customer's id, from 0. Money is in cents. */
final class SmallBankTables {
    private static final Schema SCHEMA = new Schema();

    static final Table ACCOUNTS = SCHEMA.table("accounts");
    static final Column CUSTID = ACCOUNTS.addLong("custid");
    static final Column NAME = ACCOUNTS.addText("name", 64);

    static final Table SAVINGS = SCHEMA.table("savings");
    static final Column SAVINGS_CUSTID = SAVINGS.addLong("custid");
    static final Column SAVINGS_BAL = SAVINGS.addDecimal("bal", 2);

    static final Table CHECKING = SCHEMA.table("checking");
    static final Column CHECKING_CUSTID = CHECKING.addLong("custid");
    static final Column CHECKING_BAL = CHECKING.addDecimal("bal", 2);

    /** A name is 64 digits, and is known by the number that they spell. */
    static final SecondaryIndex BY_NAME = SecondaryIndex.fixed(SCHEMA, "accounts_by_name");

    private SmallBankTables() {}
}

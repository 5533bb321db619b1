package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.ACCESS_INFO;
import static baton.workloads.tatp.TatpTables.BIT_1;
import static baton.workloads.tatp.TatpTables.BY_NUMBER;
import static baton.workloads.tatp.TatpTables.CALL_FORWARDING;
import static baton.workloads.tatp.TatpTables.CF_SF_TYPE;
import static baton.workloads.tatp.TatpTables.CF_S_ID;
import static baton.workloads.tatp.TatpTables.DATA1;
import static baton.workloads.tatp.TatpTables.DATA2;
import static baton.workloads.tatp.TatpTables.DATA3;
import static baton.workloads.tatp.TatpTables.DATA4;
import static baton.workloads.tatp.TatpTables.DATA_A;
import static baton.workloads.tatp.TatpTables.END_TIME;
import static baton.workloads.tatp.TatpTables.HOURS_APART;
import static baton.workloads.tatp.TatpTables.IS_ACTIVE;
import static baton.workloads.tatp.TatpTables.NUMBERX;
import static baton.workloads.tatp.TatpTables.SF_TYPE;
import static baton.workloads.tatp.TatpTables.SPECIAL_FACILITY;
import static baton.workloads.tatp.TatpTables.START_TIME;
import static baton.workloads.tatp.TatpTables.START_TIMES;
import static baton.workloads.tatp.TatpTables.SUBSCRIBER;
import static baton.workloads.tatp.TatpTables.TYPES;
import static baton.workloads.tatp.TatpTables.VLR_LOCATION;
import static baton.workloads.tatp.TatpTables.forwardingKey;
import static baton.workloads.tatp.TatpTables.subscriberKey;
import static baton.workloads.tatp.TatpTables.typeKey;

import baton.api.Client;
import baton.api.Column;
import baton.api.Delta;
import baton.api.Names;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Table;
import baton.api.Transaction;
import baton.workloads.Mix;
import baton.workloads.Text;

/** The seven procedures, and one worker's inputs for them. */
final class TatpClient implements Client {
    private static final long WHOLE_SUBSCRIBER = SUBSCRIBER.allColumns();
    private static final long ACCESS_DATA = Column.setOf(DATA1, DATA2, DATA3, DATA4);
    private static final long DESTINATION = Column.setOf(END_TIME, NUMBERX);

    final TatpLedger ledger = new TatpLedger();

    /** An id or, for the three types that look it up, a subscriber's number. */
    int subscriber;
    /** The {@code ai_type} or {@code sf_type}. */
    int rowType;

    int startTime;
    int endTime;
    int location;
    int bit;
    int data;

    /** What a procedure returns goes into this, so that the JIT cannot drop the reads. */
    long sink;

    private final int subscribers;
    private final Mix<Tatp.Type> mix;
    private final Tatp.Type[] types;
    private final Rng rng;
    private final Text text = new Text();
    private int type;

    /** The subscriber that the last attempt found by number. */
    private int id;

    TatpClient(int subscribers, Mix<Tatp.Type> mix, Rng rng) {
        this.subscribers = subscribers;
        this.mix = mix;
        this.rng = rng;
        types = mix.kinds().toArray(Tatp.Type[]::new);
    }

    /** Every type draws every input, which costs less than a branch that is mispredicted. */
    @Override
    public int next() {
        type = mix.pick((int) rng.nextLong());
        subscriber = rng.between(1, subscribers);
        startTime = HOURS_APART * rng.nextInt(START_TIMES);
        endTime = rng.between(1, 24);
        long bits = rng.nextLong();
        location = (int) (bits >>> 33);
        rowType = 1 + (int) (bits & (TYPES - 1));
        bit = (int) (bits >>> 2) & 1;
        data = (int) (bits >>> 8) & 255;
        return type;
    }

    @Override
    public boolean promisesReadOnly() {
        Tatp.Type drawn = types[type];
        return drawn == Tatp.Type.GET_SUBSCRIBER_DATA
                || drawn == Tatp.Type.GET_ACCESS_DATA
                || drawn == Tatp.Type.GET_NEW_DESTINATION;
    }

    @Override
    public void execute(Transaction txn) {
        switch (types[type]) {
            case DELETE_CALL_FORWARDING -> deleteCallForwarding(txn);
            case GET_ACCESS_DATA -> getAccessData(txn);
            case GET_NEW_DESTINATION -> getNewDestination(txn);
            case GET_SUBSCRIBER_DATA -> getSubscriberData(txn);
            case INSERT_CALL_FORWARDING -> insertCallForwarding(txn);
            case UPDATE_LOCATION -> updateLocation(txn);
            case UPDATE_SUBSCRIBER_DATA -> updateSubscriberData(txn);
        }
    }

    @Override
    public void committed() {
        switch (types[type]) {
            case DELETE_CALL_FORWARDING -> ledger.forwardings.add(forwardingKey(id, rowType, startTime), -1);
            case INSERT_CALL_FORWARDING -> ledger.forwardings.add(forwardingKey(id, rowType, startTime), 1);
            case UPDATE_LOCATION -> ledger.locations.wrote(subscriberKey(id), location);
            case UPDATE_SUBSCRIBER_DATA -> {
                ledger.bits.wrote(subscriberKey(subscriber), bit);
                ledger.facilityData.wrote(typeKey(subscriber, rowType), data);
            }
            case GET_ACCESS_DATA, GET_NEW_DESTINATION, GET_SUBSCRIBER_DATA -> {}
        }
    }

    @Override
    public String describe() {
        return Names.of(types[type]) + " of subscriber " + subscriber + ", type " + rowType + ", from " + startTime
                + " to " + endTime;
    }

    private void getSubscriberData(Transaction txn) {
        txn.prefetch(SUBSCRIBER, subscriberKey(subscriber), WHOLE_SUBSCRIBER);
        sink += txn.read(SUBSCRIBER, subscriberKey(subscriber), WHOLE_SUBSCRIBER)
                .getInt(VLR_LOCATION);
    }

    private void getAccessData(Transaction txn) {
        Row access = txn.find(ACCESS_INFO, typeKey(subscriber, rowType), ACCESS_DATA);
        sink += access == null ? 0 : access.getInt(DATA1);
    }

    private void getNewDestination(Transaction txn) {
        long facilityKey = typeKey(subscriber, rowType);
        long first = forwardingKey(subscriber, rowType, 0);
        long last = forwardingKey(subscriber, rowType, startTime);
        txn.prefetch(SPECIAL_FACILITY, facilityKey, IS_ACTIVE.bit());
        for (long key = first; key <= last; key++) {
            txn.prefetch(CALL_FORWARDING, key, DESTINATION);
        }
        Row facility = txn.find(SPECIAL_FACILITY, facilityKey, IS_ACTIVE.bit());
        if (facility == null || facility.getInt(IS_ACTIVE) == 0) {
            return;
        }
        for (long key = first; key <= last; key++) {
            Row forwarding = txn.find(CALL_FORWARDING, key, DESTINATION);
            if (forwarding != null && forwarding.getInt(END_TIME) > endTime) {
                sink += forwarding.getLong(NUMBERX);
            }
        }
    }

    private void updateLocation(Transaction txn) {
        txn.expectAccesses(1);
        id = (int) BY_NUMBER.first(txn, subscriber);
        txn.prefetch(SUBSCRIBER, subscriberKey(id), VLR_LOCATION.bit());
        txn.update(SUBSCRIBER, subscriberKey(id)).putInt(VLR_LOCATION, location);
    }

    private void updateSubscriberData(Transaction txn) {
        txn.expectAccesses(2);
        txn.prefetch(SUBSCRIBER, subscriberKey(subscriber), BIT_1.bit());
        txn.prefetch(SPECIAL_FACILITY, typeKey(subscriber, rowType), DATA_A.bit());
        txn.update(SUBSCRIBER, subscriberKey(subscriber)).putInt(BIT_1, bit);
        Row facility = txn.findForUpdate(SPECIAL_FACILITY, typeKey(subscriber, rowType), Table.EXISTS);
        if (facility == null) {
            txn.rollback();
            return;
        }
        txn.update(facility).putInt(DATA_A, data);
    }

    /** It tests for itself what the foreign key and the primary key would refuse. */
    private void insertCallForwarding(Transaction txn) {
        txn.expectAccesses(2);
        id = (int) BY_NUMBER.first(txn, subscriber);
        long key = forwardingKey(id, rowType, startTime);
        txn.prefetch(SPECIAL_FACILITY, typeKey(id, rowType), SF_TYPE.bit());
        txn.prefetch(CALL_FORWARDING, key, Table.EXISTS);
        if (txn.find(SPECIAL_FACILITY, typeKey(id, rowType), SF_TYPE.bit()) == null
                || txn.findForUpdate(CALL_FORWARDING, key, Table.EXISTS) != null) {
            txn.rollback();
            return;
        }
        Delta forwarding = txn.insert(CALL_FORWARDING, key)
                .putInt(CF_S_ID, id)
                .putInt(CF_SF_TYPE, rowType)
                .putInt(START_TIME, startTime)
                .putInt(END_TIME, endTime);
        text.clear().appendPadded(subscriber, NUMBERX.size()).moveTo(forwarding, NUMBERX);
    }

    private void deleteCallForwarding(Transaction txn) {
        txn.expectAccesses(1);
        id = (int) BY_NUMBER.first(txn, subscriber);
        if (!txn.delete(CALL_FORWARDING, forwardingKey(id, rowType, startTime))) {
            txn.rollback();
        }
    }
}

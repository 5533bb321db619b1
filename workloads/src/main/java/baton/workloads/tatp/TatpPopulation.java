package baton.workloads.tatp;

import static baton.workloads.tatp.TatpTables.ACCESS_INFO;
import static baton.workloads.tatp.TatpTables.AI_S_ID;
import static baton.workloads.tatp.TatpTables.AI_TYPE;
import static baton.workloads.tatp.TatpTables.BITS;
import static baton.workloads.tatp.TatpTables.BYTES;
import static baton.workloads.tatp.TatpTables.BY_NUMBER;
import static baton.workloads.tatp.TatpTables.CALL_FORWARDING;
import static baton.workloads.tatp.TatpTables.CF_SF_TYPE;
import static baton.workloads.tatp.TatpTables.CF_S_ID;
import static baton.workloads.tatp.TatpTables.DATA1;
import static baton.workloads.tatp.TatpTables.DATA2;
import static baton.workloads.tatp.TatpTables.DATA3;
import static baton.workloads.tatp.TatpTables.DATA4;
import static baton.workloads.tatp.TatpTables.DATA_A;
import static baton.workloads.tatp.TatpTables.DATA_B;
import static baton.workloads.tatp.TatpTables.END_TIME;
import static baton.workloads.tatp.TatpTables.ERROR_CNTRL;
import static baton.workloads.tatp.TatpTables.HEXES;
import static baton.workloads.tatp.TatpTables.HOURS_APART;
import static baton.workloads.tatp.TatpTables.IS_ACTIVE;
import static baton.workloads.tatp.TatpTables.MSC_LOCATION;
import static baton.workloads.tatp.TatpTables.NUMBERX;
import static baton.workloads.tatp.TatpTables.SF_S_ID;
import static baton.workloads.tatp.TatpTables.SF_TYPE;
import static baton.workloads.tatp.TatpTables.SPECIAL_FACILITY;
import static baton.workloads.tatp.TatpTables.START_TIME;
import static baton.workloads.tatp.TatpTables.START_TIMES;
import static baton.workloads.tatp.TatpTables.SUBSCRIBER;
import static baton.workloads.tatp.TatpTables.SUB_NBR;
import static baton.workloads.tatp.TatpTables.S_ID;
import static baton.workloads.tatp.TatpTables.TYPES;
import static baton.workloads.tatp.TatpTables.VLR_LOCATION;
import static baton.workloads.tatp.TatpTables.forwardingKey;
import static baton.workloads.tatp.TatpTables.subscriberKey;
import static baton.workloads.tatp.TatpTables.typeKey;

import baton.api.Delta;
import baton.api.Loader;
import baton.api.Rng;
import baton.workloads.Text;

/** Loads a range of subscribers, with all their rows. */
final class TatpPopulation {
    /** The first part holds every key that {@link LastWrites} follows. */
    static final int SUBSCRIBERS_PER_PART = 4 * LastWrites.KEYS;

    private static final int PERCENT_ACTIVE = 92;

    final TatpLedger ledger = new TatpLedger();
    long accesses;
    long facilities;

    private final Loader loader;
    private final Rng rng;
    private final Text text = new Text();

    TatpPopulation(Loader loader, Rng rng) {
        this.loader = loader;
        this.rng = rng;
    }

    void load(int id) {
        subscriber(id);
        int accessTypes = subset(rng.between(1, TYPES), TYPES);
        int facilityTypes = subset(rng.between(1, TYPES), TYPES);
        for (int type = 1; type <= TYPES; type++) {
            if (has(accessTypes, type - 1)) {
                accessInfo(id, type);
            }
            if (has(facilityTypes, type - 1)) {
                specialFacility(id, type);
                callForwardings(id, type);
            }
        }
    }

    private void subscriber(int id) {
        int bit = rng.nextInt(2);
        int location = rng.between(0, Integer.MAX_VALUE);
        Delta row = loader.insert(SUBSCRIBER, subscriberKey(id))
                .putInt(S_ID, id)
                .putInt(MSC_LOCATION, rng.between(0, Integer.MAX_VALUE))
                .putInt(VLR_LOCATION, location);
        text.appendPadded(id, SUB_NBR.size()).moveTo(row, SUB_NBR);
        for (int i = 0; i < BITS.size(); i++) {
            row.putInt(BITS.get(i), i == 0 ? bit : rng.nextInt(2))
                    .putInt(HEXES.get(i), rng.nextInt(16))
                    .putInt(BYTES.get(i), rng.nextInt(256));
        }
        BY_NUMBER.load(loader, id, id);
        ledger.bits.wrote(subscriberKey(id), bit);
        ledger.locations.wrote(subscriberKey(id), location);
    }

    private void accessInfo(int id, int type) {
        Delta row = loader.insert(ACCESS_INFO, typeKey(id, type))
                .putInt(AI_S_ID, id)
                .putInt(AI_TYPE, type)
                .putInt(DATA1, rng.nextInt(256))
                .putInt(DATA2, rng.nextInt(256));
        text.appendCapitals(rng, DATA3.size()).moveTo(row, DATA3);
        text.appendCapitals(rng, DATA4.size()).moveTo(row, DATA4);
        accesses++;
    }

    private void specialFacility(int id, int type) {
        int data = rng.nextInt(256);
        Delta row = loader.insert(SPECIAL_FACILITY, typeKey(id, type))
                .putInt(SF_S_ID, id)
                .putInt(SF_TYPE, type)
                .putInt(IS_ACTIVE, rng.nextInt(100) < PERCENT_ACTIVE ? 1 : 0)
                .putInt(ERROR_CNTRL, rng.nextInt(256))
                .putInt(DATA_A, data);
        text.appendCapitals(rng, DATA_B.size()).moveTo(row, DATA_B);
        ledger.facilityData.wrote(typeKey(id, type), data);
        facilities++;
    }

    private void callForwardings(int id, int type) {
        int starts = subset(rng.between(0, START_TIMES), START_TIMES);
        for (int start = 0; start < START_TIMES * HOURS_APART; start += HOURS_APART) {
            if (has(starts, start / HOURS_APART)) {
                long key = forwardingKey(id, type, start);
                Delta row = loader.insert(CALL_FORWARDING, key)
                        .putInt(CF_S_ID, id)
                        .putInt(CF_SF_TYPE, type)
                        .putInt(START_TIME, start)
                        .putInt(END_TIME, start + rng.between(1, HOURS_APART));
                text.appendDigits(rng, NUMBERX.size()).moveTo(row, NUMBERX);
                ledger.forwardings.add(key, 1);
            }
        }
    }

    /** A random set of {@code size} numbers below {@code bound}, as bits. */
    private int subset(int size, int bound) {
        int set = 0;
        while (Integer.bitCount(set) < size) {
            set |= 1 << rng.nextInt(bound);
        }
        return set;
    }

    private static boolean has(int set, int number) {
        return (set >>> number & 1) != 0;
    }
}

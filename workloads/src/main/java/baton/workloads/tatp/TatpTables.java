package baton.workloads.tatp;

import baton.api.Column;
import baton.api.Schema;
import baton.api.SecondaryIndex;
import baton.api.Table;
import java.util.List;
import java.util.stream.IntStream;

/** The four tables and their keys. Ids and types count from 1, and a start time is 0, 8 or 16. */
final class TatpTables {
    static final int TYPES = 4;
    static final int START_TIMES = 3;
    static final int HOURS_APART = 8;

    private static final Schema SCHEMA = new Schema();

    static final Table SUBSCRIBER = SCHEMA.table("subscriber");
    static final Column S_ID = SUBSCRIBER.addInt("s_id");
    static final Column SUB_NBR = SUBSCRIBER.addText("sub_nbr", 15);
    static final List<Column> BITS = ten("bit_");
    static final Column BIT_1 = BITS.get(0);
    static final List<Column> HEXES = ten("hex_");
    static final List<Column> BYTES = ten("byte2_");
    static final Column MSC_LOCATION = SUBSCRIBER.addInt("msc_location");
    static final Column VLR_LOCATION = SUBSCRIBER.addInt("vlr_location");

    static final Table ACCESS_INFO = SCHEMA.table("access_info");
    static final Column AI_S_ID = ACCESS_INFO.addInt("s_id");
    static final Column AI_TYPE = ACCESS_INFO.addInt("ai_type");
    static final Column DATA1 = ACCESS_INFO.addInt("data1");
    static final Column DATA2 = ACCESS_INFO.addInt("data2");
    static final Column DATA3 = ACCESS_INFO.addText("data3", 3);
    static final Column DATA4 = ACCESS_INFO.addText("data4", 5);

    static final Table SPECIAL_FACILITY = SCHEMA.table("special_facility");
    static final Column SF_S_ID = SPECIAL_FACILITY.addInt("s_id");
    static final Column SF_TYPE = SPECIAL_FACILITY.addInt("sf_type");
    static final Column IS_ACTIVE = SPECIAL_FACILITY.addInt("is_active");
    static final Column ERROR_CNTRL = SPECIAL_FACILITY.addInt("error_cntrl");
    static final Column DATA_A = SPECIAL_FACILITY.addInt("data_a");
    static final Column DATA_B = SPECIAL_FACILITY.addText("data_b", 5);

    static final Table CALL_FORWARDING = SCHEMA.table("call_forwarding");
    static final Column CF_S_ID = CALL_FORWARDING.addInt("s_id");
    static final Column CF_SF_TYPE = CALL_FORWARDING.addInt("sf_type");
    static final Column START_TIME = CALL_FORWARDING.addInt("start_time");
    static final Column END_TIME = CALL_FORWARDING.addInt("end_time");
    static final Column NUMBERX = CALL_FORWARDING.addText("numberx", 15);

    /** A subscriber's number is 15 digits, and is known by the number that they spell. */
    static final SecondaryIndex BY_NUMBER = SecondaryIndex.fixed(SCHEMA, "subscriber_by_number");

    private TatpTables() {}

    static long subscriberKey(int id) {
        return id - 1L;
    }

    /** Of both {@code access_info} and {@code special_facility}. */
    static long typeKey(int id, int type) {
        return subscriberKey(id) * TYPES + type - 1;
    }

    static long forwardingKey(int id, int type, int startTime) {
        return typeKey(id, type) * START_TIMES + startTime / HOURS_APART;
    }

    private static List<Column> ten(String prefix) {
        return IntStream.rangeClosed(1, 10)
                .mapToObj(n -> SUBSCRIBER.addInt(prefix + n))
                .toList();
    }
}

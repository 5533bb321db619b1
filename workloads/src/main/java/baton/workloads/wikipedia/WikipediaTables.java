package baton.workloads.wikipedia;

import baton.api.Column;
import baton.api.Schema;
import baton.api.SecondaryIndex;
import baton.api.Table;

/** The ten tables and their keys. A user, page, revision, text, change or log entry is keyed by its id. */
final class WikipediaTables {
    /** How much of an article is stored. */
    static final int MOST_TEXT = 8192;

    /** The low bits of a key in the watchlist are the user's id. */
    static final int USER_BITS = 20;

    private static final int VARCHAR = 255;
    private static final Schema SCHEMA = new Schema();

    static final Table USERACCT = SCHEMA.table("useracct");
    static final Column USER_ID = USERACCT.addInt("user_id");
    static final Column USER_NAME = USERACCT.addText("user_name", VARCHAR);
    static final Column USER_REAL_NAME = USERACCT.addText("user_real_name", VARCHAR);
    static final Column USER_PASSWORD = USERACCT.addText("user_password", VARCHAR);
    static final Column USER_NEWPASSWORD = USERACCT.addText("user_newpassword", VARCHAR);
    static final Column USER_NEWPASS_TIME = USERACCT.addTimestamp("user_newpass_time");
    static final Column USER_EMAIL = USERACCT.addText("user_email", VARCHAR);
    static final Column USER_OPTIONS = USERACCT.addText("user_options", VARCHAR);
    static final Column USER_TOUCHED = USERACCT.addTimestamp("user_touched");
    static final Column USER_TOKEN = USERACCT.addText("user_token", 32);
    static final Column USER_EMAIL_AUTHENTICATED = USERACCT.addTimestamp("user_email_authenticated");
    static final Column USER_EMAIL_TOKEN = USERACCT.addText("user_email_token", 32);
    static final Column USER_EMAIL_TOKEN_EXPIRES = USERACCT.addTimestamp("user_email_token_expires");
    static final Column USER_REGISTRATION = USERACCT.addTimestamp("user_registration");
    static final Column USER_EDITCOUNT = USERACCT.addLong("user_editcount");

    static final Table PAGE = SCHEMA.table("page");
    static final Column PAGE_ID = PAGE.addInt("page_id");
    static final Column PAGE_NAMESPACE = PAGE.addInt("page_namespace");
    static final Column PAGE_TITLE = PAGE.addText("page_title", VARCHAR);
    static final Column PAGE_RESTRICTIONS = PAGE.addText("page_restrictions", VARCHAR);
    static final Column PAGE_COUNTER = PAGE.addLong("page_counter");
    static final Column PAGE_IS_REDIRECT = PAGE.addInt("page_is_redirect");
    static final Column PAGE_IS_NEW = PAGE.addInt("page_is_new");
    static final Column PAGE_RANDOM = PAGE.addDecimal("page_random", 15);
    static final Column PAGE_TOUCHED = PAGE.addTimestamp("page_touched");
    static final Column PAGE_LATEST = PAGE.addLong("page_latest");
    static final Column PAGE_LEN = PAGE.addInt("page_len");

    static final Table REVISION = SCHEMA.table("revision");
    static final Column REV_ID = REVISION.addLong("rev_id");
    static final Column REV_PAGE = REVISION.addInt("rev_page");
    static final Column REV_TEXT_ID = REVISION.addLong("rev_text_id");
    static final Column REV_COMMENT = REVISION.addText("rev_comment", VARCHAR);
    static final Column REV_USER = REVISION.addInt("rev_user");
    static final Column REV_USER_TEXT = REVISION.addText("rev_user_text", VARCHAR);
    static final Column REV_TIMESTAMP = REVISION.addTimestamp("rev_timestamp");
    static final Column REV_MINOR_EDIT = REVISION.addInt("rev_minor_edit");
    static final Column REV_DELETED = REVISION.addInt("rev_deleted");
    static final Column REV_LEN = REVISION.addInt("rev_len");
    static final Column REV_PARENT_ID = REVISION.addLong("rev_parent_id");

    static final Table TEXT = SCHEMA.table("text");
    static final Column OLD_ID = TEXT.addLong("old_id");
    static final Column OLD_TEXT = TEXT.addText("old_text", MOST_TEXT);
    static final Column OLD_FLAGS = TEXT.addText("old_flags", VARCHAR);
    static final Column OLD_PAGE = TEXT.addInt("old_page");

    static final Table WATCHLIST = SCHEMA.table("watchlist");
    static final Column WL_USER = WATCHLIST.addInt("wl_user");
    static final Column WL_NAMESPACE = WATCHLIST.addInt("wl_namespace");
    static final Column WL_TITLE = WATCHLIST.addText("wl_title", VARCHAR);
    static final Column WL_NOTIFICATIONTIMESTAMP = WATCHLIST.addTimestamp("wl_notificationtimestamp");

    static final Table RECENTCHANGES = SCHEMA.table("recentchanges");
    static final Column RC_ID = RECENTCHANGES.addLong("rc_id");
    static final Column RC_TIMESTAMP = RECENTCHANGES.addTimestamp("rc_timestamp");
    static final Column RC_CUR_TIME = RECENTCHANGES.addTimestamp("rc_cur_time");
    static final Column RC_USER = RECENTCHANGES.addInt("rc_user");
    static final Column RC_USER_TEXT = RECENTCHANGES.addText("rc_user_text", VARCHAR);
    static final Column RC_NAMESPACE = RECENTCHANGES.addInt("rc_namespace");
    static final Column RC_TITLE = RECENTCHANGES.addText("rc_title", VARCHAR);
    static final Column RC_COMMENT = RECENTCHANGES.addText("rc_comment", VARCHAR);
    static final Column RC_MINOR = RECENTCHANGES.addInt("rc_minor");
    static final Column RC_BOT = RECENTCHANGES.addInt("rc_bot");
    static final Column RC_NEW = RECENTCHANGES.addInt("rc_new");
    static final Column RC_CUR_ID = RECENTCHANGES.addInt("rc_cur_id");
    static final Column RC_THIS_OLDID = RECENTCHANGES.addLong("rc_this_oldid");
    static final Column RC_LAST_OLDID = RECENTCHANGES.addLong("rc_last_oldid");
    static final Column RC_TYPE = RECENTCHANGES.addInt("rc_type");
    static final Column RC_MOVED_TO_NS = RECENTCHANGES.addInt("rc_moved_to_ns");
    static final Column RC_MOVED_TO_TITLE = RECENTCHANGES.addText("rc_moved_to_title", VARCHAR);
    static final Column RC_PATROLLED = RECENTCHANGES.addInt("rc_patrolled");
    static final Column RC_IP = RECENTCHANGES.addText("rc_ip", 40);
    static final Column RC_OLD_LEN = RECENTCHANGES.addInt("rc_old_len");
    static final Column RC_NEW_LEN = RECENTCHANGES.addInt("rc_new_len");
    static final Column RC_DELETED = RECENTCHANGES.addInt("rc_deleted");
    static final Column RC_LOGID = RECENTCHANGES.addInt("rc_logid");
    static final Column RC_LOG_TYPE = RECENTCHANGES.addText("rc_log_type", VARCHAR);
    static final Column RC_LOG_ACTION = RECENTCHANGES.addText("rc_log_action", VARCHAR);
    static final Column RC_PARAMS = RECENTCHANGES.addText("rc_params", VARCHAR);

    static final Table LOGGING = SCHEMA.table("logging");
    static final Column LOG_ID = LOGGING.addLong("log_id");
    static final Column LOG_TYPE = LOGGING.addText("log_type", 32);
    static final Column LOG_ACTION = LOGGING.addText("log_action", 32);
    static final Column LOG_TIMESTAMP = LOGGING.addTimestamp("log_timestamp");
    static final Column LOG_USER = LOGGING.addInt("log_user");
    static final Column LOG_NAMESPACE = LOGGING.addInt("log_namespace");
    static final Column LOG_TITLE = LOGGING.addText("log_title", VARCHAR);
    static final Column LOG_COMMENT = LOGGING.addText("log_comment", VARCHAR);
    static final Column LOG_PARAMS = LOGGING.addText("log_params", VARCHAR);
    static final Column LOG_DELETED = LOGGING.addInt("log_deleted");
    static final Column LOG_USER_TEXT = LOGGING.addText("log_user_text", VARCHAR);
    static final Column LOG_PAGE = LOGGING.addInt("log_page");

    /** Empty, and keyed by user. */
    static final Table USER_GROUPS = SCHEMA.table("user_groups");

    static final Column UG_USER = USER_GROUPS.addInt("ug_user");
    static final Column UG_GROUP = USER_GROUPS.addText("ug_group", 16);

    /** Empty, and keyed by page. */
    static final Table RESTRICTIONS = SCHEMA.table("page_restrictions");

    static final Column PR_ID = RESTRICTIONS.addInt("pr_id");
    static final Column PR_PAGE = RESTRICTIONS.addInt("pr_page");
    static final Column PR_TYPE = RESTRICTIONS.addText("pr_type", 60);
    static final Column PR_LEVEL = RESTRICTIONS.addText("pr_level", 60);
    static final Column PR_CASCADE = RESTRICTIONS.addInt("pr_cascade");
    static final Column PR_USER = RESTRICTIONS.addNullableInt("pr_user");
    static final Column PR_EXPIRY = RESTRICTIONS.addTimestamp("pr_expiry");

    /** Empty, and keyed by address or by user: no address is as low as a user's id. */
    static final Table IPBLOCKS = SCHEMA.table("ipblocks");

    static final Column IPB_ID = IPBLOCKS.addInt("ipb_id");
    static final Column IPB_ADDRESS = IPBLOCKS.addText("ipb_address", VARCHAR);
    static final Column IPB_USER = IPBLOCKS.addInt("ipb_user");
    static final Column IPB_BY = IPBLOCKS.addInt("ipb_by");
    static final Column IPB_BY_TEXT = IPBLOCKS.addText("ipb_by_text", VARCHAR);
    static final Column IPB_REASON = IPBLOCKS.addText("ipb_reason", VARCHAR);
    static final Column IPB_TIMESTAMP = IPBLOCKS.addTimestamp("ipb_timestamp");
    static final Column IPB_AUTO = IPBLOCKS.addInt("ipb_auto");
    static final Column IPB_ANON_ONLY = IPBLOCKS.addInt("ipb_anon_only");
    static final Column IPB_CREATE_ACCOUNT = IPBLOCKS.addInt("ipb_create_account");
    static final Column IPB_ENABLE_AUTOBLOCK = IPBLOCKS.addInt("ipb_enable_autoblock");
    static final Column IPB_EXPIRY = IPBLOCKS.addTimestamp("ipb_expiry");
    static final Column IPB_RANGE_START = IPBLOCKS.addText("ipb_range_start", VARCHAR);
    static final Column IPB_RANGE_END = IPBLOCKS.addText("ipb_range_end", VARCHAR);
    static final Column IPB_DELETED = IPBLOCKS.addInt("ipb_deleted");
    static final Column IPB_BLOCK_EMAIL = IPBLOCKS.addInt("ipb_block_email");
    static final Column IPB_ALLOW_USERTALK = IPBLOCKS.addInt("ipb_allow_usertalk");

    /** From a {@link #titleValue} to a page's id. */
    static final SecondaryIndex BY_TITLE = SecondaryIndex.fixed(SCHEMA, "page_by_title");

    private WikipediaTables() {}

    /** A title ends with a number in brackets, by which it is known. */
    static long titleValue(int namespace, int title) {
        return (long) namespace << Integer.SIZE | title;
    }

    /** A title is in one namespace and, if that is the articles', in that of their talk pages too. */
    static long watchKey(int title, boolean talk, int user) {
        return (2L * title + (talk ? 1 : 0)) << USER_BITS | user;
    }
}

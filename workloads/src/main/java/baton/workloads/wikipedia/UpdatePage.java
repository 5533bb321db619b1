package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.LOGGING;
import static baton.workloads.wikipedia.WikipediaTables.LOG_ACTION;
import static baton.workloads.wikipedia.WikipediaTables.LOG_ID;
import static baton.workloads.wikipedia.WikipediaTables.LOG_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.LOG_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.LOG_PARAMS;
import static baton.workloads.wikipedia.WikipediaTables.LOG_TIMESTAMP;
import static baton.workloads.wikipedia.WikipediaTables.LOG_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.LOG_TYPE;
import static baton.workloads.wikipedia.WikipediaTables.LOG_USER;
import static baton.workloads.wikipedia.WikipediaTables.LOG_USER_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_ID;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_IS_NEW;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_IS_REDIRECT;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LATEST;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LEN;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_TOUCHED;
import static baton.workloads.wikipedia.WikipediaTables.RC_COMMENT;
import static baton.workloads.wikipedia.WikipediaTables.RC_CUR_ID;
import static baton.workloads.wikipedia.WikipediaTables.RC_CUR_TIME;
import static baton.workloads.wikipedia.WikipediaTables.RC_ID;
import static baton.workloads.wikipedia.WikipediaTables.RC_IP;
import static baton.workloads.wikipedia.WikipediaTables.RC_LAST_OLDID;
import static baton.workloads.wikipedia.WikipediaTables.RC_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.RC_NEW_LEN;
import static baton.workloads.wikipedia.WikipediaTables.RC_OLD_LEN;
import static baton.workloads.wikipedia.WikipediaTables.RC_THIS_OLDID;
import static baton.workloads.wikipedia.WikipediaTables.RC_TIMESTAMP;
import static baton.workloads.wikipedia.WikipediaTables.RC_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.RC_USER;
import static baton.workloads.wikipedia.WikipediaTables.RC_USER_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.RECENTCHANGES;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.REV_USER_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.TEXT;
import static baton.workloads.wikipedia.WikipediaTables.USERACCT;
import static baton.workloads.wikipedia.WikipediaTables.USER_EDITCOUNT;
import static baton.workloads.wikipedia.WikipediaTables.USER_TOUCHED;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;
import static baton.workloads.wikipedia.WikipediaTables.WL_NOTIFICATIONTIMESTAMP;
import static baton.workloads.wikipedia.WikipediaTables.WL_USER;
import static baton.workloads.wikipedia.WikipediaTables.watchKey;
import static java.nio.charset.StandardCharsets.US_ASCII;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Isolation;
import baton.api.Row;
import baton.api.Rows;
import baton.api.Table;
import baton.api.Transaction;
import baton.workloads.Text;

/** The writes of an edit, in BenchBase's order, after it has read the page as any visitor does. */
final class UpdatePage {
    private static final long WATCHER = Column.setOf(WL_USER, WL_NOTIFICATIONTIMESTAMP);
    private static final byte[] PATROL = "patrol".getBytes(US_ASCII);

    private final Wiki wiki;
    private final Edit edit;
    /** Whether scans read a snapshot, in which a watcher may be one who has left since. */
    private final boolean scansThePast;

    private final Text text = new Text();

    UpdatePage(Wiki wiki, Edit edit, Isolation isolation) {
        this.wiki = wiki;
        this.edit = edit;
        scansThePast = isolation != Isolation.SERIALIZABLE;
    }

    void execute(Transaction txn, Row page, int title, long address) {
        int pageId = page.getInt(PAGE_ID);
        long parent = page.getLong(PAGE_LATEST);
        int oldLength = page.getInt(PAGE_LEN);
        int length = edit.lengthAfter(oldLength);

        edit.fillText(txn.insert(TEXT, edit.id), pageId, length);
        dotted(address).moveTo(edit.fillRevision(txn.insert(REVISION, edit.id), pageId, length, parent), REV_USER_TEXT);
        txn.update(page)
                .putLong(PAGE_LATEST, edit.id)
                .putLong(PAGE_TOUCHED, edit.time)
                .putInt(PAGE_IS_NEW, 0)
                .putInt(PAGE_IS_REDIRECT, 0)
                .putInt(PAGE_LEN, length);
        insertChange(txn, page, parent, address).putInt(RC_OLD_LEN, oldLength).putInt(RC_NEW_LEN, length);
        notifyWatchers(txn, title);
        insertLogEntry(txn, page, parent, address);

        Row author = txn.readForUpdate(USERACCT, edit.user, USER_EDITCOUNT.bit());
        txn.update(author).putLong(USER_EDITCOUNT, author.getLong(USER_EDITCOUNT) + 1);
        txn.update(author).putLong(USER_TOUCHED, edit.time);
    }

    private Delta insertChange(Transaction txn, Row page, long parent, long address) {
        long id = edit.id - wiki.loadedRevisions();
        Delta change = edit.putComment(txn.insert(RECENTCHANGES, id), RC_COMMENT)
                .putLong(RC_ID, id)
                .putLong(RC_TIMESTAMP, edit.time)
                .putLong(RC_CUR_TIME, edit.time)
                .putInt(RC_USER, edit.user)
                .putInt(RC_NAMESPACE, page.getInt(PAGE_NAMESPACE))
                .copy(RC_TITLE, page, PAGE_TITLE)
                .putInt(RC_CUR_ID, page.getInt(PAGE_ID))
                .putLong(RC_THIS_OLDID, edit.id)
                .putLong(RC_LAST_OLDID, parent);
        dotted(address).moveTo(change, RC_USER_TEXT);
        dotted(address).moveTo(change, RC_IP);
        return change;
    }

    /** Marks each other watcher who has not been told of an earlier edit, and reads that user's row to write to them. */
    private void notifyWatchers(Transaction txn, int title) {
        Rows watchers =
                txn.scan(WATCHLIST, watchKey(title, false, 1), watchKey(title, false, wiki.users), wiki.users, WATCHER);
        for (int i = 0; i < watchers.size(); i++) {
            Row watcher = watchers.get(i);
            int user = watcher.getInt(WL_USER);
            if (user != edit.user && watcher.getLong(WL_NOTIFICATIONTIMESTAMP) == 0) {
                Row latest = scansThePast ? txn.findForUpdate(WATCHLIST, watcher.key(), Table.EXISTS) : watcher;
                if (latest != null) {
                    txn.update(latest).putLong(WL_NOTIFICATIONTIMESTAMP, edit.time);
                }
                txn.read(USERACCT, user, USERACCT.allColumns());
            }
        }
    }

    private void insertLogEntry(Transaction txn, Row page, long parent, long address) {
        long id = edit.id - wiki.loadedRevisions();
        Delta entry = txn.insert(LOGGING, id)
                .putLong(LOG_ID, id)
                .putBytes(LOG_TYPE, PATROL, 0, PATROL.length)
                .putBytes(LOG_ACTION, PATROL, 0, PATROL.length)
                .putLong(LOG_TIMESTAMP, edit.time)
                .putInt(LOG_USER, edit.user)
                .putInt(LOG_NAMESPACE, page.getInt(PAGE_NAMESPACE))
                .copy(LOG_TITLE, page, PAGE_TITLE)
                .putInt(LOG_PAGE, page.getInt(PAGE_ID));
        dotted(address).moveTo(entry, LOG_USER_TEXT);
        text.append(edit.id).append(" ").append(parent).append(" 1").moveTo(entry, LOG_PARAMS);
    }

    private Text dotted(long address) {
        text.clear().append(address >>> 24);
        for (int shift = 16; shift >= 0; shift -= Byte.SIZE) {
            text.append(".").append(address >>> shift & 255);
        }
        return text;
    }
}

package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.BY_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.LOGGING;
import static baton.workloads.wikipedia.WikipediaTables.LOG_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.MOST_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.OLD_ID;
import static baton.workloads.wikipedia.WikipediaTables.OLD_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.OLD_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.PAGE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LATEST;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LEN;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.RC_CUR_ID;
import static baton.workloads.wikipedia.WikipediaTables.RC_THIS_OLDID;
import static baton.workloads.wikipedia.WikipediaTables.RECENTCHANGES;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.REV_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_LEN;
import static baton.workloads.wikipedia.WikipediaTables.REV_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.REV_PARENT_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_TEXT_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_USER;
import static baton.workloads.wikipedia.WikipediaTables.TEXT;
import static baton.workloads.wikipedia.WikipediaTables.USERACCT;
import static baton.workloads.wikipedia.WikipediaTables.USER_EDITCOUNT;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;
import static baton.workloads.wikipedia.WikipediaTables.WL_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.WL_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.WL_USER;
import static baton.workloads.wikipedia.WikipediaTables.titleValue;
import static baton.workloads.wikipedia.WikipediaTables.watchKey;

import baton.api.Check;
import baton.api.Column;
import baton.api.Database;
import baton.api.Row;
import baton.workloads.Invariant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What must hold in any committed state. */
final class WikipediaAudit {
    private final Wiki wiki;
    private final Database database;
    private final long[] revisionsByPage;
    private final long[] revisionsByUser;

    WikipediaAudit(Wiki wiki, Database database) {
        this.wiki = wiki;
        this.database = database;
        revisionsByPage = new long[wiki.pages + 1];
        revisionsByUser = new long[wiki.users + 1];
    }

    List<Check> checks(boolean chained) {
        Invariant revisions = new Invariant("revisions", "each revision has its text, and a parent on the same page");
        long count = revisions.requireEach(database, REVISION, this::countRevision);
        revisions.requireRows(database, TEXT, count, text -> text.getLong(OLD_ID) == text.key());

        Invariant changes = new Invariant("changes", "each edit has one recent change and one log entry");
        long edits = count - wiki.loadedRevisions();
        changes.requireRows(
                database, RECENTCHANGES, edits, row -> isOn(row.getLong(RC_THIS_OLDID), row.getInt(RC_CUR_ID)));
        changes.requireRows(
                database, LOGGING, edits, row -> isOn(row.key() + wiki.loadedRevisions(), row.getInt(LOG_PAGE)));

        Invariant pages = new Invariant("pages", "each page names a revision of its own, and has its length");
        pages.requireRows(database, PAGE, wiki.pages, this::namesItsRevision);

        Invariant users = new Invariant("edit-counts", "each user's edit count is the number of that user's revisions");
        users.requireRows(
                database,
                USERACCT,
                wiki.users + 1L,
                user -> user.key() <= wiki.users && user.getLong(USER_EDITCOUNT) == revisionsByUser[(int) user.key()]);

        Invariant watchlist =
                new Invariant("watchlist", "each watch is whole, and a talk page's comes with its article's");
        watchlist.requireEach(database, WATCHLIST, this::isSoundWatch);

        Invariant chain =
                new Invariant("revision-chain", "each page's revisions form one chain that ends at its latest");
        List<Check> checks = new ArrayList<>();
        Stream.of(revisions, changes, pages, users, watchlist).forEach(each -> checks.add(each.check()));
        if (chained) {
            chain.requireEach(database, PAGE, this::reachesAllRevisions);
            checks.add(chain.check());
        }
        checks.add(BY_TITLE.verify(
                "title-index",
                database,
                PAGE,
                page -> titleValue(page.getInt(PAGE_NAMESPACE), titleNumber(page, PAGE_TITLE)),
                Row::key));
        return checks;
    }

    /** Returns whether it is sound. */
    private boolean countRevision(Row revision) {
        int page = revision.getInt(REV_PAGE);
        int user = revision.getInt(REV_USER);
        if (page < 1 || page > wiki.pages || user < 0 || user > wiki.users) {
            return false;
        }
        revisionsByPage[page]++;
        revisionsByUser[user]++;
        long parent = revision.getLong(REV_PARENT_ID);
        Row text = database.find(TEXT, revision.getLong(REV_TEXT_ID));
        return revision.getLong(REV_ID) == revision.key()
                && (parent == 0 ? revision.key() == wiki.lastRevision(page - 1) + 1L : isOn(parent, page))
                && text != null
                && text.getInt(OLD_PAGE) == page
                && hasLength(text, Math.min(revision.getInt(REV_LEN), MOST_TEXT));
    }

    private boolean namesItsRevision(Row page) {
        Row latest = database.find(REVISION, page.getLong(PAGE_LATEST));
        return latest != null
                && latest.getInt(REV_PAGE) == page.key()
                && latest.getInt(REV_LEN) == page.getInt(PAGE_LEN);
    }

    private boolean reachesAllRevisions(Row page) {
        long left = page.key() <= wiki.pages ? revisionsByPage[(int) page.key()] : 0;
        Row revision = database.find(REVISION, page.getLong(PAGE_LATEST));
        for (; revision != null && left > 0; left--) {
            revision = database.find(REVISION, revision.getLong(REV_PARENT_ID));
        }
        return revision == null && left == 0;
    }

    private boolean isSoundWatch(Row watch) {
        int title = titleNumber(watch, WL_TITLE);
        int user = watch.getInt(WL_USER);
        if (title < 1 || title > wiki.pages) {
            return false;
        }
        boolean talk = watch.getInt(WL_NAMESPACE) != wiki.namespace(title);
        return watch.key() == watchKey(title, talk, user)
                && (!talk || database.find(WATCHLIST, watchKey(title, false, user)) != null);
    }

    private boolean isOn(long revisionId, int page) {
        Row revision = database.find(REVISION, revisionId);
        return revision != null && revision.getInt(REV_PAGE) == page;
    }

    /** It looks only where the text should end, since a run stores gigabytes. */
    private static boolean hasLength(Row text, int length) {
        return length > 0 && byteAt(text, length - 1) != 0 && (length == MOST_TEXT || byteAt(text, length) == 0);
    }

    private static long byteAt(Row text, int offset) {
        return text.getLong(OLD_TEXT, offset & -Long.BYTES) >>> (offset % Long.BYTES * Byte.SIZE) & 255;
    }

    /** The number in brackets that ends a title, or -1. */
    private static int titleNumber(Row row, Column column) {
        String title = row.getText(column);
        try {
            return Integer.parseInt(title, title.lastIndexOf('[') + 1, title.length() - 1, 10);
        } catch (NumberFormatException | IndexOutOfBoundsException noNumber) {
            return -1;
        }
    }
}

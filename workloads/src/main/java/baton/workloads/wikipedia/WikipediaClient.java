package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.BY_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.IPBLOCKS;
import static baton.workloads.wikipedia.WikipediaTables.OLD_FLAGS;
import static baton.workloads.wikipedia.WikipediaTables.OLD_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.PAGE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LATEST;
import static baton.workloads.wikipedia.WikipediaTables.RESTRICTIONS;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.REV_TEXT_ID;
import static baton.workloads.wikipedia.WikipediaTables.TEXT;
import static baton.workloads.wikipedia.WikipediaTables.UG_GROUP;
import static baton.workloads.wikipedia.WikipediaTables.USERACCT;
import static baton.workloads.wikipedia.WikipediaTables.USER_GROUPS;
import static baton.workloads.wikipedia.WikipediaTables.USER_NAME;
import static baton.workloads.wikipedia.WikipediaTables.USER_TOUCHED;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;
import static baton.workloads.wikipedia.WikipediaTables.WL_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.WL_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.WL_USER;
import static baton.workloads.wikipedia.WikipediaTables.titleValue;
import static baton.workloads.wikipedia.WikipediaTables.watchKey;

import baton.api.Client;
import baton.api.Column;
import baton.api.Delta;
import baton.api.Isolation;
import baton.api.Names;
import baton.api.Rng;
import baton.api.Row;
import baton.api.Table;
import baton.api.Transaction;
import baton.workloads.Mix;
import baton.workloads.Text;

/** One worker's inputs and ledger, and the four procedures that do not edit. */
final class WikipediaClient implements Client {
    private static final int PERCENT_ANONYMOUS = 26;
    /** A worker's revisions have runs of this many ids, so that workers do not share lines of an index. */
    private static final int ID_BLOCK = 64;

    private static final long LOWEST_ADDRESS = 1L << 24;
    private static final long ARTICLE = Column.setOf(OLD_TEXT, OLD_FLAGS);
    private static final long WHOLE_PAGE = PAGE.allColumns();
    private static final long WHOLE_REVISION = REVISION.allColumns();

    int title;
    int user;
    long address;

    /** The committed edits, and the rows of the watchlist that were added less those removed. */
    long edits;

    long watches;

    /** What a reader is shown goes into this, so that the JIT cannot drop the reads. */
    long sink;

    private final Wiki wiki;
    private final Mix<Wikipedia.Type> mix;
    private final Wikipedia.Type[] types;
    private final int worker;
    private final int workers;
    private final Rng rng;
    private final Edit edit;
    private final UpdatePage updatePage;
    private final Text text = new Text();
    private int type;
    private long clock = Wiki.DATE;
    private long editsDrawn;

    /** What the last attempt added to the watchlist. */
    private int watchesAdded;

    WikipediaClient(Wiki wiki, Mix<Wikipedia.Type> mix, int worker, int workers, Isolation isolation, Rng rng) {
        this.wiki = wiki;
        this.mix = mix;
        this.worker = worker;
        this.workers = workers;
        this.rng = rng;
        types = mix.kinds().toArray(Wikipedia.Type[]::new);
        edit = new Edit(wiki);
        updatePage = new UpdatePage(wiki, edit, isolation);
    }

    @Override
    public int next() {
        type = mix.pick((int) rng.nextLong());
        title = (int) wiki.popularPages.next(rng);
        user = rng.between(1, wiki.users);
        address = LOWEST_ADDRESS + rng.nextLong((1L << Integer.SIZE) - LOWEST_ADDRESS);
        clock += promisesReadOnly() ? 0 : 1;
        if (types[type] == Wikipedia.Type.UPDATE_PAGE) {
            user = rng.nextInt(100) < PERCENT_ANONYMOUS ? Wiki.ANONYMOUS : user;
            long block = editsDrawn / ID_BLOCK * workers + worker;
            edit.draw(rng, wiki.loadedRevisions() + block * ID_BLOCK + editsDrawn++ % ID_BLOCK + 1, user, clock);
        }
        return type;
    }

    @Override
    public boolean promisesReadOnly() {
        return types[type] == Wikipedia.Type.GET_PAGE_ANONYMOUS || types[type] == Wikipedia.Type.GET_PAGE_AUTHENTICATED;
    }

    @Override
    public void execute(Transaction txn) {
        watchesAdded = 0;
        switch (types[type]) {
            case ADD_WATCH_LIST -> addWatchList(txn);
            case REMOVE_WATCH_LIST -> removeWatchList(txn);
            case UPDATE_PAGE -> updatePage.execute(txn, getPage(txn, address), title, address);
            case GET_PAGE_ANONYMOUS -> getPage(txn, address);
            case GET_PAGE_AUTHENTICATED -> getPageAuthenticated(txn);
        }
    }

    @Override
    public void committed() {
        edits += types[type] == Wikipedia.Type.UPDATE_PAGE ? 1 : 0;
        watches += watchesAdded;
    }

    @Override
    public String describe() {
        return Names.of(types[type]) + " of page " + title
                + (types[type] == Wikipedia.Type.GET_PAGE_ANONYMOUS ? "" : " by user " + user);
    }

    /** Reads the latest text, for the address or user that might be blocked, and returns the page's row. */
    private Row getPage(Transaction txn, long visitor) {
        long id = BY_TITLE.first(txn, titleValue(wiki.namespace(title), title));
        Row page = txn.read(PAGE, id, WHOLE_PAGE);
        long latest = page.getLong(PAGE_LATEST);
        txn.find(RESTRICTIONS, id, RESTRICTIONS.allColumns());
        txn.find(IPBLOCKS, visitor, IPBLOCKS.allColumns());
        Row revision = txn.read(REVISION, latest, WHOLE_REVISION);
        sink += txn.read(TEXT, revision.getLong(REV_TEXT_ID), ARTICLE).getLong(OLD_TEXT);
        return page;
    }

    private void getPageAuthenticated(Transaction txn) {
        sink += txn.read(USERACCT, user, USERACCT.allColumns()).getLong(USER_NAME);
        txn.find(USER_GROUPS, user, UG_GROUP.bit());
        getPage(txn, user);
    }

    private void addWatchList(Transaction txn) {
        if (txn.findForUpdate(WATCHLIST, watchKey(title, false, user), Table.EXISTS) != null) {
            txn.rollback();
            return;
        }
        watch(txn, false);
        if (wiki.namespace(title) == Wiki.ARTICLES) {
            watch(txn, true);
        }
        txn.update(USERACCT, user).putLong(USER_TOUCHED, clock);
    }

    private void watch(Transaction txn, boolean talk) {
        Delta row = txn.insert(WATCHLIST, watchKey(title, talk, user))
                .putInt(WL_USER, user)
                .putInt(WL_NAMESPACE, talk ? Wiki.TALK : wiki.namespace(title));
        wiki.appendTitle(text.clear(), title).moveTo(row, WL_TITLE);
        watchesAdded++;
    }

    private void removeWatchList(Transaction txn) {
        watchesAdded -= txn.delete(WATCHLIST, watchKey(title, false, user)) ? 1 : 0;
        if (wiki.namespace(title) == Wiki.ARTICLES) {
            watchesAdded -= txn.delete(WATCHLIST, watchKey(title, true, user)) ? 1 : 0;
        }
        txn.update(USERACCT, user).putLong(USER_TOUCHED, clock);
    }
}

package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.BY_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.IPBLOCKS;
import static baton.workloads.wikipedia.WikipediaTables.LOGGING;
import static baton.workloads.wikipedia.WikipediaTables.PAGE;
import static baton.workloads.wikipedia.WikipediaTables.RECENTCHANGES;
import static baton.workloads.wikipedia.WikipediaTables.RESTRICTIONS;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.TEXT;
import static baton.workloads.wikipedia.WikipediaTables.USERACCT;
import static baton.workloads.wikipedia.WikipediaTables.USER_BITS;
import static baton.workloads.wikipedia.WikipediaTables.USER_GROUPS;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;

import baton.api.Check;
import baton.api.Client;
import baton.api.Database;
import baton.api.Isolation;
import baton.api.Loader;
import baton.api.Rng;
import baton.api.Scenario;
import baton.api.Storage;
import baton.api.Table;
import baton.api.Trace;
import baton.workloads.Invariant;
import baton.workloads.Mix;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** One run of the Wikipedia benchmark: its data, its clients and its checks. */
final class WikipediaScenario implements Scenario {
    private static final int PAGES_PER_PART = 50;
    /** An empty table gets the buckets of this many rows, so that workers' misses do not all meet in one. */
    private static final int EMPTY = 4096;

    private final Wiki wiki;
    private final Mix<Wikipedia.Type> mix;
    private final int workers;
    private final Isolation isolation;
    private final Queue<WikipediaClient> clients = new ConcurrentLinkedQueue<>();

    WikipediaScenario(Wiki wiki, Mix<Wikipedia.Type> mix, int workers, Isolation isolation) {
        this.wiki = wiki;
        this.mix = mix;
        this.workers = workers;
        this.isolation = isolation;
    }

    @Override
    public List<Storage> storage() {
        Storage watchlist = Storage.of(WATCHLIST, wiki.loadedWatches());
        watchlist = mix.has(Wikipedia.Type.UPDATE_PAGE) ? watchlist.ordered(USER_BITS) : watchlist;
        return List.of(
                Storage.of(USERACCT, wiki.users + 1L),
                Storage.of(PAGE, wiki.pages),
                grownByEdits(REVISION, wiki.loadedRevisions()),
                grownByEdits(TEXT, wiki.loadedRevisions()),
                mix.has(Wikipedia.Type.ADD_WATCH_LIST) ? watchlist.growing() : watchlist,
                grownByEdits(RECENTCHANGES, 0),
                grownByEdits(LOGGING, 0),
                Storage.of(USER_GROUPS, EMPTY),
                Storage.of(RESTRICTIONS, EMPTY),
                Storage.of(IPBLOCKS, EMPTY),
                BY_TITLE.storage(wiki.pages));
    }

    @Override
    public List<String> transactionTypes() {
        return mix.names();
    }

    @Override
    public int loadParts() {
        return (wiki.pages - 1) / PAGES_PER_PART + 1;
    }

    /** Ids are dealt to the parts in turn. */
    @Override
    public void load(int part, Loader loader) {
        WikipediaPopulation population = new WikipediaPopulation(wiki, loader);
        for (int page = part + 1; page <= wiki.pages; page += loadParts()) {
            population.page(page);
        }
        for (int user = part; user <= wiki.users; user += loadParts()) {
            population.user(user);
        }
    }

    @Override
    public Client client(int worker, Rng inputs, Trace trace) {
        WikipediaClient client = new WikipediaClient(wiki, mix, worker, workers, isolation, inputs);
        clients.add(client);
        return client;
    }

    @Override
    public List<Check> verify(Database database) {
        boolean losesNoEdit = isolation == Isolation.SERIALIZABLE || isolation == Isolation.SNAPSHOT;
        return new WikipediaAudit(wiki, database).checks(losesNoEdit);
    }

    @Override
    public List<Check> verifyLedger(Database database) {
        long revisions = wiki.loadedRevisions()
                + clients.stream().mapToLong(each -> each.edits).sum();
        long watches = wiki.loadedWatches()
                + clients.stream().mapToLong(each -> each.watches).sum();
        return List.of(
                Invariant.equal("ledger-edits", "revisions", count(database, REVISION), revisions),
                Invariant.equal("ledger-watches", "rows of the watchlist", count(database, WATCHLIST), watches));
    }

    private Storage grownByEdits(Table table, long rows) {
        return mix.has(Wikipedia.Type.UPDATE_PAGE) ? Storage.of(table, rows).growing() : Storage.of(table, rows);
    }

    private static long count(Database database, Table table) {
        long[] rows = {0};
        database.forEach(table, row -> rows[0]++);
        return rows[0];
    }
}

package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.LOGGING;
import static baton.workloads.wikipedia.WikipediaTables.MOST_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.OLD_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LATEST;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LEN;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.RC_CUR_ID;
import static baton.workloads.wikipedia.WikipediaTables.RC_IP;
import static baton.workloads.wikipedia.WikipediaTables.RC_THIS_OLDID;
import static baton.workloads.wikipedia.WikipediaTables.RC_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.RC_USER;
import static baton.workloads.wikipedia.WikipediaTables.RECENTCHANGES;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.USER_BITS;
import static baton.workloads.wikipedia.WikipediaTables.USER_EDITCOUNT;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;
import static baton.workloads.wikipedia.WikipediaTables.WL_NOTIFICATIONTIMESTAMP;
import static baton.workloads.wikipedia.WikipediaTables.WL_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.WL_USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import baton.api.Rng;
import baton.api.Row;
import baton.api.Scenario;
import baton.workloads.Damaged;
import baton.workloads.Runs;
import baton.workloads.Samples;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WikipediaTest {
    private static final String SMALL = "workload=wikipedia scale=0.02 ";
    private static final String BUSY = SMALL + "simulate=on threads=8 transactions=300 "
            + "weights=AddWatchList:2,RemoveWatchList:1,UpdatePage:2,GetPageAuthenticated:1 ";

    private final Samples samples = new Samples();

    @Test
    void drawsBenchBasesMixOnZipfPagesAndUniformUsers() {
        Scenario scenario = Runs.scenario(SMALL);
        WikipediaClient client = (WikipediaClient) scenario.client(0, new Rng(1, 0), Runs.NO_TRACE);
        for (int i = 0; i < 100_000; i++) {
            int type = client.next();
            String name = scenario.transactionTypes().get(type);
            samples.add("type", type);
            samples.add("page", client.title);
            if (name.equals("update-page")) {
                samples.add("anonymous", client.user == Wiki.ANONYMOUS);
            } else {
                samples.add("user", client.user);
            }
            assertThat(client.promisesReadOnly()).isEqualTo(name.startsWith("get-"));
        }
        samples.assertWeights("type", 0, 1, 1, 7, 90, 1);
        samples.assertZipf("page", 1, 20, 1.0001);
        samples.assertUniform("user", 1, 40);
        samples.assertPercent("anonymous", 26);
    }

    @Test
    void loadedWatchesAndAuthorsFollowZipfsLaw() {
        Wiki manyUsers = new Wiki(20, 20_000, 1);
        IntStream.rangeClosed(1, manyUsers.users).forEach(user -> samples.add("watches", manyUsers.watches(user)));
        Wiki manyPages = new Wiki(2000, 20, 1);
        for (int user = 1; user <= manyPages.users; user++) {
            for (int edit = 0; edit < manyPages.edits(user); edit++) {
                samples.add("author", user);
            }
        }
        samples.assertZipf("watches", 0, 19, 1.75);
        samples.assertZipf("author", 1, 20, 1.0001);
    }

    /** The expected figures are those of BenchBase's full histograms. */
    @Test
    void theMergedHistogramsKeepBenchBasesMeansAndShares() {
        assertMean(Frequencies.TITLE_LENGTH, 17.79);
        assertMean(Frequencies.REVISIONS_OF_A_PAGE, 12.10);
        assertMean(Frequencies.TEXT_LENGTH, 13_559);
        assertMean(Frequencies.COMMENT_LENGTH, 31.59);
        assertMean(Frequencies.NAME_LENGTH, 9.41);
        Rng rng = new Rng(1, 0);
        for (int i = 0; i < 50_000; i++) {
            samples.add("article", Frequencies.NAMESPACE.next(rng) == Wiki.ARTICLES);
            samples.add("cut", Frequencies.TEXT_LENGTH.next(rng) > MOST_TEXT);
            samples.add("minor", Frequencies.MINOR_EDIT.next(rng));
        }
        samples.assertPercent("article", 40.85);
        samples.assertPercent("cut", 41.0);
        samples.assertPercent("minor", 24.06);
    }

    @Test
    void aFractionOfAScaleIsRoundedUpInDecimal() {
        assertThat(Runs.scenario("workload=wikipedia scale=0.0071")
                        .storage()
                        .get(1)
                        .rows())
                .isEqualTo(8);
        assertThat(Runs.scenario("workload=wikipedia scale=2.007")
                        .storage()
                        .get(1)
                        .rows())
                .isEqualTo(2007);
    }

    @Test
    void anEditMarksTheOtherWatchersOfItsPageAndNoOneElse() {
        Runs.run(SMALL + "threads=1 transactions=1 weights=update-page", (scenario, database) -> {
            Row change = database.find(RECENTCHANGES, 1);
            int[] marked = {0};
            database.forEach(WATCHLIST, watch -> {
                boolean told = watch.getText(WL_TITLE).equals(change.getText(RC_TITLE))
                        && watch.getInt(WL_USER) != change.getInt(RC_USER);
                marked[0] += told ? 1 : 0;
                assertThat(watch.getLong(WL_NOTIFICATIONTIMESTAMP)).isEqualTo(told ? Wiki.DATE + 1 : 0);
            });
            assertThat(marked[0]).isPositive();
            assertThat(change.getText(RC_IP)).matches("[1-9]\\d{0,2}(\\.\\d{1,3}){3}");
            assertThat(database.find(PAGE, change.getInt(RC_CUR_ID)).getLong(PAGE_LATEST))
                    .isEqualTo(change.getLong(RC_THIS_OLDID));
        });
    }

    @Test
    void withoutConcurrencyControlEditsAreLost() {
        assertThat(Runs.failedNames(Runs.run(BUSY + "protocol=none"))).contains("revision-chain", "edit-counts");
        assertThat(Runs.failedNames(
                        Runs.run(BUSY + "protocol=none scale=0.001 weights=add-watch-list:1,remove-watch-list:1")))
                .contains("ledger-watches");
    }

    @Test
    void eachInvariantNoticesItsDamage() {
        Runs.run(BUSY, (scenario, database) -> {
            long[] talk = {0};
            database.forEach(WATCHLIST, row -> talk[0] = (row.key() >>> USER_BITS) % 2 == 1 ? row.key() : talk[0]);
            Map.of(
                            "revisions", Damaged.with(database, OLD_PAGE, 1, page -> page + 1),
                            "changes", Damaged.without(database, LOGGING, 1),
                            "pages", Damaged.with(database, PAGE_LEN, 1, length -> length + 1),
                            "edit-counts", Damaged.with(database, USER_EDITCOUNT, 0, count -> count - 1),
                            "watchlist", Damaged.without(database, WATCHLIST, talk[0] - (1 << USER_BITS)),
                            "title-index", Damaged.with(database, PAGE_NAMESPACE, 1, namespace -> namespace + 1),
                            "ledger-edits", Damaged.without(database, REVISION, 1))
                    .forEach((check, damaged) ->
                            assertThat(Runs.failures(scenario, damaged)).contains(check));
            assertThat(Runs.failures(scenario, database)).isEmpty();
        });
    }

    private static void assertMean(Frequencies frequencies, double mean) {
        Rng rng = new Rng(1, 0);
        assertThat(IntStream.range(0, 300_000)
                        .map(i -> frequencies.next(rng))
                        .average()
                        .orElseThrow())
                .isCloseTo(mean, withinPercentage(4));
    }
}

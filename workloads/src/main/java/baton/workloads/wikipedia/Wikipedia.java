package baton.workloads.wikipedia;

import baton.api.Scenario;
import baton.workloads.Mix;
import baton.workloads.ScaledWorkload;
import java.math.BigDecimal;

/** The {@code wikipedia} workload. */
public final class Wikipedia extends ScaledWorkload<Wikipedia.Type> {
    enum Type {
        ADD_WATCH_LIST,
        REMOVE_WATCH_LIST,
        UPDATE_PAGE,
        GET_PAGE_ANONYMOUS,
        GET_PAGE_AUTHENTICATED
    }

    private static final int PAGES = 1000;
    private static final String MIX =
            "add-watch-list:1,remove-watch-list:1,update-page:7,get-page-anonymous:90,get-page-authenticated:1";

    /** An edit accesses two rows for each watcher. At the largest scale, one attempt can hold those of all users. */
    public Wikipedia() {
        super("wikipedia", Type.class, MIX, "1,000 pages and 2,000 users", 1.0 / PAGES, 250);
    }

    @Override
    public String summary() {
        return "Wikipedia: reads of popular articles, and edits that notify their watchers";
    }

    @Override
    protected Scenario configure(Setup setup, double scaleFactor, Mix<Type> mix) {
        Wiki wiki = new Wiki(roundedUp(PAGES, scaleFactor), roundedUp(2 * PAGES, scaleFactor), setup.seed());
        return new WikipediaScenario(wiki, mix, setup.workers(), setup.isolation());
    }

    /** In decimal, since a product of doubles can fall just above a whole number. */
    private static int roundedUp(int count, double scaleFactor) {
        return (int) Math.ceil(BigDecimal.valueOf(scaleFactor)
                .multiply(BigDecimal.valueOf(count))
                .doubleValue());
    }
}

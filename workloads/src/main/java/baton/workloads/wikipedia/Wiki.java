package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.MOST_TEXT;

import baton.api.Rng;
import baton.workloads.Text;
import baton.workloads.Zipf;
import java.util.Arrays;

/** What the loader and the clients must agree on: the pages' names, their popularity, and how much history is loaded. */
final class Wiki {
    static final int ANONYMOUS = 0;
    static final int ARTICLES = 0;
    static final int TALK = 1;

    /** Midnight on 1 January 2025. Each worker's clock advances by a second a write. */
    static final long DATE = 1_735_689_600;

    private static final double POPULARITY = 1.0001;
    private static final double WATCHES_EXPONENT = 1.75;
    private static final int MOST_WATCHES = 1000;
    private static final int POOL = 1 << 16;

    /** The independent streams of the seed. A page or a user has one of each kind that it needs. */
    enum Draws {
        OUTLINE,
        AUTHORS,
        PAGE,
        USER
    }

    /** Pages and users count from 1. */
    final int pages;

    final int users;
    final Zipf popularPages;
    final Zipf busyUsers;

    /** Random letters. All longer text is cut from here, at a {@link #textStart}. */
    final byte[] letters = new byte[POOL + MOST_TEXT];

    private final long seed;
    private final int[] namespaces;
    private final int[] titleStarts;
    private final int[] titleLengths;
    private final int[] lastRevisions;
    private final int[] watches;
    private final int[] edits;

    Wiki(int pages, int users, long seed) {
        this.pages = pages;
        this.users = users;
        this.seed = seed;
        popularPages = new Zipf(pages, POPULARITY);
        busyUsers = new Zipf(users, POPULARITY);
        Rng rng = rng(Draws.OUTLINE, 0);
        for (int at = 0; at < letters.length; at++) {
            letters[at] = (byte) rng.between('a', 'z');
        }
        namespaces = new int[pages + 1];
        titleStarts = new int[pages + 1];
        titleLengths = new int[pages + 1];
        lastRevisions = new int[pages + 1];
        edits = new int[users + 1];
        for (int page = 1; page <= pages; page++) {
            namespaces[page] = Frequencies.NAMESPACE.next(rng);
            titleStarts[page] = textStart(rng);
            titleLengths[page] = Frequencies.TITLE_LENGTH.next(rng);
            lastRevisions[page] = lastRevisions[page - 1] + Frequencies.REVISIONS_OF_A_PAGE.next(rng);
            Rng authors = rng(Draws.AUTHORS, page);
            for (int revision = lastRevisions[page - 1]; revision < lastRevisions[page]; revision++) {
                edits[(int) busyUsers.next(authors)]++;
            }
        }
        Zipf watched = new Zipf(Math.min(pages, MOST_WATCHES), WATCHES_EXPONENT);
        watches = new int[users + 1];
        for (int user = 1; user <= users; user++) {
            watches[user] = (int) watched.next(rng) - 1;
        }
    }

    static int textStart(Rng rng) {
        return rng.nextInt(POOL);
    }

    /** Negative, so that it is no worker's. */
    Rng rng(Draws stream, int id) {
        return new Rng(seed, ~((long) stream.ordinal() << Integer.SIZE | id));
    }

    int namespace(int title) {
        return namespaces[title];
    }

    Text appendTitle(Text text, int title) {
        return text.append(letters, titleStarts[title], titleLengths[title])
                .append(" [")
                .append(title)
                .append("]");
    }

    /** The id of a page's last loaded revision. Its others precede it, down to the last of the page before. */
    int lastRevision(int page) {
        return lastRevisions[page];
    }

    int loadedRevisions() {
        return lastRevisions[pages];
    }

    /** How many loaded revisions a user wrote. */
    int edits(int user) {
        return edits[user];
    }

    /** How many pages a user watches at first. */
    int watches(int user) {
        return watches[user];
    }

    long loadedWatches() {
        return Arrays.stream(watches).asLongStream().sum();
    }
}

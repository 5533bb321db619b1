package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.BY_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_ID;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LATEST;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_LEN;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_RANDOM;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_RESTRICTIONS;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.PAGE_TOUCHED;
import static baton.workloads.wikipedia.WikipediaTables.REVISION;
import static baton.workloads.wikipedia.WikipediaTables.REV_USER_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.TEXT;
import static baton.workloads.wikipedia.WikipediaTables.USERACCT;
import static baton.workloads.wikipedia.WikipediaTables.USER_EDITCOUNT;
import static baton.workloads.wikipedia.WikipediaTables.USER_EMAIL;
import static baton.workloads.wikipedia.WikipediaTables.USER_ID;
import static baton.workloads.wikipedia.WikipediaTables.USER_NAME;
import static baton.workloads.wikipedia.WikipediaTables.USER_NEWPASSWORD;
import static baton.workloads.wikipedia.WikipediaTables.USER_NEWPASS_TIME;
import static baton.workloads.wikipedia.WikipediaTables.USER_OPTIONS;
import static baton.workloads.wikipedia.WikipediaTables.USER_PASSWORD;
import static baton.workloads.wikipedia.WikipediaTables.USER_REAL_NAME;
import static baton.workloads.wikipedia.WikipediaTables.USER_TOKEN;
import static baton.workloads.wikipedia.WikipediaTables.USER_TOUCHED;
import static baton.workloads.wikipedia.WikipediaTables.WATCHLIST;
import static baton.workloads.wikipedia.WikipediaTables.WL_NAMESPACE;
import static baton.workloads.wikipedia.WikipediaTables.WL_TITLE;
import static baton.workloads.wikipedia.WikipediaTables.WL_USER;
import static baton.workloads.wikipedia.WikipediaTables.titleValue;
import static baton.workloads.wikipedia.WikipediaTables.watchKey;

import baton.api.Delta;
import baton.api.Loader;
import baton.api.Rng;
import baton.workloads.Text;
import java.util.HashSet;
import java.util.Set;

/** Loads pages with their revisions, and users with their watchlists. */
final class WikipediaPopulation {
    private static final int LONGEST_PASSWORD = 32;
    private static final long PAGE_RANDOM_UNITS = 1_000_000_000_000_000L;

    private final Wiki wiki;
    private final Loader loader;
    private final Edit edit;
    private final Text text = new Text();

    WikipediaPopulation(Wiki wiki, Loader loader) {
        this.wiki = wiki;
        this.loader = loader;
        edit = new Edit(wiki);
    }

    void page(int page) {
        Rng rng = wiki.rng(Wiki.Draws.PAGE, page);
        Rng authors = wiki.rng(Wiki.Draws.AUTHORS, page);
        int length = Frequencies.TEXT_LENGTH.next(rng);
        long latest = 0;
        for (long id = wiki.lastRevision(page - 1) + 1L; id <= wiki.lastRevision(page); id++) {
            edit.draw(rng, id, (int) wiki.busyUsers.next(authors), Wiki.DATE);
            length = latest == 0 ? length : edit.lengthAfter(length);
            edit.fillText(loader.insert(TEXT, id), page, length);
            Delta revision = edit.fillRevision(loader.insert(REVISION, id), page, length, latest);
            letters(rng, Frequencies.NAME_LENGTH.next(rng) + 1).moveTo(revision, REV_USER_TEXT);
            latest = id;
        }
        Delta row = loader.insert(PAGE, page)
                .putInt(PAGE_ID, page)
                .putInt(PAGE_NAMESPACE, wiki.namespace(page))
                .putLong(PAGE_RANDOM, rng.nextLong(PAGE_RANDOM_UNITS))
                .putLong(PAGE_TOUCHED, Wiki.DATE)
                .putLong(PAGE_LATEST, latest)
                .putInt(PAGE_LEN, length);
        wiki.appendTitle(text, page).moveTo(row, PAGE_TITLE);
        text.append(Frequencies.RESTRICTIONS.get(Frequencies.RESTRICTION.next(rng)))
                .moveTo(row, PAGE_RESTRICTIONS);
        BY_TITLE.load(loader, titleValue(wiki.namespace(page), page), page);
    }

    void user(int user) {
        Delta row = loader.insert(USERACCT, user).putInt(USER_ID, user).putLong(USER_EDITCOUNT, wiki.edits(user));
        if (user == Wiki.ANONYMOUS) {
            text.append("Anonymous").moveTo(row, USER_NAME);
            return;
        }
        Rng rng = wiki.rng(Wiki.Draws.USER, user);
        row.putLong(USER_NEWPASS_TIME, Wiki.DATE).putLong(USER_TOUCHED, Wiki.DATE);
        text.append(user);
        letters(rng, Frequencies.NAME_LENGTH.next(rng)).moveTo(row, USER_NAME);
        letters(rng, Frequencies.NAME_LENGTH.next(rng)).moveTo(row, USER_REAL_NAME);
        String password = "*".repeat(rng.between(1, LONGEST_PASSWORD));
        text.append(password).moveTo(row, USER_PASSWORD);
        text.append(password).moveTo(row, USER_NEWPASSWORD);
        letters(rng, rng.between(5, 36));
        text.overwrite(rng.between(4, text.length() - 1), "@");
        text.moveTo(row, USER_EMAIL);
        text.append("fake_longoptionslist").moveTo(row, USER_OPTIONS);
        letters(rng, USER_TOKEN.size()).moveTo(row, USER_TOKEN);
        watchlist(user, rng);
    }

    private void watchlist(int user, Rng rng) {
        Set<Integer> watched = new HashSet<>();
        while (watched.size() < wiki.watches(user)) {
            int title = (int) wiki.popularPages.next(rng);
            if (watched.add(title)) {
                Delta row = loader.insert(WATCHLIST, watchKey(title, false, user))
                        .putInt(WL_USER, user)
                        .putInt(WL_NAMESPACE, wiki.namespace(title));
                wiki.appendTitle(text, title).moveTo(row, WL_TITLE);
            }
        }
    }

    private Text letters(Rng rng, int count) {
        return text.append(wiki.letters, Wiki.textStart(rng), count);
    }
}

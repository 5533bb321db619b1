package baton.workloads.wikipedia;

import static baton.workloads.wikipedia.WikipediaTables.MOST_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.OLD_FLAGS;
import static baton.workloads.wikipedia.WikipediaTables.OLD_ID;
import static baton.workloads.wikipedia.WikipediaTables.OLD_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.OLD_TEXT;
import static baton.workloads.wikipedia.WikipediaTables.REV_COMMENT;
import static baton.workloads.wikipedia.WikipediaTables.REV_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_LEN;
import static baton.workloads.wikipedia.WikipediaTables.REV_MINOR_EDIT;
import static baton.workloads.wikipedia.WikipediaTables.REV_PAGE;
import static baton.workloads.wikipedia.WikipediaTables.REV_PARENT_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_TEXT_ID;
import static baton.workloads.wikipedia.WikipediaTables.REV_TIMESTAMP;
import static baton.workloads.wikipedia.WikipediaTables.REV_USER;
import static java.nio.charset.StandardCharsets.US_ASCII;

import baton.api.Column;
import baton.api.Delta;
import baton.api.Rng;

/** The inputs of one revision, and its rows in {@code text} and {@code revision}. The loader uses it too. */
final class Edit {
    private static final int SHORT_TEXT = 10_000;
    /** MediaWiki's own limit. It keeps the length of a page that is edited without end from overflowing. */
    private static final int LONGEST_TEXT = 2 << 20;

    private static final byte[] FLAGS = "utf-8".getBytes(US_ASCII);

    long id;
    int user;
    long time;

    private final Wiki wiki;
    private int shortGrowth;
    private int longGrowth;
    private int textStart;
    private int commentStart;
    private int commentLength;
    private int minor;

    Edit(Wiki wiki) {
        this.wiki = wiki;
    }

    void draw(Rng rng, long newId, int author, long now) {
        id = newId;
        user = author;
        time = now;
        shortGrowth = Frequencies.SHORT_TEXT_GROWTH.next(rng);
        longGrowth = Frequencies.LONG_TEXT_GROWTH.next(rng);
        textStart = Wiki.textStart(rng);
        commentStart = Wiki.textStart(rng);
        commentLength = Math.min(Frequencies.COMMENT_LENGTH.next(rng) + 1, REV_COMMENT.size());
        minor = Frequencies.MINOR_EDIT.next(rng);
    }

    /** An edit that would leave nothing leaves a third. */
    int lengthAfter(int length) {
        int grown = length + (length <= SHORT_TEXT ? shortGrowth : longGrowth);
        return Math.min(grown > 0 ? grown : Math.max(1, length / 3), LONGEST_TEXT);
    }

    void fillText(Delta row, int page, int length) {
        row.putLong(OLD_ID, id)
                .putBytes(OLD_TEXT, wiki.letters, textStart, Math.min(length, MOST_TEXT))
                .putBytes(OLD_FLAGS, FLAGS, 0, FLAGS.length)
                .putInt(OLD_PAGE, page);
    }

    /** It leaves {@code rev_user_text} to the caller. */
    Delta fillRevision(Delta row, int page, int length, long parent) {
        return putComment(row, REV_COMMENT)
                .putLong(REV_ID, id)
                .putInt(REV_PAGE, page)
                .putLong(REV_TEXT_ID, id)
                .putInt(REV_USER, user)
                .putLong(REV_TIMESTAMP, time)
                .putInt(REV_MINOR_EDIT, minor)
                .putInt(REV_LEN, length)
                .putLong(REV_PARENT_ID, parent);
    }

    Delta putComment(Delta row, Column column) {
        return row.putBytes(column, wiki.letters, commentStart, commentLength);
    }
}

package baton.workloads.wikipedia;

import baton.api.Rng;
import java.util.List;

/**
 * A distribution that BenchBase measured on Wikipedia's own data. Its histograms are merged into fewer bins here. Each
 * bin, written {@code first..last:count}, keeps its count, and values are uniform within it.
 */
final class Frequencies {
    static final Frequencies NAMESPACE = new Frequencies("""
            0:40847 1:15304 2:4718 3:23563 4:2562 5:268 6:6991 7:330 8:9 9:6 10:1187 11:263 12:3 13:2 14:2831
            15:694 100:393 101:29
            """);
    static final Frequencies TITLE_LENGTH = new Frequencies("""
            1..3:413 4..5:2328 6..7:5135 8..9:7243 10..11:10025 12..13:17197 14..15:13046 16..18:10673
            19..22:10374 23..26:7418 27..32:7088 33..40:5174 41..50:2551 51..64:1008 65..90:287 91..141:40
            """);
    static final Frequencies REVISIONS_OF_A_PAGE = new Frequencies("""
            1:39401 2:16869 3:8127 4:5229 5..6:6159 7..9:5088 10..13:4109 14..19:3717 20..28:3234 29..42:2537
            43..64:1922 65..100:1505 110..150:686 160..220:470 230..330:362 340..480:231 490..700:145
            710..1000:86
            """);
    static final Frequencies TEXT_LENGTH = new Frequencies("""
            100:52106 200:32370 300..500:63254 600..1000:99458 1100..2000:161255 2100..3000:119847
            3100..4000:89970 4100..6000:131511 6100..8100:98709 8200..12000:123829 12100..16000:84844
            16100..24000:114163 24100..32000:78617 32100..48000:87026 48100..64000:45429 64100..80000:31051
            80100..100000:24481
            """);

    /** What an edit adds to the length of a text of up to 10,000 bytes. */
    static final Frequencies SHORT_TEXT_GROWTH = new Frequencies("""
            -10000..-5100:1616 -5000..-2100:3677 -2000..-1100:4840 -1000..-600:4791 -500..-300:8849 -200:8706
            -100:36354 0:344441 100:110948 200:33273 300..500:39445 600..1000:19990 1100..2000:10567
            2100..5000:3917 5100..10000:977 11000..20000:327 21000..50000:225 51000..100000:74
            """);

    static final Frequencies LONG_TEXT_GROWTH = new Frequencies("""
            -985000..-300000:54 -299000..-100000:336 -99000..-50000:925 -49000..-20000:2442 -19000..-11000:2005
            -10000..-5100:1736 -5000..-2100:4119 -2000..-1100:4308 -1000..-600:6112 -500..-300:10633 -200:9760
            -100:34478 0:259217 100:84193 200:35121 300..500:48158 600..1000:24260 1100..2000:12724
            2100..5000:6061 5100..10000:1644 11000..20000:649 21000..50000:381 51000..100000:100
            """);
    static final Frequencies COMMENT_LENGTH = new Frequencies("""
            0:369676 1..4:36718 5..8:51975 9..16:221257 17..24:208322 25..32:142635 33..48:172617 49..64:87621
            65..96:90123 97..128:56744 129..160:39808 161..200:24704 201..255:2793
            """);
    static final Frequencies NAME_LENGTH = new Frequencies("""
            1..3:1458 4..5:7952 6..7:22098 8..9:25323 10..11:18677 12..13:11619 14..16:8167 17..20:2540
            21..30:854 31..63:100
            """);
    static final Frequencies MINOR_EDIT = new Frequencies("0:1142822 1:362171");

    /** An index into {@link #RESTRICTIONS}. */
    static final Frequencies RESTRICTION = new Frequencies("0:99917 1:20 2:8 3:23 4:24 5:1 6:5 7:2");

    static final List<String> RESTRICTIONS = List.of(
            "none",
            "edit=autoconfirmed:move=autoconfirmed",
            "edit=autoconfirmed:move=sysop",
            "edit=sysop:move=sysop",
            "move=:edit=",
            "move=sysop",
            "move=sysop:edit=sysop",
            "sysop");

    private final int[] firsts;
    private final int[] lasts;
    /** The count of each bin and all before it. */
    private final int[] ends;

    private Frequencies(String text) {
        String[] bins = text.strip().split("\\s+", -1);
        firsts = new int[bins.length];
        lasts = new int[bins.length];
        ends = new int[bins.length];
        for (int bin = 0; bin < bins.length; bin++) {
            String[] numbers = bins[bin].split("\\.\\.|:", -1);
            firsts[bin] = Integer.parseInt(numbers[0]);
            lasts[bin] = Integer.parseInt(numbers[numbers.length - 2]);
            ends[bin] = (bin == 0 ? 0 : ends[bin - 1]) + Integer.parseInt(numbers[numbers.length - 1]);
        }
    }

    int next(Rng rng) {
        int point = rng.nextInt(ends[ends.length - 1]);
        int bin = 0;
        while (point >= ends[bin]) {
            bin++;
        }
        return rng.between(firsts[bin], lasts[bin]);
    }
}

package baton.cli.chart;

import java.util.HexFormat;

/** A colour as 0xRRGGBB. {@code java.awt.Color} would load the desktop's native libraries. */
public record Colour(int rgb) {
    public static final Colour INK = new Colour(0x1c2330);
    public static final Colour MUTED = new Colour(0x4f5868);
    public static final Colour RULE = new Colour(0xe0e3e9);
    public static final Colour WHITE = new Colour(0xffffff);

    /** Mixed with white. Some publishers refuse transparency. */
    public Colour pale() {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= (int) (255 * (0.62 + 0.38 * channel(shift))) << shift;
        }
        return new Colour(mixed);
    }

    /** White or ink, whichever shows on this colour, in grey too. */
    public Colour contrast() {
        return 0.3 * red() + 0.59 * green() + 0.11 * blue() < 0.5 ? WHITE : INK;
    }

    float red() {
        return channel(16);
    }

    float green() {
        return channel(8);
    }

    float blue() {
        return channel(0);
    }

    String hex() {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }

    private float channel(int shift) {
        return (float) (rgb >> shift & 0xff) / 255;
    }
}

package baton.cli.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * How a text is set.
 *
 * @param anchor the share of its width that lies before its position: 0, a half or 1
 * @param upwards whether it reads from the bottom to the top
 */
public record Lettering(int size, boolean isBold, Colour colour, double anchor, boolean upwards) {
    public static final Lettering PLAIN = new Lettering(12, false, Colour.INK, 0, false);
    public static final Lettering MUTED = PLAIN.in(Colour.MUTED);

    /** A bold face is this much wider, at most. */
    private static final double BOLD_WIDTH = 1.1;

    public Lettering sized(int newSize) {
        return new Lettering(newSize, isBold, colour, anchor, upwards);
    }

    public Lettering bold() {
        return new Lettering(size, true, colour, anchor, upwards);
    }

    public Lettering in(Colour newColour) {
        return new Lettering(size, isBold, newColour, anchor, upwards);
    }

    public Lettering centred() {
        return new Lettering(size, isBold, colour, 0.5, upwards);
    }

    public Lettering flushRight() {
        return new Lettering(size, isBold, colour, 1, upwards);
    }

    public Lettering turned() {
        return new Lettering(size, isBold, colour, 0.5, true);
    }

    public double width(String text) {
        return text.codePoints().mapToDouble(this::width).sum();
    }

    /** The text, or as much of both its ends as fits: long names tend to differ at the end. */
    public String shortened(String text, double room) {
        if (width(text) <= room) {
            return text;
        }
        int[] letters = text.codePoints().toArray();
        int front = 0;
        int back = letters.length;
        for (double left = room - width("…"); front < back; ) {
            boolean fromFront = front <= letters.length - back;
            left -= width(letters[fromFront ? front : back - 1]);
            if (left < 0) {
                break;
            } else if (fromFront) {
                front++;
            } else {
                back--;
            }
        }
        return new String(letters, 0, front) + "…" + new String(letters, back, letters.length - back);
    }

    /** Lines that break at spaces, or inside a word that is too long, as a sentence in Chinese is. */
    public List<String> wrapped(String text, double room) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        double used = 0;
        for (int letter : Typeface.printable(text).strip().codePoints().toArray()) {
            if (letter != ' ' && !line.isEmpty() && used + width(letter) > room) {
                int space = line.lastIndexOf(" ");
                int end = space < 0 ? line.length() : space + 1;
                lines.add(line.substring(0, end).strip());
                used = width(line.delete(0, end).toString());
            }
            line.appendCodePoint(letter);
            used += width(letter);
        }
        if (!line.isEmpty()) {
            lines.add(line.toString());
        }
        return lines;
    }

    private double width(int letter) {
        return Typeface.width(letter) * size * (isBold ? BOLD_WIDTH : 1);
    }
}

package dev.epitide.io.internal.chart;

import java.util.List;

/**
 * How a layer is drawn. The colours are Okabe and Ito's, some darkened for contrast, and no two styles of a chart differ by colour alone.
 */
public enum Style {
    OBSERVED("#1c2733", "", 1.8),
    FORECAST("#0072b2", "", 3),
    REPAIRED("#d55e00", "6 4", 2.2),
    NOWCAST("#a8508a", "2 4", 3),
    GREEN("#008060", "11 4 2 4", 2.4),
    GOLD("#9a6b00", "14 5", 2.4),
    SKY("#2f8fc7", "2 3 2 8", 2.4),
    NO_ACTION("#66727e", "3 3", 2.4),
    EARLIER("#a3adb7", "", 1.1),
    RULE("#55616d", "1 5", 1.6);

    private static final List<Style> SEVERAL = List.of(FORECAST, REPAIRED, GREEN, NOWCAST, GOLD, SKY);

    public final String colour;
    public final String dashes;
    public final double width;

    Style(String colour, String dashes, double width) {
        this.colour = colour;
        this.dashes = dashes;
        this.width = width;
    }

    /** The number of models or scenarios that can be told apart. */
    static int distinct() {
        return SEVERAL.size();
    }

    static Style nth(int index) {
        return SEVERAL.get(index % SEVERAL.size());
    }
}

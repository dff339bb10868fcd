package dev.epitide.io.internal.report;

import dev.epitide.core.SeriesKey;
import dev.epitide.io.internal.chart.Plot;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What a bulletin adds to a report, as markup. */
public interface Supplement {
    Supplement NONE = new Supplement() {};

    /** Returns what the first page opens with. It takes the chart of each series' forecast, by label. */
    default String opening(Ranking ranking, UnaryOperator<String> chart) {
        return "";
    }

    /** Returns what comes before the table of all series. */
    default String review(Ranking ranking) {
        return "";
    }

    /** Returns what follows the forecast on a series' page. It takes what makes a figure of a plot. */
    default String page(SeriesKey key, Function<Plot, String> figure) {
        return "";
    }
}

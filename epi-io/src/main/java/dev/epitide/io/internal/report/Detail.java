package dev.epitide.io.internal.report;

import dev.epitide.core.TimeSeries;
import java.util.List;

/**
 * How much of a location its page shows. With thousands of locations it is less, so that the file can still be sent by mail.
 *
 * @param steps the most steps of the past in a chart
 * @param years the most earlier years behind a forecast
 * @param findings the most that are listed
 * @param models the most whose past forecasts are drawn
 */
record Detail(int steps, int years, int findings, int models) {
    static final List<Detail> MOST_FIRST = List.of(
            new Detail(Integer.MAX_VALUE, 5, Integer.MAX_VALUE, 3),
            new Detail(400, 5, 30, 3),
            new Detail(120, 3, 10, 2),
            new Detail(60, 2, 5, 1),
            new Detail(30, 1, 3, 1));

    TimeSeries latest(TimeSeries series) {
        return series.size() <= steps ? series : series.from(series.date(series.size() - steps));
    }

    <T> List<T> latest(List<T> items) {
        return items.subList(Math.max(0, items.size() - steps), items.size());
    }
}

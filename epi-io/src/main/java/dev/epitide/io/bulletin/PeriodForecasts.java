package dev.epitide.io.bulletin;

import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.internal.derived.WeeklyTotals;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Forecasts and their outcomes as a bulletin states them: counts are whole, and daily ones are added up by the week. */
record PeriodForecasts(Panel data, int horizon, boolean whole) {
    private static final int WEEK = 7;

    PeriodForecasts(Panel data, int horizon) {
        this(data, horizon, data.inWholeNumbers());
    }

    private boolean byWeek() {
        return horizon >= WEEK && WeeklyTotals.applyTo(data.locations().get(0));
    }

    Frequency frequency() {
        return byWeek() ? Frequency.WEEKLY : data.frequency();
    }

    /** Returns a name that differs wherever the values cannot be compared. */
    String target() {
        return data.targetName() + (byWeek() ? " in 7 days" : "");
    }

    /** Returns a forecast from one of its steps on, if it has a whole period from there. */
    Optional<SeriesForecast> from(LocalDate first, SeriesForecast forecast) {
        return Optional.of(forecast)
                .filter(own -> !first.isBefore(own.date(0)) && !first.isAfter(own.date(own.horizon() - 1)))
                .map(own -> whole ? own.from(first).map(Math::rint) : own.from(first))
                .map(own -> byWeek() ? WeeklyTotals.of(own) : own)
                .map(own -> whole ? own.map(Math::rint) : own)
                .filter(own -> own.frequency() == frequency());
    }

    /** Returns the first step of the period that ends with the data. */
    LocalDate latestStart() {
        return byWeek() ? data.end().minusDays(WEEK - 1) : data.end();
    }

    List<Prediction> predictions(Forecast forecast) {
        Map<String, SeriesForecast> all = new LinkedHashMap<>();
        forecast.locations()
                .forEach(label ->
                        from(forecast.referenceDate(), forecast.at(label)).ifPresent(own -> all.put(label, own)));
        return all.isEmpty() ? List.of() : Forecast.of(target(), all).predictions();
    }

    /** Returns for each date of some data the value of the period that ends on it. */
    Panel outcomes(Panel reported) {
        return byWeek() ? reported.mapSeries(series -> WeeklyTotals.rolling(series.trimmed())) : reported;
    }
}

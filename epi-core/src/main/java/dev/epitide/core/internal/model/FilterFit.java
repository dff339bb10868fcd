package dev.epitide.core.internal.model;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a {@link SeriesFilter} learnt about one location. The filter sees cases that are free of weekday effects, whatever the series' units.
 *
 * @param last the last value, which is kept for its date, calendar and measure
 * @param factors what one case is worth in the series' units, at each of the next seven steps and so on
 * @param pastForecasts in-sample medians, which are read once and so are not saved
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FilterFit(
        TimeSeries last,
        double[] factors,
        SeriesFilter.State state,
        List<Estimate> estimates,
        List<Notice> notices,
        List<TimeSeries> pastForecasts)
        implements LocationFit {
    private static final int PAST_ORIGINS = 24;
    private static final int PAST_STEPS = 14;

    /** Fits a filter to a location's target, of which one case has the size {@code unit}. */
    public static FilterFit of(
            Location location,
            double unit,
            BiFunction<double[], Frequency, SeriesFilter> method,
            List<Notice> notices) {
        TimeSeries series = location.target();
        int days = series.frequency().days();
        double[] weekdays = WeekdayEffects.estimate(
                DoubleArrays.fill(series.size(), i -> series.value(i) / unit), series.start(), days);
        IntToDoubleFunction factor = i -> unit * WeekdayEffects.at(weekdays, series.start(), days, i);
        SeriesFilter filter = method.apply(
                DoubleArrays.fill(series.size(), i -> series.value(i) / factor.applyAsDouble(i)), series.frequency());
        List<TimeSeries> past = new RollingOrigins(series.size() - 1, 2, 3, PAST_ORIGINS)
                .stream()
                        .mapToObj(known -> {
                            double[][] quantiles = filter.after(known - 1)
                                    .quantiles(
                                            IntStream.rangeClosed(1, PAST_STEPS).toArray());
                            return TimeSeries.of(
                                    series.date(known),
                                    series.frequency(),
                                    series.measure(),
                                    DoubleArrays.fill(
                                            PAST_STEPS,
                                            k -> quantiles[k][quantiles[k].length / 2]
                                                    * factor.applyAsDouble(known + k)));
                        })
                        .toList();
        return new FilterFit(
                series.from(series.end()),
                DoubleArrays.fill(7, step -> factor.applyAsDouble(series.size() + step)),
                filter.after(series.size() - 1),
                filter.parameters().entrySet().stream()
                        .map(parameter -> Estimate.of(location.name(), parameter.getKey(), parameter.getValue()))
                        .toList(),
                notices,
                past);
    }

    /** Takes the way to restore the filter's state. */
    public static FilterFit restore(Snapshot saved, Function<Snapshot, SeriesFilter.State> state) {
        return new FilterFit(
                saved.series("last"),
                saved.numbers("factors"),
                state.apply(saved.child("state")),
                EstimateLists.restore(saved.children("estimates")),
                saved.notices("notices"),
                List.of());
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        double[][] cases = state.quantiles(IntStream.rangeClosed(1, horizon).toArray());
        return SeriesForecast.of(
                last,
                IntStream.range(0, horizon)
                        .mapToObj(step -> Distribution.ofQuantiles(
                                Distribution.hubLevels(),
                                DoubleArrays.fill(
                                        cases[step].length,
                                        q -> Math.min(Bounds.LARGEST_COUNT, factors[step % 7] * cases[step][q]))))
                        .toList());
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices);
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("last", last)
                .with("factors", factors)
                .with("state", state.snapshot())
                .with("estimates", EstimateLists.snapshot(estimates))
                .withNotices("notices", notices);
    }
}

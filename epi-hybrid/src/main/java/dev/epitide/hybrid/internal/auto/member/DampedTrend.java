package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Settings;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;

/** A local member: a linear trend in the logarithm whose slope is damped (Gardner and McKenzie 1985). It suits rates and levels too. */
public final class DampedTrend extends LocalForecaster<LocationFit> {
    private static final int FEWEST_VALUES = 3;
    private static final int TRIAL_ORIGINS = 12;

    private DampedTrend(Settings settings) {
        super("damped trend", settings);
    }

    public static DampedTrend defaults() {
        return new DampedTrend(Settings.of());
    }

    @Override
    public String description() {
        return "A damped trend in the logarithm.";
    }

    @Override
    public DampedTrend with(String setting, String value) {
        return new DampedTrend(settings().with(setting, value));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries series = location.target();
        Requirements.requireValues(series, FEWEST_VALUES);
        double[] values = series.values();
        int days = series.frequency().days();
        double[] weekdays = WeekdayEffects.estimate(values, series.start(), days);
        boolean daily = series.frequency() == Frequency.DAILY;
        IntToDoubleFunction effect = index -> WeekdayEffects.at(weekdays, series.start(), days, index);
        BiFunction<Integer, Integer, double[]> method =
                (known, steps) -> predict(values, known, steps, effect, daily, series.measure());
        ErrorBands bands = ErrorBands.rolling(
                series, FEWEST_VALUES - 1, TRIAL_ORIGINS, series.frequency().defaultHorizon(), method);
        return new LocationFit() {
            @Override
            public SeriesForecast forecast(int horizon) {
                return bands.around(series, method.apply(values.length, horizon));
            }

            @Override
            public Snapshot snapshot() {
                return Snapshot.empty().with("history", series).with("bands", bands.snapshot());
            }
        };
    }

    /**
     * Compares the mean of the latest steps with that of those before. A level is far less noisy than counts, so it
     * takes fewer.
     */
    private static double[] predict(
            double[] values, int known, int steps, IntToDoubleFunction effect, boolean daily, Measure measure) {
        int span = Math.max(1, Math.min(known / 2, !daily ? 1 : measure == Measure.LEVEL ? 2 : 7));
        double[] recent = DoubleArrays.interpolated(DoubleArrays.fill(
                Math.min(known, 60),
                i -> values[Math.max(0, known - 60) + i] / effect.applyAsDouble(Math.max(0, known - 60) + i)));
        double now = DoubleArrays.mean(recent, recent.length - span, recent.length);
        double before = DoubleArrays.mean(recent, recent.length - 2 * span, recent.length - span);
        // The cases added to both keep a rise from one to three from counting as a tripling.
        double slope = Bounds.clamp(
                Math.log((now * span + 5) / (before * span + 5)) / span, daily ? -0.15 : -0.7, daily ? 0.2 : 0.7);
        double damping = daily ? 0.7 : 0.65;
        return DoubleArrays.fill(steps, step -> {
            double reach = (span - 1) / 4.0 + damping * (1 - Math.pow(damping, step + 1)) / (1 - damping);
            return Double.isNaN(now) ? 0 : now * Math.exp(slope * reach) * effect.applyAsDouble(known + step);
        });
    }
}

package dev.epitide.hybrid;

import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.FilterFit;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Units;
import dev.epitide.hybrid.internal.smoothing.SeasonalSmoothing;
import java.util.List;

/**
 * {@code ets}: exponential smoothing with a damped trend and a yearly season, on a Box-Cox scale. It suits steady and seasonal series, whether counts,
 * rates or levels. The season needs two years of values, and is kept as far as it has repeated. Daily data also has weekday effects.
 *
 * @since 0.3.0
 */
public final class ExponentialSmoothing extends LocalForecaster<LocationFit> {
    private static final Setting<Boolean> SEASON =
            Setting.ofFlag("season", true, "learn the course of the year, given two years or more");

    private ExponentialSmoothing(Settings settings) {
        super("ets", settings);
    }

    /** Returns the forecaster with a season. */
    public static ExponentialSmoothing defaults() {
        return new ExponentialSmoothing(Settings.of(SEASON));
    }

    @Override
    public String description() {
        return "Exponential smoothing with a damped trend and a season, for steady and seasonal series. Needs "
                + SeasonalSmoothing.FEWEST_VALUES + " values, and two years for the season.";
    }

    @Override
    public ExponentialSmoothing with(String setting, String value) {
        return new ExponentialSmoothing(settings().with(setting, value));
    }

    /** Says whether the course of the year is learnt, as it is by default. */
    public ExponentialSmoothing withSeason(boolean learnt) {
        return new ExponentialSmoothing(settings().withValue(SEASON, learnt));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        Requirements.requireValues(location.target(), SeasonalSmoothing.FEWEST_VALUES);
        return FilterFit.of(
                location,
                Units.of(location.target().values()),
                (cases, frequency) ->
                        new SeasonalSmoothing(cases, frequency, settings().get(SEASON)),
                List.of());
    }
}

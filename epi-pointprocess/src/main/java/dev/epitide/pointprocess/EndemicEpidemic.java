package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.FilterFit;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.pointprocess.internal.endemic.EndemicEpidemicFilter;

/**
 * {@code hhh4}: the endemic-epidemic model of Held, Höhle and Hofmann (2005), fitted to each location by itself. A count is negative binomial. Its mean
 * is an endemic part plus a multiple of the recent counts, and both follow the seasons. It suits rare diseases, whose quantiles it gives as whole cases.
 *
 * @since 0.3.0
 */
public final class EndemicEpidemic extends LocalForecaster<LocationFit> {
    private static final Setting<Integer> HARMONICS = Setting.ofInteger(
            "harmonics",
            EndemicEpidemicFilter.Form.USUAL.harmonics(),
            0,
            5,
            "yearly harmonics of the endemic part, given two years or more");
    private static final Setting<Boolean> GEOMETRIC_LAGS = Setting.ofFlag(
            "geometric-lags",
            EndemicEpidemicFilter.Form.USUAL.geometricLags(),
            "let all past counts act, with weights that fall geometrically, and not the last alone");

    private EndemicEpidemic(Settings settings) {
        super("hhh4", settings);
    }

    /** Returns the forecaster with two harmonics and geometric lags. */
    public static EndemicEpidemic defaults() {
        return new EndemicEpidemic(Settings.of(HARMONICS, GEOMETRIC_LAGS));
    }

    @Override
    public String description() {
        return "An endemic-epidemic negative binomial model, for rare and seasonal diseases. Needs "
                + EndemicEpidemicFilter.FEWEST_VALUES + " counts, and two years for the season.";
    }

    @Override
    public EndemicEpidemic with(String setting, String value) {
        return new EndemicEpidemic(settings().with(setting, value));
    }

    /**
     * Sets the yearly harmonics of the endemic part. The autoregressive part has one, unless this is 0.
     *
     * @throws InputException unless they are from 0 to 5
     */
    public EndemicEpidemic withHarmonics(int harmonics) {
        return new EndemicEpidemic(settings().withValue(HARMONICS, harmonics));
    }

    /** Says whether all past counts act, with weights that fall geometrically (Bracher and Held 2022), as by default, or the last alone. */
    public EndemicEpidemic withGeometricLags(boolean geometric) {
        return new EndemicEpidemic(settings().withValue(GEOMETRIC_LAGS, geometric));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries counts = Requirements.counts(location, EndemicEpidemicFilter.FEWEST_VALUES);
        EndemicEpidemicFilter.Form form = new EndemicEpidemicFilter.Form(
                settings().get(HARMONICS), settings().get(GEOMETRIC_LAGS));
        return FilterFit.of(
                location,
                1,
                (cases, frequency) -> new EndemicEpidemicFilter(cases, frequency, form),
                Requirements.warnOfFractions(counts));
    }
}

package dev.epitide.core;

/**
 * {@code climatology}, the baseline for a season ahead. Each step has the quantiles of all earlier values from about the same time
 * of year. It ignores the latest values. At a time of year that the data has not reached, it takes the nearest that it has, and warns.
 *
 * @since 0.2.0
 */
public final class Climatology extends LocalForecaster<LocationFit> {
    private static final Setting<Integer> WINDOW =
            Setting.ofInteger("window", 17, 0, 183, "days on each side of the time of year whose values count");

    private Climatology(Settings settings) {
        super("climatology", settings);
    }

    /** Returns the baseline with a window of 17 days on each side, which is five weeks or one month of each year. */
    public static Climatology defaults() {
        return new Climatology(Settings.of(WINDOW));
    }

    @Override
    public String description() {
        return "The baseline for a season: the quantiles of earlier years at the same time of year. Needs one value, and several years to be of use.";
    }

    @Override
    public Climatology with(String setting, String value) {
        return new Climatology(settings().with(setting, value));
    }

    /**
     * Sets the days on each side of the time of year whose values count.
     *
     * @throws InputException unless they are from 0 to 183
     */
    public Climatology withWindow(int days) {
        return new Climatology(settings().withValue(WINDOW, days));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        return new ClimatologyFit(location.target(), settings().get(WINDOW));
    }
}

package dev.epitide.pointprocess;

import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import java.util.Comparator;
import java.util.List;

/**
 * {@code pinto}: the running total h steps ahead is the total so far plus a linear combination of the latest increments,
 * with weights for each h that minimise the squared relative error. A small ridge draws the weights toward repeating the
 * recent mean, which decides them where the data cannot.
 */
public final class Pinto extends LocalForecaster<LocationFit> {
    private static final Setting<Integer> WINDOW =
            Setting.ofInteger("window", 0, 0, 100, "increments to combine; 0 picks 2, 3, 5 or 7 by held-out errors");
    private static final List<Integer> CANDIDATES = List.of(2, 3, 5, 7);
    private static final int FEWEST_VALUES = 4;
    private static final int ORIGINS = 6;
    private static final int TRIAL_STEPS = 7;

    private Pinto(Settings settings) {
        super("pinto", settings);
    }

    /** Returns the forecaster that picks its own window. */
    public static Pinto defaults() {
        return new Pinto(Settings.of(WINDOW));
    }

    @Override
    public String description() {
        return "The future total as a linear combination of recent increments. Needs " + FEWEST_VALUES + " counts.";
    }

    @Override
    public Pinto with(String setting, String value) {
        return new Pinto(settings().with(setting, value));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries all = Requirements.counts(location, FEWEST_VALUES);
        TimeSeries counts = all.from(all.date(all.size() - PintoFit.HISTORY)).trimmed();
        List<Integer> windows = settings().get(WINDOW) > 0
                ? List.of(settings().get(WINDOW))
                : CANDIDATES.stream()
                        .filter(window -> window <= Math.max(2, counts.size() / 3))
                        .toList();
        return windows.stream()
                .map(window -> new PintoFit(
                        location.name(),
                        counts,
                        window,
                        ErrorBands.rolling(
                                counts.values(),
                                FEWEST_VALUES - 1,
                                ORIGINS,
                                TRIAL_STEPS,
                                (known, steps) ->
                                        PintoFit.predict(counts.until(counts.date(known - 1)), window, steps))))
                .min(Comparator.comparingDouble(fit -> fit.bands().spread()
                        * Math.pow(TRIAL_STEPS / 2.0, fit.bands().growth())))
                .orElseThrow();
    }
}

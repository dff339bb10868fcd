package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.pointprocess.internal.pinto.PintoFit;

/**
 * {@code pinto}: the running total h steps ahead is the total so far plus a linear combination of the latest increments,
 * with weights for each h that minimise the squared relative error. On daily data recent examples count most, and a ridge draws the weights
 * toward repeating the recent mean, as far as the errors at earlier origins call for.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range.
 *
 * @since 0.1.0
 */
public final class Pinto extends LocalForecaster<LocationFit> {
    private static final Setting<Integer> WINDOW =
            Setting.ofInteger("window", 0, 0, 100, "increments to combine; 0 picks 2, 3, 5 or 7 by held-out errors");

    private static final Setting<Boolean> PLAIN = Setting.ofFlag(
            "plain",
            false,
            "as in the paper, and always on weeks or months: all examples count alike, and there is next to no ridge");

    private Pinto(Settings settings) {
        super("pinto", settings);
    }

    /** Returns the forecaster that picks its own window. */
    public static Pinto defaults() {
        return new Pinto(Settings.of(WINDOW, PLAIN));
    }

    @Override
    public String description() {
        return "The future total as a linear combination of recent increments. Needs " + PintoFit.FEWEST_VALUES
                + " counts.";
    }

    @Override
    public Pinto with(String setting, String value) {
        return new Pinto(settings().with(setting, value));
    }

    private <T> Pinto with(Setting<T> setting, T value) {
        return new Pinto(settings().withValue(setting, value));
    }

    /** Sets the increments to combine, up to 100. The default, 0, picks 2, 3, 5 or 7 by their held-out errors. */
    public Pinto withWindow(int increments) {
        return with(WINDOW, increments);
    }

    /** Says whether all examples count alike, with next to no ridge, as in the paper. By default that is so on weeks and months alone. */
    public Pinto withPlain(boolean plain) {
        return with(PLAIN, plain);
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        return PintoFit.of(location, settings().get(WINDOW), settings().get(PLAIN));
    }
}

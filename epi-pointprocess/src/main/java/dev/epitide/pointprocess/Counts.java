package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.Text;

/** The checks that every model of counts makes. */
final class Counts {
    /** Expected counts stop here, so that an explosive fit stays finite at any horizon. */
    static final double CEILING = 1e15;

    private Counts() {}

    static TimeSeries of(Location location, int fewest) {
        if (location.target().measure() == Measure.LEVEL) {
            throw new InputException(
                    location.targetName()
                            + " is a level, and this model needs new cases. Give new counts or a running total, as with --target confirmed.");
        }
        Text.requireValues(location.target(), fewest);
        return location.target();
    }
}

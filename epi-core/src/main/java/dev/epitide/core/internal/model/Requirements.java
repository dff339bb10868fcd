package dev.epitide.core.internal.model;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.util.List;

/** What models ask of a location's data, each in the same words. */
public final class Requirements {
    private Requirements() {}

    /** Refuses a series with fewer known values than a method needs. */
    public static void requireValues(TimeSeries series, int needed) {
        if (series.observedCount() < needed) {
            throw new InputException(Kind.TOO_FEW_VALUES, Phrases.tooShort(series.observedCount(), needed));
        }
    }

    /** Returns a target that counts cases and has enough known values, and refuses any other. */
    public static TimeSeries counts(Location location, int needed) {
        if (location.target().measure() == Measure.LEVEL) {
            throw new InputException(
                    Kind.NOT_COUNTS,
                    location.targetName()
                            + " is a level, and this model needs new cases. Give new counts or a running total, as with ",
                    Action.TARGET.as("Panel.withTarget(\"confirmed\")", "confirmed"),
                    ".");
        }
        requireValues(location.target(), needed);
        return location.target();
    }

    /** Returns the population, and refuses a location that has none. */
    public static double population(Location location) {
        return location.population()
                .orElseThrow(() -> new InputException(
                        Kind.MISSING_INPUT,
                        "It has no population. Give one with ",
                        Action.POPULATION,
                        " or ",
                        Action.LOCATIONS,
                        "."));
    }

    /** Returns a warning if a series that a model reads as counts has fractions in it. */
    public static List<Notice> warnOfFractions(TimeSeries series) {
        return DoubleArrays.allWhole(series.values())
                ? List.of()
                : List.of(
                        Notice.of(
                                Kind.NOT_COUNTS,
                                "The values have fractions, like rates or averages, but this model reads them as counts, so its intervals will be wrong. Give numbers of cases."));
    }
}

package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A contiguous part of one location's data, and how it is to be fitted.
 *
 * @param observations the target first, all on the same dates
 * @param loss the noise of the series that have none of their own
 * @param reporting the share of the population that the data speaks for, or nothing if it is to be fitted
 * @param attackRate the share of the population that is thought to be infected in a year, or 0; it gives a fitted share its prior
 * @param stages the first date of each stage of this segment
 * @param firstStage the number of stages before it
 * @param dayZero the date at whose end the model's time is 0
 */
public record Segment(
        ModelDefinition model,
        List<ObservedSeries> observations,
        NoiseFamily loss,
        OptionalDouble reporting,
        double attackRate,
        boolean fitsObservedStarts,
        List<LocalDate> stages,
        int firstStage,
        LocalDate dayZero,
        double population) {
    public TimeSeries target() {
        return observations.get(0).data();
    }

    public NoiseFamily family(int observation) {
        return observations.get(observation).family(loss);
    }

    public boolean drifts() {
        return !model.drifting().isEmpty();
    }

    /** Returns the date of the starting state. New counts cover the step before their date, so the model must be running by then. */
    public LocalDate origin() {
        boolean countsAlone =
                observations.stream().allMatch(series -> series.data().measure() == Measure.NEW_COUNTS);
        return target().frequency().plus(stages.get(0), countsAlone ? -1 : 0);
    }
}

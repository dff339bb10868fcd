package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.core.Measure;
import java.util.List;
import java.util.Optional;

/**
 * How a series arises from a model; see {@link CompartmentalModel.Builder#observe(String, Observation)}. Unless it or the fit's
 * loss says otherwise, whole numbers have negative-binomial noise and fractions normal noise, of a size that is fitted for this
 * series alone. Immutable.
 *
 * @since 0.2.0
 */
public final class Observation {
    final ObservationRule reading;

    private Observation(ObservationRule reading) {
        this.reading = reading;
    }

    /** Returns a series of the compartments' entrants, as new counts or a running total, or of their sum, as a level. */
    public static Observation of(Measure measure, String... compartments) {
        return new Observation(ObservationRule.of(List.of(compartments), Optional.of(measure)));
    }

    /** Sets what the true numbers are multiplied by. It is a formula of parameters and time. */
    public Observation withReporting(Rate share) {
        return new Observation(reading.withShare(share.formula));
    }

    /**
     * Has each event reported after a gamma-distributed time, whose standard deviation is its mean over the root of the stages.
     *
     * @throws dev.epitide.core.InputException unless the stages are from 1 to 50
     */
    public Observation withDelay(Rate meanDays, int stages) {
        return new Observation(reading.withDelay(new ObservationRule.Delay(meanDays.formula, stages)));
    }

    /** Sets its noise. With {@link Loss#SQUARES} that is normal. */
    public Observation withNoise(Loss noise) {
        return new Observation(reading.withNoise(NoiseFamily.valueOf(noise.name())));
    }

    /** Sets its weight in the loss. The default is 1. */
    public Observation withWeight(double weight) {
        return new Observation(reading.withWeight(weight));
    }
}

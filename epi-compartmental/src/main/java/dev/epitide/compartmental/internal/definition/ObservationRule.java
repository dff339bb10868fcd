package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The observation model of one series: which compartments or flows it reads, with what share, delay and noise.
 *
 * @param measure what the series must be, if the model says
 * @param share what the true numbers are multiplied by
 * @param noise its own noise, in the place of the fit's loss
 * @param optional whether the data may lack it
 */
public record ObservationRule(
        List<String> compartments,
        double weight,
        Optional<Measure> measure,
        Formula share,
        Optional<Delay> delay,
        Optional<NoiseFamily> noise,
        boolean optional) {
    /** In the place of a series' name: the target, whatever it is called. */
    public static final String TARGET = "";

    /** A gamma-distributed time from an event to its report, whose shape is a whole number of stages. */
    public record Delay(Formula days, int stages) {
        public static final int USUAL_STAGES = 3;

        public Delay {
            ErlangStages.requireCount(stages);
            if (days.operation() == Operation.CONSTANT && days.constant() <= 0) {
                throw new InputException(
                        "The delay is " + NumberText.exact(days.constant()) + " days. Give a positive one, or none.");
            }
        }
    }

    public ObservationRule {
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new InputException("The weight of a series is " + weight + ". Give a positive number.");
        }
        if (share.reads(Formula.SIZE) || share.reads(Formula.START)) {
            throw new InputException("A reporting share reads a compartment. Build it from parameters and time alone.");
        }
    }

    public static ObservationRule of(List<String> compartments, Optional<Measure> measure) {
        return new ObservationRule(compartments, 1, measure, Formula.ONE, Optional.empty(), Optional.empty(), false);
    }

    public ObservationRule from(List<String> others) {
        return new ObservationRule(others, weight, measure, share, delay, noise, optional);
    }

    public ObservationRule withWeight(double other) {
        return new ObservationRule(compartments, other, measure, share, delay, noise, optional);
    }

    public ObservationRule withShare(Formula other) {
        return new ObservationRule(compartments, weight, measure, other, delay, noise, optional);
    }

    public ObservationRule withDelay(Delay other) {
        return new ObservationRule(compartments, weight, measure, share, Optional.of(other), noise, optional);
    }

    public ObservationRule withNoise(NoiseFamily other) {
        return new ObservationRule(compartments, weight, measure, share, delay, Optional.of(other), optional);
    }

    public ObservationRule asOptional() {
        return new ObservationRule(compartments, weight, measure, share, delay, noise, true);
    }

    /** Returns whether the series shows its compartments whole and at once. */
    public boolean isDirect() {
        return share.equals(Formula.ONE) && delay.isEmpty();
    }

    Stream<Formula> formulas() {
        return Stream.concat(Stream.of(share), delay.stream().map(Delay::days));
    }
}

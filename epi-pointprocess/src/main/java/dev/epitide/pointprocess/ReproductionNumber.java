package dev.epitide.pointprocess;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.pointprocess.internal.renewal.CoriEstimator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Estimates Rt over sliding windows (Cori, Ferguson, Fraser and Cauchemez 2013). Cases are Poisson with mean Rt times the
 * past cases weighted by the generation interval, and Rt has a gamma prior. Immutable.
 */
public final class ReproductionNumber {
    private final GenerationInterval interval;
    private final int windowDays;
    private final double priorMean;
    private final double priorDeviation;

    private ReproductionNumber(GenerationInterval interval, int windowDays, double priorMean, double priorDeviation) {
        if (windowDays < 1 || !(priorMean > 0 && priorDeviation > 0 && Double.isFinite(priorMean + priorDeviation))) {
            throw new InputException("The window is " + windowDays + " days and the prior " + priorMean + " +- "
                    + priorDeviation + ". Give positive numbers.");
        }
        this.interval = interval;
        this.windowDays = windowDays;
        this.priorMean = priorMean;
        this.priorDeviation = priorDeviation;
    }

    /** Returns the estimator with windows of 7 days, and a prior of mean 5 and standard deviation 5. */
    public static ReproductionNumber of(GenerationInterval interval) {
        return new ReproductionNumber(interval, 7, 5, 5);
    }

    /** Sets the days over which Rt is taken as constant. On weekly data they are rounded up to weeks. */
    public ReproductionNumber withWindow(int days) {
        return new ReproductionNumber(interval, days, priorMean, priorDeviation);
    }

    /** Sets the gamma prior. */
    public ReproductionNumber withPrior(double mean, double deviation) {
        return new ReproductionNumber(interval, windowDays, mean, deviation);
    }

    /**
     * Estimates Rt at every location. Those that cannot be used are left out, with a warning.
     *
     * @throws InputException if none can
     */
    public List<RtEstimate> estimate(Panel panel, Consumer<String> warnings) {
        List<RtEstimate> all = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Location location : panel.locations()) {
            try {
                all.addAll(estimate(location));
                Requirements.warnOfFractions(location.target())
                        .forEach(warning -> warnings.accept(location.name() + ": " + warning));
            } catch (InputException e) {
                problems.add(location.name() + " was left out. " + e.getMessage());
            }
        }
        if (all.isEmpty()) {
            throw new InputException("Rt cannot be estimated anywhere. " + problems.get(0));
        }
        problems.forEach(warnings);
        return List.copyOf(all);
    }

    /**
     * Estimates Rt for each window from the second step on. A missing step adds no evidence, and is interpolated where it
     * causes later cases. Windows with no cases before them are left out, since they would only repeat the prior.
     *
     * @throws InputException if there is no such window
     */
    public List<RtEstimate> estimate(Location location) {
        Frequency frequency = location.target().frequency();
        return new CoriEstimator((windowDays - 1) / frequency.days() + 1, priorMean, priorDeviation)
                .estimate(location, interval.byStep(frequency));
    }
}

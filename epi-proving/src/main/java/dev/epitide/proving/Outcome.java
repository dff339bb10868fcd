package dev.epitide.proving;

import dev.epitide.core.Distribution;
import dev.epitide.core.Forecast;
import dev.epitide.core.SeriesForecast;
import dev.epitide.metrics.Scores;
import java.util.ArrayList;
import java.util.List;

/**
 * One value that was forecast, by a model and by the flat baseline.
 *
 * @param step counted from 0
 */
record Outcome(String location, int step, double truth, Distribution forecast, Distribution flat) {
    /** A truth beyond this multiple of an end of the 99% interval, or a median this many times further off than flat's, is a blunder. */
    private static final double OUTSIDE = 3;

    private static final double FURTHER_OFF = 5;

    /** The 99% interval reaches this much further from the median than the 98% one that forecasts have, as it does for a normal logarithm. */
    private static final double TO_99 = 2.576 / 2.326;

    /** Returns a model's outcomes: one for each series and step whose truth is known, and which flat forecasts too. */
    static List<Outcome> of(Trial trial, Forecast forecast, Forecast flat) {
        List<Outcome> outcomes = new ArrayList<>();
        for (String location : forecast.locations()) {
            SeriesForecast own = forecast.at(location);
            for (int step = 0; flat.locations().contains(location) && step < own.horizon(); step++) {
                double truth = trial.data().at(location).target().value(own.date(step));
                if (truth >= 0) {
                    outcomes.add(new Outcome(
                            location,
                            step,
                            truth,
                            own.distribution(step),
                            flat.at(location).distribution(step)));
                }
            }
        }
        return outcomes;
    }

    double logScore() {
        return Scores.wis(forecast.map(Math::log1p), Math.log1p(truth)).total();
    }

    double score() {
        return Scores.wis(forecast, truth).total();
    }

    /** Returns whether the 95% interval holds the truth. That of a whole number is rounded, as the command line does. */
    boolean covered() {
        return Scores.covers(truth == Math.rint(truth) ? forecast.map(Math::rint) : forecast, truth, 0.95);
    }

    /** Returns the factor by which the truth lies outside the 99% interval, which is under 1 within it. One case is added to each. */
    double outside() {
        double median = Math.log1p(forecast.median());
        double gap = Math.log1p(truth) - median;
        return Math.exp(Math.abs(gap)
                - TO_99 * Math.abs(Math.log1p(forecast.quantile(gap > 0 ? 0.99 : 0.01)) - median));
    }

    /**
     * Returns the median's error over flat's. Flat is often right by luck, so its error counts as at least half the width of its own 50% interval, and
     * the noise of counting.
     */
    double furtherOff() {
        double least = Math.max((flat.quantile(0.75) - flat.quantile(0.25)) / 2, Math.sqrt(truth + 1));
        return Math.abs(forecast.median() - truth) / Math.max(least, Math.abs(flat.median() - truth));
    }

    /** Returns how far it is toward being a blunder, which it is above 1. */
    double severity() {
        return Math.max(outside() / OUTSIDE, furtherOff() / FURTHER_OFF);
    }

    boolean farOutside() {
        return outside() > OUTSIDE;
    }

    boolean farOff() {
        return furtherOff() > FURTHER_OFF;
    }
}

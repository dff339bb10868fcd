package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** What each earlier publication showed at one age, beside what that became. Arrays are by vintage, the newest first, and location. */
final class RevisionSamples {
    /** From about this many cases on, revisions grow in proportion to the count and no longer as its root. */
    private static final double PROPORTIONAL_FROM = 1_000;

    private static final double JUDGED_HALF_LIFE = 26;

    interface Miss {
        double cases(int vintage, int location);
    }

    final List<Vintage> vintages;
    final int locations;
    final double[][] shown;

    /** Missing where either value is unknown, and in the newest vintage. */
    final double[][] outcome;

    /** The mean error of an outcome that is itself a nowcast. */
    final double[][] outcomeError;

    /** The steps in a week, or 1 if a step is longer. Half-lives are counted in these. */
    private final int period;

    /** The oldest vintage with an outcome, or 0 if there is none. */
    final int oldest;

    /** Takes the newest vintage's completions by location and age, which are needed for the older ages alone. */
    RevisionSamples(List<Vintage> vintages, int age, int settled, int period, PredictiveSample[][] newest) {
        this.vintages = vintages;
        this.period = period;
        locations = newest.length;
        shown = new double[vintages.size()][];
        outcome = new double[vintages.size()][];
        outcomeError = new double[vintages.size()][locations];
        int last = 0;
        for (int k = 0; k < vintages.size(); k++) {
            shown[k] = DoubleArrays.column(vintages.get(k).values(), age);
            outcome[k] = DoubleArrays.missing(locations);
            // The first vintage at which it had settled counts, so that a later rewriting of history teaches nothing.
            int later = k;
            while (later > 0
                    && age + vintages.get(k).back() - vintages.get(later).back() < settled) {
                later--;
            }
            int ageThen = age + vintages.get(k).back() - vintages.get(later).back();
            for (int l = 0; k > 0 && l < locations; l++) {
                double[] then = vintages.get(later).values()[l];
                if (ageThen < then.length && shown[k][l] >= 0 && then[ageThen] >= 0) {
                    outcome[k][l] = then[ageThen];
                    outcomeError[k][l] = ageThen < settled ? newest[l][ageThen].meanError() : 0;
                    last = k;
                }
            }
        }
        oldest = last;
    }

    /** Returns for each vintage the cases that those before it showed at this age. */
    double[] shownBefore() {
        double[] sums = new double[shown.length];
        for (int k = shown.length - 2; k >= 0; k--) {
            sums[k] = sums[k + 1] + DoubleArrays.sum(DoubleArrays.nonNegative(shown[k + 1]));
        }
        return sums;
    }

    boolean known(int vintage, int location) {
        return !Double.isNaN(outcome[vintage][location]);
    }

    /** Returns whether a vintage's errors count. Nothing was learnt before the oldest, so its errors do only for want of others. */
    boolean tried(int vintage) {
        return vintage > 0 && (vintage < oldest || oldest <= 2);
    }

    boolean anyRevision(DoublePredicate change) {
        return IntStream.rangeClosed(1, oldest)
                .anyMatch(k -> IntStream.range(0, locations)
                        .anyMatch(l -> known(k, l) && change.test(outcome[k][l] - shown[k][l])));
    }

    /** Returns what a revision's variance is in proportion to. */
    double variance(int vintage, int location) {
        double count = outcome[vintage][location] + 1;
        return count + count * count / PROPORTIONAL_FROM;
    }

    /** Returns what is left of one vintage's weight by the time of a newer one. */
    double discount(int older, int newer, double halfLife) {
        return Math.pow(0.5, periods(older, newer) / halfLife);
    }

    double periods(int older, int newer) {
        return (double) (vintages.get(older).back() - vintages.get(newer).back()) / period;
    }

    /** Returns how far some values were off, in units of a revision's noise, with recent vintages counting most. */
    double totalMiss(Miss miss) {
        double sum = 0;
        for (int k = 1; k <= oldest; k++) {
            double weight = tried(k) ? discount(k, 0, JUDGED_HALF_LIFE) : 0;
            for (int l = 0; l < locations; l++) {
                sum += known(k, l) ? weight * inNoise(miss.cases(k, l), k, l) : 0;
            }
        }
        return sum;
    }

    double inNoise(double cases, int vintage, int location) {
        return Math.abs(cases) / Math.sqrt(variance(vintage, location));
    }
}

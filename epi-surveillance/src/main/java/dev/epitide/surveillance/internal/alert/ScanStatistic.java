package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Vectors;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A scan statistic over outbreaks that began at the last report, or one or two before it. Each start has a matched filter of the normal scores of the
 * prediction errors. The chance of the highest of these correlated statistics is Efron's (1997) bound, which is nearly exact in the tail.
 */
final class ScanStatistic {
    static final int REPORTS = 3;

    /** An outbreak's first report holds this share of what the later ones do, since it starts at some time within it. */
    private static final double FIRST_SHARE = 0.5;

    /** An earlier score counts for no more than this, so that one spike does not also make an alert of the ordinary report after it. */
    private static final double HIGHEST_SCORE = 2.1;

    /** By start, and then by the number of reports before the last. Each has length 1. */
    private final double[][] filters = new double[REPORTS][REPORTS];

    private final double[] earlier = new double[REPORTS];
    private final TDistribution student;

    /**
     * Takes, by the number of reports before the last, their normal scores and the share of their errors that the baseline takes on. Those of the last
     * report are not read.
     *
     * @param persistence how much of what the baseline has taken on is left a report later
     * @param student the distribution of a score, which allows for its variance having been estimated
     */
    ScanStatistic(double[] scores, double[] gains, double persistence, TDistribution student) {
        this.student = student;
        for (int start = 0; start < REPORTS; start++) {
            double[] filter = new double[REPORTS];
            double absorbed = 0;
            for (int back = start; back >= 0; back--) {
                filter[back] = (back == start ? FIRST_SHARE : 1) - absorbed;
                absorbed = persistence * absorbed + gains[back] * filter[back];
            }
            double length = Math.sqrt(Vectors.dot(filter, filter));
            for (int back = 0; back <= start; back++) {
                filters[start][back] = filter[back] / length;
                earlier[start] += back == 0
                        ? 0
                        : filters[start][back] * Bounds.clamp(scores[back], -HIGHEST_SCORE, HIGHEST_SCORE);
            }
        }
    }

    /** Returns the p-value, given the last report's score. A report that is not above its prediction is no sign of an outbreak, whatever came before. */
    double chance(double score) {
        if (score <= 0) {
            return 1 - 2 * (1 - chanceOfHighest(0)) * Normal.above(-score);
        }
        double highest = score;
        for (int start = 1; start < REPORTS; start++) {
            highest = Math.max(highest, earlier[start] + filters[start][0] * score);
        }
        return chanceOfHighest(Normal.score(student.cumulativeProbability(-highest)));
    }

    private double chanceOfHighest(double highest) {
        double z = Math.max(highest, 1e-6); // The bound divides by it, and has a limit at 0.
        double chance = Normal.above(z);
        for (int start = 1; start < REPORTS; start++) {
            double angle = Math.acos(Math.min(1, Vectors.dot(filters[start - 1], filters[start])));
            chance += Normal.density(z) * (1 - 2 * Normal.above(z * angle / 2)) / z;
        }
        return Math.min(1, chance);
    }
}

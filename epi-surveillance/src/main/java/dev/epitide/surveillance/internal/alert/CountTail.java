package dev.epitide.surveillance.internal.alert;

import dev.epitide.surveillance.internal.series.Normal;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The upper tail of the negative binomial distribution, with the Poisson as its limit. */
final class CountTail {
    /** A variance that is less than this share above the mean is Poisson's. */
    private static final double NEGLIGIBLE = 1e-9;

    private CountTail() {}

    /** Returns the normal score of a count's mid-p value (Lancaster 1961), which holds half of the count's own chance. */
    static double score(double count, double mean, double variance) {
        return Normal.score((atLeast(count, mean, variance) + atLeast(count + 1, mean, variance)) / 2);
    }

    /** Returns the chance of a count or more. It is continuous in the count, which need not be whole. */
    static double atLeast(double count, double mean, double variance) {
        if (count <= 0) {
            return 1;
        }
        double excess = variance / mean - 1;
        return excess > NEGLIGIBLE
                ? RegularizedBeta.value(excess / (1 + excess), count, mean / excess)
                : RegularizedGamma.P.value(count, mean);
    }
}

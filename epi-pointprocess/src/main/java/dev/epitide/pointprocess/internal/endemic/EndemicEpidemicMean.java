package dev.epitide.pointprocess.internal.endemic;

import dev.epitide.core.internal.numbers.DoubleArrays;

/**
 * The conditional mean of the endemic-epidemic model: {@code mu(t) = nu(t) + lambda(t) x(t - 1)}. The logarithms of the endemic part {@code nu} and of
 * the autoregressive rate {@code lambda} are each a constant plus harmonics of the year. {@code x} is a geometrically weighted mean of the past counts.
 *
 * @param endemic the constant, then the sine and cosine of each harmonic
 * @param epidemic the same for the rate
 * @param latestWeight that of the latest count in {@code x}
 * @param year the steps in a year
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EndemicEpidemicMean(double[] endemic, double[] epidemic, double latestWeight, double year) {
    /** Returns so many of the terms 1, sine, cosine and so on, at an index. */
    static double[] terms(int count, int index, double year) {
        double angle = 2 * Math.PI * index / year;
        return DoubleArrays.fill(count, k -> {
            int harmonic = (k + 1) / 2;
            return k == 0 ? 1 : k % 2 == 1 ? Math.sin(harmonic * angle) : Math.cos(harmonic * angle);
        });
    }

    double[] terms(int index) {
        return terms(Math.max(endemic.length, epidemic.length), index, year);
    }

    double nu(double[] terms) {
        return logLinear(endemic, terms);
    }

    double lambda(double[] terms) {
        return logLinear(epidemic, terms);
    }

    private static double logLinear(double[] coefficients, double[] terms) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * terms[k];
        }
        return Math.exp(sum);
    }
}

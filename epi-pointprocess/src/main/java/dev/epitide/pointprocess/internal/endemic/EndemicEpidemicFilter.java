package dev.epitide.pointprocess.internal.endemic;

import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.model.SeriesFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import dev.epitide.core.internal.numbers.NegativeBinomial;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The endemic-epidemic model of Held, Höhle and Hofmann (2005) for one series, with the geometric lags of Bracher and Held (2022). Counts are negative
 * binomial around an {@link EndemicEpidemicMean}. It is fitted by Fisher scoring, under weak normal priors that decide what sparse counts cannot.
 */
public final class EndemicEpidemicFilter implements SeriesFilter {
    /** Four parameters need more counts than that. */
    public static final int FEWEST_VALUES = 8;

    /**
     * The form of the model.
     *
     * @param harmonics those of the endemic part. The rate has at most one, and neither has any before two years.
     * @param geometricLags whether all past counts act, and not the last alone
     */
    public record Form(int harmonics, boolean geometricLags) {
        public static final Form USUAL = new Form(2, true);
    }

    private static final double FEWEST_SEASONAL_YEARS = 1.9;

    /** Older counts are not fitted, since reporting changes over the years. It is eight years of weeks, or three of days. */
    private static final int MOST_PERIODS = 417;

    private static final int MOST_DAYS = 1_096;

    /** The priors' standard deviations: of a harmonic's coefficients, and of the other parameters around their starting values. */
    private static final double HARMONIC_DEVIATION = 1;

    private static final double OTHER_DEVIATION = 3;
    private static final int MOST_ITERATIONS = 30;

    /** The gain in the log-likelihood below which the search ends. */
    private static final double TOLERANCE = 0.005;

    /** No forecast is above this multiple of the highest count, since a rate above 1 knows no limit. */
    private static final double MOST_GROWTH = 10;

    private final double[] counts;
    private final double year;
    private final int first;
    private final int endemicTerms;
    private final int epidemicTerms;
    private final boolean geometricLags;
    private final double[][] terms;
    private final double[] start;
    private final Pass best;
    private final double size;
    private final double ceiling;

    /** One run through the counts: each one's mean, the weighted mean of those up to it, and the mean's derivatives by the parameters. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pass(
            double[] parameters, EndemicEpidemicMean form, double[] means, double[] lagged, double[][] gradients) {}

    /** Fits counts that are free of weekday effects. Some may be missing, but not the first. */
    public EndemicEpidemicFilter(double[] all, Frequency frequency, Form form) {
        year = Steps.perMeanYear(frequency.days());
        int oldest = Math.max(0, all.length - (frequency == Frequency.DAILY ? MOST_DAYS : MOST_PERIODS));
        first = IntStream.range(oldest, all.length)
                .filter(t -> !Double.isNaN(all[t]))
                .findFirst()
                .orElseThrow();
        counts = Arrays.copyOfRange(all, first, all.length);
        int harmonics = DoubleArrays.observed(counts).length < FEWEST_SEASONAL_YEARS * year ? 0 : form.harmonics();
        endemicTerms = 1 + 2 * harmonics;
        epidemicTerms = 1 + 2 * Math.min(1, harmonics);
        geometricLags = form.geometricLags();
        terms = IntStream.range(0, counts.length)
                .mapToObj(t -> EndemicEpidemicMean.terms(endemicTerms, t, year))
                .toArray(double[][]::new);
        start = new double[endemicTerms + epidemicTerms + (geometricLags ? 1 : 0)];
        start[0] = Math.log(0.3 * Quantiles.of(counts, 0.5) + 0.1);
        start[endemicTerms] = Math.log(0.7);
        Pass pass = pass(start);
        // The size and the mean are orthogonal, so they are estimated in turn.
        pass = climb(pass, size(pass));
        best = climb(pass, size(pass));
        size = size(best);
        ceiling = MOST_GROWTH * (DoubleArrays.max(counts) + 1);
    }

    private double size(Pass pass) {
        return NegativeBinomial.estimateSize(
                Arrays.copyOfRange(counts, 1, counts.length),
                Arrays.copyOfRange(pass.means(), 1, counts.length),
                start.length);
    }

    /** A missing count is replaced by its mean. */
    private Pass pass(double[] parameters) {
        int lag = endemicTerms + epidemicTerms;
        double weight = geometricLags ? 1 / (1 + Math.exp(-parameters[lag])) : 1;
        EndemicEpidemicMean form = new EndemicEpidemicMean(
                Arrays.copyOf(parameters, endemicTerms),
                Arrays.copyOfRange(parameters, endemicTerms, lag),
                weight,
                year);
        double[] means = new double[counts.length];
        double[] lagged = new double[counts.length];
        double[][] gradients = new double[counts.length][parameters.length];
        lagged[0] = counts[0];
        double byWeight = 0;
        for (int t = 1; t < counts.length; t++) {
            double nu = form.nu(terms[t]);
            double lambda = form.lambda(terms[t]);
            means[t] = nu + lambda * lagged[t - 1];
            for (int k = 0; k < lag; k++) {
                gradients[t][k] =
                        k < endemicTerms ? nu * terms[t][k] : lambda * lagged[t - 1] * terms[t][k - endemicTerms];
            }
            if (geometricLags) {
                gradients[t][lag] = lambda * byWeight * weight * (1 - weight);
            }
            double gap = (Double.isNaN(counts[t]) ? Math.min(means[t], nu + lagged[t - 1]) : counts[t]) - lagged[t - 1];
            byWeight = (1 - weight) * byWeight + gap;
            lagged[t] = lagged[t - 1] + weight * gap;
        }
        return new Pass(parameters, form, means, lagged, gradients);
    }

    private double precision(int parameter) {
        boolean harmonic = parameter != 0 && parameter != endemicTerms && parameter < endemicTerms + epidemicTerms;
        return Math.pow(harmonic ? HARMONIC_DEVIATION : OTHER_DEVIATION, -2);
    }

    /** Leaves out the terms that depend on the size alone. */
    private double logPosterior(Pass pass, double dispersion) {
        double sum = 0;
        for (int t = 1; t < counts.length; t++) {
            double mean = pass.means()[t];
            sum -= Double.isNaN(counts[t])
                    ? 0
                    : dispersion * Math.log1p(mean / dispersion) + counts[t] * Math.log1p(dispersion / mean);
        }
        for (int k = 0; k < start.length; k++) {
            sum -= precision(k) * Math.pow(pass.parameters()[k] - start[k], 2) / 2;
        }
        return sum;
    }

    /** Takes scoring steps, and halves those that go too far. */
    private Pass climb(Pass from, double dispersion) {
        Pass pass = from;
        double height = logPosterior(pass, dispersion);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] here = pass.parameters();
            double[] target = scoringStep(pass, dispersion);
            double before = height;
            for (double share = 1; share > 0.01 && height == before; share /= 2) {
                double length = share;
                Pass tried =
                        pass(DoubleArrays.fill(here.length, k -> here[k] + length * (start[k] + target[k] - here[k])));
                double reached = logPosterior(tried, dispersion);
                if (reached > height) {
                    pass = tried;
                    height = reached;
                }
            }
            if (height - before < TOLERANCE) {
                break;
            }
        }
        return pass;
    }

    /** Returns the distances from the starting values that the weighted least squares of the linearised model give. */
    private double[] scoringStep(Pass pass, double dispersion) {
        int width = start.length;
        double[][] rows = IntStream.range(1, counts.length)
                .filter(t -> !Double.isNaN(counts[t]))
                .mapToObj(t -> {
                    double mean = pass.means()[t];
                    double deviation = Math.sqrt(mean + mean * mean / dispersion);
                    double[] row = new double[width + 1];
                    row[width] = (counts[t] - mean) / deviation;
                    for (int k = 0; k < width; k++) {
                        row[k] = pass.gradients()[t][k] / deviation;
                        row[width] += row[k] * (pass.parameters()[k] - start[k]);
                    }
                    return row;
                })
                .toArray(double[][]::new);
        return LinearRegression.of(rows, width + 1).ridge(width, width, this::precision, 0);
    }

    /** Before the counts that were fitted, it gives the state after the first of them. */
    @Override
    public State after(int index) {
        int own = Math.max(0, index - first);
        return new EndemicEpidemicState(best.form(), own, best.lagged()[own], size, ceiling);
    }

    /** Restores what {@link #after} gave. */
    public static State restore(Snapshot saved) {
        return EndemicEpidemicState.restore(saved);
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("endemic mean", Math.exp(best.form().endemic()[0]));
        parameters.put("autoregressive rate", Math.exp(best.form().epidemic()[0]));
        parameters.put("weight of the last count", best.form().latestWeight());
        parameters.put("overdispersion", 1 / size);
        return parameters;
    }
}

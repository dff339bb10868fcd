package dev.epitide.surveillance.internal.delay;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Vectors;

/** A delay as the nodes and weights of a quadrature, which is all that the estimators need of it. */
public final class DelayNodes {
    private static final int MOST_ITERATIONS = 100;

    /** In rising order. */
    private final double[] days;

    private final double[] weights;

    public DelayNodes(double[] days, double[] weights) {
        double total = DoubleArrays.sum(weights);
        this.days = days.clone();
        this.weights = DoubleArrays.fill(weights.length, i -> weights[i] / total);
    }

    public int size() {
        return days.length;
    }

    public double day(int node) {
        return days[node];
    }

    public double weight(int node) {
        return weights[node];
    }

    public double mean() {
        return Vectors.dot(days, weights);
    }

    public double deviation() {
        double mean = mean();
        return Math.sqrt(Vectors.dot(DoubleArrays.fill(size(), i -> Math.pow(days[i] - mean, 2)), weights));
    }

    /** Returns the first node by which a share of the delays has ended. */
    public double quantile(double level) {
        int node = 0;
        for (double sum = weights[0]; sum < level && node < size() - 1; sum += weights[node]) {
            node++;
        }
        return days[node];
    }

    /** Returns the nodes with every delay multiplied by a factor, and at least so long. */
    public DelayNodes scaled(double factor, double shortest) {
        return new DelayNodes(DoubleArrays.fill(size(), i -> Math.max(shortest, factor * days[i])), weights);
    }

    /** Returns the chance of each number of steps between two events, the first of which may come at any time within its step. It keeps the mean. */
    public double[] masses(int daysPerStep) {
        double[] masses = new double[(int) (days[size() - 1] / daysPerStep) + 2];
        for (int i = 0; i < size(); i++) {
            int step = (int) (days[i] / daysPerStep);
            double later = days[i] / daysPerStep - step;
            masses[step] += (1 - later) * weights[i];
            masses[step + 1] += later * weights[i];
        }
        return masses;
    }

    /** Returns the logarithm of the reproduction number at a daily growth rate, by the Euler-Lotka equation (Wallinga and Lipsitch 2007). */
    public double logReproduction(double growth) {
        return growth * anchor(growth) - Math.log(tilted(growth, 0));
    }

    /** Returns the derivative of that: the mean interval back from a case to its source. */
    public double backwardMean(double growth) {
        return tilted(growth, 1) / tilted(growth, 0);
    }

    /** Returns the daily growth rate at a logarithm of the reproduction number. The equation is concave, so Newton's method closes in from below. */
    public double growth(double logReproduction) {
        double growth = logReproduction / mean();
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_ITERATIONS && Math.abs(step) > 1e-10; i++) {
            step = (logReproduction - logReproduction(growth)) / backwardMean(growth);
            growth += step;
        }
        return growth;
    }

    /** The day from which exponents are counted, so that none is positive. */
    private double anchor(double growth) {
        return growth > 0 ? days[0] : days[size() - 1];
    }

    private double tilted(double growth, int power) {
        double anchor = anchor(growth);
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += weights[i] * Math.exp(-growth * (days[i] - anchor)) * (power == 0 ? 1 : days[i]);
        }
        return sum;
    }
}

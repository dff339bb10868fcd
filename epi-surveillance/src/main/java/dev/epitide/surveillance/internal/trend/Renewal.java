package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Infections by day from the renewal equation in continuous time. Between days the logarithm of infections is a straight line, so steady growth satisfies
 * the Euler-Lotka equation even where much of the generation interval lies within a day. Before the first day, growth was as on that day.
 */
final class Renewal {
    private static final int MOST_ITERATIONS = 50;

    /** Of those infected locally. */
    final double[] logInfections;

    /** The days of history before the first. */
    private final int lead;

    /** By day from the start of that history, the local share of all infections. */
    private final double[] localShares;

    /** By day and lag, the derivative of the logarithm of infectiousness by that of all infections. */
    private final double[][] shares;

    private final double growthPerLogRt;

    /** Takes the logarithm of the infections on the day before the first, and by day that of Rt and the imported infections. */
    Renewal(DelayNodes interval, double logLevel, double[] logRt, double[] imported) {
        int days = logRt.length;
        lead = (int) interval.day(interval.size() - 1) + 1;
        double growth = interval.growth(logRt[0]);
        growthPerLogRt = 1 / interval.backwardMean(growth);
        logInfections = new double[days];
        localShares = new double[lead + days];
        shares = new double[days][lead + 1];
        double[] logTotals = new double[lead + days];
        for (int t = 0; t < lead; t++) {
            record(logLevel + growth * (t + 1 - lead), imported[0], t, logTotals);
        }
        int today = (int) IntStream.range(0, interval.size())
                .filter(node -> interval.day(node) < 1)
                .count();
        for (int day = 0; day < days; day++) {
            int t = lead + day;
            double[] own = shares[day];
            double earlier = infectiousness(interval, today, interval.size(), logTotals, t, own);
            double secondShare = own[1];
            // Some of a day's infections come from that same day, so it is solved for by Newton's method.
            double local = day == 0 ? logLevel : logInfections[day - 1];
            double all = earlier;
            double step = Double.POSITIVE_INFINITY;
            for (int i = 0; i < MOST_ITERATIONS && Math.abs(step) > 1e-9; i++) {
                record(local, imported[day], t, logTotals);
                own[0] = 0;
                own[1] = secondShare;
                all = earlier + infectiousness(interval, 0, today, logTotals, t, own);
                step = (logRt[day] + Math.log(all) + logTotals[t - 1] - local) / (1 - localShares[t] * own[0] / all);
                local += step;
            }
            logInfections[day] = local;
            for (int lag = 0; lag <= lead; lag++) {
                own[lag] /= all;
            }
        }
    }

    private void record(double logLocal, double imported, int t, double[] logTotals) {
        logTotals[t] = imported > 0 ? Math.log(Math.exp(logLocal) + imported) : logLocal;
        localShares[t] = imported > 0 ? Math.exp(logLocal - logTotals[t]) : 1;
    }

    /** Sums some nodes' infections, over those of the day before, and adds each node's part to the two lags around it. */
    private static double infectiousness(
            DelayNodes interval, int from, int to, double[] logTotals, int t, double[] byLag) {
        double sum = 0;
        for (int node = from; node < to; node++) {
            int lag = (int) interval.day(node);
            double older = interval.day(node) - lag;
            double part = interval.weight(node)
                    * Math.exp((1 - older) * logTotals[t - lag] + older * logTotals[t - lag - 1] - logTotals[t - 1]);
            byLag[lag] += (1 - older) * part;
            byLag[lag + 1] += older * part;
            sum += part;
        }
        return sum;
    }

    /**
     * Returns, by day, the derivatives of the logarithm of local infections.
     *
     * @param ofLogRt by day, the derivatives of the logarithm of Rt by some parameters
     * @param level the parameter that is the logarithm of the level, or -1
     */
    double[][] derivatives(double[][] ofLogRt, int level) {
        int size = ofLogRt[0].length;
        double[][] all = new double[lead + logInfections.length][];
        for (int t = 0; t < lead; t++) {
            double slope = growthPerLogRt * (t + 1 - lead);
            all[t] = DoubleArrays.fill(size, j -> slope * ofLogRt[0][j] + (j == level ? 1 : 0));
        }
        for (int day = 0; day < logInfections.length; day++) {
            int t = lead + day;
            double feedback = 1 / (1 - shares[day][0] * localShares[t]);
            all[t] = new double[size];
            Vectors.addTimes(all[t], feedback, ofLogRt[day]);
            for (int lag = 1; lag <= lead; lag++) {
                Vectors.addTimes(all[t], feedback * shares[day][lag] * localShares[t - lag], all[t - lag]);
            }
        }
        return Arrays.copyOfRange(all, lead, all.length);
    }
}

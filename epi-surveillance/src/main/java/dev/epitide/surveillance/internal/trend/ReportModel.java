package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Vectors;
import dev.epitide.surveillance.internal.trend.TrendData.Count;
import java.util.Arrays;

/**
 * The means of the reports as a function of the parameters, as in EpiNow2 (Abbott and others 2020): infections from the {@link Renewal} equation, convolved
 * with the delay, times an effect of the weekday. The parameters are the first level of infections, an error that all nowcasts share, the weekdays, the
 * mean of the logarithm of Rt, and the coefficients of its cosines. Its days start a delay before the data.
 */
final class ReportModel {
    /** The basis reaches this far past the data whatever the horizon, so that asking for a forecast changes no estimate. */
    static final int LONGEST_HORIZON_DAYS = 56;

    /** The cosines are level at the ends of their range, so it is longer than the days that are used. */
    private static final int MARGIN_DAYS = 15;

    /** Half the period of the shortest cosine. The delay blurs anything faster, and steps are fitted apart. */
    static final int RESOLUTION_DAYS = 4;

    /** The share of the variance of the nowcasts' errors that they have in common. */
    private static final double SHARED_LATE_ERROR = 0.5;

    /** The places of the parameters, and the standard deviations of their priors. */
    private static final int LEVEL = 0;

    private static final int LATE = 1;
    private static final int WEEKDAYS = 2;
    private static final int MEAN = 9;
    private static final double LEVEL_DEVIATION = 10;
    private static final double WEEKDAY_DEVIATION = 0.4;

    /** The imported cases before and after the data are taken to be the mean of so many days at that end. */
    private static final int IMPORTED_MEAN_DAYS = 14;

    final TrendData data;

    /** The days before the data. */
    final int lead;

    final int size;

    /** By day, the derivatives of the logarithm of Rt, which is linear in the parameters. */
    final double[][] basis;

    private final double rangeDays;
    private final double firstLevel;
    private final double[] imported;

    /** The share of the days whose report comes on each weekday. */
    private final double[] weekdayShares = new double[7];

    ReportModel(TrendData data, int horizon) {
        this.data = data;
        lead = data.delay().length;
        rangeDays = lead + data.days() + LONGEST_HORIZON_DAYS + 2 * MARGIN_DAYS;
        size = MEAN + 1 + (int) (rangeDays / RESOLUTION_DAYS);
        basis = new double[lead + data.days() + horizon][];
        Arrays.setAll(
                basis,
                day -> DoubleArrays.fill(
                        size,
                        j -> j < MEAN
                                ? 0
                                : j == MEAN
                                        ? 1
                                        : Math.sqrt(2 / rangeDays) * Math.cos(frequency(j) * (day + MARGIN_DAYS))));
        int covered = data.counts().stream().mapToInt(Count::days).sum();
        data.counts().forEach(count -> weekdayShares[count.lastDay() % 7] += (double) count.days() / covered);
        firstLevel = Math.log(
                (data.counts().get(0).cases() + 1) / data.counts().get(0).days());
        imported = DoubleArrays.fill(basis.length, this::importedInfections);
    }

    private double frequency(int parameter) {
        return Math.PI * (parameter - MEAN) / rangeDays;
    }

    /** Moves the imported cases back by the delay. */
    private double importedInfections(int day) {
        double[] reports = data.imported();
        double before = DoubleArrays.mean(reports, 0, IMPORTED_MEAN_DAYS);
        double after = DoubleArrays.mean(reports, reports.length - IMPORTED_MEAN_DAYS, reports.length);
        double sum = 0;
        for (int lag = 0; lag < lead; lag++) {
            int report = day - lead + lag;
            sum += data.delay()[lag] * (report < 0 ? before : report >= reports.length ? after : reports[report]);
        }
        return sum;
    }

    /** Returns the precisions of the parameters, whose prior means are 0. */
    double[] precisions(RtPrior prior) {
        return DoubleArrays.fill(size, j -> {
            if (j > MEAN) {
                return 1 / prior.variance(frequency(j));
            }
            return Math.pow(j == LEVEL ? LEVEL_DEVIATION : j == LATE || j == MEAN ? 1 : WEEKDAY_DEVIATION, -2);
        });
    }

    /** Returns a report's variance over the square of its mean, but for that of counting. */
    double excessVariance(int report, double overdispersion) {
        return overdispersion
                + (1 - SHARED_LATE_ERROR) * Math.pow(data.counts().get(report).lateDeviation(), 2);
    }

    /** The model at some values of the parameters. */
    final class State {
        final double[] parameters;
        final Renewal renewal;
        final double[] means;

        /** For each report, the infections by day that it stems from, as shares. The first is of the day {@code firstDay + 1}. */
        private final double[][] sources;

        private final double[] weekdays;

        State(double[] parameters) {
            this.parameters = parameters;
            double[] logRt = DoubleArrays.fill(basis.length, day -> Vectors.dot(basis[day], parameters));
            renewal = new Renewal(data.interval(), firstLevel + parameters[LEVEL], logRt, imported);
            double[] infections =
                    Arrays.stream(renewal.logInfections).map(Math::exp).toArray();
            double[] raw = DoubleArrays.fill(7, day -> Math.exp(parameters[WEEKDAYS + day]));
            double usual = Vectors.dot(raw, weekdayShares);
            weekdays = DoubleArrays.fill(7, day -> raw[day] / usual);
            means = new double[data.counts().size()];
            sources = new double[means.length][];
            for (int i = 0; i < means.length; i++) {
                Count count = data.counts().get(i);
                double[] own = new double[count.days() + lead - 1];
                for (int day = 0; day < count.days(); day++) {
                    for (int lag = 0; lag < lead; lag++) {
                        own[day + lead - 1 - lag] +=
                                data.delay()[lag] * infections[count.firstDay() + day + lead - lag];
                    }
                }
                double total = DoubleArrays.sum(own);
                sources[i] = DoubleArrays.fill(own.length, day -> own[day] / total);
                means[i] = total * weekdays[count.lastDay() % 7] * Math.exp(lateLoading(count) * parameters[LATE]);
            }
        }

        private static double lateLoading(Count count) {
            return Math.sqrt(SHARED_LATE_ERROR) * count.lateDeviation();
        }

        /** Returns by day the derivatives of the logarithm of infections by the parameters. */
        double[][] infectionDerivatives() {
            return renewal.derivatives(basis, LEVEL);
        }

        /** Takes derivatives of the logarithm of infections by anything, and returns those of the logarithms of the reports' means. */
        double[][] throughDelay(double[][] ofInfections) {
            double[][] rows = new double[means.length][ofInfections[0].length];
            for (int i = 0; i < rows.length; i++) {
                for (int day = 0; day < sources[i].length; day++) {
                    Vectors.addTimes(
                            rows[i],
                            sources[i][day],
                            ofInfections[data.counts().get(i).firstDay() + 1 + day]);
                }
            }
            return rows;
        }

        /** Returns the derivatives of the logarithms of the reports' means by the parameters. */
        double[][] jacobian() {
            double[][] rows = throughDelay(infectionDerivatives());
            for (int i = 0; i < rows.length; i++) {
                Count count = data.counts().get(i);
                rows[i][LATE] = lateLoading(count);
                for (int day = 0; day < 7; day++) {
                    rows[i][WEEKDAYS + day] = (day == count.lastDay() % 7 ? 1 : 0) - weekdayShares[day] * weekdays[day];
                }
            }
            return rows;
        }
    }
}

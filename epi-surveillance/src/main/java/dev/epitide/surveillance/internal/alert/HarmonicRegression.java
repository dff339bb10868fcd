package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A negative binomial regression on a trend, harmonics of the year (Serfling 1963) and weekdays. The coefficients have normal priors, whose variances
 * are learnt by MacKay's (1992) update, so that a series with no season spends nothing on one. Counts far above the fit are winsorised, which keeps
 * past outbreaks out of it.
 */
final class HarmonicRegression {
    private static final double YEAR_DAYS = 365.25;
    private static final int ITERATIONS = 8;
    private static final int HARMONICS = 6;

    /** A season cannot be told from a wave until it has begun to repeat. */
    private static final double YEARS_FOR_A_SEASON = 1.25;

    /** The priors' first standard deviations: of the change in a year's logarithm, and of the others. */
    private static final double TREND_DEVIATION = 0.2;

    private static final double SEASON_DEVIATION = 0.5;
    private static final double WEEKDAY_DEVIATION = 0.3;

    /** The first deviation counts for this much of a coefficient, so that no variance falls to 0. */
    private static final double PRIOR_WEIGHT = 0.02;

    /** In the first iterations the residuals still hold the season, and teach nothing. */
    private static final int WARM_UP = 2;

    /** The most that an iteration may move the logarithm of a mean. Fisher scoring overshoots on sharp seasons. */
    private static final double LONGEST_MOVE = 2;

    /** Harmonics carry a sharp season's trough far below anything seen. It is held to half a case in that sixth of the history. */
    private static final double SPORADIC_CASES = 0.5 * 6;

    private static final double HIGHEST_CORRELATION = 0.8;
    private static final double HIGHEST_OVERDISPERSION = 10;

    /** The coefficients that share a prior variance. */
    private record Group(int from, int to, double firstDeviation) {}

    /** For each report, and last for the one to be judged. */
    final double[] means;

    /** The variance of the logarithm of the last mean. */
    final double logVariance;

    /** The residuals' variance beyond Poisson's, over the square of the mean. */
    final double overdispersion;

    /** The effective number of coefficients. */
    final double parameters;

    /** Fits the first so many reports, whose counts are given in cases. */
    HarmonicRegression(Reports history, double[] counts, int fitted, Report next) {
        List<Group> groups = groups(history, fitted);
        List<Report> all =
                Stream.concat(history.all().stream(), Stream.of(next)).toList();
        int columns = groups.get(groups.size() - 1).to();
        double centre = (day(history, all.get(0)) + day(history, all.get(fitted - 1))) / 2;
        DesignRow[] design = all.stream()
                .map(report -> row(history, report, centre, columns))
                .toArray(DesignRow[]::new);
        double[] days = DoubleArrays.fill(all.size(), i -> history.days(all.get(i)));
        double usual =
                (DoubleArrays.sum(Arrays.copyOf(counts, fitted)) + 0.5) / DoubleArrays.sum(Arrays.copyOf(days, fitted));
        double[] logRates = DoubleArrays.fill(all.size(), i -> Math.log(usual));
        means = DoubleArrays.fill(all.size(), i -> usual * days[i]);
        double[] penalties = new double[columns];
        groups.forEach(group -> Arrays.fill(penalties, group.from(), group.to(), Math.pow(group.firstDeviation(), -2)));
        // Half a case over the whole history keeps the level finite where there has been none.
        double[] kept = DoubleArrays.fill(fitted, i -> counts[i] + 0.5 / fitted);
        double excess = excess(kept, 0, 1);
        double spent;
        LogLinearStep step;
        int iteration = 0;
        do {
            double alpha = excess;
            double inflation = iteration < WARM_UP ? 1 : inflation(kept, alpha);
            step = new LogLinearStep(
                    design,
                    DoubleArrays.fill(fitted, i -> logRates[i] + kept[i] / means[i] - 1),
                    DoubleArrays.fill(fitted, i -> 1 / ((1 / means[i] + alpha) * inflation)),
                    penalties);
            for (int i = 0; i < means.length; i++) {
                logRates[i] =
                        Bounds.clamp(step.predict(design[i]), logRates[i] - LONGEST_MOVE, logRates[i] + LONGEST_MOVE);
                means[i] = days[i] * Math.exp(logRates[i]);
            }
            spent = 1;
            for (Group group : groups) {
                spent += iteration < WARM_UP ? 0 : relearn(group, step, penalties);
            }
            excess = excess(kept, alpha, spent);
            for (int i = 0; iteration >= WARM_UP && i < fitted; i++) {
                kept[i] =
                        Math.min(counts[i], Winsor.limit(means[i], means[i] * (1 + excess * means[i]))) + 0.5 / fitted;
            }
        } while (++iteration < ITERATIONS);
        Arrays.setAll(means, i -> Math.max(means[i], Math.min(usual * days[i], SPORADIC_CASES / fitted)));
        logVariance = step.variance(design[all.size() - 1]);
        overdispersion = excess;
        parameters = spent;
    }

    /** Returns how many of the first reports it takes to fit a season, which is more than there are if they do not suffice. */
    static int reportsForASeason(Reports history) {
        int count = 0;
        for (int days = 0; days < YEARS_FOR_A_SEASON * YEAR_DAYS && count <= history.size(); count++) {
            days += count < history.size() ? history.days(history.get(count)) : 0;
        }
        return count;
    }

    private static double day(Reports history, Report report) {
        return (double) history.date(report).toEpochDay();
    }

    /** The columns are the level, the trend, the weekdays of daily data, and the harmonics. */
    private static List<Group> groups(Reports history, int fitted) {
        List<Group> groups = new ArrayList<>(List.of(new Group(1, 2, TREND_DEVIATION)));
        if (history.frequency() == Frequency.DAILY) {
            groups.add(new Group(2, 9, WEEKDAY_DEVIATION));
        }
        boolean seasonal = fitted >= reportsForASeason(history);
        for (int harmonic = 1; seasonal && harmonic <= HARMONICS; harmonic++) {
            int from = groups.get(groups.size() - 1).to();
            groups.add(new Group(from, from + 2, SEASON_DEVIATION / harmonic));
        }
        return groups;
    }

    private static DesignRow row(Reports history, Report report, double centre, int columns) {
        double[] row = new double[columns];
        double day = day(history, report);
        row[0] = 1;
        row[1] = (day - centre) / YEAR_DAYS;
        int first = 2;
        if (history.frequency() == Frequency.DAILY) {
            row[first + history.date(report).getDayOfWeek().getValue() - 1] = 1;
            first += 7;
        }
        double angle = 2 * Math.PI * day / YEAR_DAYS;
        for (int column = first; column < columns; column += 2) {
            row[column] =
                    column == first ? Math.cos(angle) : row[column - 2] * row[first] - row[column - 1] * row[first + 1];
            row[column + 1] =
                    column == first ? Math.sin(angle) : row[column - 1] * row[first] + row[column - 2] * row[first + 1];
        }
        return DesignRow.of(row);
    }

    /** Sets a group's penalty from its coefficients, and returns how many of them the data determines. */
    private static double relearn(Group group, LogLinearStep step, double[] penalties) {
        double determined = 0;
        double squares = 0;
        for (int j = group.from(); j < group.to(); j++) {
            determined += 1 - penalties[j] * step.covariance().get(j, j);
            squares += step.coefficients[j] * step.coefficients[j];
        }
        double variance = (squares + PRIOR_WEIGHT * Math.pow(group.firstDeviation(), 2)) / (determined + PRIOR_WEIGHT);
        Arrays.fill(penalties, group.from(), group.to(), 1 / variance);
        return determined;
    }

    /** Returns the moment estimate of the overdispersion, weighted by an earlier estimate. */
    private double excess(double[] counts, double earlier, double spent) {
        double freedom = Math.max(1, counts.length - spent) / counts.length;
        double sum = 0;
        double total = 0;
        for (int i = 0; i < counts.length; i++) {
            double weight = Math.pow(1 / (1 + earlier * means[i]), 2);
            sum += weight * (Math.pow(counts[i] - means[i], 2) / freedom - means[i]);
            total += weight * means[i] * means[i];
        }
        return Bounds.clamp(sum / total, 0, HIGHEST_OVERDISPERSION);
    }

    /** Returns by how much the residuals' autocorrelation, taken as that of an AR(1) process, raises the variance of their mean. */
    private double inflation(double[] counts, double alpha) {
        double products = 0;
        double squares = Double.MIN_NORMAL;
        double previous = 0;
        for (int i = 0; i < counts.length; i++) {
            double residual = (counts[i] - means[i]) / Math.sqrt(means[i] * (1 + alpha * means[i]));
            products += residual * previous;
            squares += residual * residual;
            previous = residual;
        }
        double correlation = Bounds.clamp(products / squares, 0, HIGHEST_CORRELATION);
        return (1 + correlation) / (1 - correlation);
    }
}

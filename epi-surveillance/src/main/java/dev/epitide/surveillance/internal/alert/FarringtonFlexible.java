package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Frequency;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.series.Cholesky;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The improved Farrington method (Noufaily and others 2013), as {@code farringtonFlexible} in R's surveillance has it. A quasi-Poisson regression on a
 * trend and on periods of the year is fitted to past years, and again with past outbreaks weighted down.
 */
public record FarringtonFlexible(Settings settings) implements Baseline {
    private static final Setting<Integer> YEARS =
            Setting.ofInteger("years", 5, 1, 50, "the most years to look back: R's b");
    private static final Setting<Integer> WINDOW =
            Setting.ofInteger("window", 3, 0, 20, "the weeks to either side of the same time of year: R's w");
    private static final Setting<Integer> PERIODS =
            Setting.ofInteger("periods", 10, 1, 26, "the periods of the year: R's noPeriods");
    private static final Setting<Integer> RECENT =
            Setting.ofInteger("recent", 26, 0, 52, "the latest weeks to leave out: R's pastWeeksNotIncluded");
    private static final Setting<Double> OUTLIER = Setting.ofNumber(
            "outlier", 2.58, 0.1, 1000, "the residual from which a week weighs less: R's weightsThreshold");
    private static final Setting<Double> TREND =
            Setting.ofNumber("trend", 1, 0, 1, "the p-value under which the trend is kept: R's pThresholdTrend");
    private static final Setting<String> THRESHOLD =
            Setting.ofChoice("threshold", "how the limit is found: R's thresholdMethod", "nbPlugin", "delta");

    private static final Setting<Boolean> BY_DATE = Setting.ofFlag(
            "by-date", false, "whether years go by the calendar, as with R's epochAsDate, or have 52 weeks");

    public static final FarringtonFlexible USUAL =
            new FarringtonFlexible(Settings.of(YEARS, WINDOW, PERIODS, RECENT, OUTLIER, TREND, THRESHOLD, BY_DATE));

    private static final int YEARS_FOR_A_TREND = 3;

    /** A fit, with its mean for the report to be judged and the variance of that mean's logarithm. */
    private record Regression(QuasiPoissonFit fit, double mean, double logVariance) {}

    @Override
    public Baseline with(String name, String value) {
        return new FarringtonFlexible(settings.with(name, value));
    }

    @Override
    public String needs(Frequency frequency) {
        return Phrases.count(Math.min(2, settings.get(YEARS)), "year") + " and "
                + Phrases.count(settings.get(WINDOW), "week");
    }

    @Override
    public Optional<Expectation> expect(Reports history, Report next) {
        int[] anniversaries = anniversaries(history, next);
        int years = anniversaries.length - 1;
        if (years < Math.min(2, settings.get(YEARS))) {
            return Optional.empty();
        }
        int[] periods = periods(anniversaries, steps(WINDOW, history));
        int recent = steps(RECENT, history);
        Reports used = history.where(report -> periods[report.step()] >= 0 && report.step() < next.step() - recent);
        double highest = DoubleArrays.max(used.counts());
        return Optional.of(years)
                .filter(own -> own >= YEARS_FOR_A_TREND)
                .flatMap(own -> regress(used, periods, next, true))
                .filter(own -> own.mean() <= highest && trendIsSignificant(own.fit()))
                .or(() -> regress(used, periods, next, false))
                .map(own -> expectation(own, DoubleArrays.allWhole(used.counts())));
    }

    private int steps(Setting<Integer> weeks, Reports history) {
        return (int) Math.round(7.0 * settings.get(weeks) / history.frequency().days());
    }

    /** Returns the step of the report, and its counterpart in each earlier year whose whole window is in the data. */
    private int[] anniversaries(Reports history, Report next) {
        int first = history.size() == 0 ? next.step() : history.get(0).step();
        return IntStream.rangeClosed(0, settings.get(YEARS))
                .map(back -> next.step() - stepsBack(back, history.date(next), history.frequency()))
                .filter(step -> step - steps(WINDOW, history) >= first)
                .toArray();
    }

    private int stepsBack(int years, LocalDate date, Frequency frequency) {
        if (frequency == Frequency.MONTHLY) {
            return 12 * years;
        }
        double days = settings.get(BY_DATE) || frequency == Frequency.DAILY
                ? Frequency.DAILY.between(date.minusYears(years), date)
                : 52 * 7 * years;
        return (int) Math.round(days / frequency.days());
    }

    /** Numbers the steps: 0 within the windows, from 1 up through the rest of each year, and -1 where they are not used. */
    private int[] periods(int[] anniversaries, int window) {
        int[] periods = new int[anniversaries[0] + window + 1];
        Arrays.fill(periods, -1);
        int others = settings.get(PERIODS) - 1;
        for (int year = 0; year < anniversaries.length; year++) {
            Arrays.fill(periods, anniversaries[year] - window, anniversaries[year] + window + 1, 0);
            int from = anniversaries[year] + window + 1;
            int between = year == 0 ? 0 : anniversaries[year - 1] - window - from;
            for (int period = 1; period <= others && between > 0; period++) {
                int length = between / others + (period <= between % others ? 1 : 0);
                Arrays.fill(periods, from, from + length, period);
                from += length;
            }
        }
        return periods;
    }

    /** The trend's column is the last, and is 0 at the report to be judged, whose own period has the first. */
    private Optional<Regression> regress(Reports used, int[] periods, Report next, boolean trend) {
        int[] present = used.all().stream()
                .mapToInt(report -> periods[report.step()])
                .distinct()
                .sorted()
                .toArray();
        int columns = present.length + (trend ? 1 : 0);
        if (used.size() <= columns + 1 || present[0] != 0) {
            return Optional.empty();
        }
        DesignRow[] design = new DesignRow[used.size()];
        for (int i = 0; i < design.length; i++) {
            int period = Arrays.binarySearch(present, periods[used.get(i).step()]);
            design[i] = trend
                    ? new DesignRow(
                            new int[] {period, columns - 1},
                            new double[] {1, used.get(i).step() - next.step()})
                    : new DesignRow(new int[] {period}, new double[] {1});
        }
        double[] counts = used.counts();
        double[] spans = DoubleArrays.fill(counts.length, i -> used.get(i).span());
        try {
            QuasiPoissonFit first =
                    new QuasiPoissonFit(design, columns, counts, spans, DoubleArrays.fill(counts.length, i -> 1));
            if (!first.converged) {
                return Optional.empty();
            }
            QuasiPoissonFit fit =
                    new QuasiPoissonFit(design, columns, counts, spans, weights(first.anscombeResiduals()));
            return Optional.of(new Regression(
                    fit,
                    next.span() * Math.max(Math.ulp(1.0), Math.exp(fit.step.coefficients[0])),
                    fit.errorDispersion * fit.step.covariance().get(0, 0)));
        } catch (Cholesky.NotPositiveDefinite e) {
            return Optional.empty();
        }
    }

    private double[] weights(double[] residuals) {
        double limit = settings.get(OUTLIER);
        double[] raw = DoubleArrays.fill(residuals.length, i -> residuals[i] > limit ? Math.pow(residuals[i], -2) : 1);
        double mean = DoubleArrays.mean(raw);
        return DoubleArrays.fill(raw.length, i -> raw[i] / mean);
    }

    private boolean trendIsSignificant(QuasiPoissonFit fit) {
        int last = fit.step.coefficients.length - 1;
        double t = fit.step.coefficients[last]
                / Math.sqrt(fit.errorDispersion * fit.step.covariance().get(last, last));
        return Double.isFinite(t)
                && 2 * new TDistribution(fit.freedom()).cumulativeProbability(-Math.abs(t)) < settings.get(TREND);
    }

    private Expectation expectation(Regression regression, boolean whole) {
        double mean = regression.mean();
        double dispersion = Math.max(1, regression.fit().dispersion);
        if (settings.get(THRESHOLD).equals("nbPlugin")) {
            return new Expectation(mean, count -> CountTail.atLeast(count, mean, dispersion * mean), whole);
        }
        // The power of 2/3 makes a Poisson count nearly symmetric (Farrington and others 1996).
        double deviation = Math.sqrt(4.0 / 9 * Math.cbrt(mean) * (dispersion + mean * regression.logVariance()));
        return new Expectation(
                mean, count -> Normal.above((Math.cbrt(count * count) - Math.cbrt(mean * mean)) / deviation), false);
    }
}

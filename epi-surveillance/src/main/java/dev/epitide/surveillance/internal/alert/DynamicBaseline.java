package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.alert.LocalLevel.Noise;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The default method. A {@link HarmonicRegression} gives the usual course of the year. A {@link LocalLevel} follows departures from it, in a series whose
 * departures have lasted before. A {@link ScanStatistic} then judges the latest prediction errors.
 */
public record DynamicBaseline() implements Baseline {
    private static final int FEWEST_REPORTS = 6;

    /** Daily data needs each weekday twice. */
    private static final int FEWEST_DAYS = 14;

    /** The latest reports may be the outbreak itself, so the regression does without them, or without an eighth of a short history. */
    private static final int GUARD = 3;

    private static final int GUARDED_PART = 8;

    /** The grid on which the level is fitted: its share of the overdispersion, and its correlation after a week. */
    private static final double[] LEVEL_SHARES = {0.25, 0.5, 0.8, 0.97};

    private static final double[] WEEKLY_PERSISTENCES = {0.6, 0.85, 0.96};

    /** What a level must add to the log likelihood, for its two parameters and the search for them. */
    private static final double LEVEL_PENALTY = 3;

    /** Reports that are this unusual are an outbreak, which is kept out of the baseline for up to half a year, as in Farrington's method. */
    private static final double OUTBREAK_CHANCE = 0.005;

    private static final int LONGEST_OUTBREAK_DAYS = 182;

    /** Fewer degrees of freedom would let no count be unusual. */
    private static final double LEAST_FREEDOM = 3;

    /** A coefficient costs more than one, since its prior was learnt from the same data. */
    private static final double FREEDOM_PER_COEFFICIENT = 3;

    /** Keeps the degrees of freedom finite. */
    private static final double RAREST = 0.01;

    /** A regression that is carried half a year ahead has errors with heavy tails, however long its history. */
    private static final double FREEDOM_AHEAD = 8;

    @Override
    public Baseline with(String name, String value) {
        throw new InputException(
                Kind.UNKNOWN_NAME,
                "The default method has no settings. Leave out " + name + ", or choose another method.");
    }

    @Override
    public boolean takesAllRepairs() {
        return true;
    }

    @Override
    public String needs(Frequency frequency) {
        return frequency == Frequency.DAILY
                ? FEWEST_DAYS + " days with " + FEWEST_REPORTS + " reports"
                : Phrases.count(FEWEST_REPORTS, frequency.unit());
    }

    /** Older reports add little. Months need more years for the same knowledge of the noise. */
    private static int mostReports(Frequency frequency) {
        return switch (frequency) {
            case DAILY -> 3 * 365;
            case WEEKLY -> 7 * 52;
            case MONTHLY -> 10 * 12;
        };
    }

    @Override
    public Optional<Expectation> expect(Reports all, Report next) {
        if (all.size() < FEWEST_REPORTS
                || all.all().stream().mapToInt(all::days).sum() < FEWEST_DAYS) {
            return Optional.empty();
        }
        Reports history = all.last(mostReports(all.frequency()));
        int size = history.size();
        boolean whole = DoubleArrays.allWhole(history.counts());
        double unit = history.unit();
        double[] counts = DoubleArrays.fill(size, i -> history.get(i).count() / unit);
        Expectation cases = duringOutbreak(history, next, counts).orElseGet(() -> conditional(history, next, counts));
        return Optional.of(
                new Expectation(unit * cases.expected(), count -> cases.chance().applyAsDouble(count / unit), whole));
    }

    /** Judges the last reports by their errors of prediction. */
    private static Expectation conditional(Reports history, Report next, double[] counts) {
        int size = counts.length;
        int fitted = size - Math.min(GUARD, size / GUARDED_PART);
        HarmonicRegression regression = new HarmonicRegression(history, counts, fitted, next);
        LocalLevel level = likeliest(history, next, counts, regression, fitted);
        double[] scores = new double[ScanStatistic.REPORTS];
        double[] gains = new double[ScanStatistic.REPORTS];
        for (int back = 1; back < ScanStatistic.REPORTS; back++) {
            scores[back] = CountTail.score(counts[size - back], level.means[size - back], level.variance(size - back));
            gains[back] = level.gains[size - back];
        }
        double mean = level.means[size];
        double freedom = fitted - 1 - FREEDOM_PER_COEFFICIENT * (regression.parameters - 1);
        ScanStatistic test = new ScanStatistic(scores, gains, level.noise.persistence(), student(freedom, mean));
        double variance = level.variance(size) + mean * mean * regression.logVariance;
        return new Expectation(mean, count -> test.chance(CountTail.score(count, mean, variance)), true);
    }

    /**
     * A baseline that learnt from an outbreak would stop its alerts while it goes on. So if most of the last three reports are unusual by a regression on
     * older ones, that regression alone is the baseline.
     */
    private static Optional<Expectation> duringOutbreak(Reports history, Report next, double[] counts) {
        int size = counts.length;
        int seasonal = HarmonicRegression.reportsForASeason(history);
        int fitted = Math.max(
                seasonal <= size - 2 ? seasonal : Math.max(FEWEST_REPORTS, size / 2),
                size - LONGEST_OUTBREAK_DAYS / history.frequency().days());
        if (fitted > size - 2) {
            return Optional.empty();
        }
        HarmonicRegression older = new HarmonicRegression(history, counts, fitted, next);
        ToDoubleBiFunction<Double, Integer> score = (count, index) -> {
            double mean = older.means[index];
            return CountTail.score(count, mean, mean + mean * mean * (older.overdispersion + older.logVariance));
        };
        double recent = Quantiles.of(
                DoubleArrays.fill(3, back -> score.applyAsDouble(counts[size - 1 - back], size - 1 - back)), 0.5);
        if (Normal.above(recent) > OUTBREAK_CHANCE) {
            return Optional.empty();
        }
        // A history holds few departures that last, and so says little of their size. One too short for a season says
        // no more.
        boolean steady = fitted >= seasonal
                && likeliest(history, next, counts, older, fitted).noise.stationaryVariance() == 0;
        TDistribution student = student(steady ? FREEDOM_AHEAD : LEAST_FREEDOM, older.means[size]);
        return Optional.of(new Expectation(
                        older.means[size],
                        count -> student.cumulativeProbability(-score.applyAsDouble(count, size)),
                        true))
                .filter(own -> student.cumulativeProbability(-recent) < OUTBREAK_CHANCE);
    }

    /** Returns the distribution of a score whose variance was estimated. Below one case a report, it is mostly that of counting, which is known. */
    private static TDistribution student(double freedom, double mean) {
        return new TDistribution(Math.max(LEAST_FREEDOM, freedom) / Bounds.clamp(mean, RAREST, 1));
    }

    private static LocalLevel likeliest(
            Reports history, Report next, double[] counts, HarmonicRegression regression, int fitted) {
        int size = counts.length;
        int[] gaps = IntStream.range(0, size)
                .map(i -> (i + 1 < size ? history.get(i + 1) : next).step()
                        - history.get(i).step())
                .toArray();
        Function<Noise, LocalLevel> filter = noise -> new LocalLevel(counts, gaps, regression, fitted, noise);
        Comparator<LocalLevel> byLikelihood = Comparator.comparingDouble(own -> own.logLikelihood);
        double excess = regression.overdispersion;
        Noise negativeBinomial = new Noise(1, excess, 0, 0);
        Noise quasiPoisson = new Noise(1 + excess * DoubleArrays.mean(regression.means), 0, 0, 0);
        LocalLevel steady = Stream.of(negativeBinomial, quasiPoisson)
                .map(filter)
                .max(byLikelihood)
                .orElseThrow();
        List<Noise> grid = new ArrayList<>();
        for (double share : LEVEL_SHARES) {
            for (double weekly : WEEKLY_PERSISTENCES) {
                grid.add(new Noise(
                        1,
                        (1 - share) * excess,
                        share * excess,
                        Math.pow(weekly, history.frequency().days() / 7.0)));
            }
        }
        return grid.stream()
                .filter(noise -> excess > 0)
                .map(filter)
                .max(byLikelihood)
                .filter(own -> own.logLikelihood - LEVEL_PENALTY > steady.logLikelihood)
                .orElse(steady);
    }
}

package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.calendar.SeasonalProfile;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The usual course of the year, plus as much of the present anomaly as has lasted in the past. An anomaly is a value less the profile of
 * the other years, so it is the error of a forecast that had not seen it. Those of all locations give, for each step, how much persists
 * and what spread remains, and for each time of year the shape of that spread.
 */
record YearlyProfile() implements FixedMember {
    private static final String NAME = "yearly profile";

    /** The width of the kernel that smooths the profile, and of the one that gathers anomalies for a time of year. */
    private static final double PROFILE_WEEKS = 2;

    private static final double SPREAD_WEEKS = 3.5;

    /** A narrow kernel keeps the height of a peak that comes on the same date each year. It is used where it leaves less than this share of the usual kernel's anomalies. */
    private static final double NARROW_WEEKS = 0.7;

    private static final double NARROW_GAIN = 0.97;

    /** What anomalies from the rest of the year still count for, since a wave may come out of season. */
    private static final double OUT_OF_SEASON = 0.02;

    private static final double HALF_LIFE_YEARS = 3;

    /** The half-lives of the two running means of the anomalies. */
    private static final double[] MEMORY_WEEKS = {0.7, 26};

    /** The ridge on how much of them persists, for each year ahead over each year of history. */
    private static final double RIDGE = 5;

    /** The share of the shape that is Student's t, since a few years do not show the tails. */
    private static final double SMOOTH_SHARE = 0.3;

    private static final int MOST_POOLED = 60;
    private static final double[] SCORES = PooledQuantileMember.scores(Distribution.hubLevels());

    /** One location's anomalies, and their running means, in units of their own size. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Anomalies(YearlySeries series, double[] profile, double size, double[] values, double[][] means) {}

    /** At one step: the coefficients of the running means, and the spread that is left. */
    private record Persistence(double quick, double slow, double spread) {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean appliesTo(DataProfile data) {
        return data.targetYears() >= YearlySeries.FEWEST_YEARS;
    }

    @Override
    public MemberRole role() {
        return MemberRole.YEARLY_PROFILE;
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        int[] grid = history.horizons.upTo(Integer.MAX_VALUE);
        IntFunction<Optional<Anomalies>> anomalies = place -> YearlySeries.of(history.targets.get(place))
                .map(series -> anomalies(series, series.periodsTo(grid[grid.length - 1])));
        Map<Integer, Anomalies> sampled = new LinkedHashMap<>();
        for (int place : TrainingHistory.sample(
                history.targets,
                IntStream.range(0, history.targets.size())
                        .filter(place -> YearlySeries.isLongEnough(history.targets.get(place))),
                MOST_POOLED)) {
            anomalies.apply(place).ifPresent(own -> sampled.put(place, own));
        }
        List<Anomalies> pooled = List.copyOf(sampled.values());
        double[][] shapes = shapes(pooled);
        Map<Integer, Persistence> persistence = new ConcurrentHashMap<>();
        IntFunction<Persistence> kept =
                ahead -> persistence.computeIfAbsent(ahead, periods -> persistence(pooled, periods));
        return place -> {
            Optional<Anomalies> found = Optional.ofNullable(sampled.get(place)).or(() -> anomalies.apply(place));
            return (origins, steps, levels) -> Arrays.stream(origins)
                    .mapToObj(origin -> found.filter(own -> own.series().endedBy(origin) >= 0)
                            .map(own -> Arrays.stream(steps)
                                    .mapToObj(step -> quantiles(own, origin, step, kept, shapes, levels))
                                    .toArray(double[][]::new))
                            .orElse(NO_FORECAST))
                    .toList();
        };
    }

    private static double[] quantiles(
            Anomalies own,
            int origin,
            int step,
            IntFunction<Persistence> persistence,
            double[][] shapes,
            int[] levels) {
        int now = own.series().endedBy(origin);
        int ahead = own.series().holding(origin + step) - now;
        Persistence kept = persistence.apply(ahead);
        double[] shape = shapes[own.series().weekOfYear(now + ahead)];
        double anomaly = kept.quick() * own.means()[0][now] + kept.slow() * own.means()[1][now];
        double centre = Double.isNaN(own.profile()[now + ahead])
                ? DoubleArrays.mean(own.profile())
                : own.profile()[now + ahead];
        return own.series()
                .toForecast(
                        DoubleArrays.fill(
                                shape.length, q -> centre + own.size() * (anomaly + kept.spread() * shape[q])),
                        now,
                        ahead,
                        levels);
    }

    private static Anomalies anomalies(YearlySeries series, int ahead) {
        DoubleFunction<double[]> smoothed = weeks -> SeasonalProfile.ofOtherYears(
                series.logs, series.year, weeks / series.weeksPerPeriod(), HALF_LIFE_YEARS, ahead);
        double[] usual = smoothed.apply(PROFILE_WEEKS);
        double[] narrow = smoothed.apply(NARROW_WEEKS);
        double[] profile = size(series, narrow) < NARROW_GAIN * size(series, usual) ? narrow : usual;
        double[] gaps = DoubleArrays.fill(series.logs.length, t -> series.logs[t] - profile[t]);
        double size = size(series, profile);
        // A series that repeats itself exactly has anomalies of rounding alone.
        double[] values = DoubleArrays.fill(gaps.length, t -> size > 1e-9 ? gaps[t] / size : Double.NaN);
        return new Anomalies(
                series,
                profile,
                size > 1e-9 ? size : 0,
                values,
                Arrays.stream(MEMORY_WEEKS)
                        .mapToObj(weeks -> runningMean(values, Math.pow(0.5, series.weeksPerPeriod() / weeks)))
                        .toArray(double[][]::new));
    }

    /** Returns the root mean square of the anomalies. */
    private static double size(YearlySeries series, double[] profile) {
        return Math.sqrt(DoubleArrays.mean(
                DoubleArrays.fill(series.logs.length, t -> Math.pow(series.logs[t] - profile[t], 2))));
    }

    private static double[] runningMean(double[] values, double memory) {
        double[] means = new double[values.length];
        double sum = 0;
        double weight = 0;
        for (int t = 0; t < values.length; t++) {
            sum = memory * sum + (Double.isNaN(values[t]) ? 0 : values[t]);
            weight = memory * weight + (Double.isNaN(values[t]) ? 0 : 1);
            means[t] = sum / (weight + 1e-9);
        }
        return means;
    }

    /** Regresses the anomaly some periods ahead on the two running means. Neither may count against it. */
    private static Persistence persistence(List<Anomalies> pooled, int ahead) {
        double quickSquares = 0;
        double slowSquares = 0;
        double both = 0;
        double quickLater = 0;
        double slowLater = 0;
        double laterSquares = 0;
        int count = 0;
        for (Anomalies own : pooled) {
            for (int t = 0; t + ahead < own.values().length; t++) {
                double later = own.values()[t + ahead];
                if (!Double.isNaN(later + own.values()[t])) {
                    double quick = own.means()[0][t];
                    double slow = own.means()[1][t];
                    quickSquares += quick * quick;
                    slowSquares += slow * slow;
                    both += quick * slow;
                    quickLater += quick * later;
                    slowLater += slow * later;
                    laterSquares += later * later;
                    count++;
                }
            }
        }
        double periods =
                pooled.stream().mapToInt(own -> own.values().length).max().orElseThrow();
        // A ridge stands for noise, and so shrinks with the share that is left unexplained.
        double unexplained = 1 - Math.pow(Math.max(0, slowLater), 2) / (slowSquares * laterSquares + 1e-9);
        double ridge = RIDGE * unexplained * ahead / periods * (quickSquares + slowSquares) / 2 + 1e-9;
        double determinant = (quickSquares + ridge) * (slowSquares + ridge) - both * both;
        double quick = Math.max(0, ((slowSquares + ridge) * quickLater - both * slowLater) / determinant);
        double slow = Math.max(0, ((quickSquares + ridge) * slowLater - both * quickLater) / determinant);
        double left = laterSquares
                - 2 * (quick * quickLater + slow * slowLater)
                + quick * quick * quickSquares
                + slow * slow * slowSquares
                + 2 * quick * slow * both;
        return new Persistence(quick, slow, count == 0 ? 1 : Math.sqrt(Math.max(0, left) / count));
    }

    /** Returns the anomalies' quantiles for each week of the year. Their median is drawn halfway to zero. */
    private static double[][] shapes(List<Anomalies> pooled) {
        WeightedQuantiles anomalies = new WeightedQuantiles(pooled.stream()
                .map(Anomalies::values)
                .flatMapToDouble(Arrays::stream)
                .toArray());
        int[] weeks = pooled.stream()
                .flatMapToInt(own -> IntStream.range(0, own.values().length).map(own.series()::weekOfYear))
                .toArray();
        return IntStream.range(0, 52)
                .mapToObj(week -> {
                    double[] kernel = DoubleArrays.fill(
                            52,
                            other -> OUT_OF_SEASON
                                    + Math.exp(-0.5
                                            * Math.pow(
                                                    Math.min(Math.abs(week - other), 52 - Math.abs(week - other))
                                                            / SPREAD_WEEKS,
                                                    2)));
                    double[] seen = anomalies.isEmpty() ? SCORES : anomalies.under(i -> kernel[weeks[i]]);
                    double median = HorizonGrid.median(seen);
                    int upper = seen.length - 3;
                    double scale = (seen[upper] - seen[2]) / (2 * SCORES[upper]);
                    return DoubleArrays.fill(
                            seen.length,
                            q -> median / 2
                                    + (1 - SMOOTH_SHARE) * (seen[q] - median)
                                    + SMOOTH_SHARE * scale * SCORES[q]);
                })
                .toArray(double[][]::new);
    }
}

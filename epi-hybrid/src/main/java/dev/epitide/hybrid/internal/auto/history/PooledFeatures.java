package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the pooled models see of one group of series at an origin, each input scaled to about 1. */
public final class PooledFeatures {
    /**
     * Which inputs a row has beside the recent changes, the level and the noise.
     *
     * @param seasonal the time of year
     * @param longMemory the changes over some months, and the level against the means of the past quarter and year
     * @param seriesFeatures the {@link SeriesFeatures}
     * @param keys those in which it sees its siblings
     */
    public record Inputs(boolean seasonal, boolean longMemory, boolean seriesFeatures, List<String> keys) {
        /** Returns the number of recent changes with which a row starts. */
        int changes() {
            return RECENT_CHANGES + SIBLING_LAGS.length * keys.size();
        }
    }

    /** Changes are multiplied by this, as inputs and as targets. */
    static final double CHANGE = 10;

    /** The recent changes of a series and of its group. */
    private static final int RECENT_CHANGES = 11;

    /** In weeks or months. */
    private static final int[] SIBLING_LAGS = {1, 2, 4};

    private static final int[] WEEKLY_LAGS = {1, 2, 3, 4, 5, 6, 8};
    private static final int[] DAILY_LAGS = {2, 4, 7, 10, 14, 21, 35};
    private static final int[] LONG_LAGS = {12, 18};
    private static final int[] LONG_COMMON_LAGS = {6, 9, 13};

    private static final double TYPICAL_ROUGHNESS = 0.03;
    /** No row has more inputs than these after its recent changes. */
    private static final int MOST_OTHER_INPUTS = 40;

    public final List<ScaledSeries> scaledSeries;

    private final ScaledSeries.Scale scale;
    private final boolean related;
    private final Frequency frequency;

    private final int[] firsts;
    private final int[] lags;

    private final int size;

    /** For each series, the course of all locations with the same further keys. */
    private final CommonCourse[] courses;
    /** The inputs for the time of year, by step of the group. */
    private final double[][] seasons;

    private final Map<String, Siblings> siblings = new ConcurrentHashMap<>();

    PooledFeatures(List<NormalisedSeries> group, ScaledSeries.Scale scale, boolean counts, boolean related) {
        this.scale = scale;
        this.related = related;
        scaledSeries = group.stream()
                .map(normalised -> new ScaledSeries(normalised, scale, counts))
                .toList();
        frequency = group.get(0).series.frequency();
        lags = frequency == Frequency.DAILY ? DAILY_LAGS : WEEKLY_LAGS;
        LocalDate start = group.stream()
                .map(normalised -> normalised.series.start())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        firsts = group.stream().mapToInt(normalised -> -normalised.index(start)).toArray();
        size = IntStream.range(0, firsts.length)
                .map(s -> firsts[s] + group.get(s).values.length)
                .max()
                .orElseThrow();
        seasons = IntStream.range(0, size)
                .mapToObj(step -> season(frequency.plus(start, step)))
                .toArray(double[][]::new);
        courses = new CommonCourse[group.size()];
        IntStream.range(0, group.size())
                .boxed()
                .collect(Collectors.groupingBy(s -> group.get(s).location.key().dimensions()))
                .values()
                .forEach(peers -> {
                    CommonCourse course = new CommonCourse(scaledSeries, firsts, peers, size, scale);
                    peers.forEach(s -> courses[s] = course);
                });
    }

    /** Returns the number of locations that have a series' further keys. */
    public int peers(int series) {
        return courses[series].series;
    }

    /** Returns the years that the group spans. */
    public double years() {
        return size * frequency.days() / 365.25;
    }

    /** Returns the median change of a series' {@link #peers} over some steps up to an index of one series. On the log scale it is a quarter of the logarithm's. */
    public double commonChange(int series, int index, int steps) {
        int common = firsts[series] + index;
        return courses[series].path[common] - courses[series].path[Math.max(0, common - steps)];
    }

    public double[] row(Window window, Inputs inputs) {
        return row(window, scaledSeries.get(window.series()), inputs);
    }

    /** Takes the window's series, or a changed copy of it. */
    double[] row(Window window, ScaledSeries scaled, Inputs inputs) {
        InputRow row = new InputRow(inputs.changes() + MOST_OTHER_INPUTS);
        double[] level = scaled.level;
        int origin = window.origin();
        int common = firsts[window.series()] + origin;
        CommonCourse course = courses[window.series()];
        boolean daily = frequency == Frequency.DAILY;
        for (int lag : lags) {
            row.add(change(level, origin, lag, 1));
        }
        for (int k = 0; k < RECENT_CHANGES - lags.length; k++) {
            row.add(change(course.path, common, lags[daily ? k + 1 : k], 1));
        }
        for (String key : inputs.keys()) {
            double[] gap = siblings.computeIfAbsent(key, name -> new Siblings(name, scaledSeries, firsts, size))
                    .gaps[window.series()];
            for (int lag : SIBLING_LAGS) {
                row.add(change(gap, origin, lag * Steps.perWeek(frequency.days()), 1));
            }
        }
        if (daily) {
            double latest = DoubleArrays.mean(scaled.raw, origin - 2, origin + 1);
            row.add(Double.isNaN(latest) ? 0 : bounded(latest - level[origin]));
        }
        row.add(3 * (level[origin] - scale.centre));
        row.add(3 * course.level[common]);
        row.add(Math.min(5, 20 * scaled.countingNoise(origin)));
        row.add(Math.log(roughness(scaled.raw, origin, daily ? 14 : 8) / TYPICAL_ROUGHNESS + 0.2) / 2);
        row.add(related ? 1 : 0);
        if (inputs.seriesFeatures()) {
            for (double feature :
                    scaledSeries.get(window.series()).normalised.features().at(origin)) {
                row.add(feature / 2);
            }
        }
        if (inputs.longMemory()) {
            addLongMemory(scaled, origin, course, common, row);
        }
        if (inputs.seasonal()) {
            for (double input : seasons[common]) {
                row.add(input);
            }
        }
        // In few steps a year comes round, and what followed then is the best guide to a season's shape.
        if (inputs.seasonal() && frequency == Frequency.MONTHLY) {
            for (int ahead = 1; ahead <= 4; ahead++) {
                row.add(origin < 12 ? 0 : change(level, origin - 12 + ahead, ahead, 1));
            }
        }
        return row.toArray();
    }

    private void addLongMemory(ScaledSeries scaled, int origin, CommonCourse course, int common, InputRow row) {
        int week = Steps.perWeek(frequency.days());
        for (int lag : LONG_LAGS) {
            row.add(change(scaled.level, origin, lag * week, 0.5));
        }
        for (int lag : LONG_COMMON_LAGS) {
            row.add(change(course.path, common, lag * week, 0.5));
        }
        for (int k = 0; k < CommonCourse.MEAN_DAYS.length; k++) {
            row.add(4 * scaled.aboveMean(origin, CommonCourse.MEAN_DAYS[k] / frequency.days()))
                    .add(4 * course.aboveMean[k][common]);
        }
    }

    /** Two harmonics of the year, and one input for each week around its end, when habits and reporting both change. */
    private static double[] season(LocalDate date) {
        double angle = 2 * Math.PI * date.getDayOfYear() / date.lengthOfYear();
        double sine = Math.sin(angle);
        double cosine = Math.cos(angle);
        InputRow row = new InputRow(MOST_OTHER_INPUTS);
        row.add(sine).add(cosine).add(2 * sine * cosine).add(cosine * cosine - sine * sine);
        int day = date.getDayOfYear();
        double weeksFromYearEnd = (2 * day > date.lengthOfYear() ? day - date.lengthOfYear() : day) / 7.0;
        for (int week = -4; week <= 2; week++) {
            row.add(Math.max(0, 1 - Math.abs(weeksFromYearEnd - week)));
        }
        return row.toArray();
    }

    private static double change(double[] values, int origin, int lag, double weight) {
        return bounded(weight * (values[origin] - values[Math.max(0, origin - lag)]));
    }

    /** Clips an input, so that a reporting error cannot dominate the others. */
    private static double bounded(double change) {
        return Bounds.clamp(CHANGE * change, -5, 5);
    }

    private static double roughness(double[] raw, int origin, int steps) {
        double sum = 0;
        int count = 0;
        for (int i = origin; i > Math.max(1, origin - steps); i--) {
            double bend = Math.abs(raw[i] - 2 * raw[i - 1] + raw[i - 2]) / 2;
            if (!Double.isNaN(bend)) {
                sum += bend;
                count++;
            }
        }
        return count == 0 ? 2 * TYPICAL_ROUGHNESS : sum / count;
    }
}

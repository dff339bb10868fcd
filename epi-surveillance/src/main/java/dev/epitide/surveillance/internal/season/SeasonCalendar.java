package dev.epitide.surveillance.internal.season;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Cuts a weekly or monthly series into seasons, at the time of year when it is lowest. */
public final class SeasonCalendar {
    private static final double YEAR_DAYS = 365.25;

    /** The usual peak is at least this many times the usual mean. A flatter year has no epidemic by the Moving Epidemic Method. */
    private static final double LEAST_PEAK = 1.3;

    /** Seasons line up better than chance if this share to the power of their number less one, or at least 1%, of random shifts do as well. */
    private static final double LEVEL_PER_SEASON = 0.4;

    private static final double LEAST_LEVEL = 0.01;
    private static final int SHIFTS = 500;

    private final TimeSeries series;
    private final double year;

    /** The step at which the current season began. */
    public final int start;

    /** Each season's start is found from the data up to half a year into the one before, so it does not move as the season goes on. */
    public SeasonCalendar(TimeSeries series) {
        this.series = series;
        year = stepsPerYear(series.frequency());
        int current = 0;
        for (int next = 0; next < series.size(); next = troughAfter(current + (int) (year / 2))) {
            current = next;
        }
        start = current;
    }

    public static double stepsPerYear(Frequency frequency) {
        return frequency == Frequency.MONTHLY ? 12 : YEAR_DAYS / frequency.days();
    }

    /** Returns the step at which a season so many years after the current one begins. */
    public int start(int years) {
        return start + (int) Math.round(years * year);
    }

    /** Returns the first step from one on at which the year is lowest. Each value counts against the mean of the year around it. */
    private int troughAfter(int from) {
        int steps = (int) Math.round(year);
        double[] values = Arrays.copyOf(series.values(), Math.min(series.size(), Math.max(from, 2 * steps)));
        double[] sums = new double[steps];
        double[] counts = new double[steps];
        for (int i = 0; i < values.length; i++) {
            int first = Math.max(0, Math.min(i - steps / 2, values.length - steps));
            double share = Math.sqrt(values[i] / DoubleArrays.mean(values, first, first + steps));
            int phase = Math.floorMod(Math.round((i - from) * steps / year), steps);
            sums[phase] += Double.isNaN(share) ? 0 : share;
            counts[phase] += Double.isNaN(share) ? 0 : 1;
        }
        // A time of year that is never reported is out of season.
        double[] profile = DoubleArrays.fill(steps, phase -> sums[phase] / Math.max(1, counts[phase]));
        return from + DoubleArrays.order(smoothed(profile, steps / 8.0))[0];
    }

    /** Smooths around the year with a normal kernel. */
    private static double[] smoothed(double[] profile, double bandwidth) {
        int steps = profile.length;
        double[] kernel = DoubleArrays.fill(steps, lag -> Normal.density(Math.min(lag, steps - lag) / bandwidth));
        double total = DoubleArrays.sum(kernel);
        return DoubleArrays.fill(
                steps, at -> Vectors.dot(kernel, DoubleArrays.fill(steps, lag -> profile[(at + lag) % steps])) / total);
    }

    /** Returns whether some seasons have a peak in common, by a permutation test that shifts each around the year. Each must have some cases. */
    public static boolean areSeasonal(List<double[]> seasons) {
        int steps = seasons.stream().mapToInt(season -> season.length).min().orElseThrow();
        List<double[]> shares = seasons.stream()
                .map(season -> {
                    double[] filled = DoubleArrays.interpolated(season);
                    double mean = DoubleArrays.mean(filled);
                    return smoothed(DoubleArrays.fill(steps, i -> filled[i] / mean), steps / 52.0);
                })
                .toList();
        if (DoubleArrays.max(sum(shares, () -> 0)) < LEAST_PEAK * seasons.size()) {
            return false;
        }
        // In ranks, a year with a few scattered cases or one sharp wave counts no more than any other.
        List<double[]> ranks = shares.stream().map(SeasonCalendar::ranks).toList();
        ToDoubleFunction<double[]> agreement = profile -> Vectors.dot(profile, profile);
        double seen = agreement.applyAsDouble(sum(ranks, () -> 0));
        SeededRandom random = new SeededRandom(1);
        long asGood = IntStream.range(0, SHIFTS)
                .filter(i -> agreement.applyAsDouble(sum(ranks, () -> random.below(steps))) >= seen)
                .count();
        return asGood <= SHIFTS * Math.max(LEAST_LEVEL, Math.pow(LEVEL_PER_SEASON, seasons.size() - 1));
    }

    private static double[] ranks(double[] values) {
        return DoubleArrays.fill(
                values.length,
                i -> Arrays.stream(values)
                        .map(other -> Math.signum(values[i] - other))
                        .sum());
    }

    private static double[] sum(List<double[]> seasons, IntSupplier shifts) {
        double[] sum = new double[seasons.get(0).length];
        for (double[] season : seasons) {
            int shift = shifts.getAsInt();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += season[(i + shift) % sum.length];
            }
        }
        return sum;
    }
}

package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/**
 * The renewal equation on a location's recent counts: expected cases are the weekday's effect times imports plus a
 * multiplier times the weighted past cases.
 *
 * <p>On daily data the multiplier is Rt. With longer steps some cases cause others within their own step, a share w, and
 * the multiplier is {@code Rt (1 - w) / (1 - Rt w)}.
 */
final class RenewalEquation {

    final TimeSeries counts;

    /** By step of lag, from 0. */
    final double[] interval;

    /** By day of the week, from Monday; they average 1. */
    final double[] weekdays;

    final double imports;

    /** The weight of each count in the likelihood. */
    final double[] worth;

    private final double[] lagged;

    RenewalEquation(TimeSeries counts, double[] worth, double[] interval, double[] weekdays, double imports) {
        this.counts = counts;
        this.worth = worth;
        this.interval = interval;
        this.weekdays = weekdays;
        this.imports = imports;
        lagged = DoubleArrays.fill(interval.length, lag -> lag == 0 ? 0 : interval[lag] / (1 - interval[0]));
    }

    static double pressure(double[] counts, int step, double[] weights, int firstLag) {
        double sum = 0;
        for (int lag = Math.min(step, weights.length - 1); lag >= firstLag; lag--) {
            sum += weights[lag] * counts[step - lag];
        }
        return sum;
    }

    double effect(int step) {
        return WeekdayEffects.at(weekdays, counts.start(), counts.frequency().days(), step);
    }

    /** Returns what the weighted past cases at each step are divided by, to take the weekday pattern out of them. */
    double[] pastEffects(int steps) {
        double[] effects = DoubleArrays.fill(steps, this::effect);
        double[] ones = DoubleArrays.fill(steps, step -> 1);
        return DoubleArrays.fill(
                steps, step -> step == 0 ? 1 : (past(effects, step) + 1e-12) / (past(ones, step) + 1e-12));
    }

    double past(double[] cases, int step) {
        return pressure(cases, step, lagged, 1);
    }

    /** Returns the weighted past cases at each step of the data.  */
    double[] pressures() {
        double[] filled = DoubleArrays.interpolated(counts.values());
        double[] effects = pastEffects(filled.length);
        return DoubleArrays.fill(filled.length, step -> past(filled, step) / effects[step]);
    }

    /** Returns the share of the generation interval that a step's past reaches. */
    double reach(int step) {
        return DoubleArrays.sum(Arrays.copyOf(lagged, Math.min(lagged.length, step + 1)));
    }

    double reproductionNumber(double multiplier) {
        return multiplier / (1 - interval[0] + multiplier * interval[0]);
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("counts", counts)
                .with("worth", Arrays.stream(worth).allMatch(share -> share == 1) ? new double[0] : worth)
                .with("interval", interval)
                .with("weekdays", weekdays)
                .with("imports", imports);
    }

    static RenewalEquation restore(Snapshot saved) {
        TimeSeries counts = saved.series("counts");
        double[] worth = saved.keys().contains("worth") ? saved.numbers("worth") : new double[0];
        return new RenewalEquation(
                counts,
                worth.length == 0 ? DoubleArrays.fill(counts.size(), step -> 1) : worth,
                saved.numbers("interval"),
                saved.numbers("weekdays"),
                saved.number("imports"));
    }
}

package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.holiday.CalendarEffects;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Takes the effects of holidays and of covariates that are known ahead out of a series, so that a dip is not read as a turning point. Back,
 * those of the steps ahead are put in, and the intervals are widened by how much they vary.
 *
 * @param levelDeviation the standard deviation that the adjustment leaves in the logarithm of the latest level
 * @param usual the effect on the logarithm at the steps ahead that are not listed
 * @param carries whether the cases of a step with no report come with the next report
 * @param ahead by step after the end of the data, from 0
 */
public record CalendarAdjustment(double levelDeviation, double usual, boolean carries, SortedMap<Integer, Effect> ahead)
        implements Stage {
    public static final CalendarAdjustment NONE = new CalendarAdjustment(0, 0, false, Collections.emptySortedMap());

    /** A factor, which is 0 for a step with no report, and the standard deviation of its logarithm. */
    public record Effect(double factor, double deviation) {}

    /** A step whose effect and deviation are smaller than this, in logarithms, is like any other. */
    private static final double NEGLIGIBLE = 0.005;

    /** Returns the values without the effects. Whole counts stay whole, since models tell by that whether they have the noise of counting. */
    public static double[] forward(double[] values, CalendarEffects effects) {
        double[] adjusted = DoubleArrays.fill(
                values.length,
                i -> values[i] > 0 ? values[i] / Math.exp(effects.holidays()[i] + effects.known()[i]) : values[i]);
        return DoubleArrays.allWhole(values)
                ? DoubleArrays.fill(values.length, i -> values[i] > 0 ? Math.max(1, Math.rint(adjusted[i])) : values[i])
                : adjusted;
    }

    /** Returns the stage, given the index of the series' last value, that of the first step ahead, and the steps in a week. */
    public static CalendarAdjustment of(CalendarEffects effects, int last, int first, int week) {
        double usual = effects.known()[effects.known().length - 1];
        SortedMap<Integer, Effect> ahead = new TreeMap<>();
        for (int i = first; i < effects.known().length; i++) {
            double effect = effects.holidays()[i] + effects.known()[i];
            double deviation = Math.sqrt(effects.variances()[i]);
            if (Math.abs(effect - usual) + deviation > NEGLIGIBLE) {
                ahead.put(i - first, new Effect(Math.exp(effect), deviation));
            }
        }
        return new CalendarAdjustment(
                Math.sqrt(DoubleArrays.mean(effects.variances(), last + 1 - week, last + 1) / week),
                usual,
                effects.carries(),
                Collections.unmodifiableSortedMap(ahead));
    }

    static CalendarAdjustment restore(double[] saved) {
        SortedMap<Integer, Effect> ahead = new TreeMap<>();
        for (int i = 3; i < saved.length; i += 3) {
            ahead.put((int) saved[i], new Effect(saved[i + 1], saved[i + 2]));
        }
        return new CalendarAdjustment(saved[0], saved[1], saved[2] > 0, Collections.unmodifiableSortedMap(ahead));
    }

    @Override
    public boolean affects(ModelOutput output) {
        return levelDeviation > 0
                || usual != 0
                || !ahead.headMap(output.horizon() - output.lag()).isEmpty();
    }

    private Effect at(int step) {
        return ahead.getOrDefault(step, new Effect(Math.exp(usual), 0));
    }

    @Override
    public void invert(ForecastRows rows) {
        if (!affects(rows.output)) {
            return;
        }
        rows.mapMarginals((step, sorted) -> {
            double deviation = Math.hypot(levelDeviation, at(step).deviation());
            if (deviation > 0) {
                new MeasurementError(deviation, 0).widen(sorted, rows);
            }
        });
        rows.mapRows(row -> {
            double[] reports = new double[row.length];
            double owed = 0;
            for (int step = 0; step < row.length; step++) {
                double factor = at(step).factor();
                reports[step] = factor * row[step] > 0 ? factor * row[step] + owed : 0;
                owed = reports[step] > 0 || !carries ? 0 : owed + row[step];
            }
            return reports;
        });
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(
                        DoubleStream.of(levelDeviation, usual, carries ? 1 : 0),
                        ahead.entrySet().stream()
                                .flatMapToDouble(step -> DoubleStream.of(
                                        step.getKey(),
                                        step.getValue().factor(),
                                        step.getValue().deviation())))
                .toArray();
    }
}

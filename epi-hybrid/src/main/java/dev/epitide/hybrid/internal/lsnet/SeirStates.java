package dev.epitide.hybrid.internal.lsnet;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Map;
import java.util.stream.IntStream;

/** A location's history as LS-Net's E, I and R, and the way back from those to the target. */
public final class SeirStates {
    /** The daily rates at which the exposed fall ill and cases are removed. The paper fixes both. */
    static final double ONSET = 1 / 7.0;

    public static final double REMOVAL = 1 / 14.0;

    /** Which part of a state is the target. */
    public enum Reading {
        EXPOSED,
        ACTIVE,
        NEW_CASES,
        NEW_REMOVALS
    }

    /** By step, then E, I and R. */
    public final double[][] rows;

    public final Reading reading;
    final boolean estimatedExposed;

    public SeirStates(Location given) {
        TimeSeries target = given.target();
        if (target.frequency() == Frequency.MONTHLY) {
            throw new InputException(
                    "It has months, and LS-Net's rates cannot be held for so long. Give days or weeks, or use the model seir.");
        }
        Map<String, TimeSeries> all = given.series();
        boolean several = ActiveCases.followFrom(all.keySet());
        Location location = several && !all.containsKey("active") ? given.withActiveCases() : given;
        reading = reading(given, several);
        double survival = Math.pow(1 - REMOVAL, target.frequency().days());
        double[] active =
                several ? aligned(location.series("active"), target) : DoubleArrays.interpolated(target.values());
        double[] removed = several && location.series().containsKey("removed")
                ? aligned(location.series("removed").toRunningTotal(), target)
                : new double[active.length];
        double[] cases = new double[active.length];
        for (int i = 0; i < active.length; i++) {
            int before = Math.max(0, i - 1);
            double leaving = (1 - survival) * active[before];
            if (!several && i > 0) {
                removed[i] = removed[before] + leaving;
                active[i] += reading == Reading.NEW_CASES ? active[before] - leaving : 0;
            }
            cases[i] = i == 0 ? Double.NaN : Math.max(0, active[i] + removed[i] - active[before] - removed[before]);
        }
        TimeSeries suspected = all.get("suspected");
        estimatedExposed = suspected == null
                || suspected.from(target.start()).observedCount() < 0.75 * target.size()
                || !(DoubleArrays.max(suspected.values()) > 0);
        double[] exposed = suspected == null || estimatedExposed
                ? exposed(cases, target.frequency().days())
                : aligned(suspected, target);
        rows = IntStream.range(0, active.length)
                .mapToObj(i -> new double[] {exposed[i], active[i], removed[i]})
                .toArray(double[][]::new);
    }

    private static Reading reading(Location location, boolean several) {
        String name = location.targetName();
        if (several && (name.equals("recovered") || name.equals("deaths"))) {
            throw new InputException(
                    "LS-Net does not tell recoveries from deaths. Use the target removed, or the model seird.");
        }
        if (location.target().measure() == Measure.LEVEL) {
            return several && name.equals("suspected") ? Reading.EXPOSED : Reading.ACTIVE;
        }
        return several && name.equals("removed") ? Reading.NEW_REMOVALS : Reading.NEW_CASES;
    }

    private static double[] aligned(TimeSeries series, TimeSeries target) {
        double[] values = DoubleArrays.fill(target.size(), i -> series.value(target.date(i)));
        if (DoubleArrays.observed(values).length == 0) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "It has no values of confirmed and recovered cases on the same dates. Give both, or one series alone with ",
                    Action.VALUE,
                    ".");
        }
        return DoubleArrays.nonNegative(DoubleArrays.interpolated(values));
    }

    /**
     * Those exposed now are the cases of the following week. Near the end of the data that week is not known yet, and the
     * latest days stand in for it.
     */
    private static double[] exposed(double[] cases, int daysPerStep) {
        int ahead = 7 / daysPerStep;
        int fewest = Math.max(1, 3 / daysPerStep);
        return DoubleArrays.fill(
                cases.length,
                i -> DoubleArrays.mean(cases, Math.min(i + 1, cases.length - fewest), i + 1 + ahead)
                        / daysPerStep
                        / ONSET);
    }

    /** Returns the target's value in the step between two states. */
    public static double read(Reading reading, double[] before, double[] state) {
        return Math.max(
                0,
                switch (reading) {
                    case EXPOSED -> state[0];
                    case ACTIVE -> state[1];
                    case NEW_CASES -> state[1] + state[2] - before[1] - before[2];
                    case NEW_REMOVALS -> state[2] - before[2];
                });
    }

    /** Takes daily SEIR steps from a state, with the transmission rates of E and of I. */
    public static double[] advance(double[] state, double[] rates, double population, int days) {
        double[] next = state.clone();
        for (int day = 0; day < days; day++) {
            double infections = Math.max(0, population - next[0] - next[1] - next[2])
                    * Math.min(1, (rates[0] * next[0] + rates[1] * next[1]) / population);
            next = new double[] {
                next[0] + infections - ONSET * next[0],
                next[1] + ONSET * next[0] - REMOVAL * next[1],
                next[2] + REMOVAL * next[1]
            };
        }
        return next;
    }
}

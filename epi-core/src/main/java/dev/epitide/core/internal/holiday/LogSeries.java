package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import java.time.LocalDate;
import java.util.SortedMap;

/** One series as the calendar regressions see it: logarithms of the values that stand for their own step alone. */
public final class LogSeries {
    /** Added before the logarithm, in cases. */
    private static final double OFFSET = 0.5;

    /** A zero among values of this many cases is a report that did not come. */
    private static final double SIZEABLE = 5;

    final String name;
    final Steps steps;
    final SortedMap<LocalDate, String> holidays;

    /** Missing for a step with no report, and for the report that may hold its cases. */
    final double[] logs;

    /** The variance that counting gives each logarithm. */
    final double[] counting;

    final double[] values;

    /** Whether a step is zero or missing where cases were to be expected. */
    final boolean[] silent;

    /** Takes the holidays, of which there may be none, and whether the values add up over time. */
    public LogSeries(String name, double[] values, Steps steps, SortedMap<LocalDate, String> holidays, boolean addsUp) {
        this.name = name;
        this.values = values;
        this.steps = steps;
        this.holidays = holidays;
        double unit = Units.of(values);
        int week = steps.week();
        silent = new boolean[values.length];
        logs = new double[values.length];
        counting = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double usual = DoubleArrays.mean(values, i - 2 * week, i + 2 * week + 1) / unit;
            silent[i] = !(values[i] > 0) && usual >= SIZEABLE;
            // After a weekend with no reports, a Monday is like any other Monday.
            boolean catchesUp = addsUp && values[i] > 0 && followsSilence(i);
            logs[i] = silent[i] || catchesUp || values[i] < 0 ? Double.NaN : Math.log(values[i] / unit + OFFSET);
            counting[i] = addsUp ? 1 / (Math.max(0, usual) + OFFSET) : 0;
        }
    }

    private boolean followsSilence(int step) {
        for (int i = step - 1; i >= 0 && silent[i]; i--) {
            if (!steps.daily() || i < 7 || !silent[i - 7]) {
                return true;
            }
        }
        return false;
    }

    int size() {
        return values.length;
    }
}

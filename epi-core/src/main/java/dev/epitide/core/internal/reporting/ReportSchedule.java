package dev.epitide.core.internal.reporting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * When a location's next reports will come, and what they will hold.
 *
 * @param due the cycle of steps with a report, from the first step ahead
 * @param carries whether a report holds the steps since the one before
 * @param pending the last steps of the data, whose cases the first report ahead will hold
 * @param missChance the chance that a report which is due does not come
 * @param extraChance the chance of a report on a step when none is due
 */
public record ReportSchedule(List<Boolean> due, boolean carries, int pending, double missChance, double extraChance) {
    public static final ReportSchedule EVERY_STEP = new ReportSchedule(List.of(true), false, 0, 0, 0);

    /** Chances stop short of a half, so that the medians are those of the calendar and add up to the expected total. */
    private static final double MOST_CHANCE = 0.45;

    public DoubleStream parameters() {
        return DoubleStream.concat(
                DoubleStream.of(carries ? 1 : 0, pending, missChance, extraChance),
                due.stream().mapToDouble(own -> own ? 1 : 0));
    }

    /** Rebuilds a schedule from {@link #parameters()} that start at an index and run to the end. */
    public static ReportSchedule restore(double[] saved, int from) {
        List<Boolean> due = Arrays.stream(saved, from + 4, saved.length)
                .mapToObj(own -> own > 0)
                .toList();
        return new ReportSchedule(due, saved[from] > 0, (int) saved[from + 1], saved[from + 2], saved[from + 3]);
    }

    private boolean isDue(int step) {
        return due.get(step % due.size());
    }

    /** Returns whether every report ahead is its own step's value, for certain. */
    public boolean changesNothing() {
        return pending == 0 && missChance == 0 && !due.contains(false);
    }

    /** Returns the schedule of a running total, which holds all the steps since it was last known. */
    public ReportSchedule ofTotals(int stepsSinceKnown) {
        return new ReportSchedule(due, carries || !due.contains(false), Math.max(pending, stepsSinceKnown), 0, 0);
    }

    /** Returns the schedule as it stands after some more steps, in which reports came when they were due. */
    public ReportSchedule after(int steps) {
        int waiting = pending;
        for (int step = 0; step < steps; step++) {
            waiting = carries && !isDue(step) ? waiting + 1 : 0;
        }
        return new ReportSchedule(
                IntStream.range(0, due.size())
                        .mapToObj(step -> isDue(steps + step))
                        .toList(),
                carries,
                waiting,
                missChance,
                extraChance);
    }

    /** Returns what a report would hold at each step ahead, given a path whose first steps lie within the data. */
    public double[] owed(double[] path, int lag) {
        double waiting = 0;
        for (int step = Math.max(0, lag - pending); step < lag; step++) {
            waiting += path[step];
        }
        double[] owed = new double[path.length - lag];
        for (int step = 0; step < owed.length; step++) {
            owed[step] = waiting + path[lag + step];
            waiting = carries && !isDue(step) ? owed[step] : 0;
        }
        return owed;
    }

    /** Returns what is reported of an amount that is owed, at a level of its distribution. */
    public double reported(int step, double level, double owed) {
        if (!isDue(step)) {
            return level > 1 - Math.min(MOST_CHANCE, extraChance) ? owed : 0;
        }
        double missed = Math.min(MOST_CHANCE, missChance);
        if (level < missed) {
            return 0;
        }
        // The report after so many misses in a row is that many times larger.
        return carries && level > 1 - missed ? owed * (1 + Math.floor(Math.log(1 - level) / Math.log(missed))) : owed;
    }
}

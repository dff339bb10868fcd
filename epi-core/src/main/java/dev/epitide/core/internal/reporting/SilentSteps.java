package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the steps on which no report came: those with no value, and zeros that cannot be counts. A zero is no count if its
 * weekday is zero week after week, or if the values around it are too large for chance to give it.
 */
public final class SilentSteps {
    /** The stretches over which weekdays are compared. Small counts need the longer ones. */
    private static final int[] WEEKS = {4, 8, 16};

    /** The negative logarithm of the p-value at which zeros are taken to follow a pattern of weekdays: about one stretch in 400,000. */
    private static final double PATTERN_SURPRISAL = 13;

    /** A run of zeros must be rarer than one in 22,000, and each zero in it rarer than one in 50. */
    private static final double RUN_SURPRISAL = 10;

    private static final double ZERO_SURPRISAL = 4;

    /** Once a series has had so many outages, a zero is taken for another if its chance is below one in 7. */
    private static final int HABITUAL_RUNS = 3;

    private static final double HABITUAL_SURPRISAL = 2;

    /** Troughs keep zeros together, so only the first few of a run count as evidence. */
    private static final int INDEPENDENT_ZEROS = 3;

    /** Real counts are seldom steadier than a negative binomial of this size, whatever a few of them suggest. */
    private static final double STEADIEST = 10;

    private static final int FEWEST_BEFORE_AN_OUTAGE = 3;
    private static final int NEIGHBOURS = 14;
    private static final int NEAREST = 5;

    /** Zeros at the end that last longer than this, and than twice the gap before them, are believed. */
    private static final int LONGEST_OUTAGE_DAYS = 21;

    public final boolean[] silent;

    /** The first of the zeros in which sizeable values ended for good, or -1. */
    public int zerosSince = -1;

    private final ReportedValues series;
    private final double[] values;

    public SilentSteps(ReportedValues series, boolean doubtsLastZeros) {
        this.series = series;
        values = series.values;
        silent = new boolean[values.length];
        boolean anyZero = false;
        for (int i = 0; i < values.length; i++) {
            silent[i] = Double.isNaN(values[i]);
            anyZero |= values[i] == 0;
        }
        if (anyZero) {
            for (int weeks : series.steps.daily() ? WEEKS : new int[0]) {
                markEmptyWeekdays(weeks);
            }
            int[] positives =
                    IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
            boolean[] marked = markRuns(positives, doubtsLastZeros, p -> false);
            markRuns(
                    positives,
                    doubtsLastZeros,
                    p -> !marked[p]
                            && IntStream.range(Math.max(0, p - NEIGHBOURS), Math.min(marked.length, p + NEIGHBOURS))
                                            .filter(near -> marked[near])
                                            .count()
                                    >= HABITUAL_RUNS);
            // Nothing comes before the first report to judge its zeros by, so they are taken to be like those after it.
            for (int back = 1;
                    positives.length > 2
                            && marked[0]
                            && marked[1]
                            && back < Math.min(positives[1] - positives[0], positives[0] + 1);
                    back++) {
                silent[positives[0] - back] |= values[positives[0] - back] == 0;
            }
        }
    }

    /**
     * If the weekday made no difference, any arrangement of a stretch's zeros would be as likely as any other. That holds
     * however large or clustered the counts are, so the test needs no model of them.
     */
    private void markEmptyWeekdays(int weeks) {
        int[] zeros = new int[7];
        int[] others = new int[7];
        for (int last = values.length - 1; last - 7 * weeks + 1 >= ReportedValues.LEAD - 7; last -= 7) {
            int first = last - 7 * weeks + 1;
            Arrays.fill(zeros, 0);
            Arrays.fill(others, 0);
            for (int i = first, day = first % 7; i <= last; i++, day = day == 6 ? 0 : day + 1) {
                zeros[day] += values[i] == 0 ? 1 : 0;
                others[day] += Math.abs(values[i]) > 0 ? 1 : 0;
            }
            if (surprisal(zeros, others) > PATTERN_SURPRISAL) {
                for (int i = first; i <= last; i++) {
                    silent[i] |= others[i % 7] == 0;
                }
            }
        }
    }

    /** Returns minus the logarithm of the hypergeometric chance that so many weekdays hold nothing but zeros. */
    private static double surprisal(int[] zeros, int[] others) {
        int allZeros = 0;
        int cells = 0;
        int emptyCells = 0;
        int emptyDays = 0;
        for (int day = 0; day < 7; day++) {
            allZeros += zeros[day];
            cells += zeros[day] + others[day];
            emptyCells += others[day] == 0 ? zeros[day] : 0;
            emptyDays += others[day] == 0 && zeros[day] > 0 ? 1 : 0;
        }
        if (emptyDays == 0) {
            return 0;
        }
        double chance = 1;
        for (int day = 0; day < emptyDays; day++) {
            chance *= (7.0 - day) / (day + 1);
        }
        for (int cell = 0; cell < emptyCells; cell++) {
            chance *= (double) (allZeros - cell) / (cells - cell);
        }
        return -Math.log(chance);
    }

    /** Returns, for each positive value, whether the zeros after it were marked. Where that is habitual, less evidence will do. */
    private boolean[] markRuns(int[] positives, boolean doubtsLastZeros, IntPredicate habitual) {
        boolean[] marked = new boolean[positives.length];
        for (int p = 0; p < positives.length; p++) {
            boolean last = p + 1 == positives.length;
            int from = positives[p] + 1;
            int to = last ? values.length : positives[p + 1];
            int zeros = 0;
            int unexplained = 0;
            for (int i = from; i < to; i++) {
                zeros += values[i] == 0 ? 1 : 0;
                unexplained += values[i] == 0 && !silent[i] ? 1 : 0;
            }
            if (unexplained == 0 || !tooManyForChance(positives, p, unexplained, habitual.test(p))) {
                continue;
            }
            int gapBefore = p == 0 ? 1 : positives[p] - positives[p - 1];
            if (last && zeros > Math.max(2 * gapBefore, LONGEST_OUTAGE_DAYS / series.steps.days())) {
                zerosSince = from;
            } else if (!last || (doubtsLastZeros && p + 1 >= FEWEST_BEFORE_AN_OUTAGE) || zeros < gapBefore) {
                marked[p] = true;
                for (int i = from; i < to; i++) {
                    silent[i] |= values[i] == 0;
                }
            }
        }
        return marked;
    }

    /** Judges the zeros that follow one of the positive values by a negative binomial for the positive values around them. */
    private boolean tooManyForChance(int[] positives, int p, int zeros, boolean habitual) {
        double before = values[positives[p]];
        if (p > 0 && (positives[p] - positives[p - 1]) * series.steps.days() >= 7) {
            before *= Math.min(1, before / values[positives[p - 1]]); // A fall goes on.
        }
        double level = Math.min(before, values[positives[Math.min(p + 1, positives.length - 1)]]);
        if (level < (habitual ? 1 : ZERO_SURPRISAL) * series.unit) {
            return false;
        }
        level = Math.min(level, Quantiles.of(around(positives, p - NEAREST + 1, p + 1), 0.5));
        if (p + 1 < positives.length) {
            level = Math.min(level, Quantiles.of(around(positives, p + 1, p + 1 + NEAREST), 0.5));
        }
        double cases = level / series.unit;
        int first = Math.max(1, p - NEIGHBOURS + 1);
        // Reports that make up for their gaps scatter far less once they are divided by them.
        double[] rates = DoubleArrays.fill(
                Math.min(positives.length, p + 1 + NEIGHBOURS) - first,
                i -> values[positives[first + i]] / (positives[first + i] - positives[first + i - 1]));
        double scatter = Math.min(
                Scatter.ofLogs(around(positives, p - NEIGHBOURS + 1, p + 1 + NEIGHBOURS)),
                rates.length < NEAREST ? Double.POSITIVE_INFINITY : Scatter.ofLogs(rates));
        double counting = series.nature == ReportedValues.Nature.COUNTS ? 1 / cases : 0;
        double size = 1 / Math.max(1 / STEADIEST, scatter * scatter - counting);
        double surprisal = size * Math.log(1 + cases / size);
        return habitual
                ? surprisal > HABITUAL_SURPRISAL
                : surprisal > ZERO_SURPRISAL && surprisal * Math.min(zeros, INDEPENDENT_ZEROS) > RUN_SURPRISAL;
    }

    private double[] around(int[] positives, int from, int to) {
        int first = Math.max(0, from);
        return DoubleArrays.fill(Math.min(positives.length, to) - first, i -> values[positives[first + i]]);
    }
}

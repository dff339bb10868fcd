package dev.epitide.support;

import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Made series with a known truth, and the habits that spoil them. */
public final class MadeReports {
    public static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

    /** A way of reporting, applied to all days or from some day on. */
    public enum Habit {
        WEEKEND_ZEROS,
        WEEKEND_GAPS,
        TWICE_A_WEEK,
        WEEKLY_ZEROS,
        WEEKLY_GAPS,
        FORTNIGHTLY,
        BECOMES_WEEKLY,
        REPORT_DAY_MOVES,
        IRREGULAR,
        HOLIDAY,
        BACKLOG,
        WITHDRAWAL;

        public double[] apply(double[] counts, SeededRandom random) {
            int day = random.below(7);
            int change = counts.length - 22 - random.below(28);
            IntPredicate weekdays = t -> (t + day) % 7 < 5;
            IntPredicate weekly = t -> t % 7 == day;
            return switch (this) {
                case WEEKEND_ZEROS -> held(counts, weekdays, 0);
                case WEEKEND_GAPS -> held(counts, weekdays, Double.NaN);
                case TWICE_A_WEEK -> held(counts, weekly.or(t -> (t + 3) % 7 == day), 0);
                case WEEKLY_ZEROS -> held(counts, weekly, 0);
                case WEEKLY_GAPS -> held(counts, weekly, Double.NaN);
                case FORTNIGHTLY -> held(counts, t -> t % 14 == day, 0);
                case BECOMES_WEEKLY -> held(counts, weekly.or(t -> t < change), day % 2 == 0 ? 0 : Double.NaN);
                case REPORT_DAY_MOVES -> held(counts, t -> (t < change ? t : t + 2) % 7 == day, Double.NaN);
                case IRREGULAR -> held(counts, t -> random.uniform() < 0.35, 0);
                case HOLIDAY -> event(counts, random, value -> 0);
                case BACKLOG -> event(counts, random, value -> value * (6 + day));
                case WITHDRAWAL -> event(counts, random, value -> -value);
            };
        }
    }

    private MadeReports() {}

    /** Returns the counts as reported on some days alone, each report holding the days since the one before. */
    public static double[] held(double[] counts, IntPredicate reports, double between) {
        double[] reported = new double[counts.length];
        double waiting = 0;
        for (int t = 0; t < counts.length; t++) {
            waiting += counts[t];
            boolean due = reports.test(t);
            reported[t] = due ? waiting : between;
            waiting = due ? 0 : waiting;
        }
        return reported;
    }

    /** Changes one of the last three reports. */
    private static double[] event(double[] counts, SeededRandom random, DoubleUnaryOperator change) {
        int[] reports =
                IntStream.range(0, counts.length).filter(t -> counts[t] > 0).toArray();
        int at = reports[reports.length - 1 - random.below(3)];
        return DoubleArrays.fill(counts.length, t -> t == at ? change.applyAsDouble(counts[t]) : counts[t]);
    }

    /** Returns means that wave about a level, growing or falling by up to so much a step. */
    public static double[] smooth(int steps, double level, double fastest, SeededRandom random) {
        double pace = 2 * Math.PI / (steps * (0.7 + random.uniform()));
        double phase = 2 * Math.PI * random.uniform();
        double height = random.uniform() * fastest / pace;
        return DoubleArrays.fill(
                steps, t -> level * Math.exp(height * (Math.sin(pace * t + phase) - Math.sin(pace * steps + phase))));
    }

    public static double[] noisy(double[] means, double size, SeededRandom random) {
        return DoubleArrays.fill(means.length, t -> random.negativeBinomial(means[t], size));
    }

    public static double[] steady(int steps, double level) {
        return noisy(DoubleArrays.fill(steps, t -> level), 400, new SeededRandom(steps));
    }

    public static Panel daily(double... counts) {
        return Panel.of("A", TimeSeries.daily(MONDAY, counts));
    }
}

package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The effects on one series' logarithm, as in the regARIMA step of seasonal adjustment (Bell and Hillmer 1983): of its holidays or, if
 * none are stated, of dips that recur each year, and of covariates that are known ahead. Each array has the series' steps, and then those ahead.
 *
 * @param holidays the effect of holidays or dips. It is minus infinity on a day ahead that will have no report.
 * @param variances those of that effect
 * @param known the effect of the covariates
 * @param carries whether the cases of a day with no report come with the next report
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CalendarEffects(double[] holidays, double[] variances, double[] known, boolean carries) {
    /** A series is taken to skip its holidays if it skipped this share of them, and so many at least. */
    private static final double SKIPPED_SHARE = 0.7;

    private static final int FEWEST_SKIPPED = 3;

    /** The report after a skipped day holds its cases if it is usually this many times that of a week before. */
    private static final double CARRIED = 1.3;

    /**
     * Learns the effects on series of one calendar. It gives none if there are none.
     *
     * @param known by series and covariate, the values from the series' first step to the last one ahead
     * @param searches whether dips are looked for, where no holidays are stated
     */
    public static List<CalendarEffects> learn(
            List<LogSeries> series, List<double[][]> known, int ahead, boolean searches) {
        Optional<HolidayRegression> regression = design(series, searches)
                .map(design -> new HolidayRegression(design, series))
                .filter(HolidayRegression::hasEvidence);
        if (regression.isEmpty()
                && known.get(0).length == 0
                && series.stream().allMatch(own -> own.holidays.isEmpty())) {
            return List.of();
        }
        List<double[]> means = new ArrayList<>();
        List<double[]> variances = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            HolidayRegression.Effect[] effects =
                    new HolidayRegression.Effect[series.get(s).size() + ahead];
            Arrays.fill(effects, HolidayRegression.Effect.NONE);
            effects = regression.isPresent() ? regression.get().effects(series.get(s), ahead) : effects;
            means.add(Arrays.stream(effects)
                    .mapToDouble(HolidayRegression.Effect::mean)
                    .toArray());
            variances.add(Arrays.stream(effects)
                    .mapToDouble(HolidayRegression.Effect::variance)
                    .toArray());
        }
        Optional<KnownRegression> covariates = Optional.of(known)
                .filter(all -> all.get(0).length > 0)
                .map(all -> new KnownRegression(series, all, means));
        return IntStream.range(0, series.size())
                .mapToObj(s -> new CalendarEffects(
                                means.get(s),
                                variances.get(s),
                                DoubleArrays.fill(
                                        means.get(s).length,
                                        step -> covariates
                                                .map(own -> own.effect(s, step))
                                                .orElse(0.0)),
                                false)
                        .withSkippedDays(series.get(s)))
                .toList();
    }

    /** A month holds too many working days for a holiday to show. */
    private static Optional<HolidayDesign> design(List<LogSeries> series, boolean searches) {
        if (series.get(0).steps.monthly()) {
            return Optional.empty();
        }
        return series.stream().anyMatch(own -> !own.holidays.isEmpty())
                ? Optional.of(HolidayDesign.ofHolidays(series))
                : searches ? AnnualDips.find(series) : Optional.empty();
    }

    /** Marks the holidays ahead, if past ones had no report. Those are left to the reporting calendar, which spreads the next report back. */
    private CalendarEffects withSkippedDays(LogSeries series) {
        IntPredicate isHoliday = step -> series.steps.daily() && series.holidays.containsKey(series.steps.date(step));
        int[] due = IntStream.range(7, series.size())
                .filter(isHoliday)
                .filter(step -> series.values[step - 7] > 0)
                .toArray();
        int[] skipped = Arrays.stream(due).filter(step -> series.silent[step]).toArray();
        if (skipped.length < Math.max(FEWEST_SKIPPED, SKIPPED_SHARE * due.length)) {
            return this;
        }
        double[] ratios = Arrays.stream(skipped)
                .flatMap(step -> IntStream.range(step, series.size())
                        .filter(next -> !series.silent[next])
                        .limit(1))
                .mapToDouble(next -> series.values[next] / series.values[next - 7])
                .filter(Double::isFinite)
                .toArray();
        return new CalendarEffects(
                DoubleArrays.fill(
                        holidays.length,
                        step -> step >= series.size() && isHoliday.test(step)
                                ? Double.NEGATIVE_INFINITY
                                : holidays[step]),
                variances,
                known,
                Quantiles.of(ratios, 0.5) > CARRIED);
    }
}

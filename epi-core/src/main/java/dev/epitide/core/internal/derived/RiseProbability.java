package dev.epitide.core.internal.derived;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The chance that a location is rising: the share of its paths whose first week, or month, is above the latest one. That is taken as it was
 * repaired and completed, since a week that is not yet all in would make every forecast a rise. Months are compared per day.
 */
public final class RiseProbability {
    /**
     * A chance, and what it is of.
     *
     * @param steps how many of the forecast's first steps are added up
     * @param threshold the sum that they must pass
     */
    public record Rise(double chance, int steps, double threshold) {}

    /** Sums of the same values in another order differ by less than this share. */
    private static final double ROUNDING = 1e-9;

    private final SeriesForecast forecast;
    private final TimeSeries reported;
    private final TimeSeries repaired;
    private final int period;

    /** Of new counts or a level. */
    private final List<double[]> paths;

    /** The date after which the first step's count began. A total makes up for any gap since it was last known. */
    private final LocalDate opened;

    private RiseProbability(
            Optional<SeriesForecast> nowcast, SeriesForecast forecast, TimeSeries reported, TimeSeries repaired) {
        this.forecast = forecast;
        this.reported = reported.toIncreases();
        this.repaired = repaired.trimmed();
        period = forecast.frequency() == Frequency.DAILY ? 7 : 1;
        if (forecast.measure() == Measure.RUNNING_TOTAL) {
            opened = nowcast.map(own -> own.date(own.horizon() - 1)).orElse(reported.end());
            double total =
                    nowcast.map(own -> own.quantile(own.horizon() - 1, 0.5)).orElse(reported.value(opened));
            paths = forecast.paths().stream()
                    .map(path -> DoubleArrays.fill(
                            path.size(), step -> path.value(step) - (step == 0 ? total : path.value(step - 1))))
                    .toList();
        } else {
            opened = forecast.date(-1);
            paths = forecast.paths().stream().map(TimeSeries::values).toList();
        }
    }

    /**
     * Returns the chance, unless there is nothing fair to compare with.
     *
     * @param reported the values up to the last known one before the forecast
     * @param repaired the same as models are given them
     * @param nowcast of the steps that late reports may still change, if they change any
     */
    public static Optional<Rise> of(
            SeriesForecast forecast,
            TimeSeries reported,
            TimeSeries repaired,
            Optional<SeriesForecast> nowcast,
            List<Finding> findings) {
        if (!forecast.hasPaths()
                || repaired.observedCount() == 0
                || repaired.frequency() != forecast.frequency()
                || !repaired.end().equals(forecast.date(-1))
                || (nowcast.isEmpty() && found(findings, Finding.Kind.LATE_REPORTS, LocalDate.MIN))) {
            return Optional.empty();
        }
        RiseProbability rise = new RiseProbability(nowcast, forecast, reported, repaired);
        LocalDate lastReport = rise.lastReport();
        if (!found(findings, Finding.Kind.CALENDAR, lastReport)) {
            return rise.bySteps();
        }
        return found(findings, Finding.Kind.STOPPED, LocalDate.MIN) ? Optional.empty() : rise.byReports(lastReport);
    }

    private static boolean found(List<Finding> findings, Finding.Kind kind, LocalDate reaching) {
        return findings.stream()
                .anyMatch(finding -> finding.kind() == kind && !finding.end().isBefore(reaching));
    }

    private LocalDate lastReport() {
        return IntStream.range(0, reported.size())
                .filter(i -> Math.abs(reported.value(i)) > 0)
                .mapToObj(reported::date)
                .reduce(LocalDate.MAX, (first, later) -> later);
    }

    /** Less than a week is compared with the same weekdays, as they were reported. */
    private Optional<Rise> bySteps() {
        int steps = Math.min(period, forecast.horizon());
        double usual = steps == period
                ? DoubleArrays.mean(DoubleArrays.last(repaired.values(), period)) / length(repaired.end())
                : IntStream.range(0, steps)
                        .mapToDouble(step -> reported.value(forecast.date(step - period)))
                        .average()
                        .orElseThrow();
        return shareAbove(steps, usual * length(opened, forecast.date(steps - 1)));
    }

    /**
     * Where not every step has a report, those of the first week, or else the first report, are compared with as long a time before them. A step
     * that is unknown there counts as a usual one, unless it is of those that never have a report, as when a clinic is shut.
     */
    private Optional<Rise> byReports(LocalDate lastReport) {
        Set<LocalDate> due = due();
        if (due.size() == forecast.horizon()) {
            // The steps that are never reported have been forecast as any others are.
            return bySteps();
        }
        OptionalInt last = IntStream.range(0, forecast.horizon())
                .filter(step -> due.contains(forecast.date(step)))
                .reduce((first, later) -> later < period ? later : first);
        if (last.isEmpty() || forecast.horizon() < period) {
            return Optional.empty();
        }
        Frequency frequency = forecast.frequency();
        LocalDate until = forecast.date(last.getAsInt());
        int covered = frequency.between(lastReport, until);
        double usual = DoubleArrays.mean(DoubleArrays.last(repaired.values(), covered));
        double before = IntStream.range(0, covered)
                .mapToDouble(back -> {
                    double value = repaired.value(frequency.plus(lastReport, -back));
                    return !Double.isNaN(value)
                            ? value
                            : due.contains(frequency.plus(until, -back))
                                            || repaired.end().isBefore(frequency.plus(lastReport, -back))
                                    ? usual
                                    : 0;
                })
                .sum();
        return shareAbove(
                last.getAsInt() + 1,
                before * length(lastReport, until) / length(frequency.plus(lastReport, -covered), lastReport));
    }

    /** Some paths have a report out of turn, and small counts are often zero when one is due. */
    private Set<LocalDate> due() {
        double[] reports = DoubleArrays.fill(forecast.horizon(), step ->
                (double) paths.stream().filter(path -> path[step] > 0).count());
        double most = DoubleArrays.max(reports);
        return IntStream.range(0, reports.length)
                .filter(step -> reports[step] > most / 2)
                .mapToObj(forecast::date)
                .collect(Collectors.toSet());
    }

    private Optional<Rise> shareAbove(int steps, double sum) {
        return Double.isNaN(sum)
                ? Optional.empty()
                : Optional.of(new Rise(
                        paths.stream()
                                .mapToDouble(
                                        path -> Arrays.stream(path, 0, steps).sum() > sum * (1 + ROUNDING) ? 1 : 0)
                                .average()
                                .orElseThrow(),
                        steps,
                        sum));
    }

    /** Returns the length of the steps after one date and up to another. */
    private double length(LocalDate after, LocalDate last) {
        Frequency frequency = forecast.frequency();
        return IntStream.range(0, frequency.between(after, last))
                .map(back -> length(frequency.plus(last, -back)))
                .sum();
    }

    private int length(LocalDate step) {
        return repaired.frequency() == Frequency.MONTHLY && repaired.measure() != Measure.LEVEL
                ? step.lengthOfMonth()
                : 1;
    }
}

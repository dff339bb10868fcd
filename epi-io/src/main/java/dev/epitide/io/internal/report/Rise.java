package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The chance that a location is rising: the share of its paths whose first week, or month, is above the latest one. That is taken as it was
 * repaired and completed, since a week that is not yet all in would make every forecast a rise. Months are compared per day.
 */
final class Rise {
    /** Sums of the same values in another order differ by less than this share. */
    private static final double ROUNDING = 1e-9;

    private Rise() {}

    /** Returns {@code NaN} if there is nothing fair to compare with. */
    static double chance(Subject subject) {
        SeriesForecast forecast =
                subject.forecast().filter(SeriesForecast::hasPaths).orElse(null);
        TimeSeries reported = subject.reported().orElse(null);
        TimeSeries repaired = subject.repaired()
                .map(TimeSeries::trimmed)
                .filter(series -> series.size() > 0)
                .orElse(null);
        if (forecast == null
                || reported == null
                || repaired == null
                || (subject.nowcast().isEmpty()
                        && subject.findings().stream()
                                .anyMatch(finding -> finding.kind() == Finding.Kind.LATE_REPORTS))) {
            return Double.NaN;
        }
        int period = forecast.frequency() == Frequency.DAILY ? 7 : 1;
        int steps = Math.min(period, forecast.horizon());
        // Less than a week is compared with the same weekdays, as they were reported.
        double before = steps == period
                ? DoubleArrays.mean(DoubleArrays.last(repaired.values(), period)) / length(repaired, repaired.end())
                : IntStream.range(0, steps)
                        .mapToDouble(step -> reported.toIncreases().value(forecast.date(step - period)))
                        .average()
                        .orElseThrow();
        if (Double.isNaN(before)) {
            return Double.NaN;
        }
        LocalDate last = forecast.date(steps - 1);
        ToDoubleFunction<TimeSeries> mean;
        if (forecast.measure() == Measure.RUNNING_TOTAL) {
            LocalDate since =
                    subject.nowcast().map(own -> own.date(own.horizon() - 1)).orElse(reported.end());
            double total = subject.nowcast()
                    .map(own -> own.quantile(own.horizon() - 1, 0.5))
                    .orElse(reported.value(since));
            mean = path -> (path.value(last) - total) / forecast.frequency().between(since, last);
        } else {
            mean = path -> DoubleArrays.mean(path.values(), 0, steps);
        }
        return forecast.paths().stream()
                .mapToDouble(
                        path -> mean.applyAsDouble(path) / length(repaired, last) > before * (1 + ROUNDING) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static int length(TimeSeries series, LocalDate step) {
        return series.frequency() == Frequency.MONTHLY && series.measure() != Measure.LEVEL ? step.lengthOfMonth() : 1;
    }
}

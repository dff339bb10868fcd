package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Turns a location into {@link TrendData}.
 *
 * @param reports as the reporting layer left them; there is at least one
 * @param given as new counts, with its series of imported cases
 */
public record TrendInput(Reports reports, Location given, Optional<String> imported, Optional<SeriesForecast> nowcast) {
    /** Returns the first day that the data covers. */
    public LocalDate firstDay() {
        return reports.calendar().date(-1).plusDays(1);
    }

    /** Returns the value that stands for one case. It is below 1 in a rate or a percentage. */
    public double unit() {
        return Math.min(1, reports.unit());
    }

    public TrendData data(DelayNodes interval, double[] delay) {
        int daysPerStep = reports.frequency().days();
        double[] importedByDay = new double[reports.calendar().size() * daysPerStep];
        List<TrendData.Count> counts = new ArrayList<>();
        double unit = unit();
        for (Report report : reports.all()) {
            int end = (report.step() + 1) * daysPerStep;
            int days = report.span() * daysPerStep;
            double cases = report.count() / unit;
            double foreign = cases * importedShare(report);
            Arrays.fill(importedByDay, end - days, end, foreign / days);
            counts.add(new TrendData.Count(end - days, end - 1, cases - foreign, lateDeviation(reports.date(report))));
        }
        return new TrendData(importedByDay.length, counts, importedByDay, interval, delay);
    }

    /** The share is of what was published, and so holds for a report that was completed or adjusted too. */
    private double importedShare(Report report) {
        if (imported.isEmpty()) {
            return 0;
        }
        LocalDate first = reports.calendar().date(report.step() - report.span() + 1);
        ToDoubleFunction<TimeSeries> sum = series ->
                DoubleArrays.sum(series.from(first).until(reports.date(report)).values());
        double all = sum.applyAsDouble(given.target());
        double part = sum.applyAsDouble(given.series(imported.get()));
        if (part > all) {
            throw new InputException(
                    Kind.SUSPECT_DATA,
                    "On " + reports.date(report) + " it has " + NumberText.rounded(part) + " imported cases among "
                            + NumberText.rounded(all) + ". Give all cases as the values, the imported ones included.");
        }
        return part > 0 ? part / all : 0;
    }

    private double lateDeviation(LocalDate date) {
        return nowcast.filter(own -> !date.isBefore(own.date(0)))
                .map(own -> own.distribution(own.frequency().between(own.date(0), date)))
                .map(own -> Math.log((own.quantile(0.975) + 1) / (own.quantile(0.025) + 1)) / (2 * Normal.Z_95))
                .orElse(0.0);
    }
}

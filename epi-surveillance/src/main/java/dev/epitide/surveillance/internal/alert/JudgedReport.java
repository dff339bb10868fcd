package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Distribution;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Finding;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A series' last report with what was expected of it, both in the terms in which it was published.
 */
public record JudgedReport(double observed, Expectation expectation) {
    /** A nowcast is averaged over so many of its quantiles. */
    private static final int NOWCAST_POINTS = 20;

    private static final Set<Finding.Kind> SET_ASIDE =
            Set.of(Finding.Kind.BACKLOG, Finding.Kind.MISSED_REPORT, Finding.Kind.WITHDRAWAL, Finding.Kind.INCOMPLETE);

    /**
     * Returns the report that ends on a series' last date, if one does. One that the reporting layer set aside is taken as it was published.
     *
     * @param repaired the reports that the reporting layer believed
     */
    public static Optional<Report> lastOf(
            TimeSeries published, Reports repaired, List<Finding> findings, LocalDate date) {
        int step = repaired.frequency().between(repaired.calendar().start(), date);
        double value = published.value(date);
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        if (repaired.size() > 0 && repaired.get(repaired.size() - 1).step() == step) {
            return Optional.of(repaired.get(repaired.size() - 1));
        }
        return findings.stream()
                .filter(finding -> finding.end().equals(date) && SET_ASIDE.contains(finding.kind()))
                .findFirst()
                .map(finding -> {
                    int span = 1;
                    LocalDate before = repaired.frequency().plus(date, -1);
                    while (value > 0 && !before.isBefore(finding.start()) && !(published.value(before) > 0)) {
                        span++;
                        before = repaired.frequency().plus(before, -1);
                    }
                    return new Report(step, span, Math.max(0, value));
                });
    }

    /** Takes an expectation of a repaired report. What a holiday took from the report, it takes from the expectation too. */
    public static JudgedReport of(double observed, Report report, Expectation repaired) {
        double factor = observed > 0 && report.count() > 0 ? observed / report.count() : 1;
        return new JudgedReport(
                observed,
                new Expectation(
                        factor * repaired.expected(),
                        count -> repaired.chance().applyAsDouble(count / factor),
                        repaired.whole()));
    }

    /** Averages the chance over the values that the report may reach, given its median. */
    public JudgedReport through(Distribution nowcast) {
        double[] ratios = DoubleArrays.fill(
                NOWCAST_POINTS, i -> (nowcast.quantile((i + 0.5) / NOWCAST_POINTS) + 1) / (nowcast.median() + 1));
        return new JudgedReport(
                observed,
                new Expectation(
                        expectation.expected(),
                        count -> Arrays.stream(ratios)
                                .map(ratio -> expectation.chance().applyAsDouble((count + 1) * ratio - 1))
                                .average()
                                .orElseThrow(),
                        expectation.whole()));
    }

    public double chance() {
        return expectation.chance().applyAsDouble(Math.max(0, observed));
    }
}

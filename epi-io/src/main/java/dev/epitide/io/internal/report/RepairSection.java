package dev.epitide.io.internal.report;

import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.reporting.FindingKinds;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The part of a location's page that shows how its data was reported and repaired, as markup. */
record RepairSection(LocationContent location, Detail detail, Function<Plot, String> figure, Wording wording) {

    /** Takes whether the page would otherwise show nothing. */
    String html(boolean alone) {
        List<Finding> findings = location.findings();
        Optional<TimeSeries> reported = location.reported();
        boolean totals = reported.filter(series -> series.measure() == Measure.RUNNING_TOTAL)
                .isPresent();
        Optional<TimeSeries> shown = reported.map(series -> detail.latest(series.toIncreases()))
                .filter(series -> alone || findings.stream().anyMatch(finding -> totals || isUnseen(finding, series)));
        String chart = shown.map(series -> figure.apply(Plots.reporting(
                                series, location.repaired(), location.nowcast().filter(own -> !totals)))
                        + (totals ? Html.note("The chart is of new counts.") : ""))
                .orElse("");
        if (findings.isEmpty()) {
            return chart.isEmpty() ? "" : Html.section("The data", chart + Html.note("Nothing was found to repair."));
        }
        return Html.section(
                "How the data was reported, and what was repaired",
                chart
                        + Html.list(findings.stream()
                                .sorted(Comparator.comparing(Finding::end).reversed())
                                .limit(detail.findings())
                                .map(finding -> Html.escape(wording.messages().apply(finding.message())) + " "
                                        + Html.element("b", outcome(finding))
                                        + (shown.filter(series -> !finding.end().isBefore(series.start()))
                                                        .isPresent()
                                                ? " <button data-day=\""
                                                        + finding.end().toEpochDay() + "\">Show</button>"
                                                : "")))
                        + (findings.size() > detail.findings()
                                ? Html.note("These are the latest of " + findings.size() + ".")
                                : ""));
    }

    /** A forecast's chart shows the latest repairs. */
    private boolean isUnseen(Finding finding, TimeSeries shown) {
        return location.forecast()
                .map(forecast -> finding.end().isBefore(forecast.date(-Plots.stepsBefore(forecast)))
                        && !finding.end().isBefore(shown.start()))
                .orElse(true);
    }

    private static boolean isSetAside(Finding finding) {
        return FindingKinds.isRepair(finding.kind())
                && Double.isNaN(finding.after())
                && !Double.isNaN(finding.before());
    }

    /** Says what became of the value on the finding's last date. */
    private static String outcome(Finding finding) {
        String date = "On " + Html.date(finding.end()) + ", ";
        String before = ReadableNumbers.count(finding.before());
        String after = ReadableNumbers.count(finding.after());
        if (Double.isNaN(finding.after())) {
            return isSetAside(finding) ? date + before + " became unknown." : "";
        }
        return date
                + (Double.isNaN(finding.before())
                        ? after + " was filled in."
                        : before.equals(after) ? before + " was kept." : before + " became " + after + ".");
    }
}

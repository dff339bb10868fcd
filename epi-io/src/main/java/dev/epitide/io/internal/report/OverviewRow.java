package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.reporting.FindingKinds;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.chart.SvgDrawing;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.surveillance.Alert;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One series in the overview.
 *
 * @param cells those that it has something to say in
 */
record OverviewRow(SeriesSummary series, String thumbnail, Map<Column, Cell> cells) {
    private static final double SMALL_REVISION = 0.1;
    private static final int THUMBNAIL_STEPS = 16;
    private static final int THUMBNAIL_DAYS = 35;

    /** What a planner asks of a location. */
    enum Column {
        LATEST("Latest"),
        RATE("Per 100,000"),
        NEXT("Next"),
        LAST("Last"),
        RISING("Chance of a rise"),
        PASSING("Chance of passing capacity"),
        ALERT("Alert"),
        SEASON("Season"),
        GROWTH("Weekly trend"),
        RT("Rt"),
        DELAY("Mean delay"),
        RATIO("Outcomes over cases"),
        WIS("Relative WIS"),
        COVERAGE("In 95% interval"),
        REPAIRS("Repairs"),
        WARNINGS("Data warnings");

        final String heading;

        Column(String heading) {
            this.heading = heading;
        }
    }

    /** A number to sort by, the text that stands for it, and smaller lines below that. */
    record Cell(double value, String text, List<String> details) {
        Cell(double value, String text, String... details) {
            this(value, text, List.of(details));
        }

        static Cell count(double value, String... details) {
            return new Cell(value, ReadableNumbers.count(value), details);
        }
    }

    double value(Column column, double otherwise) {
        Cell cell = cells.get(column);
        return cell == null ? otherwise : cell.value();
    }

    /** Takes the model by whose scores a backtest's locations are judged. */
    static OverviewRow of(SeriesSummary series, LocationContent location, PathSummary paths, String model) {
        Map<Column, Cell> cells = new EnumMap<>(Column.class);
        series.latest().ifPresent(own -> {
            cells.put(
                    Column.LATEST,
                    Cell.count(
                            own.value(),
                            own.isDistorted() ? ReadableNumbers.count(own.repaired()) + " repaired" : "",
                            Double.isNaN(own.change()) ? "" : Html.change(own.change())));
            cells.put(
                    Column.RATE,
                    Cell.count(
                            own.rate(),
                            own.isDistorted() ? ReadableNumbers.count(own.repairedRate()) + " repaired" : ""));
        });
        for (SeriesSummary.Expected own : series.ahead()) {
            cells.put(
                    cells.containsKey(Column.NEXT) ? Column.LAST : Column.NEXT,
                    Cell.count(own.median(), own.interval()));
        }
        cells.put(Column.RISING, new Cell(series.rising(), Html.chance(series.rising()), series.riseTo()));
        series.capacity().ifPresent(own -> cells.put(Column.PASSING, capacity(own)));
        location.reproductionNumbers().stream()
                .reduce((first, later) -> later)
                .ifPresent(rt -> cells.put(Column.RT, Cell.count(rt.mean(), PastSections.trend(rt))));
        location.standings().stream().filter(own -> own.model().equals(model)).forEach(own -> {
            cells.put(Column.WIS, new Cell(own.relativeWis(), ReadableNumbers.cell(own.relativeWis()), model));
            cells.put(Column.COVERAGE, new Cell(own.coverage95(), Html.percent(own.coverage95()), "of " + own.tasks()));
        });
        addSurveillance(series, location.surveillance(), cells);
        cells.put(Column.REPAIRS, Cell.count((double) location.findings().stream()
                .filter(finding -> FindingKinds.isRepair(finding.kind()))
                .count()));
        List<String> concerns = concerns(location);
        cells.put(Column.WARNINGS, new Cell(concerns.size(), String.join(", ", concerns)));
        cells.values().removeIf(cell -> Double.isNaN(cell.value()));
        return new OverviewRow(series, thumbnail(location, paths), cells);
    }

    /** A capacity that has been passed counts as a chance of 1. */
    private static Cell capacity(SeriesSummary.Capacity own) {
        String limit = own.text();
        return own.isExceeded()
                ? new Cell(1, "Already over", ReadableNumbers.count(own.current()) + " for " + limit)
                : new Cell(own.chance(), Html.chance(own.chance()), "above " + limit);
    }

    /** An alert sorts by its order of rarity, and a report with none as 0. A season that has not started sorts below all that have. */
    private static void addSurveillance(SeriesSummary series, SurveillanceResults results, Map<Column, Cell> cells) {
        series.signal().ifPresent(signal -> {
            Alert own = signal.alert();
            cells.put(
                    Column.ALERT,
                    new Cell(
                            own.alert() ? -Math.log10(Math.max(Double.MIN_NORMAL, own.chance())) : 0,
                            SurveillanceSections.verdict(signal),
                            signal.isContinuing()
                                    ? "high for "
                                            + Phrases.count(
                                                    signal.above(),
                                                    signal.unit().unit())
                                    : own.alert()
                                            ? ReadableNumbers.count(own.observed()) + " on " + Html.day(own.date())
                                            : "",
                            signal.isRecent() ? ReadableNumbers.count(own.expected()) + " expected" : ""));
        });
        series.season()
                .ifPresent(own -> cells.put(
                        Column.SEASON,
                        own.latest().started()
                                ? new Cell(
                                        1 + SurveillanceSections.grade(own),
                                        SurveillanceSections.intensity(own),
                                        "started")
                                : new Cell(0, "Not started")));
        series.trend().ifPresent(own -> {
            String direction =
                    SurveillanceSections.direction(own.rt().lower(), own.rt().upper());
            double growth = SurveillanceSections.weeklyGrowth(own.growth().estimate());
            cells.put(Column.GROWTH, new Cell(growth, Html.change(growth), direction));
            if (series.ahead().isEmpty()) {
                cells.put(Column.RT, Cell.count(own.rt().estimate()));
            }
        });
        results.delays.forEach(
                own -> cells.put(Column.DELAY, Cell.count(own.best().mean(), "days")));
        results.latestSeverity()
                .ifPresent(own -> cells.put(
                        Column.RATIO,
                        new Cell(
                                own.overall().estimate(),
                                SurveillanceSections.percent(own.overall().estimate()))));
    }

    /** A steady calendar is no cause for doubt, and nor is an old repair or a small revision. */
    private static List<String> concerns(LocationContent location) {
        LocalDate since = location.repaired()
                .map(series -> FindingKinds.recentAfter(
                        series.end(), series.frequency().days()))
                .orElse(LocalDate.MIN);
        List<String> concerns = new ArrayList<>(location.findings().stream()
                .filter(finding -> finding.kind() != Finding.Kind.CALENDAR
                        && !isNearlyComplete(finding)
                        && (finding.end().isAfter(since) || !FindingKinds.isRepair(finding.kind())))
                .map(finding -> FindingKinds.noun(finding.kind()))
                .distinct()
                .toList());
        // The notices that sum up findings have been counted as those.
        List<Notice> others = location.notices().stream()
                .filter(notice -> location.findings().stream()
                        .noneMatch(finding ->
                                finding.kind().name().equals(notice.kind().name())))
                .toList();
        if (others.stream().anyMatch(notice -> notice.kind() == Kind.LEFT_OUT)) {
            concerns.add("left out");
        } else if (!others.isEmpty()) {
            concerns.add(Phrases.count(others.size(), "warning"));
        }
        return concerns;
    }

    private static boolean isNearlyComplete(Finding finding) {
        return finding.kind() == Finding.Kind.LATE_REPORTS
                && Math.abs(finding.after() - finding.before()) <= Math.max(1, SMALL_REVISION * finding.before());
    }

    private static String thumbnail(LocationContent location, PathSummary paths) {
        Optional<TimeSeries> recent = location.reportedPeriods()
                .flatMap(known -> paths.ahead()
                                .filter(own -> own.frequency() != known.frequency())
                                .isPresent()
                        ? location.reported()
                        : Optional.of(known))
                .map(known -> known.from(known.date(known.size() - steps(known.frequency()))));
        return paths.ahead()
                .map(forecast -> Plots.brief(
                        recent.orElseGet(() -> location.historyFor(forecast)), forecast, steps(forecast.frequency())))
                .or(() -> recent.map(known -> Plots.reporting(known, Optional.empty(), Optional.empty())))
                .map(SvgDrawing::thumbnail)
                .orElse("");
    }

    private static int steps(Frequency frequency) {
        return frequency == Frequency.DAILY ? THUMBNAIL_DAYS : THUMBNAIL_STEPS;
    }
}

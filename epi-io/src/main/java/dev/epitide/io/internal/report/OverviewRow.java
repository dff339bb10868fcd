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
import dev.epitide.surveillance.Season;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One location in the overview.
 *
 * @param page its place among the report's pages
 * @param cells those that it has something to say in
 */
record OverviewRow(int page, String name, String title, String thumbnail, Map<Column, Cell> cells) {
    private static final double SMALL_REVISION = 0.1;
    private static final int THUMBNAIL_STEPS = 16;
    private static final int THUMBNAIL_DAYS = 35;

    /** What a planner asks of a location. */
    enum Column {
        LATEST("Latest"),
        ALERT("Alert"),
        SEASON("Season"),
        EXPECTED("Expected"),
        RISING("Chance it is rising"),
        PASSING("Chance of passing capacity"),
        RT("Rt"),
        DELAY("Mean delay"),
        RATIO("Outcomes over cases"),
        WIS("Relative WIS"),
        COVERAGE("In 95% interval"),
        WARNINGS("Data warnings");

        final String heading;

        Column(String heading) {
            this.heading = heading;
        }
    }

    /** A number to sort by, the text that stands for it, and a smaller line below that. */
    record Cell(double value, String text, String detail) {}

    /** The most worrying first. Chances count as they are shown, in whole percent, so that the next one can break a tie. */
    static final Comparator<OverviewRow> WORRY = Comparator.comparingDouble(
                    (OverviewRow row) -> -row.value(Column.ALERT, 0))
            .thenComparingDouble(row -> -asShown(row.value(Column.PASSING, 0)))
            .thenComparingDouble(row -> -row.value(Column.SEASON, -1))
            .thenComparingDouble(row -> -asShown(row.value(Column.RISING, -1)))
            .thenComparingDouble(row -> -row.value(Column.RT, -1))
            .thenComparingDouble(row -> -row.value(Column.WIS, -1))
            .thenComparingDouble(row -> -row.value(Column.WARNINGS, 0))
            .thenComparingDouble(row -> -row.value(Column.LATEST, 0));

    private static double asShown(double chance) {
        return chance < 0.01 ? Math.floor(chance) : chance > 0.99 ? 100 : (double) Math.round(100 * chance);
    }

    double value(Column column, double otherwise) {
        Cell cell = cells.get(column);
        return cell == null ? otherwise : cell.value();
    }

    /** Takes the model by whose scores a backtest's locations are judged. */
    static OverviewRow of(int page, LocationContent location, PathSummary summary, String model) {
        Map<Column, Cell> cells = new EnumMap<>(Column.class);
        location.reported()
                .ifPresent(known -> cells.put(
                        Column.LATEST,
                        new Cell(
                                known.value(known.end()),
                                ReadableNumbers.count(known.value(known.end())),
                                Html.date(known.end()))));
        location.forecast().ifPresent(forecast -> {
            int step = Arrays.stream(ForecastSections.headlineSteps(forecast))
                    .max()
                    .orElseThrow();
            cells.put(
                    Column.EXPECTED,
                    new Cell(
                            forecast.quantile(step, 0.5),
                            ReadableNumbers.count(forecast.quantile(step, 0.5)),
                            ReadableNumbers.interval(forecast.distribution(step)) + ", "
                                    + Html.day(forecast.date(step))));
        });
        cells.put(Column.RISING, new Cell(summary.rising(), Html.chance(summary.rising()), ""));
        cells.put(
                Column.PASSING,
                new Cell(
                        summary.passing(),
                        Html.chance(summary.passing()),
                        "above " + ReadableNumbers.cell(location.capacity())));
        location.reproductionNumbers().stream()
                .reduce((first, later) -> later)
                .filter(rt -> !Double.isNaN(rt.mean()))
                .ifPresent(rt -> cells.put(
                        Column.RT, new Cell(rt.mean(), ReadableNumbers.count(rt.mean()), PastSections.trend(rt))));
        location.standings().stream().filter(own -> own.model().equals(model)).forEach(own -> {
            cells.put(Column.WIS, new Cell(own.relativeWis(), ReadableNumbers.cell(own.relativeWis()), model));
            cells.put(Column.COVERAGE, new Cell(own.coverage95(), Html.percent(own.coverage95()), "of " + own.tasks()));
        });
        addSurveillance(location.surveillance(), cells);
        List<String> concerns = concerns(location);
        cells.put(Column.WARNINGS, new Cell(concerns.size(), String.join(", ", concerns), ""));
        cells.values().removeIf(cell -> Double.isNaN(cell.value()));
        return new OverviewRow(page, location.name(), location.title(), thumbnail(location), cells);
    }

    /** An alert sorts by its order of rarity, and a report with none as 0. A season that has not started sorts below all that have. */
    private static void addSurveillance(SurveillanceResults results, Map<Column, Cell> cells) {
        results.leadingAlert()
                .ifPresent(own -> cells.put(
                        Column.ALERT,
                        new Cell(
                                own.alert() ? -Math.log10(Math.max(Double.MIN_NORMAL, own.chance())) : 0,
                                SurveillanceSections.verdict(own),
                                ReadableNumbers.count(own.observed()) + " for " + ReadableNumbers.count(own.expected())
                                        + " expected, " + Html.day(own.date()))));
        results.seasons.forEach(own -> cells.put(
                Column.SEASON,
                own.latest().started()
                        ? new Cell(
                                1
                                        + own.latest()
                                                .intensity()
                                                .map(List.of(Season.Intensity.values())::indexOf)
                                                .orElse(0),
                                SurveillanceSections.intensity(own),
                                "started")
                        : new Cell(0, "Not started", "")));
        results.latestTrend()
                .ifPresent(own -> cells.put(
                        Column.RT,
                        new Cell(
                                own.rt().estimate(),
                                ReadableNumbers.count(own.rt().estimate()),
                                SurveillanceSections.direction(
                                        own.rt().lower(), own.rt().upper()))));
        results.delays.forEach(own -> cells.put(
                Column.DELAY,
                new Cell(own.best().mean(), ReadableNumbers.count(own.best().mean()), "days")));
        results.latestSeverity()
                .ifPresent(own -> cells.put(
                        Column.RATIO,
                        new Cell(
                                own.overall().estimate(),
                                SurveillanceSections.percent(own.overall().estimate()),
                                "")));
    }

    /** A steady calendar is no cause for doubt, and nor is an old repair or a small revision. */
    private static List<String> concerns(LocationContent location) {
        LocalDate since = location.repaired()
                .map(series -> FindingKinds.recentAfter(
                        series.end(), series.frequency().days()))
                .orElse(LocalDate.MIN);
        List<Finding> recent = location.findings().stream()
                .filter(finding -> finding.kind() != Finding.Kind.CALENDAR
                        && !isNearlyComplete(finding)
                        && (finding.end().isAfter(since) || !FindingKinds.isRepair(finding.kind())))
                .toList();
        List<String> concerns = new ArrayList<>(recent.stream()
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

    private static String thumbnail(LocationContent location) {
        Optional<TimeSeries> recent = location.reported()
                .map(known -> known.from(known.date(
                        known.size() - (known.frequency() == Frequency.DAILY ? THUMBNAIL_DAYS : THUMBNAIL_STEPS))));
        return location.forecast()
                .map(forecast -> Plots.brief(
                        recent.orElseGet(() -> location.historyFor(forecast)),
                        forecast,
                        forecast.frequency() == Frequency.DAILY ? THUMBNAIL_DAYS : THUMBNAIL_STEPS))
                .or(() -> recent.map(known -> Plots.reporting(known, Optional.empty(), Optional.empty())))
                .map(SvgDrawing::thumbnail)
                .orElse("");
    }
}

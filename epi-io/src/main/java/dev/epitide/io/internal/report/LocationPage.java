package dev.epitide.io.internal.report;

import dev.epitide.core.Notice;
import dev.epitide.io.internal.chart.Figure;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.Wording;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The sections of a location's page, in their order. */
record LocationPage(LocationContent location, SeriesSummary series, PathSummary paths, ReportContent content) {
    private static final int WARNINGS_IN_SIGHT = 3;

    private static final String SET_ASIDE =
            "A report that is set aside stays in the data, but is treated as unknown: it is a backlog of old cases, a correction, or a day whose cases have not come in.";

    static LocationPage of(int number, LocationContent location, ReportContent content) {
        PathSummary paths = PathSummary.of(location);
        return new LocationPage(location, SeriesSummary.of(number, location, paths), paths, content);
    }

    /** Takes whether to draw the charts too, for readers whose program runs no script. */
    String sections(Detail detail, boolean drawn) {
        Function<Plot, String> figure = figures(drawn);
        ForecastSections ahead = new ForecastSections(location, series, paths, detail, figure);
        String results = location.forecast()
                        .map(forecast -> ahead.forecast(forecast)
                                + paths.peak()
                                        .map(new MilestoneSection(
                                                location, series, paths.drawn().orElseThrow(), figure)::html)
                                        .orElse("")
                                + ahead.values(forecast))
                        .orElse("")
                + content.supplement.page(location.key(), figure)
                + new ScenarioSection(location, content.assumptions, detail, figure).html()
                + new SurveillanceSections(location, series, detail, figure).html()
                + new PastSections(location, detail, figure).html();
        return results + new RepairSection(location, detail, figure, content.wording).html(results.isEmpty());
    }

    /** Returns the one chart that stands for its forecast, if it has that. */
    String headline(Detail detail) {
        return location.forecast().isEmpty()
                ? ""
                : new ForecastSections(location, series, paths, detail, figures(true)).headline();
    }

    private static Function<Plot, String> figures(boolean drawn) {
        return plot -> plot.layers().isEmpty()
                ? ""
                : Figure.of(plot, drawn) + (Plots.marksValuesSetAside(plot) ? Html.note(SET_ASIDE) : "");
    }

    String warnings() {
        return warnings(location.notices().stream(), content.wording);
    }

    /** They come before the results that they bear on. A long list is folded, so that it does not push those out of sight. */
    static String warnings(Stream<Notice> notices, Wording wording) {
        List<String> texts = notices.map(
                        notice -> Html.escape(wording.messages().apply(notice.summary())))
                .distinct()
                .toList();
        int shown = Math.min(texts.size(), WARNINGS_IN_SIGHT);
        return texts.isEmpty()
                ? ""
                : "<aside><strong>Read with care</strong>"
                        + Html.list(texts.stream().limit(shown))
                        + (shown < texts.size()
                                ? "<details><summary>" + (texts.size() - shown) + " more</summary>"
                                        + Html.list(texts.stream().skip(shown)) + "</details>"
                                : "")
                        + "</aside>";
    }
}

package dev.epitide.io.bulletin;

import dev.epitide.core.Frequency;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.ScorePlots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.Ranking;
import dev.epitide.io.internal.report.Supplement;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a bulletin has beyond a report, as markup.
 *
 * @param unit what the values count
 */
record BulletinSections(BulletinContent content, Optional<String> unit) implements Supplement {
    private static final List<String> RECORD_HEADINGS = List.of(
            "Ahead", "Forecasts", "In 50% interval", "In 95% interval", "Error against no change", "On log scale");

    @Override
    public String opening(Ranking ranking, UnaryOperator<String> chart) {
        Brief brief = new Brief(content, ranking, unit);
        boolean several = ranking.entries().size() > 1;
        return "<div class=\"brief\">" + Html.list(brief.sentences().stream().map(sentence -> sentence.html(several)))
                + "</div>"
                + brief.headlines().stream()
                        .filter(series -> several && !series.ahead().isEmpty())
                        .map(series -> "<div data-location=\""
                                + Html.escape(series.key().label()) + "\">"
                                + Html.element("h4", series.key().title())
                                + chart.apply(series.key().label()) + "</div>")
                        .collect(Collectors.joining("", "<div class=\"pair\">", "</div>"));
    }

    @Override
    public String review(Ranking ranking) {
        return content.changes()
                .map(changes ->
                        new ChangeSections(changes).overview(ranking, new Brief(content, ranking, unit).headlines())
                                + Html.element("h2", "Track record")
                                + content.record()
                                        .map(this::record)
                                        .orElse(Html.element("p", "No earlier forecast can be checked yet.")))
                .orElse(
                        Html.note(
                                "This is the first bulletin. Later ones will say what has changed, and how the earlier forecasts have done."));
    }

    private String record(TrackRecord record) {
        Leaderboard board = record.overall();
        Frequency step = content.periods().frequency();
        Difference difference = board.compare(TrackRecord.OWN, TrackRecord.FLAT);
        return Html.table(
                        RECORD_HEADINGS,
                        Stream.concat(
                                Stream.of(row("All", board.standing(TrackRecord.OWN))),
                                board.byHorizon().entrySet().stream()
                                        .flatMap(horizon -> TrackRecord.own(horizon.getValue())
                                                .map(own -> row(Phrases.count(horizon.getKey() + 1L, step.unit()), own))
                                                .stream())))
                + Html.note("The forecasts of " + Phrases.count(record.bulletins(), "earlier bulletin")
                        + ", as they were published, against today's values, the latest of which may still be revised. Totals are left out."
                        + " The error is the weighted interval score, as a share of that of a flat forecast made at the same time: under 100% is better."
                        + " Large series weigh most in it, and all weigh alike on the log scale. Is it better than flat, allowing for chance? "
                        + (!(difference.upper() < 1 || difference.lower() > 1)
                                ? "These bulletins do not settle that."
                                : (difference.upper() < 1 ? "Yes" : "No, it is worse") + ": the 95% interval is "
                                        + Html.percent(difference.lower()) + " to " + Html.percent(difference.upper())
                                        + "."));
    }

    private static List<String> row(String name, Standing own) {
        return List.of(
                name,
                ReadableNumbers.count(own.tasks()),
                Html.percent(own.coverage50()),
                Html.percent(own.coverage95()),
                Html.percent(own.relativeWis()),
                Html.percent(own.relativeLogWis()));
    }

    @Override
    public String page(SeriesKey key, Function<Plot, String> figure) {
        return content.changes()
                        .map(changes -> new ChangeSections(changes).page(key))
                        .orElse("")
                + content.record()
                        .flatMap(record -> Optional.ofNullable(record.bySeries().get(key.label()))
                                .map(own -> record(record, key.label(), own, figure)))
                        .orElse("");
    }

    private static String record(TrackRecord record, String label, Standing own, Function<Plot, String> figure) {
        return Html.section(
                "Its track record",
                Html.cards(
                                Html.card(
                                        "In the 95% interval",
                                        Html.percent(own.coverage95()), "of " + Phrases.count(own.tasks(), "forecast")),
                                Html.card("In the 50% interval", Html.percent(own.coverage50()), "of the same"),
                                Html.card(
                                        "Error against no change",
                                        Html.percent(own.relativeWis()),
                                        "under 100% is better"))
                        + Optional.ofNullable(record.nearest().get(label))
                                .map(nearest -> figure.apply(ScorePlots.trackRecord(
                                        record.outcomes().at(label).target(), nearest)))
                                .orElse(""));
    }
}

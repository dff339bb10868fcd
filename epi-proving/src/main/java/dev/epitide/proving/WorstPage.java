package dev.epitide.proving;

import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.Chart;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** A page of the forecasts that came nearest to being blunders, each as a chart with what then happened. */
final class WorstPage {
    private static final int CHARTS = 50;

    /** One accident in the data spoils many forecasts, and must not fill the page. */
    private static final int MOST_OF_A_PANEL = 4;

    private record Case(TrialResult result, Outcome worst) {}

    private WorstPage() {}

    static String of(List<TrialResult> results) {
        Comparator<Case> worstFirst =
                Comparator.comparingDouble(own -> -own.worst().severity());
        return results.stream()
                .flatMap(result -> result.outcomes().stream()
                        .collect(Collectors.toMap(
                                Outcome::location,
                                outcome -> outcome,
                                BinaryOperator.maxBy(Comparator.comparingDouble(Outcome::severity)),
                                LinkedHashMap::new))
                        .values()
                        .stream()
                        .map(worst -> new Case(result, worst)))
                .collect(Collectors.groupingBy(
                        own -> own.result().trial().panel(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(panel -> panel.stream().sorted(worstFirst).limit(MOST_OF_A_PANEL))
                .sorted(worstFirst)
                .limit(CHARTS)
                .map(WorstPage::figure)
                .collect(Collectors.joining("\n", """
                        <!doctype html>
                        <html lang="en"><meta charset="utf-8"><title>The worst forecasts</title>
                        <style>body{font:14px sans-serif}main{display:grid;grid-template-columns:repeat(auto-fill,minmax(440px,1fr))}figure{margin:8px}svg{width:100%;height:auto}</style>
                        <h1>The worst forecasts</h1><main>
                        """, "\n</main></html>\n"));
    }

    private static String figure(Case own) {
        Outcome worst = own.worst();
        SeriesForecast forecast = own.result().forecast().at(worst.location());
        TimeSeries shown =
                own.result().trial().data().at(worst.location()).target().until(forecast.date(forecast.horizon() - 1));
        String caption = String.format(
                Locale.ROOT,
                "%s: %s, on %s. It was %.0f; the median was %.0f, in %.0f to %.0f (98%%), and flat's %.0f.",
                own.result().trial().panel(),
                worst.location(),
                forecast.date(worst.step()),
                worst.truth(),
                worst.forecast().median(),
                worst.forecast().quantile(0.01),
                worst.forecast().quantile(0.99),
                worst.flat().median());
        return "<figure><figcaption>" + caption.replace("&", "&amp;").replace("<", "&lt;") + "</figcaption>"
                + Chart.forecast(shown, forecast).toSvg() + "</figure>";
    }
}

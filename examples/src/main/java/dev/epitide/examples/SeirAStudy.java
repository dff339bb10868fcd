package dev.epitide.examples;

import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.Loss;
import dev.epitide.compartmental.Presets;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.metrics.Scores;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The SEIR-A paper's three-stage fit to China's spring of 2022. All its figures are in-sample. */
final class SeirAStudy {
    private static final String STUDY = "seir-a";

    private SeirAStudy() {}

    static Location data(Findings findings) {
        return findings.read("china-2022-seira.csv")
                .target("I")
                .toPanel()
                .locations()
                .get(0);
    }

    /** The paper takes the population from a logistic curve through everyone infected so far, from the first day's number. */
    static double capacity(Location data) {
        TimeSeries cases = data.series("I");
        double[] infected = IntStream.range(0, cases.size())
                .mapToDouble(i -> cases.value(i)
                        + data.series("A").value(i)
                        + data.series("R").value(i))
                .toArray();
        Panel total = Panel.of("China", cases.withValues(infected).withMeasure(Measure.RUNNING_TOTAL))
                .asReported();
        return Presets.logistic()
                .withLoss(Loss.SQUARES)
                .withSpan(CompartmentalForecaster.Span.ALL)
                .withStart(CompartmentalForecaster.Start.OBSERVED)
                .fit(total)
                .at("China")
                .estimate("capacity")
                .value();
    }

    static CompartmentalForecaster paperSettings() {
        return Presets.seirA()
                .withStages(LocalDate.of(2022, 3, 3), LocalDate.of(2022, 4, 18))
                .withFixed("contacts", 14, 14, 7)
                .withFixed("omega", 0.1126, 0.0348, 0.0354);
    }

    static CompartmentalFit run(Findings findings) {
        Location data = data(findings);
        double capacity = capacity(data);
        findings.add(STUDY, "population", 793_060, capacity);
        CompartmentalFit fit =
                paperSettings().fit(Panel.of(data.withPopulation(capacity))).at(data.name());
        for (int stage = 1; stage <= 3; stage++) {
            findings.add(
                    STUDY,
                    "loss-stage-" + stage,
                    Findings.NONE,
                    fit.estimate("loss (stage " + stage + ")").value());
        }
        Map<String, Double> published = Map.of("A", 0.9870, "R", 0.9899, "I", -0.0716);
        for (String series : List.of("A", "R", "I")) {
            findings.add(
                    STUDY,
                    "r2-" + series,
                    published.getOrDefault(series, Double.NaN),
                    Scores.r2(data.series(series).values(), fit.fitted(series).values()));
        }
        return fit;
    }
}

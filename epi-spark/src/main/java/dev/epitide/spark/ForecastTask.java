package dev.epitide.spark;

import dev.epitide.core.Distribution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Round;
import dev.epitide.metrics.Score;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * One model at one origin for some locations. It depends on its inputs alone, so a retried task gives the same rows.
 *
 * @param referenceDate the round's, or null for a forecast from the end of the data
 */
record ForecastTask(
        SparkForecaster forecaster,
        List<String> locations,
        int horizon,
        @Nullable LocalDate referenceDate,
        @Nullable LocalDate asOf)
        implements Serializable {
    static final String SCHEMA =
            "model_id STRING, reference_date STRING, location STRING, horizon INT, target_end_date STRING, quantiles ARRAY<DOUBLE>, observed DOUBLE, wis DOUBLE, dispersion DOUBLE, overprediction DOUBLE, underprediction DOUBLE, log_wis DOUBLE, covered_50 BOOLEAN, covered_95 BOOLEAN, warning STRING";

    private static final int COLUMNS = 15;

    /** How the models ask for a population. A DataFrame has neither of these. */
    private static final String JAVA_POPULATION = "Panel.withPopulation(...) or Table.locations(...)";

    Stream<Row> run(Panel panel) {
        Forecaster method = forecaster.create().forHorizon(horizon);
        String origin = Objects.requireNonNullElse(
                        referenceDate, panel.frequency().plus(panel.end(), 1))
                .toString();
        try {
            Model model = method.fit(
                    referenceDate == null || asOf == null
                            ? panel
                            : Backtest.of(panel, horizon).dataFor(new Round(referenceDate, asOf)));
            return Stream.concat(
                    model.forecast(horizon).predictions().stream()
                            .map(prediction -> row(method.name(), prediction, panel)),
                    model.warnings().stream()
                            .filter(warning -> !warning.startsWith(BroadcastTable.MARKER))
                            .map(warning -> warning(method.name(), origin, warning)));
        } catch (InputException e) {
            return Stream.of(warning(method.name(), origin, String.valueOf(e.getMessage())));
        }
    }

    private static Row row(String model, Prediction prediction, Panel truth) {
        List<Object> cells = new ArrayList<>(List.of(
                model,
                prediction.referenceDate().toString(),
                prediction.location(),
                prediction.horizon(),
                prediction.date().toString(),
                prediction.distribution().quantiles(Distribution.hubLevels())));
        Score.against(prediction, truth)
                .ifPresent(score -> cells.addAll(List.of(
                        score.observed(),
                        score.wis().total(),
                        score.wis().dispersion(),
                        score.wis().overprediction(),
                        score.wis().underprediction(),
                        score.logWis(),
                        score.covered(0.5),
                        score.covered(0.95))));
        return RowFactory.create(Arrays.copyOf(cells.toArray(), COLUMNS));
    }

    private static Row warning(String model, String referenceDate, String text) {
        Object[] cells = Arrays.copyOf(new Object[] {model, referenceDate}, COLUMNS);
        cells[COLUMNS - 1] = text.replace(JAVA_POPULATION, "a column named population")
                .replace("Panel.asReported()", "SparkPanel.asReported()");
        return RowFactory.create(cells);
    }
}

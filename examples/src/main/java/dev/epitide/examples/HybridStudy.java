package dev.epitide.examples;

import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.hybrid.Regression;
import dev.epitide.metrics.Scores;
import dev.epitide.neural.NeuralForecaster;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The SEIR-A paper's table of five models, for I one day ahead, with the flat baseline.
 *
 * <p>Plain quantities follow the paper: all 114 days, of which the networks trained on the first 91, while SEIR-A and the
 * regression saw them all. The in-sample and held-out quantities come from fits that end with the 91st. After it, SEIR-A
 * is refitted each day to the days before.
 */
final class HybridStudy {
    private static final int WINDOW = 6;
    private static final int HELD_OUT = 23;
    private static final Map<String, List<Object>> PUBLISHED = Map.of(
            "seir-a",
            List.of(7430, 10916, -0.0716, 0.5015),
            "tcn",
            List.of(2899, 3459, 0.9005, 0.6362),
            "lstm",
            List.of(3146, 3481, 0.812, 0.6004),
            "seir-a-lstm",
            List.of(1639, 2300, 0.9552, 0.3178),
            "seir-a-tcn",
            List.of(1628, 2144, 0.9611, 0.2891));
    private static final List<Object> UNPUBLISHED = Collections.nCopies(4, Findings.NONE);

    private HybridStudy() {}

    static void run(Findings findings, CompartmentalFit threeStages) {
        Location data = SeirAStudy.data(findings);
        double[] observed = days(data.target());
        int training = observed.length - HELD_OUT;
        double[] seirA = days(threeStages.fitted("I"));
        double[] seirAWithoutHindsight = dayByDay(data);
        double[] flat = days(Flat.defaults().fit(Panel.of(data)).fitted().getOrDefault(data.name(), data.target()));
        report(findings, "flat", observed, flat, flat);
        report(findings, "seir-a", observed, seirA, seirAWithoutHindsight);
        for (NeuralForecaster network : List.of(NeuralForecaster.tcn(), NeuralForecaster.lstm())) {
            double[] learnt = learn(network.withScaling(NeuralForecaster.Scaling.MIN_MAX), data, HELD_OUT);
            report(findings, network.name(), observed, learnt, learnt);
            String hybrid = "seir-a-" + network.name();
            Regression all = regress(observed, seirA, learnt, observed.length);
            report(
                    findings,
                    hybrid,
                    observed,
                    predict(all, seirA, learnt),
                    predict(regress(observed, seirAWithoutHindsight, learnt, training), seirAWithoutHindsight, learnt));
            for (Regression.Coefficient coefficient : all.coefficients()) {
                findings.add(hybrid, "coefficient-" + coefficient.name(), Findings.NONE, coefficient.value());
                findings.add(hybrid, "p-value-" + coefficient.name(), Findings.NONE, coefficient.pValue());
            }
        }
        onChanges(findings, data, seirAWithoutHindsight);
    }

    /** Returns a network's predictions for all days, having trained it on all but some at the end. */
    private static double[] learn(NeuralForecaster network, Location data, int unseen) {
        Forecaster paper = network.withWindow(WINDOW)
                .withSteps(1)
                .withUnits(64)
                .withPatience(0)
                .withRetraining(false)
                .withValidation((unseen + 0.5) / data.target().size());
        return days(Objects.requireNonNull(paper.fit(Panel.of(data)).fitted().get(data.name())));
    }

    /**
     * Fits the TCN and the regression on relative changes. Whether to do so is decided on the 23 days before the held-out ones, by
     * networks and regressions that end before those.
     */
    private static void onChanges(Findings findings, Location data, double[] seirA) {
        double[] observed = days(data.target());
        double[] yesterday = Arrays.copyOfRange(
                data.target().values(), WINDOW - 1, data.target().size() - 1);
        UnaryOperator<double[]> changes = values -> IntStream.range(0, values.length)
                .mapToDouble(i -> Math.log(values[i] / yesterday[i]))
                .toArray();
        for (int unseen : new int[] {2 * HELD_OUT, HELD_OUT}) {
            int from = observed.length - unseen;
            ToDoubleFunction<double[]> mae = predicted -> Scores.mae(
                    Arrays.copyOfRange(observed, from, from + HELD_OUT),
                    Arrays.copyOfRange(predicted, from, from + HELD_OUT));
            String days = unseen == HELD_OUT ? "held-out" : "earlier-days";
            double[] network = learn(NeuralForecaster.tcn(), data, unseen);
            double[] logs = predict(
                    regress(changes.apply(observed), changes.apply(seirA), changes.apply(network), from),
                    changes.apply(seirA),
                    changes.apply(network));
            findings.add("tcn", "changes-" + days + "-mae", Findings.NONE, mae.applyAsDouble(network));
            findings.add(
                    "seir-a-tcn",
                    "changes-" + days + "-mae",
                    Findings.NONE,
                    mae.applyAsDouble(IntStream.range(0, logs.length)
                            .mapToDouble(i -> yesterday[i] * Math.exp(logs[i]))
                            .toArray()));
            if (unseen > HELD_OUT) {
                double[] levels =
                        learn(NeuralForecaster.tcn().withScaling(NeuralForecaster.Scaling.MIN_MAX), data, unseen);
                findings.add(
                        "seir-a-tcn",
                        days + "-mae",
                        Findings.NONE,
                        mae.applyAsDouble(predict(regress(observed, seirA, levels, from), seirA, levels)));
                findings.add("flat", days + "-mae", Findings.NONE, mae.applyAsDouble(yesterday));
            }
        }
    }

    private static double[] days(TimeSeries series) {
        return series.from(series.date(WINDOW)).values();
    }

    private static double[] dayByDay(Location data) {
        LocalDate lastSeen = data.target().end().minusDays(HELD_OUT);
        Panel panel =
                Panel.of(data.withPopulation(SeirAStudy.capacity(data.mapSeries(series -> series.until(lastSeen)))));
        CompartmentalForecaster seirA = SeirAStudy.paperSettings().withSampling(0);
        LocalModel<CompartmentalFit> model = seirA.fit(panel.until(lastSeen));
        DoubleStream.Builder values = DoubleStream.builder();
        Arrays.stream(days(model.at(data.name()).fitted("I"))).forEach(values);
        for (int day = 1; day <= HELD_OUT; day++) {
            values.add(model.at(data.name()).trajectory(1).level("I").value(lastSeen.plusDays(day)));
            Location known = data.mapSeries(upTo(lastSeen.plusDays(day)));
            model = seirA.refit(
                    model,
                    Panel.of(known.withPopulation(Math.max(
                            SeirAStudy.capacity(known),
                            panel.at(data.name()).population().orElseThrow()))),
                    Execution.serial());
        }
        return values.build().toArray();
    }

    private static UnaryOperator<TimeSeries> upTo(LocalDate date) {
        return series -> series.until(date);
    }

    private static Regression regress(double[] observed, double[] seirA, double[] network, int days) {
        Map<String, double[]> members = new LinkedHashMap<>();
        members.put("seir-a", Arrays.copyOf(seirA, days));
        members.put("network", Arrays.copyOf(network, days));
        return Regression.of(Arrays.copyOf(observed, days), members);
    }

    private static double[] predict(Regression regression, double[] seirA, double[] network) {
        return IntStream.range(0, seirA.length)
                .mapToDouble(i -> regression.predict(seirA[i], network[i]))
                .toArray();
    }

    private static void report(
            Findings findings, String model, double[] observed, double[] asInThePaper, double[] withoutHindsight) {
        int training = observed.length - HELD_OUT;
        errors(findings, model, "", PUBLISHED.getOrDefault(model, UNPUBLISHED), observed, asInThePaper);
        errors(
                findings,
                model,
                "in-sample-",
                UNPUBLISHED,
                Arrays.copyOf(observed, training),
                Arrays.copyOf(withoutHindsight, training));
        errors(
                findings,
                model,
                "held-out-",
                UNPUBLISHED,
                Arrays.copyOfRange(observed, training, observed.length),
                Arrays.copyOfRange(withoutHindsight, training, observed.length));
    }

    private static void errors(
            Findings findings,
            String model,
            String prefix,
            List<Object> published,
            double[] observed,
            double[] predicted) {
        findings.add(model, prefix + "mae", published.get(0), Scores.mae(observed, predicted));
        findings.add(model, prefix + "rmse", published.get(1), Scores.rmse(observed, predicted));
        findings.add(model, prefix + "r2", published.get(2), Scores.r2(observed, predicted));
        findings.add(model, prefix + "bias", published.get(3), Scores.meanRelativeError(observed, predicted));
    }
}

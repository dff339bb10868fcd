package dev.epitide.compartmental;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Milestones;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A fit's last stretch, carried on into the future for each posterior draw. Immutable. */
final class Projection {
    private static final int PATHS = 1_000;

    final CompartmentalModel model;
    final Course best;
    final int stepsPerDay;

    private final Course draws;
    private final Observation target;
    private final Noise noise;
    private final double population;
    private final long seed;

    /** The total to which new counts are added, or {@code NaN} if the target is observed as the user gave it. */
    private final double totalSoFar;

    Projection(
            CompartmentalModel model,
            Observation target,
            Course best,
            Course draws,
            int stepsPerDay,
            Noise noise,
            double population,
            double totalSoFar,
            long seed) {
        this.model = model;
        this.target = target;
        this.best = best;
        this.draws = draws;
        this.stepsPerDay = stepsPerDay;
        this.noise = noise;
        this.population = population;
        this.totalSoFar = totalSoFar;
        this.seed = seed;
    }

    /** Shortens the step by as much as a scenario can speed up a rate. */
    Projection refinedFor(Scenario scenario) {
        int steps = stepsPerDay * (int) Math.ceil(Math.min(100, scenario.largestSpeedUp()));
        return new Projection(model, target, best, draws, steps, noise, population, totalSoFar, seed);
    }

    LocalDate end() {
        return target.data().end();
    }

    private int lastStep() {
        return target.data().frequency().between(best.origin, end());
    }

    /** Returns the expected target (0) and new cases (1), by draw and step from the origin. */
    private double[][][] expected(Scenario scenario, int horizon) {
        Observation cases = new Observation(
                "cases",
                target.data().withMeasure(Measure.NEW_COUNTS),
                model.diagram().cases(),
                true,
                1);
        Readout readout = new Readout(model, List.of(target, cases), draws, stepsPerDay);
        double[][][] expected = new double[2][draws.lanes()][lastStep() + horizon + 1];
        readout.run(lastStep() + horizon, new Readout.Visitor() {
            @Override
            public void beforeDay(int day) {
                Execution.stopIfInterrupted();
                scenario.apply(
                        draws.origin.plusDays(day),
                        model.diagram(),
                        readout,
                        lane -> draws.population[lane] / population,
                        draws.lanes());
            }

            @Override
            public void visit(int observation, int step, double[] lanes) {
                for (int lane = 0; lane < lanes.length; lane++) {
                    if (!Double.isFinite(lanes[lane])) {
                        throw new InputException(
                                "The equations have no finite solution that far ahead. Shorten the horizon, or keep the rates from growing so large.");
                    }
                    expected[observation][lane][step] = Math.max(0, lanes[lane]);
                }
            }
        });
        return expected;
    }

    SeriesForecast forecast(Scenario scenario, int horizon) {
        TimeSeries history = target.data();
        SeriesForecast forecast = SeriesForecast.ofPaths(history, () -> {
            double[][] expected = expected(scenario, horizon)[0];
            double[][] paths = new double[PATHS][];
            for (int i = 0; i < PATHS; i++) {
                double[] path = noise.around(
                        DoubleArrays.last(expected[i % expected.length], horizon), SeededRandom.seed(seed, i));
                for (int step = 0; history.measure() == Measure.RUNNING_TOTAL && step < horizon; step++) {
                    path[step] = Math.max(path[step], step == 0 ? history.value(history.size() - 1) : path[step - 1]);
                }
                paths[i] = path;
            }
            return paths;
        });
        return Double.isNaN(totalSoFar) ? forecast : forecast.toRunningTotal(totalSoFar);
    }

    Comparison compare(String location, Scenario scenario, int horizon) {
        scenario.check(model, end());
        double[][][] without = expected(Scenario.NONE, horizon);
        double[][][] with = expected(scenario, horizon);
        double[] averted = DoubleArrays.fill(
                draws.lanes(), lane -> DoubleArrays.sum(without[1][lane]) - DoubleArrays.sum(with[1][lane]));
        double[] shift = DoubleArrays.fill(
                draws.lanes(), lane -> Frequency.DAILY.between(peak(without[0][lane]), peak(with[0][lane])));
        return new Comparison(
                scenario.name(),
                location,
                forecast(Scenario.NONE, horizon),
                forecast(scenario, horizon),
                Distribution.ofSamples(averted),
                Distribution.ofSamples(shift));
    }

    private LocalDate peak(double[] curve) {
        return Milestones.of(TimeSeries.of(
                        best.origin, target.data().frequency(), target.data().measure(), curve))
                .peakDate();
    }

    TimeSeries bestCurve(int horizon) {
        double[] curve = new Readout(model, List.of(target), best, stepsPerDay).firstLane(lastStep() + horizon)[0];
        return TimeSeries.of(
                        best.origin, target.data().frequency(), target.data().measure(), curve)
                .trimmed();
    }

    /** A function of time cannot be saved, so its value is, at every step that the longest forecast can take. */
    Snapshot snapshot() {
        int days = best.dayOf(end())
                + Forecast.MAX_HORIZON * target.data().frequency().days()
                + 366;
        List<Snapshot> parameters = new ArrayList<>();
        model.rules()
                .forEach((name, rule) -> parameters.add(Snapshot.empty()
                        .with("name", name)
                        .with(
                                "byStep",
                                rule instanceof Parameter.Varying varying
                                        ? DoubleArrays.fill(
                                                days * stepsPerDay,
                                                step -> varying.ofDay()
                                                        .applyAsDouble(best.originTime + (step + 0.5) / stepsPerDay))
                                        : new double[0])));
        return Snapshot.empty()
                .with("diagram", model.diagram().snapshot())
                .with("parameters", parameters)
                .with("target", target.snapshot())
                .with("best", best.snapshot())
                .with("draws", draws.snapshot())
                .with("stepsPerDay", stepsPerDay)
                .with("noise", noise.snapshot())
                .with("population", population)
                .with("totalSoFar", totalSoFar)
                .with("seed", Long.toString(seed));
    }

    static Projection restore(Snapshot saved) {
        Course best = Course.restore(saved.child("best"));
        int stepsPerDay = saved.integer("stepsPerDay");
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        for (Snapshot parameter : saved.children("parameters")) {
            double[] byStep = parameter.numbers("byStep");
            // The courses hold the values of all other parameters.
            parameters.put(
                    parameter.text("name"),
                    byStep.length == 0
                            ? new Parameter.Fixed(List.of(0.0))
                            : new Parameter.Varying(day -> byStep[
                                    (int) Bounds.clamp((day - best.originTime) * stepsPerDay, 0, byStep.length - 1)]));
        }
        CompartmentalModel model =
                new CompartmentalModel(Diagram.restore(saved.child("diagram")), parameters, Map.of(), Map.of());
        return new Projection(
                model,
                Observation.restore(saved.child("target")),
                best,
                Course.restore(saved.child("draws")),
                stepsPerDay,
                Noise.restore(saved.child("noise")),
                saved.number("population"),
                saved.number("totalSoFar"),
                Long.parseLong(saved.text("seed")));
    }
}

package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.inference.ExpectedObservations;
import dev.epitide.compartmental.internal.inference.ObservationNoise;
import dev.epitide.compartmental.internal.inference.ObservedSeries;
import dev.epitide.compartmental.internal.inference.StretchEstimate;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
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
public final class PosteriorProjection {
    private static final int PATHS = 1_000;

    public final ModelDefinition model;
    public final SolverInputs best;
    public final int stepsPerDay;

    private final SolverInputs draws;
    private final ObservedSeries target;
    private final ObservationNoise noise;
    private final double population;
    private final long seed;

    /** The total to which new counts are added, or {@code NaN} if the target is observed as the user gave it. */
    private final double totalSoFar;

    private PosteriorProjection(
            ModelDefinition model,
            ObservedSeries target,
            SolverInputs best,
            SolverInputs draws,
            int stepsPerDay,
            ObservationNoise noise,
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

    /** Continues the last stretch of a fit to a target. */
    public static PosteriorProjection of(
            ModelDefinition model, StretchEstimate last, TimeSeries given, double population, long seed) {
        ObservedSeries target = last.observations().get(0);
        double totalSoFar = given.measure() == target.data().measure() ? Double.NaN : given.value(given.end());
        return new PosteriorProjection(
                model,
                target,
                last.best(),
                last.draws(),
                last.stepsPerDay(),
                last.noise(),
                population,
                totalSoFar,
                seed);
    }

    /** Shortens the step by as much as interventions can speed up a rate. */
    public PosteriorProjection refinedFor(Interventions interventions) {
        int steps = stepsPerDay * (int) Math.ceil(Math.min(100, interventions.largestSpeedUp()));
        return new PosteriorProjection(model, target, best, draws, steps, noise, population, totalSoFar, seed);
    }

    public LocalDate end() {
        return target.data().end();
    }

    private int lastStep() {
        return target.data().frequency().between(best.origin, end());
    }

    /** Returns the expected target (0) and new cases (1), by draw and step from the origin. */
    private double[][][] expected(Interventions interventions, int horizon) {
        ObservedSeries cases = new ObservedSeries(
                "cases",
                target.data().withMeasure(Measure.NEW_COUNTS),
                model.diagram().cases(),
                true,
                1,
                false);
        ExpectedObservations expectation = new ExpectedObservations(model, List.of(target, cases), draws, stepsPerDay);
        double[][][] expected = new double[2][draws.lanes()][lastStep() + horizon + 1];
        expectation.run(lastStep() + horizon, new ExpectedObservations.Visitor() {
            @Override
            public void beforeDay(int day) {
                Execution.stopIfInterrupted();
                interventions.apply(
                        draws.origin.plusDays(day),
                        model.diagram(),
                        expectation,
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

    public SeriesForecast forecast(Interventions interventions, int horizon) {
        TimeSeries history = target.data();
        SeriesForecast forecast = SeriesForecast.ofPaths(history, () -> {
            double[][] expected = expected(interventions, horizon)[0];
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

    public Comparison compare(String name, String location, Interventions interventions, int horizon) {
        interventions.check(model, end());
        double[][][] without = expected(Interventions.NONE, horizon);
        double[][][] with = expected(interventions, horizon);
        double[] averted = DoubleArrays.fill(
                draws.lanes(), lane -> DoubleArrays.sum(without[1][lane]) - DoubleArrays.sum(with[1][lane]));
        double[] shift = DoubleArrays.fill(
                draws.lanes(), lane -> Frequency.DAILY.between(peak(without[0][lane]), peak(with[0][lane])));
        return new Comparison(
                name,
                location,
                forecast(Interventions.NONE, horizon),
                forecast(interventions, horizon),
                Distribution.ofSamples(averted),
                Distribution.ofSamples(shift));
    }

    private LocalDate peak(double[] curve) {
        return Milestones.of(TimeSeries.of(
                        best.origin, target.data().frequency(), target.data().measure(), curve))
                .peakDate();
    }

    public TimeSeries bestCurve(int horizon) {
        double[] curve =
                new ExpectedObservations(model, List.of(target), best, stepsPerDay).firstLane(lastStep() + horizon)[0];
        return TimeSeries.of(
                        best.origin, target.data().frequency(), target.data().measure(), curve)
                .trimmed();
    }

    /** Returns the best fit's states by day, counters included, up to some days after the data. */
    public double[][] bestPath(int daysAhead) {
        return new RungeKuttaSolver(model, Equations.counting(model.diagram()), best, stepsPerDay)
                .follow(best.dayOf(end()) + daysAhead);
    }

    /** A function of time cannot be saved, so its value is, at every step that the longest forecast can take. */
    public Snapshot snapshot() {
        int days = best.dayOf(end())
                + Frequency.DAILY.between(end(), target.data().frequency().plus(end(), Forecast.MAX_HORIZON))
                + 366;
        List<Snapshot> parameters = new ArrayList<>();
        model.rules()
                .forEach((name, rule) -> parameters.add(Snapshot.empty()
                        .with("name", name)
                        .with(
                                "byStep",
                                rule instanceof ParameterRule.Varying varying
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

    public static PosteriorProjection restore(Snapshot saved) {
        SolverInputs best = SolverInputs.restore(saved.child("best"));
        int stepsPerDay = saved.integer("stepsPerDay");
        Map<String, ParameterRule> parameters = new LinkedHashMap<>();
        for (Snapshot parameter : saved.children("parameters")) {
            double[] byStep = parameter.numbers("byStep");
            // The saved inputs hold the values of all other parameters.
            parameters.put(
                    parameter.text("name"),
                    byStep.length == 0
                            ? new ParameterRule.Fixed(List.of(0.0))
                            : new ParameterRule.Varying(day -> byStep[
                                    (int) Bounds.clamp((day - best.originTime) * stepsPerDay, 0, byStep.length - 1)]));
        }
        ModelDefinition model =
                new ModelDefinition(Diagram.restore(saved.child("diagram")), parameters, Map.of(), Map.of());
        return new PosteriorProjection(
                model,
                ObservedSeries.restore(saved.child("target")),
                best,
                SolverInputs.restore(saved.child("draws")),
                stepsPerDay,
                ObservationNoise.restore(saved.child("noise")),
                saved.number("population"),
                saved.number("totalSoFar"),
                Long.parseLong(saved.text("seed")));
    }
}

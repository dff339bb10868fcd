package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.compartmental.internal.inference.SegmentEstimate;
import dev.epitide.compartmental.internal.likelihood.DriftSmoother;
import dev.epitide.compartmental.internal.likelihood.DriftingRates;
import dev.epitide.compartmental.internal.likelihood.Segment;
import dev.epitide.compartmental.internal.observation.ExpectedObservations;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit's last segment, carried on into the future for each posterior draw. Immutable. */
public final class PosteriorProjection {
    private static final int PATHS = 1_000;

    /** A drifting rate can grow in the course of a forecast, so the step is this much shorter than the fit's. */
    private static final int DRIFT_MARGIN = 4;

    /** Well above the finest steps that a fit chooses. */
    private static final int MOST_STEPS_A_DAY = 1 << 16;

    public final ModelDefinition model;
    public final SolverInputs best;
    public final Stepping stepping;
    private final DriftSmoother.FinalStates draws;

    /** The target comes first. */
    private final List<ProjectedSeries> series;

    private final double population;
    private final long seed;

    private PosteriorProjection(
            ModelDefinition model,
            List<ProjectedSeries> series,
            SolverInputs best,
            DriftSmoother.FinalStates draws,
            Stepping stepping,
            double population,
            long seed) {
        this.model = model;
        this.series = series;
        this.best = best;
        this.draws = draws;
        this.stepping = stepping;
        this.population = population;
        this.seed = seed;
    }

    /** Continues the last segment of a fit. The target stays in months of 30 days, which the reporting layer turns back. */
    public static PosteriorProjection of(SegmentEstimate last, long seed) {
        Segment segment = last.segment();
        List<TimeSeries> fitted = last.fitted();
        return new PosteriorProjection(
                segment.model(),
                IntStream.range(0, fitted.size())
                        .mapToObj(o -> ProjectedSeries.of(
                                o == 0
                                        ? segment.observations().get(o)
                                        : segment.observations().get(o).inRealMonths(),
                                last.noise().get(o),
                                fitted.get(o)))
                        .toList(),
                last.best(),
                last.draws(),
                last.stepping().times(segment.drifts() && !last.stepping().implicit() ? DRIFT_MARGIN : 1),
                segment.population(),
                seed);
    }

    /** Shortens the step by as much as interventions can speed up a rate. */
    public PosteriorProjection refinedFor(Interventions interventions) {
        int factor = stepping.implicit() ? 1 : (int) Math.ceil(Math.min(100, interventions.largestSpeedUp()));
        return new PosteriorProjection(model, series, best, draws, stepping.times(factor), population, seed);
    }

    private TimeSeries target() {
        return series.get(0).series().data();
    }

    public LocalDate end() {
        return target().end();
    }

    /** Returns the names of the series that it can forecast. */
    public List<String> seriesNames() {
        return series.stream().map(own -> own.series().name()).toList();
    }

    /** Returns a series' expected values (0) and the new cases (1), by draw and step from the draws' origin. */
    private double[][][] expected(ObservedSeries observed, Interventions interventions, int horizon) {
        TimeSeries counts = target().withMeasure(Measure.NEW_COUNTS);
        ObservedSeries cases = new ObservedSeries(
                "cases",
                counts,
                counts,
                Set.of(),
                ObservationRule.of(model.diagram().cases(), Optional.empty()),
                true,
                false);
        DriftingRates drift = model.drifting().isEmpty() ? null : new DriftingRates(model, draws, PATHS);
        SolverInputs inputs = drift == null ? draws.inputs() : drift.inputs;
        ExpectedObservations expectation = new ExpectedObservations(model, List.of(observed, cases), inputs, stepping);
        int last = target().frequency().between(inputs.origin, end()) + horizon;
        double[][][] expected = new double[2][inputs.lanes()][last + 1];
        SeededRandom random = new SeededRandom(SeededRandom.seed(seed, "drift"));
        expectation.run(last, new ExpectedObservations.Visitor() {
            @Override
            public void beforeStep(int step, int days) {
                if (drift != null && step > 0) {
                    drift.advance(days, random);
                    expectation.solver.reload();
                }
            }

            @Override
            public void beforeDay(int day) {
                Execution.stopIfInterrupted();
                interventions.apply(
                        inputs.origin.plusDays(day),
                        model,
                        expectation,
                        lane -> inputs.population[lane] / population,
                        inputs.lanes());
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
        if (IntStream.range(0, inputs.lanes())
                        .filter(expectation.solver::isPossible)
                        .count()
                < 0.99 * inputs.lanes()) {
            throw new InputException(
                    "A rate turns negative that far ahead, or grows too large to follow. Shorten the horizon, or keep the rate within limits with max and min.");
        }
        return expected;
    }

    /** Forecasts one of {@link #seriesNames()}, by its number. Paths with the same number share their draw of the parameters. */
    public SeriesForecast forecast(int number, Interventions interventions, int horizon) {
        ProjectedSeries own = series.get(number);
        return own.forecast(
                () -> expected(own.series(), interventions, horizon)[0],
                PATHS,
                horizon,
                number == 0 ? seed : SeededRandom.seed(seed, own.series().name()));
    }

    public Comparison compare(String name, String location, Interventions interventions, int horizon) {
        interventions.check(model, end());
        double[][][] without = expected(series.get(0).series(), Interventions.NONE, horizon);
        double[][][] with = expected(series.get(0).series(), interventions, horizon);
        int lanes = with[0].length;
        double[] averted =
                DoubleArrays.fill(lanes, lane -> DoubleArrays.sum(without[1][lane]) - DoubleArrays.sum(with[1][lane]));
        double[] shift =
                DoubleArrays.fill(lanes, lane -> Frequency.DAILY.between(peak(without[0][lane]), peak(with[0][lane])));
        return new Comparison(
                name,
                location,
                forecast(0, Interventions.NONE, horizon),
                forecast(0, interventions, horizon),
                Distribution.ofSamples(averted),
                Distribution.ofSamples(shift));
    }

    private LocalDate peak(double[] curve) {
        return Milestones.of(TimeSeries.of(draws.inputs().origin, target().frequency(), target().measure(), curve))
                .peakDate();
    }

    public TimeSeries bestCurve(int horizon) {
        double[] curve = new ExpectedObservations(model, List.of(series.get(0).series()), best, stepping)
                .firstLane(target().frequency().between(best.origin, end()) + horizon)[0];
        return TimeSeries.of(best.origin, target().frequency(), target().measure(), curve)
                .trimmed();
    }

    /** Returns the best fit's states by day, counters included, up to some days after the data. */
    public double[][] bestPath(int daysAhead) {
        return new RungeKuttaSolver(model, Equations.counting(model.diagram()), best, stepping)
                .follow(best.dayOf(end()) + daysAhead);
    }

    public Snapshot snapshot() {
        int days = best.dayOf(target().frequency().plus(end(), Forecast.MAX_HORIZON)) + 366;
        return series.get(0)
                .snapshot()
                .with(
                        "others",
                        series.stream().skip(1).map(ProjectedSeries::snapshot).toList())
                .with("diagram", model.diagram().snapshot())
                .with("parameters", SavedParameters.snapshot(model, best.originTime, days, stepping.perDay()))
                .withTexts("drifting", model.drifting())
                .with("best", best.snapshot())
                .with("draws", draws.inputs().snapshot())
                .with("drifts", draws.drifts())
                .with("stepsPerDay", stepping.perDay())
                .with("implicit", Boolean.toString(stepping.implicit()))
                .with("population", population)
                .with("seed", Long.toString(seed));
    }

    public static PosteriorProjection restore(Snapshot saved) {
        SolverInputs best = SolverInputs.restore(saved.child("best"));
        SolverInputs draws = SolverInputs.restore(saved.child("draws"));
        boolean plain = !saved.keys().contains("others");
        Stepping stepping = new Stepping(
                Bounds.saved(saved.integer("stepsPerDay"), MOST_STEPS_A_DAY),
                !plain && Boolean.parseBoolean(saved.text("implicit")));
        PosteriorProjection restored = new PosteriorProjection(
                new ModelDefinition(
                        Diagram.restore(saved.child("diagram")),
                        SavedParameters.restore(saved.children("parameters"), best.originTime, stepping.perDay()),
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        plain ? List.of() : saved.texts("drifting")),
                Stream.concat(Stream.of(saved), plain ? Stream.empty() : saved.children("others").stream())
                        .map(ProjectedSeries::restore)
                        .toList(),
                best,
                new DriftSmoother.FinalStates(draws, plain ? new double[0][] : saved.matrix("drifts")),
                stepping,
                saved.number("population"),
                Long.parseLong(saved.text("seed")));
        Bounds.saved(best.dayOf(restored.end()), 2 * Bounds.MOST_DAYS);
        Bounds.saved(draws.dayOf(restored.end()), 2 * Bounds.MOST_DAYS);
        return restored;
    }
}

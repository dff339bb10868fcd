package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.definition.Populations;
import dev.epitide.compartmental.internal.definition.PriorDistribution;
import dev.epitide.compartmental.internal.definition.Transmission;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StartingState;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fit of one {@link Segment}: its unknowns, and how a point becomes the solver's inputs. A point has a coordinate from 0 to 1
 * for each unknown, and a whole point then has one for each scale of the noise.
 */
public final class EstimationProblem {
    public static final String REPORTING = "reporting";

    /** Noisy counts of an outbreak that reaches nearly everyone can add up to a little more. */
    private static final double NOISE_MARGIN = 1.2;

    private static final double YEAR = 365.25;

    /** The standard deviation of the logarithm of a year's attack rate around the stated one. */
    private static final double ATTACK_DOUBT = 0.25;

    private static final double MOST_WIDENING = 6;

    /** For that prior alone, the days that a case is taken to spend in a level. */
    private static final double LEVEL_DAYS = 3;

    public final Segment segment;
    public final ModelDefinition model;
    public final List<FreeParameter> unknowns = new ArrayList<>();
    public final NoiseScales noise;
    public final int lastStep;

    /** By observation and step after the origin; missing where there is nothing to compare. */
    public final double[][] data;

    /** Each observation's data as it is compared. */
    public final List<AggregatedObservations> reports;

    /** Whether the reports are too few for the unknowns, so that each step counts as one. */
    public final boolean lacksReports;

    final Transmission transmission;
    final UnstatedStarts starts;
    private final LocalDate origin;
    private final int[] stageDays;

    public EstimationProblem(Segment segment) {
        this.segment = segment;
        model = segment.model();
        transmission = new Transmission(model.diagram());
        Frequency frequency = segment.target().frequency();
        origin = segment.origin();
        lastStep = frequency.between(origin, segment.target().end());
        stageDays = segment.stages().stream()
                .mapToInt(date -> Math.max(0, Frequency.DAILY.between(origin, frequency.plus(date, -1))))
                .toArray();
        data = segment.observations().stream()
                .map(series -> DoubleArrays.fill(
                        lastStep + 1,
                        step -> step == 0 && series.data().measure() == Measure.NEW_COUNTS
                                ? Double.NaN
                                : series.data().value(frequency.plus(origin, step))))
                .toArray(double[][]::new);
        addParameters();
        addReporting();
        starts = new UnstatedStarts(segment, transmission);
        unknowns.addAll(starts.unknowns);
        long needed = unknowns.stream()
                .filter(unknown -> !segment.drifts() || !(unknown.axis() instanceof ParameterTransform.Believed))
                .count();
        List<AggregatedObservations> made = IntStream.range(0, data.length)
                .mapToObj(o -> new AggregatedObservations(
                        data[o], step -> segment.observations().get(o).awaitsReport(frequency.plus(origin, step))))
                .toList();
        lacksReports = made.stream().mapToInt(AggregatedObservations::count).sum() <= needed;
        reports = lacksReports
                ? Arrays.stream(data)
                        .map(row -> new AggregatedObservations(row, step -> false))
                        .toList()
                : made;
        if (knownValues() <= needed) {
            throw new InputException("The stretch from " + segment.stages().get(0) + " has "
                    + Phrases.count(knownValues(), "value") + " for " + Phrases.count(needed, "unknown")
                    + ". Give a longer series, or fix some parameters.");
        }
        noise = new NoiseScales(segment, data, reports);
    }

    public int knownValues() {
        return reports.stream().mapToInt(AggregatedObservations::count).sum();
    }

    private void addParameters() {
        List<String> names = model.parameters();
        for (int p = 0; p < names.size(); p++) {
            if (model.rules().get(names.get(p)) instanceof ParameterRule.Fitted rule) {
                int index = p;
                int span = rule.staged() ? 1 : stageDays.length;
                ParameterTransform axis = ParameterTransform.of(rule);
                for (int stage = 0; stage < stageDays.length; stage += span) {
                    int first = stage;
                    unknowns.add(new FreeParameter(
                            span == stageDays.length ? names.get(p) : inStage(names.get(p), stage),
                            axis,
                            inputs -> IntStream.range(first, first + span)
                                    .mapToObj(s -> inputs.parameters[s][index])
                                    .toList()));
                }
            }
        }
    }

    public static String inStage(String name, int stage) {
        return name + " (stage " + (stage + 1) + ")";
    }

    private void addReporting() {
        double people = segment.population() * segment.reporting().orElse(1);
        double seen = peopleSeen();
        if (seen > NOISE_MARGIN * people) {
            throw new InputException("The data counts " + NumberText.rounded(seen)
                    + " people, more than the population of " + NumberText.rounded(people)
                    + ". Check the population, and whether the values are running totals.");
        }
        if (segment.reporting().isEmpty()) {
            double fewest = Math.min(
                    people / 2,
                    Math.max(
                            Math.max(1, seen),
                            DoubleArrays.max(segment.target().toNewCounts().values())));
            unknowns.add(new FreeParameter(REPORTING, capacity(fewest, people), inputs -> List.of(inputs.population)));
        }
    }

    /** Less than a year of data says less about a typical year, so the prior is wider. */
    private ParameterTransform capacity(double fewest, double most) {
        if (segment.attackRate() == 0) {
            return new ParameterTransform.Logarithmic(fewest, most);
        }
        TimeSeries target = segment.target().toNewCounts();
        double days = target.frequency().days();
        double yearly =
                YEAR * DoubleArrays.mean(target.values()) / (target.measure() == Measure.LEVEL ? LEVEL_DAYS : days);
        PriorDistribution prior = new PriorDistribution(
                PriorDistribution.Family.LOGNORMAL,
                Bounds.clamp((yearly + 10) / segment.attackRate(), fewest, most),
                ATTACK_DOUBT * Math.max(1, Math.min(MOST_WIDENING, YEAR / (days * target.size()))));
        return new ParameterTransform.Believed(prior, fewest, most);
    }

    /** Returns the fewest people that could give the data. Where people can be infected again, counts do not add up. */
    private double peopleSeen() {
        Populations populations = transmission.populations;
        boolean once = model.diagram().flows().stream().noneMatch(transmission::leadsBack);
        double seen = 0;
        for (int o = 0; o < data.length; o++) {
            ObservedSeries series = segment.observations().get(o);
            boolean bounded = series.reading().share().equals(Formula.ONE)
                    && (once || !series.counted())
                    && series.reading().compartments().stream()
                            .allMatch(name -> populations.holdsMembers(name)
                                    && populations.poolOf(name).isMain()
                                    && !populations.isOpen(name));
            if (bounded) {
                seen = Math.max(
                        seen,
                        series.data().measure() == Measure.NEW_COUNTS
                                ? DoubleArrays.sum(data[o])
                                : DoubleArrays.max(data[o]));
            }
        }
        return seen;
    }

    /** Returns the number of coordinates in a whole point. */
    public int dimensions() {
        return unknowns.size() + noise.scales.size();
    }

    public boolean hasPriors() {
        return unknowns.stream().anyMatch(unknown -> unknown.axis() instanceof ParameterTransform.Believed);
    }

    /** Returns minus twice the logarithm of the prior at one lane's point, but for a constant. */
    double priorCost(double[][] points, int lane) {
        double cost = 0;
        for (int d = 0; d < unknowns.size(); d++) {
            double score = unknowns.get(d).axis().score(points[d][lane]);
            cost += score * score;
        }
        return cost;
    }

    /** Returns the inputs at some points, by dimension and point. */
    public SolverInputs inputs(double[][] points, int lanes) {
        Placement placement = new Placement(lanes);
        placement.place(points);
        return placement.inputs;
    }

    /** Inputs that are filled again and again. For one thread. */
    final class Placement {
        final SolverInputs inputs;
        private final StartingState startingState;
        private final List<List<double[]>> rows;

        Placement(int lanes) {
            inputs = SolverInputs.of(
                    model,
                    origin,
                    Frequency.DAILY.between(segment.dayZero(), origin),
                    stageDays,
                    segment.firstStage(),
                    lanes);
            Arrays.fill(
                    inputs.population,
                    segment.population() * segment.reporting().orElse(1));
            for (int c = 0; c < starts.sizes.length; c++) {
                Arrays.fill(inputs.start[c], starts.sizes[c]);
            }
            startingState = new StartingState(model, inputs);
            rows = unknowns.stream()
                    .map(unknown -> unknown.rows().apply(inputs))
                    .toList();
        }

        void place(double[][] points) {
            for (int d = 0; d < rows.size(); d++) {
                FreeParameter unknown = unknowns.get(d);
                for (int r = 0; r < rows.get(d).size(); r++) {
                    double[] row = rows.get(d).get(r);
                    double share = unknown.shares().applyAsDouble(r);
                    for (int lane = 0; lane < row.length; lane++) {
                        row[lane] = unknown.axis().value(points[d][lane]) * share;
                    }
                }
            }
            startingState.complete();
        }
    }
}

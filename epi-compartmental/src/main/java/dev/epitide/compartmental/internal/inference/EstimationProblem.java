package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StartingState;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fit of one unbroken stretch of data: its unknowns, and how a point of the search becomes the solver's inputs. */
public final class EstimationProblem {
    public static final String REPORTING = "reporting";

    final ModelDefinition model;
    final List<ObservedSeries> observations;
    final LossFunction loss;
    final List<FreeParameter> unknowns = new ArrayList<>();
    final LocalDate origin;
    final int lastStep;

    /** By observation and step after the origin; missing where there is nothing to compare. */
    final double[][] data;

    private final int originTime;
    private final int[] stageDays;
    private final int firstStage;
    private final double population;
    private final double fixedReporting;
    private final double[] knownStart;
    private final Map<String, Formula> formulas;

    /**
     * Sets up a fit.
     *
     * @param stages the first date of each stage of this stretch
     * @param firstStage the number of stages before it
     * @param dayZero the date at which the model's time is 0
     */
    EstimationProblem(
            ModelDefinition model,
            FitOptions.Decided options,
            List<ObservedSeries> observations,
            List<LocalDate> stages,
            int firstStage,
            LocalDate dayZero,
            double population) {
        this.model = model;
        this.observations = observations;
        this.loss = options.loss();
        this.firstStage = firstStage;
        this.population = population;
        TimeSeries target = observations.get(0).data();
        Frequency frequency = target.frequency();
        // New counts cover the step before their date, so the model must be running by then.
        boolean countsAlone =
                observations.stream().allMatch(observation -> observation.data().measure() == Measure.NEW_COUNTS);
        origin = frequency.plus(stages.get(0), countsAlone ? -1 : 0);
        originTime = Frequency.DAILY.between(dayZero, origin);
        lastStep = frequency.between(origin, target.end());
        stageDays = stages.stream()
                .mapToInt(date -> Math.max(0, Frequency.DAILY.between(origin, frequency.plus(date, -1))))
                .toArray();
        data = observations.stream()
                .map(observation -> DoubleArrays.fill(
                        lastStep + 1,
                        step -> step == 0 && observation.data().measure() == Measure.NEW_COUNTS
                                ? Double.NaN
                                : observation.data().value(frequency.plus(origin, step))))
                .toArray(double[][]::new);

        double seen = peopleSeen();
        fixedReporting = options.reporting().orElse(1);
        if (seen > population * fixedReporting) {
            throw new InputException(
                    "The data counts " + NumberText.rounded(seen) + " people, more than the population of "
                            + NumberText.rounded(population * fixedReporting)
                            + ". Check the population, and whether the values are running totals.");
        }
        addParameters();
        if (options.reporting().isEmpty()) {
            double fewest = Math.min(population / 2, Math.max(1, seen));
            unknowns.add(new FreeParameter(REPORTING, fewest, population, true, inputs -> List.of(inputs.population)));
        }
        knownStart = new double[model.compartments().size()];
        formulas = new LinkedHashMap<>(model.starts());
        addStarts(options.fitsObservedStarts());
        if (knownValues() <= unknowns.size()) {
            throw new InputException(
                    "The stretch from " + stages.get(0) + " has " + Phrases.count(knownValues(), "value")
                            + " for " + Phrases.count(unknowns.size(), "unknown")
                            + ". Give a longer series, or fix some parameters.");
        }
    }

    int knownValues() {
        return Arrays.stream(data)
                .mapToInt(row -> DoubleArrays.observed(row).length)
                .sum();
    }

    /** Returns the fewest people that could give the data. Where people can be infected again, counts do not add up. */
    private double peopleSeen() {
        Set<String> susceptible =
                model.diagram().flows(Flow.Kind.INFECTION).map(Flow::from).collect(Collectors.toSet());
        boolean once = model.diagram().flows().stream().noneMatch(flow -> susceptible.contains(flow.to()));
        return DoubleArrays.max(DoubleArrays.fill(
                data.length,
                o -> !once && observations.get(o).counted()
                        ? 0
                        : observations.get(o).data().measure() == Measure.NEW_COUNTS
                                ? DoubleArrays.sum(data[o])
                                : DoubleArrays.max(data[o])));
    }

    private void addParameters() {
        List<String> names = model.parameters();
        for (int p = 0; p < names.size(); p++) {
            if (model.rules().get(names.get(p)) instanceof ParameterRule.Fitted rule) {
                int index = p;
                boolean wide = rule.lower() > 0 && rule.upper() >= 100 * rule.lower();
                int span = rule.eachStage() ? 1 : stageDays.length;
                for (int stage = 0; stage < stageDays.length; stage += span) {
                    int first = stage;
                    String name = span == stageDays.length ? names.get(p) : inStage(names.get(p), stage);
                    unknowns.add(new FreeParameter(
                            name,
                            rule.lower(),
                            rule.upper(),
                            wide,
                            inputs -> IntStream.range(first, first + span)
                                    .mapToObj(s -> inputs.parameters[s][index])
                                    .toList()));
                }
            }
        }
    }

    static String inStage(String name, int stage) {
        return name + " (stage " + (stage + 1) + ")";
    }

    private void addStarts(boolean fitObserved) {
        List<String> compartments = model.compartments();
        Set<String> settled = new HashSet<>(formulas.keySet());
        Map<String, Double> shares = new HashMap<>();
        for (Diagram.Pool pool : model.diagram().pools()) {
            settled.add(pool.compartments().get(0));
            pool.compartments().forEach(name -> shares.put(name, pool.share()));
        }
        List<String> infected = model.diagram().infected();
        double seenInfected = 0;
        for (ObservedSeries observation : observations.stream()
                .filter(level -> !level.counted())
                .sorted(Comparator.comparingInt(level -> level.compartments().size()))
                .toList()) {
            List<String> open = observation.compartments().stream()
                    .filter(name -> !settled.contains(name))
                    .toList();
            double people = Math.max(
                    0,
                    observation.near(origin)
                            - observation.compartments().stream()
                                    .mapToDouble(name -> knownStart[compartments.indexOf(name)])
                                    .sum());
            double openShare = open.stream()
                    .mapToDouble(name -> shares.getOrDefault(name, 1.0))
                    .sum();
            for (String name : open) {
                double own = people * shares.getOrDefault(name, 1.0) / openShare;
                knownStart[compartments.indexOf(name)] = own;
                settled.add(name);
                seenInfected += infected.contains(name) ? own : 0;
                if (fitObserved) {
                    double slack = own == 0 || loss == LossFunction.SQUARES
                            ? 0.1 * DoubleArrays.max(observation.data().values())
                            : 0;
                    addStart(name, 1e-3 * (own + 1), 3 * own + slack + 10, true);
                }
            }
        }
        ObservedSeries target = observations.get(0);
        double early = DoubleArrays.max(DoubleArrays.fill(
                Math.min(lastStep + 1, 6),
                step -> target.data()
                        .toNewCounts()
                        .value(target.data().frequency().plus(origin, step))));
        for (String name : infected) {
            if (!settled.contains(name) && seenInfected > 0) {
                addStart(name, 0, 3 * seenInfected, false);
            } else if (!settled.contains(name)) {
                addStart(
                        name,
                        1e-3,
                        100 * Math.max(1, early / target.data().frequency().days()),
                        true);
            }
        }
    }

    private void addStart(String compartment, double lower, double upper, boolean logarithmic) {
        int index = model.compartments().indexOf(compartment);
        unknowns.add(new FreeParameter(
                compartment + "(0)", lower, upper, logarithmic, inputs -> List.of(inputs.start[index])));
    }

    /** Returns inputs with everything filled in that does not depend on the search. */
    SolverInputs blankInputs(int lanes) {
        SolverInputs inputs = SolverInputs.of(model, origin, originTime, stageDays, firstStage, lanes);
        Arrays.fill(inputs.population, population * fixedReporting);
        for (int c = 0; c < knownStart.length; c++) {
            Arrays.fill(inputs.start[c], knownStart[c]);
        }
        return inputs;
    }

    StartingState startingState(SolverInputs inputs) {
        return new StartingState(model, formulas, inputs);
    }
}

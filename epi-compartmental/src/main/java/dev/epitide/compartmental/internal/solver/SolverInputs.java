package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * All the numbers that decide a solution, for several lanes side by side. A lane is one particle of a swarm or one
 * posterior draw. The arrays are filled by whoever creates them, and only read after that.
 */
public final class SolverInputs {
    private static final double[][][] UNANCHORED = {};

    /** The date of the starting state, which is the state at the end of that day. */
    public final LocalDate origin;

    /** The model's time at the origin. */
    public final int originTime;

    /** The days after the origin at which each stage begins; the first is 0. */
    public final int[] stageDays;

    public final double[] population;

    /** By stage, parameter and lane. */
    public final double[][][] parameters;

    /** By compartment and lane. */
    public final double[][] start;

    /** By stage, compartment and lane, the state to which a solution is reset when the stage begins. Usually there are none. */
    final double[][][] anchors;

    private SolverInputs(
            LocalDate origin,
            int originTime,
            int[] stageDays,
            double[] population,
            double[][][] parameters,
            double[][] start,
            double[][][] anchors) {
        this.origin = origin;
        this.originTime = originTime;
        this.stageDays = stageDays;
        this.population = population;
        this.parameters = parameters;
        this.start = start;
        this.anchors = anchors;
    }

    /** Returns inputs with the fixed parameters filled in, taking staged values from {@code firstStage} on. */
    public static SolverInputs of(
            ModelDefinition model, LocalDate origin, int originTime, int[] stageDays, int firstStage, int lanes) {
        List<ParameterRule> rules = List.copyOf(model.rules().values());
        double[][][] parameters = new double[stageDays.length][rules.size()][lanes];
        for (int stage = 0; stage < stageDays.length; stage++) {
            for (int p = 0; p < rules.size(); p++) {
                if (rules.get(p) instanceof ParameterRule.Fixed fixed) {
                    Arrays.fill(parameters[stage][p], fixed.at(firstStage + stage));
                }
            }
        }
        return new SolverInputs(
                origin,
                originTime,
                stageDays,
                new double[lanes],
                parameters,
                new double[model.compartments().size()][lanes],
                UNANCHORED);
    }

    /** Returns the one lane of a model that has nothing left to fit. */
    public static SolverInputs fixed(ModelDefinition model, double population, LocalDate origin) {
        model.rules().forEach((name, rule) -> {
            if (!(rule instanceof ParameterRule.Fixed || rule instanceof ParameterRule.Varying)
                    || rule.staged()
                    || model.drifting().contains(name)) {
                throw new InputException(name + " has no single value"
                        + (rule instanceof ParameterRule.Fixed fixed && fixed.staged()
                                ? ", but one for each stage: " + fixed.values()
                                : "")
                        + ". Give it one, with fix() or vary() or in the model's text, or fit the model to data.");
            }
        });
        if (!(population > 0 && Double.isFinite(population))) {
            throw new InputException("The population is " + population + ". Give a positive number.");
        }
        SolverInputs inputs = of(model, origin, 0, new int[1], 0, 1);
        inputs.population[0] = population;
        new StartingState(model, inputs).complete();
        if (Arrays.stream(inputs.start).anyMatch(people -> !(people[0] >= 0))) {
            throw new InputException("The starting sizes do not fit in a population of "
                    + NumberText.rounded(population) + ". Lower them, or raise the population.");
        }
        return inputs;
    }

    /** Returns a copy of some lanes, which may repeat. */
    public SolverInputs select(int[] lanes) {
        UnaryOperator<double[]> row = values -> DoubleArrays.fill(lanes.length, i -> values[lanes[i]]);
        UnaryOperator<double[][]> rows = all -> Arrays.stream(all).map(row).toArray(double[][]::new);
        return new SolverInputs(
                origin,
                originTime,
                stageDays,
                row.apply(population),
                Arrays.stream(parameters).map(rows).toArray(double[][][]::new),
                rows.apply(start),
                UNANCHORED);
    }

    /** Returns the same arrays as the inputs of a later origin. There must be one stage. */
    public SolverInputs movedTo(LocalDate date) {
        return new SolverInputs(date, originTime + dayOf(date), stageDays, population, parameters, start, UNANCHORED);
    }

    /** Returns the inputs from which the last stage of anchored ones goes on. */
    public SolverInputs lastStage() {
        int last = stageDays.length - 1;
        return new SolverInputs(
                origin.plusDays(stageDays[last]),
                originTime + stageDays[last],
                new int[1],
                population,
                new double[][][] {parameters[last]},
                anchors[last],
                UNANCHORED);
    }

    /** Returns inputs whose stages each go on from a state of their own. */
    public SolverInputs anchored(int[] days, double[][][] byStage, double[][][] states) {
        return new SolverInputs(origin, originTime, days, population, byStage, states[0], states);
    }

    public int lanes() {
        return population.length;
    }

    public int stageAt(int day) {
        int found = Arrays.binarySearch(stageDays, day);
        int stage = found < 0 ? -found - 2 : found;
        while (stage + 1 < stageDays.length && stageDays[stage + 1] <= day) {
            stage++;
        }
        return stage;
    }

    public int dayOf(LocalDate date) {
        return Frequency.DAILY.between(origin, date);
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("origin", origin.toString())
                .with("originTime", originTime)
                .with("population", population)
                .with("start", start)
                .with(
                        "stages",
                        IntStream.range(0, stageDays.length)
                                .mapToObj(stage -> Snapshot.empty()
                                        .with("day", stageDays[stage])
                                        .with("parameters", parameters[stage])
                                        .with("anchor", anchors.length == 0 ? new double[0][] : anchors[stage]))
                                .toList());
    }

    public static SolverInputs restore(Snapshot saved) {
        List<Snapshot> stages = saved.children("stages");
        return new SolverInputs(
                LocalDate.parse(saved.text("origin")),
                Bounds.saved(saved.integer("originTime"), 2 * Bounds.MOST_DAYS),
                stages.stream().mapToInt(stage -> stage.integer("day")).toArray(),
                saved.numbers("population"),
                stages.stream().map(stage -> stage.matrix("parameters")).toArray(double[][][]::new),
                saved.matrix("start"),
                stages.stream()
                        .filter(stage -> stage.keys().contains("anchor"))
                        .map(stage -> stage.matrix("anchor"))
                        .filter(anchor -> anchor.length > 0)
                        .toArray(double[][][]::new));
    }
}

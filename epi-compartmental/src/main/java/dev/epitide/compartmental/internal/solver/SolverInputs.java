package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All the numbers that decide a solution, for several lanes side by side. A lane is one particle of a swarm or one
 * posterior draw. The arrays are filled by whoever creates them, and only read after that.
 */
public final class SolverInputs {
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

    private SolverInputs(
            LocalDate origin,
            int originTime,
            int[] stageDays,
            double[] population,
            double[][][] parameters,
            double[][] start) {
        this.origin = origin;
        this.originTime = originTime;
        this.stageDays = stageDays;
        this.population = population;
        this.parameters = parameters;
        this.start = start;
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
                new double[model.compartments().size()][lanes]);
    }

    /** Returns the one lane of a model that has nothing left to fit. */
    public static SolverInputs fixed(
            ModelDefinition model, double population, LocalDate origin, Map<String, Formula> starts) {
        model.rules().forEach((name, rule) -> {
            if (rule instanceof ParameterRule.Fitted
                    || (rule instanceof ParameterRule.Fixed fixed
                            && fixed.values().size() > 1)) {
                throw new InputException(
                        name + " has no single value. Give it one with fix() or vary(), or fit the model to data.");
            }
        });
        if (!(population > 0 && Double.isFinite(population))) {
            throw new InputException("The population is " + population + ". Give a positive number.");
        }
        SolverInputs inputs = of(model, origin, 0, new int[1], 0, 1);
        inputs.population[0] = population;
        new StartingState(model, starts, inputs).complete();
        if (Arrays.stream(inputs.start).anyMatch(people -> !(people[0] >= 0))) {
            throw new InputException("The starting sizes do not fit in a population of "
                    + NumberText.rounded(population) + ". Lower them, or raise the population.");
        }
        return inputs;
    }

    public int lanes() {
        return population.length;
    }

    int stageAt(int day) {
        int stage = 0;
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
                                        .with("parameters", parameters[stage]))
                                .toList());
    }

    public static SolverInputs restore(Snapshot saved) {
        List<Snapshot> stages = saved.children("stages");
        return new SolverInputs(
                LocalDate.parse(saved.text("origin")),
                saved.integer("originTime"),
                stages.stream().mapToInt(stage -> stage.integer("day")).toArray(),
                saved.numbers("population"),
                stages.stream().map(stage -> stage.matrix("parameters")).toArray(double[][][]::new),
                saved.matrix("start"));
    }
}

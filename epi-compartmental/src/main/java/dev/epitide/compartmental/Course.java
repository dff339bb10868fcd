package dev.epitide.compartmental;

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
 * posterior draw. The arrays are filled by whoever creates the course, and only read after that.
 */
final class Course {
    /** The date of the starting state, which is the state at the end of that day. */
    final LocalDate origin;

    /** The model's time at the origin. */
    final int originTime;

    /** The days after the origin at which each stage begins; the first is 0. */
    final int[] stageDays;

    final double[] population;

    /** By stage, parameter and lane. */
    final double[][][] parameters;

    /** By compartment and lane. */
    final double[][] start;

    private Course(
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

    /** Returns a course with the fixed parameters filled in, taking staged values from {@code firstStage} on. */
    static Course of(
            CompartmentalModel model, LocalDate origin, int originTime, int[] stageDays, int firstStage, int lanes) {
        List<Parameter> rules = List.copyOf(model.rules().values());
        double[][][] parameters = new double[stageDays.length][rules.size()][lanes];
        for (int stage = 0; stage < stageDays.length; stage++) {
            for (int p = 0; p < rules.size(); p++) {
                if (rules.get(p) instanceof Parameter.Fixed fixed) {
                    Arrays.fill(parameters[stage][p], fixed.at(firstStage + stage));
                }
            }
        }
        return new Course(
                origin,
                originTime,
                stageDays,
                new double[lanes],
                parameters,
                new double[model.compartments().size()][lanes]);
    }

    /** Returns the one course of a model that has nothing left to fit. */
    static Course fixed(CompartmentalModel model, double population, LocalDate origin, Map<String, Rate> starts) {
        model.rules().forEach((name, rule) -> {
            if (rule instanceof Parameter.Fitted
                    || (rule instanceof Parameter.Fixed fixed && fixed.values().size() > 1)) {
                throw new InputException(
                        name + " has no single value. Give it one with fix() or vary(), or fit the model to data.");
            }
        });
        if (!(population > 0 && Double.isFinite(population))) {
            throw new InputException("The population is " + population + ". Give a positive number.");
        }
        Course course = of(model, origin, 0, new int[1], 0, 1);
        course.population[0] = population;
        new StartingState(model, starts, course).complete();
        if (Arrays.stream(course.start).anyMatch(people -> !(people[0] >= 0))) {
            throw new InputException("The starting sizes do not fit in a population of "
                    + NumberText.rounded(population) + ". Lower them, or raise the population.");
        }
        return course;
    }

    int lanes() {
        return population.length;
    }

    int stageAt(int day) {
        int stage = 0;
        while (stage + 1 < stageDays.length && stageDays[stage + 1] <= day) {
            stage++;
        }
        return stage;
    }

    int dayOf(LocalDate date) {
        return Frequency.DAILY.between(origin, date);
    }

    Snapshot snapshot() {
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

    static Course restore(Snapshot saved) {
        List<Snapshot> stages = saved.children("stages");
        return new Course(
                LocalDate.parse(saved.text("origin")),
                saved.integer("originTime"),
                stages.stream().mapToInt(stage -> stage.integer("day")).toArray(),
                saved.numbers("population"),
                stages.stream().map(stage -> stage.matrix("parameters")).toArray(double[][][]::new),
                saved.matrix("start"));
    }
}

package dev.epitide.compartmental;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Completes a course's starting state from the stated formulas, and puts everyone else in the first compartment. */
final class StartingState {
    private final Diagram diagram;
    private final Map<String, Rate> formulas = new LinkedHashMap<>();
    private final Course course;
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[][] stack;

    StartingState(CompartmentalModel model, Map<String, Rate> stated, Course course) {
        this.diagram = model.diagram();
        this.course = course;
        List<String> parameters = model.parameters();
        for (int p = 0; p < parameters.size(); p++) {
            String name = parameters.get(p);
            columns.put(
                    name,
                    model.rules().get(name) instanceof Parameter.Varying varying
                            ? DoubleArrays.fill(course.lanes(), lane -> varying.at(name, course.originTime))
                            : course.parameters[0][p]);
        }
        List<String> compartments = model.compartments();
        for (int c = 0; c < compartments.size(); c++) {
            columns.put(Rate.START + compartments.get(c), course.start[c]);
        }
        columns.put(Rate.POPULATION, course.population);
        columns.put(Rate.TIME, DoubleArrays.fill(course.lanes(), lane -> course.originTime));
        stack = new double
                [1 + stated.values().stream().mapToInt(Rate::depth).max().orElse(0)][course.lanes()];
        stated.keySet().forEach(compartment -> order(compartment, stated, new HashSet<>()));
    }

    /** Puts a formula after those it refers to. */
    private void order(String compartment, Map<String, Rate> stated, Set<String> pending) {
        if (diagram.pools().stream().anyMatch(pool -> pool.compartments().get(0).equals(compartment))
                || !pending.add(compartment)) {
            throw new InputException("The starting size of " + compartment
                    + " depends on itself. State it from other compartments or from Rate.population().");
        }
        Rate formula = stated.get(compartment);
        if (formula != null) {
            formula.names()
                    .filter(name -> name.startsWith(Rate.START))
                    .forEach(name -> order(name.substring(Rate.START.length()), stated, pending));
            formulas.putIfAbsent(Rate.START + compartment, formula);
        }
        pending.remove(compartment);
    }

    /** A first compartment that comes out negative marks a lane as impossible. */
    void complete() {
        formulas.forEach((column, formula) -> {
            formula.evaluate(columns, stack, 0);
            System.arraycopy(stack[0], 0, Objects.requireNonNull(columns.get(column)), 0, course.lanes());
        });
        int first = 0;
        for (Diagram.Pool pool : diagram.pools()) {
            int size = pool.compartments().size();
            for (int lane = 0; lane < course.lanes(); lane++) {
                double rest = course.population[lane] * pool.share();
                for (int c = first + 1; c < first + size; c++) {
                    rest -= course.start[c][lane];
                }
                course.start[first][lane] = rest;
            }
            first += size;
        }
    }
}

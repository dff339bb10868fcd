package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Completes the starting state from the stated formulas, and puts everyone else in the first compartment. */
public final class StartingState {
    private final Diagram diagram;
    private final Map<String, Formula> formulas = new LinkedHashMap<>();
    private final SolverInputs inputs;
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[][] stack;

    public StartingState(ModelDefinition model, Map<String, Formula> stated, SolverInputs inputs) {
        this.diagram = model.diagram();
        this.inputs = inputs;
        List<String> parameters = model.parameters();
        for (int p = 0; p < parameters.size(); p++) {
            String name = parameters.get(p);
            columns.put(
                    name,
                    model.rules().get(name) instanceof ParameterRule.Varying varying
                            ? DoubleArrays.fill(inputs.lanes(), lane -> varying.at(name, inputs.originTime))
                            : inputs.parameters[0][p]);
        }
        List<String> compartments = model.compartments();
        for (int c = 0; c < compartments.size(); c++) {
            columns.put(Formula.START + compartments.get(c), inputs.start[c]);
        }
        columns.put(Formula.POPULATION, inputs.population);
        columns.put(Formula.TIME, DoubleArrays.fill(inputs.lanes(), lane -> inputs.originTime));
        stack = new double
                [1 + stated.values().stream().mapToInt(Formula::depth).max().orElse(0)][inputs.lanes()];
        stated.keySet().forEach(compartment -> order(compartment, stated, new HashSet<>()));
    }

    /** Puts a formula after those it refers to. */
    private void order(String compartment, Map<String, Formula> stated, Set<String> pending) {
        if (diagram.pools().stream().anyMatch(pool -> pool.compartments().get(0).equals(compartment))
                || !pending.add(compartment)) {
            throw new InputException("The starting size of " + compartment
                    + " depends on itself. State it from other compartments or from Rate.population().");
        }
        Formula formula = stated.get(compartment);
        if (formula != null) {
            formula.names()
                    .filter(name -> name.startsWith(Formula.START))
                    .forEach(name -> order(name.substring(Formula.START.length()), stated, pending));
            formulas.putIfAbsent(Formula.START + compartment, formula);
        }
        pending.remove(compartment);
    }

    /** A first compartment that comes out negative marks a lane as impossible. */
    public void complete() {
        formulas.forEach((column, formula) -> {
            formula.evaluate(columns, stack, 0);
            System.arraycopy(stack[0], 0, Objects.requireNonNull(columns.get(column)), 0, inputs.lanes());
        });
        int first = 0;
        for (Diagram.Pool pool : diagram.pools()) {
            int size = pool.compartments().size();
            for (int lane = 0; lane < inputs.lanes(); lane++) {
                double rest = inputs.population[lane] * pool.share();
                for (int c = first + 1; c < first + size; c++) {
                    rest -= inputs.start[c][lane];
                }
                inputs.start[first][lane] = rest;
            }
            first += size;
        }
    }
}

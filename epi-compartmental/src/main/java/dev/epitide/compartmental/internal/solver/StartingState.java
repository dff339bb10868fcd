package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.Populations;
import dev.epitide.core.InputException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Completes the starting state from the stated formulas, and puts everyone else in the first compartment of their pool. */
public final class StartingState {
    /** A compartment's row, and the formula that fills it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Fill(double[] start, LaneFormulas formula, double[] result) {}

    private final Map<String, Formula> stated;
    private final RateEvaluator values;
    private final Map<String, Fill> fills = new LinkedHashMap<>();

    public StartingState(ModelDefinition model, SolverInputs inputs) {
        stated = new LinkedHashMap<>(model.starts());
        values = RateEvaluator.perDay(model, inputs);
        Populations populations = new Populations(model.diagram());
        for (Diagram.Pool pool : model.diagram().pools()) {
            if (populations.holdsMembers(pool.first())) {
                stated.put(
                        pool.first(),
                        pool.compartments().stream()
                                .skip(1)
                                .filter(populations::holdsMembers)
                                .map(name -> Formula.named(Formula.START + name))
                                .reduce(pool.size().times(pool.share()), Formula::minus));
            }
        }
        stated.keySet().forEach(compartment -> order(compartment, new HashSet<>()));
    }

    /** Puts a formula after those it refers to. */
    private void order(String compartment, Set<String> pending) {
        Formula formula = stated.get(compartment);
        if (formula == null || fills.containsKey(compartment)) {
            return;
        }
        if (!pending.add(compartment)) {
            throw new InputException("The starting size of " + Diagram.whole(compartment)
                    + " depends on itself. State it from other compartments or from the population.");
        }
        formula.after(Formula.START).forEach(other -> order(other, pending));
        double[] start = values.column(Formula.START + compartment);
        LaneFormulas own = new LaneFormulas(values::column, name -> false, start.length);
        fills.put(compartment, new Fill(start, own, own.row(formula)));
    }

    /** A compartment that comes out negative marks a lane as impossible. */
    public void complete() {
        values.evaluate(0, 0);
        for (Fill fill : fills.values()) {
            fill.formula().evaluate(false);
            System.arraycopy(fill.result(), 0, fill.start(), 0, fill.start().length);
        }
    }
}

package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;

/** Refuses a fit that would take hours, before it starts. */
final class WorkLimit {
    /** The most terms that one solution may work through. Extrapolated from 100 groups, a default fit of that size would take about half an hour on two cores. */
    private static final double MOST_TERMS = 1e8;
    /** A filter solves fewer points than a swarm and its chains do, by about this factor. */
    private static final double FILTER_SHARE = 0.25;

    private WorkLimit() {}

    /** Takes the days of the data, and the steps that they would be solved in. */
    static void require(ModelDefinition model, int days, Stepping stepping) {
        double terms = model.diagram().flows().stream()
                .mapToLong(flow -> flow.terms().size()
                        + flow.terms().stream()
                                .flatMap(term -> term.rate().after(Formula.SIZE))
                                .count())
                .sum();
        double states = model.compartments().size();
        // A Jacobian takes a slope for each compartment, and is then factorised or multiplied.
        double withJacobian = states * terms + states * states * states;
        boolean drifts = !model.drifting().isEmpty();
        double each = stepping.implicit() ? withJacobian : drifts ? FILTER_SHARE * withJacobian : terms;
        double steps = (double) days * stepping.perDay();
        if (each * steps > MOST_TERMS) {
            throw new InputException("The model is too large to fit in reasonable time. Its "
                    + Phrases.count((long) states, "compartment") + " take " + NumberText.exact(Math.rint(each))
                    + " terms in each of " + NumberText.exact(steps)
                    + " steps, and the limit is " + NumberText.exact(MOST_TERMS / 1e6)
                    + " million in all. Use fewer groups or days, "
                    + (stepping.implicit() || stepping.perDay() > 2 ? "narrow the bounds of the fastest rates, " : "")
                    + (drifts ? "or stages in place of the drift." : "or set rare contacts to 0."));
        }
    }
}

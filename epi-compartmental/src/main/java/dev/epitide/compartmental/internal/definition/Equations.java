package dev.epitide.compartmental.internal.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A diagram as numbered states and coefficients. The states are the compartments, then counters that add up chosen
 * flows.
 */
public final class Equations {
    /** A flow whose term {@code k} has the coefficient {@code first + k}. Its flux is added to each of {@code gains}. */
    public static final class Arrow {
        public final Flow.Kind kind;
        public final int from;
        public final int[] gains;
        public final int[] sources;
        public final int first;

        Arrow(Flow.Kind kind, int from, int[] gains, int[] sources, int first) {
            this.kind = kind;
            this.from = from;
            this.gains = gains;
            this.sources = sources;
            this.first = first;
        }
    }

    public final List<String> compartments;
    public final int states;
    public final Arrow[] arrows;
    public final List<Formula> coefficients = new ArrayList<>();

    /** Whether a state has a constant outflow. It may then dip below zero within a step, and is read as zero. */
    public final boolean[] drained;

    private final Map<String, Integer> indices = new HashMap<>();

    public Equations(Diagram diagram, List<Predicate<Flow>> counters) {
        compartments = diagram.compartments();
        compartments.forEach(name -> indices.put(name, indices.size()));
        states = compartments.size() + counters.size();
        drained = new boolean[states];
        arrows = new Arrow[diagram.flows().size()];
        for (int i = 0; i < arrows.length; i++) {
            Flow flow = diagram.flows().get(i);
            IntStream counted = IntStream.range(0, counters.size())
                    .filter(counter -> counters.get(counter).test(flow))
                    .map(counter -> compartments.size() + counter);
            arrows[i] = new Arrow(
                    flow.kind(),
                    index(flow.from()),
                    IntStream.concat(IntStream.of(index(flow.to())), counted).toArray(),
                    flow.terms().stream().mapToInt(term -> index(term.source())).toArray(),
                    coefficients.size());
            flow.terms()
                    .forEach(term -> coefficients.add(
                            flow.kind() == Flow.Kind.INFECTION
                                    ? term.rate().dividedBy(Formula.population())
                                    : term.rate()));
            drained[arrows[i].from] |= flow.kind() == Flow.Kind.CONSTANT;
        }
    }

    /** Returns equations with two counters: new cases, then new infections. */
    public static Equations counting(Diagram diagram) {
        return new Equations(diagram, List.of(Diagram.entering(diagram.cases()), diagram.infecting()));
    }

    public int index(String compartment) {
        return Objects.requireNonNull(indices.get(compartment), compartment);
    }

    /** Returns an arrow's flux. A constant outflow runs if its compartment has people in {@code gate}. */
    public double flux(Arrow arrow, double[] state, double[] values, double[] gate) {
        if (arrow.kind == Flow.Kind.CONSTANT) {
            return gate[arrow.from] > 0 ? values[arrow.first] : 0;
        }
        double from = drained[arrow.from] ? Math.max(0, state[arrow.from]) : state[arrow.from];
        if (arrow.kind == Flow.Kind.PER_PERSON) {
            return values[arrow.first] * from;
        }
        double force = 0;
        for (int k = 0; k < arrow.sources.length; k++) {
            force += values[arrow.first + k] * state[arrow.sources[k]];
        }
        return from * force;
    }

    public void derivative(double[] state, double[] values, double[] gate, double[] out) {
        Arrays.fill(out, 0);
        for (Arrow arrow : arrows) {
            move(arrow, flux(arrow, state, values, gate), out);
        }
    }

    public static void move(Arrow arrow, double people, double[] state) {
        state[arrow.from] -= people;
        for (int gain : arrow.gains) {
            state[gain] += people;
        }
    }
}

package dev.epitide.compartmental.internal.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A diagram as numbered states and coefficients. The states are the compartments, then counters that add up chosen flows. No
 * coefficient reads a state, so they can be worked out apart from the steps.
 */
public final class Equations {
    /** The name of the solver's step length, which the coefficients that are rates hold as a factor. */
    public static final String STEP = "$step";

    /** The name of the time over which a jump in a rate is averaged. */
    public static final String SPAN = "$span";

    private static final double[] UNMIXED = {};

    /** A flow whose term {@code k} has the coefficient {@code first + k}. Its flux is added to each of {@code gains}. */
    public static final class Arrow {
        public final Flow flow;
        public final Flow.Kind kind;

        /** It is -1 for an inflow. */
        public final int from;

        public final int[] gains;
        public final int[] sources;
        public final int first;

        /** What the first coefficient is multiplied by, where a rate depends on the states. */
        public final @Nullable Formula factor;

        private Arrow(
                Flow flow, Flow.Kind kind, int from, int[] gains, int[] sources, int first, @Nullable Formula factor) {
            this.flow = flow;
            this.kind = kind;
            this.from = from;
            this.gains = gains;
            this.sources = sources;
            this.first = first;
            this.factor = factor;
        }
    }

    public final List<String> compartments;
    public final int states;
    public final Arrow[] arrows;
    public final List<Formula> coefficients = new ArrayList<>();
    public final MixingMatrix mixing = new MixingMatrix();

    /** The coefficients that turn a flow backward if they are negative. */
    public final List<Formula> rates = new ArrayList<>();

    /** Whether a state has a constant outflow. It may then dip below zero within a step, and is read as zero. */
    public final boolean[] drained;

    private final Map<String, Integer> indices = new HashMap<>();

    public Equations(Diagram diagram, List<Predicate<Flow>> counters) {
        compartments = diagram.compartments();
        compartments.forEach(name -> indices.put(name, indices.size()));
        states = compartments.size() + counters.size();
        drained = new boolean[states];
        Populations populations = new Populations(diagram);
        arrows = diagram.flows().stream()
                .map(flow -> arrow(
                        flow,
                        IntStream.concat(
                                        flow.to().equals(Flow.OUTSIDE)
                                                ? IntStream.empty()
                                                : IntStream.of(index(flow.to())),
                                        IntStream.range(0, counters.size())
                                                .filter(counter ->
                                                        counters.get(counter).test(flow))
                                                .map(counter -> compartments.size() + counter))
                                .toArray(),
                        populations))
                .toArray(Arrow[]::new);
    }

    /** Returns equations with two counters: new cases, then new infections of people. */
    public static Equations counting(Diagram diagram) {
        return new Equations(
                diagram, List.of(Diagram.entering(diagram.cases()), new Transmission(diagram).infectingPeople()));
    }

    private Arrow arrow(Flow flow, int[] gains, Populations populations) {
        int from = flow.kind() == Flow.Kind.INFLOW ? -1 : index(flow.from());
        int first = coefficients.size();
        boolean infection = flow.kind() == Flow.Kind.INFECTION;
        if (flow.kind() == Flow.Kind.CONSTANT) {
            drained[from] = true;
        }
        List<Formula> terms = flow.terms().stream()
                .map(term -> populations.live(
                        infection ? term.rate().dividedBy(populations.divisor(flow, term)) : term.rate()))
                .toList();
        boolean steady = terms.stream().noneMatch(term -> term.reads(Formula.SIZE));
        if (steady && terms.size() < MixingMatrix.FEWEST_TERMS) {
            terms.forEach(term -> addRate(term, true));
            int[] sources = flow.terms().stream()
                    .filter(term -> infection)
                    .mapToInt(term -> index(term.source()))
                    .toArray();
            return new Arrow(flow, flow.kind(), from, gains, sources, first, null);
        }
        Algebra.Product parts = Algebra.apartFromSizes(populations.live(populations.rate(flow)));
        addRate(parts.one(), !Algebra.signed(parts.other()));
        if (steady) {
            terms.stream()
                    .map(term -> averaged(MixingMatrix.withoutWeight(term)))
                    .distinct()
                    .forEach(rates::add);
        }
        return new Arrow(
                flow,
                infection ? Flow.Kind.PER_PERSON : flow.kind(),
                from,
                gains,
                new int[0],
                first,
                numbered(parts.other(), flow.kind() != Flow.Kind.CONSTANT));
    }

    private void addRate(Formula rate, boolean positive) {
        Formula scaled = averaged(rate).times(Formula.named(STEP));
        coefficients.add(scaled);
        if (positive) {
            rates.add(scaled);
        }
    }

    /** Takes whether long sums go into the mixing matrix. */
    private Formula numbered(Formula node, boolean mixes) {
        if (node.name().startsWith(Formula.SIZE)) {
            return new Formula(Operation.STATE, index(node.name().substring(Formula.SIZE.length())), "", List.of());
        }
        if (node.reads(Formula.SIZE) || node.operation() == Operation.CONSTANT) {
            Formula done = (mixes && node.operation() == Operation.PLUS
                            ? mixing.absorb(node, part -> numbered(part, false))
                            : Optional.<Formula>empty())
                    .orElseGet(() -> node.map(operand -> numbered(operand, mixes)));
            // A trial state may dip below zero, where it has no root.
            return node.operation() == Operation.POWER
                            && node.left().reads(Formula.SIZE)
                            && !Algebra.signed(node.left())
                    ? Formula.of(Operation.POWER, Formula.of(Operation.MAX, done.left(), Formula.ZERO), done.right())
                    : done;
        }
        coefficients.add(averaged(node));
        return new Formula(Operation.COEFFICIENT, coefficients.size() - 1, "", List.of());
    }

    /** A jump in time counts by the share of the step that comes after it. That keeps the step long, and lets a search move the jump. */
    private static Formula averaged(Formula node) {
        Formula inner = node.map(Equations::averaged);
        if (node.operation() != Operation.STEP || !node.reads(Formula.TIME)) {
            return inner;
        }
        DoubleFunction<Formula> shifted = spans -> node.left()
                .replace(
                        Formula.TIME,
                        rest -> Formula.named(Formula.TIME)
                                .plus(Formula.named(SPAN).times(spans)));
        return Formula.of(Operation.STEP, inner.left(), shifted.apply(0.5).minus(shifted.apply(-0.5)));
    }

    public int index(String compartment) {
        return Objects.requireNonNull(indices.get(compartment), compartment);
    }

    /** Returns the sums of the mixing matrix at a state. */
    public double[] mixed(double[] state, double[] values) {
        if (mixing.sums.isEmpty()) {
            return UNMIXED;
        }
        double[] inputs = new double[mixing.inputs.size()];
        for (int j = 0; j < inputs.length; j++) {
            inputs[j] = value(mixing.inputs.get(j), state, values, UNMIXED);
        }
        return mixing.times(inputs);
    }

    /** Returns an arrow's flux. A constant outflow runs if its compartment has people in {@code gate}, and at the rate that it has there. */
    public double flux(Arrow arrow, double[] state, double[] values, double[] mixed, double[] gate) {
        boolean constant = arrow.kind == Flow.Kind.CONSTANT;
        double rate = values[arrow.first];
        if (arrow.factor != null) {
            rate *= value(arrow.factor, constant ? gate : state, values, mixed);
        }
        if (constant || arrow.kind == Flow.Kind.INFLOW) {
            return !constant || gate[arrow.from] > 0 ? rate : 0;
        }
        double from = people(state, arrow.from);
        if (arrow.kind == Flow.Kind.PER_PERSON) {
            return rate * from;
        }
        double force = 0;
        for (int k = 0; k < arrow.sources.length; k++) {
            force += values[arrow.first + k] * state[arrow.sources[k]];
        }
        return from * force;
    }

    private double people(double[] state, int index) {
        return drained[index] ? Math.max(0, state[index]) : state[index];
    }

    private double value(Formula node, double[] state, double[] values, double[] mixed) {
        return switch (node.operation()) {
            case CONSTANT -> node.constant();
            case STATE -> people(state, (int) node.constant());
            case COEFFICIENT -> values[(int) node.constant()];
            case MIXED -> mixed[(int) node.constant()];
            default ->
                node.operation()
                        .apply(
                                value(node.left(), state, values, mixed),
                                node.operands().size() > 1 ? value(node.right(), state, values, mixed) : 0);
        };
    }

    public void derivative(double[] state, double[] values, double[] gate, double[] out) {
        Arrays.fill(out, 0);
        double[] mixed = mixed(state, values);
        for (Arrow arrow : arrows) {
            move(arrow, flux(arrow, state, values, mixed, gate), out);
        }
    }

    public static void move(Arrow arrow, double people, double[] state) {
        if (arrow.from >= 0) {
            state[arrow.from] -= people;
        }
        for (int gain : arrow.gains) {
            state[gain] += people;
        }
    }
}

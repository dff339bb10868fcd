package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.MixingMatrix;
import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.compartmental.internal.solver.LaneLoops.Assignment;
import dev.epitide.compartmental.internal.solver.LaneLoops.Binary;
import dev.epitide.compartmental.internal.solver.LaneLoops.Constant;
import dev.epitide.compartmental.internal.solver.LaneLoops.Row;
import dev.epitide.compartmental.internal.solver.LaneLoops.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's Runge-Kutta step as assignments to rows, arranged to touch little memory.
 *
 * <p>Fluxes are those of half a step, so that the first two stages need no factor. No slope is stored: with x the state and y, z, w the three
 * trial states, the new state is {@code (y + 2z + w - x) / 3 + slope(w) / 3}. States that no flux reads, such as R and the counters, take no part in the step. It adds up the
 * weighted trial states and fluxes that feed them, and {@link #settle} pays those sums out.
 */
final class StepPlan {
    private static final double[] REACH = {1, 1, 2, 1 / 3.0};
    private static final double[] WEIGHT = {1, 2, 2, 1};
    /** So many terms of a weighted sum fill a loop. */
    private static final int TERMS_AT_ONCE = 4;

    /** The states come first, in their own order. */
    private final Map<Object, Row> rows = new HashMap<>();

    private final Equations equations;
    private final boolean[] read;
    private final Set<List<?>> parts = new HashSet<>();

    final Map<Formula, Row> coefficients = new LinkedHashMap<>();
    final List<Assignment> step = new ArrayList<>();
    final List<Assignment> settle = new ArrayList<>();

    StepPlan(Equations equations) {
        this.equations = equations;
        read = new boolean[equations.states];
        for (Equations.Arrow arrow : equations.arrows) {
            Stream.of(
                            IntStream.of(arrow.from).filter(from -> from >= 0),
                            Arrays.stream(arrow.sources),
                            statesIn(Stream.ofNullable(arrow.factor)))
                    .flatMapToInt(states -> states)
                    .forEach(state -> read[state] = true);
        }
        statesIn(equations.mixing.inputs.stream()).forEach(state -> read[state] = true);
        IntStream.range(0, equations.states).forEach(state -> trial(0, state));
        List<Equations.Arrow> outflows = Arrays.stream(equations.arrows)
                .filter(arrow -> arrow.kind == Flow.Kind.CONSTANT)
                .toList();
        for (Equations.Arrow arrow : outflows) {
            // The whole outflow while anyone is left, and none after, without a branch.
            Value whole = rate(0, arrow);
            step.add(new Assignment(
                    flux(arrow),
                    new Binary(Operation.MIN, whole, trial(0, arrow.from).times(1e100))));
        }
        IntStream.range(0, 4).forEach(this::planStage);
        outflows.forEach(this::planReturnOfOvershoot);
        planSettling();
    }

    private static IntStream statesIn(Stream<Formula> formulas) {
        return formulas.flatMap(Formula::nodes)
                .filter(node -> node.operation() == Operation.STATE)
                .mapToInt(node -> (int) node.constant());
    }

    int rowCount() {
        return rows.size();
    }

    private Row row(Object... key) {
        return rows.computeIfAbsent(List.of(key), absent -> new Row(rows.size()));
    }

    private Row trial(int stage, int state) {
        return row("state", stage, state);
    }

    private Row flux(Equations.Arrow arrow) {
        return row("flux", arrow);
    }

    private Row coefficient(Formula rate) {
        return coefficients.computeIfAbsent(rate, absent -> row("rate", rate));
    }

    /** Returns the row of a coefficient that leads a flux. */
    private Row halved(Formula rate) {
        return coefficient(rate.times(0.5));
    }

    private Value people(int stage, int state) {
        return equations.drained[state]
                ? new Binary(Operation.MAX, trial(stage, state), new Constant(0))
                : trial(stage, state);
    }

    /** Returns whether a flux is a coefficient times a state, which needs no row of its own. */
    private static boolean linear(Equations.Arrow arrow) {
        return arrow.kind == Flow.Kind.PER_PERSON && arrow.factor == null;
    }

    private Value rate(int stage, Equations.Arrow arrow) {
        Row first = halved(equations.coefficients.get(arrow.first));
        return arrow.factor == null ? first : first.times(value(stage, arrow.factor));
    }

    /** A part that grows too large for one loop is worked out in a row of its own. */
    private Value value(int stage, Formula node) {
        return switch (node.operation()) {
            case CONSTANT -> new Constant(node.constant());
            case STATE -> people(stage, (int) node.constant());
            case MIXED -> row("mixed", (int) node.constant());
            case COEFFICIENT -> coefficient(equations.coefficients.get((int) node.constant()));
            default -> {
                Value whole = new Binary(
                        node.operation(),
                        value(stage, node.left()),
                        node.operands().size() > 1 ? value(stage, node.right()) : new Constant(0));
                if (!tooLarge(whole.times(new Row(-2)).times(new Row(-3)).times(new Row(-4)))) {
                    yield whole;
                }
                Assignment part = new Assignment(row("part", node), whole);
                if (parts.add(List.of(stage, node))) {
                    step.add(part);
                }
                yield part.target();
            }
        };
    }

    private boolean feedsUnread(Equations.Arrow arrow) {
        return Arrays.stream(arrow.gains).anyMatch(gain -> !read[gain]);
    }

    /** The sum that stands for an arrow until it is settled. Flows per person from one compartment share theirs. */
    private Row tally(Equations.Arrow arrow) {
        return linear(arrow) ? row("tally", arrow.from) : row("tally", arrow);
    }

    /** The product of the mixing matrix and its inputs. */
    private void planMixing(int stage) {
        List<Value> inputs = new ArrayList<>();
        for (Formula input : equations.mixing.inputs) {
            Value value = value(stage, input);
            if (!(value instanceof Row)) {
                Row own = row("input", inputs.size());
                step.add(new Assignment(own, value));
                value = own;
            }
            inputs.add(value);
        }
        for (int i = 0; i < equations.mixing.sums.size(); i++) {
            MixingMatrix.Sum sum = equations.mixing.sums.get(i);
            Row target = row("mixed", i);
            for (int first = 0; first < sum.inputs().length; first += TERMS_AT_ONCE) {
                Value terms = new Binary(
                        Operation.TIMES, inputs.get(sum.inputs()[first]), new Constant(sum.weights()[first]));
                for (int k = first + 1; k < Math.min(sum.inputs().length, first + TERMS_AT_ONCE); k++) {
                    terms = terms.plus(
                            new Binary(Operation.TIMES, inputs.get(sum.inputs()[k]), new Constant(sum.weights()[k])));
                }
                step.add(new Assignment(target, first == 0 ? terms : target.plus(terms)));
            }
        }
    }

    private void planStage(int stage) {
        planMixing(stage);
        for (Equations.Arrow arrow : equations.arrows) {
            if (arrow.kind == Flow.Kind.INFECTION) {
                planInfection(stage, arrow);
            } else if (arrow.kind != Flow.Kind.CONSTANT && !linear(arrow)) {
                Value rate = rate(stage, arrow);
                step.add(new Assignment(flux(arrow), arrow.from < 0 ? rate : rate.times(people(stage, arrow.from))));
            }
            if (!linear(arrow) && feedsUnread(arrow)) {
                step.add(new Assignment(
                        tally(arrow), tally(arrow).plus(flux(arrow).times(WEIGHT[stage]))));
            }
        }
        IntStream.range(0, equations.states).filter(state -> read[state]).forEach(state -> planState(stage, state));
    }

    private void planInfection(int stage, Equations.Arrow arrow) {
        Map<Formula, List<Value>> sources = new LinkedHashMap<>();
        for (int k = 0; k < arrow.sources.length; k++) {
            sources.computeIfAbsent(equations.coefficients.get(arrow.first + k), rate -> new ArrayList<>())
                    .add(trial(stage, arrow.sources[k]));
        }
        Value force = null;
        for (Map.Entry<Formula, List<Value>> group : sources.entrySet()) {
            Value term = halved(group.getKey())
                    .times(group.getValue().stream().reduce(Value::plus).orElseThrow());
            if (force != null && tooLarge(force.plus(term).times(people(stage, arrow.from)))) {
                step.add(new Assignment(flux(arrow), force));
                force = flux(arrow);
            }
            force = force == null ? term : force.plus(term);
        }
        step.add(new Assignment(flux(arrow), Objects.requireNonNull(force).times(people(stage, arrow.from))));
    }

    private void planState(int stage, int state) {
        List<Value> gains = new ArrayList<>();
        List<Value> losses = new ArrayList<>();
        Map<Integer, Formula> inflows = new LinkedHashMap<>();
        List<Formula> outflows = new ArrayList<>();
        boolean tallied = false;
        for (Equations.Arrow arrow : equations.arrows) {
            Formula rate = equations.coefficients.get(arrow.first);
            boolean perPerson = linear(arrow);
            boolean enters = arrow.gains.length > 0 && arrow.gains[0] == state;
            if (arrow.from == state && perPerson) {
                outflows.add(rate);
                tallied |= feedsUnread(arrow);
            } else if (arrow.from == state) {
                losses.add(flux(arrow));
            } else if (enters && perPerson) {
                inflows.merge(arrow.from, rate, Formula::plus);
            } else if (enters) {
                gains.add(flux(arrow));
            }
        }
        inflows.forEach((from, rate) -> gains.add(halved(rate).times(people(stage, from))));
        outflows.stream()
                .reduce(Formula::plus)
                .ifPresent(rate -> losses.add(halved(rate).times(people(stage, state))));
        if (stage < 3) {
            planSum(step, trial(stage + 1, state), trial(0, state), REACH[stage], gains, losses);
            return;
        }
        if (tallied) {
            Row tally = row("tally", state);
            step.add(new Assignment(
                    tally,
                    tally.plus(people(0, state)
                            .plus(people(3, state))
                            .plus(people(1, state).plus(people(2, state)).times(2)))));
        }
        Value base = trial(1, state)
                .plus(trial(2, state).times(2))
                .plus(trial(3, state))
                .minus(trial(0, state))
                .times(1 / 3.0);
        planSum(step, trial(0, state), base, REACH[stage], gains, losses);
    }

    /** Plans {@code target = base + scale * (gains - losses)}, in several parts if it is too long for one loop. */
    private static void planSum(
            List<Assignment> plan, Row target, Value base, double scale, List<Value> gains, List<Value> losses) {
        Value from = base;
        Value sum = null;
        double sign = 1;
        for (int i = 0; i < gains.size() + losses.size(); i++) {
            double termSign = i < gains.size() ? 1 : -1;
            Value term = i < gains.size() ? gains.get(i) : losses.get(i - gains.size());
            if (sum != null && tooLarge(from.plus(sum.plus(term).times(scale)))) {
                plan.add(new Assignment(target, moved(from, sum.times(scale), sign)));
                from = target;
                sum = null;
            }
            sign = sum == null ? termSign : sign;
            sum = sum == null ? term : sign == termSign ? sum.plus(term) : sum.minus(term);
        }
        plan.add(new Assignment(target, sum == null ? from : moved(from, sum.times(scale), sign)));
    }

    private static Value moved(Value from, Value change, double sign) {
        return sign > 0 ? from.plus(change) : from.minus(change);
    }

    private static boolean tooLarge(Value value) {
        return LaneLoops.cost(List.of(new Assignment(new Row(-1), value))) > LaneLoops.BUDGET;
    }

    /** A constant outflow that empties its compartment within a step gives back the people who were not there. */
    private void planReturnOfOvershoot(Equations.Arrow arrow) {
        Row from = trial(0, arrow.from);
        step.add(new Assignment(flux(arrow), new Binary(Operation.MIN, from, new Constant(0))));
        step.add(new Assignment(from, from.minus(flux(arrow))));
        Arrays.stream(arrow.gains)
                .forEach(gain ->
                        step.add(new Assignment(trial(0, gain), trial(0, gain).plus(flux(arrow)))));
    }

    private void planSettling() {
        IntStream.range(0, equations.states).filter(state -> !read[state]).forEach(state -> {
            List<Value> gains = Arrays.stream(equations.arrows)
                    .filter(arrow -> Arrays.stream(arrow.gains).anyMatch(gain -> gain == state))
                    .map(arrow -> linear(arrow)
                            ? halved(equations.coefficients.get(arrow.first)).times(tally(arrow))
                            : tally(arrow))
                    .toList();
            planSum(settle, trial(0, state), trial(0, state), 1 / 3.0, gains, List.of());
        });
    }

    /** Returns the rows that carry over from one step to the next. */
    Set<Row> lasting() {
        return IntStream.concat(IntStream.range(0, equations.states), Arrays.stream(tallies()))
                .mapToObj(Row::new)
                .collect(Collectors.toSet());
    }

    /** Returns the rows that must be cleared after {@link #settle}. */
    int[] tallies() {
        return Arrays.stream(equations.arrows)
                .filter(this::feedsUnread)
                .mapToInt(arrow -> tally(arrow).index())
                .distinct()
                .toArray();
    }
}

package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.compartmental.internal.definition.Populations;
import dev.epitide.compartmental.internal.definition.Transmission;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Reproduction numbers as the spectral radius of {@code F V^-1}, where F holds new infections and V the transitions
 * between infected compartments (van den Driessche and Watmough's next-generation matrix). For one thread.
 */
public final class NextGenerationMatrix {
    /** The size at which a rate that is not linear in an empty compartment is read. */
    private static final double TRACE = 0x1p-100;

    /**
     * One part of F or of V.
     *
     * @param flux in people a day: if {@code least} is 0 for each one in the column's compartment, and otherwise with it as the source
     * @param least the size that a source is taken to have at least
     */
    private record Entry(boolean infection, int row, int column, Formula flux, double least) {}

    private final ModelDefinition model;
    private final Transmission transmission;
    private final Map<String, Integer> states = new HashMap<>();
    private final int[] infected;
    private final List<Entry> entries = new ArrayList<>();
    /** The infected compartments that new infections enter. The other rows of F are zero, and add no eigenvalue but that. */
    private final int[] entered;

    private final SpectralRadius spectralRadius = new SpectralRadius();

    public NextGenerationMatrix(ModelDefinition model) {
        this.model = model;
        transmission = new Transmission(model.diagram());
        List<String> compartments = model.compartments();
        IntStream.range(0, compartments.size()).forEach(c -> states.put(Formula.SIZE + compartments.get(c), c));
        infected =
                transmission.infected.stream().mapToInt(compartments::indexOf).toArray();
        model.diagram().flows().forEach(this::add);
        entered = entries.stream()
                .filter(Entry::infection)
                .mapToInt(Entry::row)
                .distinct()
                .sorted()
                .toArray();
    }

    private void add(Flow flow) {
        Populations populations = transmission.populations;
        int from = transmission.infected.indexOf(flow.from());
        int to = transmission.infected.indexOf(flow.to());
        if (from >= 0 && flow.kind() != Flow.Kind.CONSTANT) {
            Formula rate = populations.live(populations.rate(flow));
            entries.add(new Entry(false, from, from, rate, 0));
            if (to >= 0) {
                entries.add(new Entry(false, to, from, rate.times(-1), 0));
            }
        } else if (from < 0 && to >= 0) {
            boolean infection = transmission.infects(flow);
            Formula exposed = flow.kind() == Flow.Kind.INFLOW ? Formula.ONE : Formula.size(flow.from());
            transmission
                    .bySource(flow)
                    .forEach((source, part) -> entries.add(new Entry(
                            infection,
                            to,
                            transmission.infected.indexOf(source),
                            populations.live(part).times(exposed).times(infection ? 1 : -1),
                            // A power of the infectious has no slope at zero, so one case stands in for it.
                            part.has(node -> node.operation() == Operation.POWER
                                            && node.left().reads(Transmission.SOURCE))
                                    ? 1
                                    : TRACE)));
        }
    }

    /** Returns R0 for each lane, with the rates at the start of a stage. */
    public double[] basic(SolverInputs inputs, int stage) {
        DiseaseFreeState free = new DiseaseFreeState(model, transmission);
        RateEvaluator evaluator = RateEvaluator.perDay(model, inputs);
        double[][] values = evaluator.rows(free.equations.coefficients);
        evaluator.evaluate(stage, inputs.stageDays[stage]);
        return DoubleArrays.fill(
                inputs.lanes(),
                lane -> radius(
                        evaluator,
                        lane,
                        free.of(DoubleArrays.column(inputs.start, lane), DoubleArrays.column(values, lane))));
    }

    /**
     * Returns R0 of a model with nothing left to fit, in a population so large that a number of infected or recovered is nothing in it.
     *
     * @throws InputException if R0 depends on the population's size
     */
    public double basicAtAnySize() {
        SolverInputs large = SolverInputs.fixed(model, 0x1p50, LocalDate.EPOCH);
        SolverInputs larger = SolverInputs.fixed(model, 0x1p51, LocalDate.EPOCH);
        double r0 = basic(large, 0)[0];
        List<String> compartments = model.compartments();
        if (Math.abs(basic(larger, 0)[0] - r0) > 1e-6 * r0
                || IntStream.range(0, compartments.size())
                        .anyMatch(c -> large.start[c][0] > 0
                                && large.start[c][0] == larger.start[c][0]
                                && transmission.populations.holdsMembers(compartments.get(c))
                                && !transmission.isInfected(compartments.get(c))
                                && !transmission.followsInfection(compartments.get(c)))) {
            throw new InputException(
                    "R0 of this model depends on the size of the population. Give it, as in basicReproductionNumber(1e6), or state sizes as shares of the population.");
        }
        return r0;
    }

    /** Returns Rt for each day of the first lane's path, with the rates of a moment before the day's end. */
    public double[] effective(SolverInputs inputs, double[][] path, double moment) {
        RateEvaluator evaluator = RateEvaluator.perDay(model, inputs);
        return DoubleArrays.fill(path.length, day -> {
            evaluator.evaluate(inputs.stageAt(Math.max(0, day - 1)), Math.max(0, day - moment));
            return radius(evaluator, 0, path[day]);
        });
    }

    /** Returns Rt of each lane at its origin. */
    public double[] atOrigin(SolverInputs inputs) {
        RateEvaluator evaluator = RateEvaluator.perDay(model, inputs);
        evaluator.evaluate(0, 0);
        return DoubleArrays.fill(
                inputs.lanes(), lane -> radius(evaluator, lane, DoubleArrays.column(inputs.start, lane)));
    }

    /** Returns {@code NaN} if nobody ever stops being infectious. */
    private double radius(RateEvaluator evaluator, int lane, double[] state) {
        int size = infected.length;
        if (size == 0) {
            return 0;
        }
        DMatrixRMaj infections = new DMatrixRMaj(size, size);
        DMatrixRMaj transitions = new DMatrixRMaj(size, size);
        for (Entry entry : entries) {
            (entry.infection() ? infections : transitions)
                    .add(entry.row(), entry.column(), perPerson(entry, evaluator, lane, state));
        }
        if (!CommonOps_DDRM.invert(transitions)) {
            return Double.NaN;
        }
        int[] all = IntStream.range(0, size).toArray();
        return entered.length == 0
                ? 0
                : spectralRadius.of(CommonOps_DDRM.mult(
                        CommonOps_DDRM.extract(infections, entered, entered.length, all, size, null),
                        CommonOps_DDRM.extract(transitions, all, size, entered, entered.length, null),
                        null));
    }

    private double perPerson(Entry entry, RateEvaluator evaluator, int lane, double[] state) {
        int own = infected[entry.column()];
        double source = Math.max(entry.least(), state[own]);
        FiniteDifference flux = FiniteDifference.of(entry.flux(), name -> {
            Integer index = states.get(name);
            if (index == null) {
                return name.startsWith(Transmission.SOURCE)
                        ? new FiniteDifference(0, source)
                        : new FiniteDifference(evaluator.column(name)[lane], 0);
            }
            return new FiniteDifference(Math.max(0, state[index]), index == own && source == 0 ? TRACE : 0);
        });
        return entry.least() == 0 ? flux.to() : flux.by() / source;
    }
}

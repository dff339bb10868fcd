package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.inference.ExpectedObservations;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What is done to a running model, and when. Each action holds from the start of its date. */
public record Interventions(List<Action> actions) {
    public static final Interventions NONE = new Interventions(List.of());

    public sealed interface Action {
        LocalDate date();
    }

    public record Scale(String parameter, double factor, LocalDate date) implements Action {}

    public record Move(String from, String to, double amount, boolean share, LocalDate date) implements Action {}

    public Interventions plus(Action action) {
        return new Interventions(
                Stream.concat(actions.stream(), Stream.of(action)).toList());
    }

    /** Returns the largest factor by which any rate can grow, which decides how short the solver's step must be. */
    double largestSpeedUp() {
        return actions.stream()
                .mapToDouble(action -> action instanceof Scale scale ? Math.max(1, scale.factor()) : 1)
                .reduce(1, (one, other) -> one * other);
    }

    void check(ModelDefinition model, LocalDate dataEnd) {
        for (Action action : actions) {
            if (!action.date().isAfter(dataEnd)) {
                throw new InputException(
                        "The scenario acts on " + action.date() + ", but the data already covers up to " + dataEnd
                                + ". Choose a later date, or end the data earlier.");
            }
            if (action instanceof Scale scale && !model.parameters().contains(scale.parameter())) {
                throw new InputException(Phrases.unknown("parameter", scale.parameter(), model.parameters()));
            }
            if (action instanceof Move move
                    && model.diagram().resolve(move.from()).size()
                            != model.diagram().resolve(move.to()).size()) {
                throw new InputException(
                        move.from() + " and " + move.to()
                                + " span different groups. Name one group's compartment on both sides, or all groups' on both.");
            }
        }
    }

    /** Carries out what is due on a date. The model holds only the reported share of people, so moves are scaled by it. */
    void apply(
            LocalDate date,
            Diagram diagram,
            ExpectedObservations expectation,
            IntToDoubleFunction reporting,
            int lanes) {
        for (Action action : actions) {
            if (action instanceof Scale scale && scale.date().equals(date)) {
                expectation.solver.scale(scale.parameter(), scale.factor());
            } else if (action instanceof Move move && move.date().equals(date)) {
                Function<String, double[][]> rows = compartment -> diagram.resolve(compartment).stream()
                        .map(one -> expectation.solver.states()[expectation.equations.index(one)])
                        .toArray(double[][]::new);
                double[][] from = rows.apply(move.from());
                double[][] to = rows.apply(move.to());
                for (int lane = 0; lane < lanes; lane++) {
                    double present = DoubleArrays.sum(DoubleArrays.column(from, lane));
                    double share = move.share()
                            ? move.amount()
                            : present > 0 ? Math.min(1, move.amount() * reporting.applyAsDouble(lane) / present) : 0;
                    for (int group = 0; group < from.length; group++) {
                        double moved = share * from[group][lane];
                        from[group][lane] -= moved;
                        to[group][lane] += moved;
                    }
                }
            }
        }
    }
}

package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.observation.ExpectedObservations;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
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

    /** It holds to the end of the date {@code until}. */
    public record Scale(String parameter, double factor, LocalDate date, LocalDate until) implements Action {
        /** A parameter's plain name stands for that of every group. */
        boolean scales(String name) {
            return name.equals(parameter) || name.startsWith(parameter + "[");
        }
    }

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
            if (action instanceof Scale scale && model.parameters().stream().noneMatch(scale::scales)) {
                throw InputException.unknown(
                        "parameter",
                        scale.parameter(),
                        model.parameters().stream()
                                .filter(name -> !name.startsWith("$"))
                                .toList());
            }
            if (action instanceof Move move && groups(model, move.from()) != groups(model, move.to())) {
                throw new InputException(
                        move.from() + " and " + move.to()
                                + " span different groups. Name one group's compartment on both sides, or all groups' on both.");
            }
        }
    }

    private double factor(String parameter, LocalDate date) {
        return actions.stream()
                .mapToDouble(action -> action instanceof Scale scale
                                && scale.scales(parameter)
                                && !scale.date().isAfter(date)
                                && !scale.until().isBefore(date)
                        ? scale.factor()
                        : 1)
                .reduce(1, (one, other) -> one * other);
    }

    /** Returns the number of groups that a name stands for. */
    private static long groups(ModelDefinition model, String compartment) {
        return model.diagram().resolve(compartment).stream()
                .map(Diagram::whole)
                .distinct()
                .count();
    }

    /** Carries out what is due on a date. The model holds only the reported share of people, so moves are scaled by it. */
    void apply(
            LocalDate date,
            ModelDefinition model,
            ExpectedObservations expectation,
            IntToDoubleFunction reporting,
            int lanes) {
        for (Action action : actions) {
            if (action instanceof Scale scale
                    && (scale.date().equals(date) || scale.until().equals(date.minusDays(1)))) {
                model.parameters().stream()
                        .filter(scale::scales)
                        .forEach(name -> expectation.solver.evaluator.scale(name, factor(name, date)));
                expectation.solver.reload();
            } else if (action instanceof Move move && move.date().equals(date)) {
                move(move, model.diagram(), expectation, reporting, lanes);
            }
        }
    }

    /** People are taken from every Erlang stage, and put in the first. */
    private static void move(
            Move move, Diagram diagram, ExpectedObservations expectation, IntToDoubleFunction reporting, int lanes) {
        Function<String, double[]> row = name -> expectation.solver.states()[expectation.equations.index(name)];
        List<String> sources = diagram.resolve(move.from());
        List<String> groups = sources.stream().map(Diagram::whole).distinct().toList();
        List<String> targets = diagram.resolve(move.to()).stream()
                .map(Diagram::whole)
                .distinct()
                .toList();
        double[][] from = sources.stream().map(row).toArray(double[][]::new);
        double[][] to = sources.stream()
                .map(name -> row.apply(diagram.resolve(targets.get(groups.indexOf(Diagram.whole(name))))
                        .get(0)))
                .toArray(double[][]::new);
        for (int lane = 0; lane < lanes; lane++) {
            double present = DoubleArrays.sum(DoubleArrays.column(from, lane));
            double share = move.share()
                    ? move.amount()
                    : present > 0 ? Math.min(1, move.amount() * reporting.applyAsDouble(lane) / present) : 0;
            for (int source = 0; source < from.length; source++) {
                double moved = share * from[source][lane];
                from[source][lane] -= moved;
                to[source][lane] += moved;
            }
        }
    }
}

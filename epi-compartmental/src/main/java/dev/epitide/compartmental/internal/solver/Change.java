package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.Operation;
import java.util.function.Function;

/**
 * A value, and how far it moves when an input does. The move is carried through each operation apart from the value, so that rounding
 * cannot swallow it, as it would that of one case in {@code 1 - exp(-I / N)} or {@code I / N + 0.001}.
 */
record Change(double from, double by) {

    private static final Change NONE = new Change(0, 0);

    static Change of(Formula formula, Function<String, Change> names) {
        return switch (formula.operation()) {
            case CONSTANT -> new Change(formula.constant(), 0);
            case NAME -> names.apply(formula.name());
            case POWER -> power(formula.left(), of(formula.right(), names), names);
            default ->
                of(formula.left(), names)
                        .through(
                                formula.operation(), formula.operands().size() > 1 ? of(formula.right(), names) : NONE);
        };
    }

    /** A chance of escape, 1 - p, is taken by its logarithm, since rounding may leave nothing of p. */
    private static Change power(Formula base, Change exponent, Function<String, Change> names) {
        if (base.operation() == Operation.MINUS && base.left().equals(Formula.ONE)) {
            Change chance = of(base.right(), names);
            if (chance.from < 1 && chance.to() < 1) {
                return new Change(Math.log1p(-chance.from), Math.log1p(-chance.by / (1 - chance.from)))
                        .through(Operation.TIMES, exponent)
                        .through(Operation.EXP, NONE);
            }
        }
        return of(base, names).through(Operation.POWER, exponent);
    }

    double to() {
        return from + by;
    }

    private Change through(Operation operation, Change other) {
        double before = operation.apply(from, other.from);
        if (by == 0 && other.by == 0) {
            return new Change(before, 0);
        }
        double after = operation.apply(to(), other.to());
        double move = switch (operation) {
            case PLUS, MINUS -> operation.apply(by, other.by);
            case TIMES -> from * other.by + by * other.to();
            case DIVIDE -> (by - before * other.by) / other.to();
            case EXP -> before * Math.expm1(by);
            case LOG -> Math.log1p(by / from);
            case POWER -> before * Math.expm1(other.to() * Math.log1p(by / from) + other.by * Math.log(from));
            case MIN, MAX ->
                before == from && after == to()
                        ? by
                        : before == other.from && after == other.to() ? other.by : after - before;
            default -> after - before;
        };
        return new Change(before, Double.isFinite(move) ? move : after - before);
    }
}

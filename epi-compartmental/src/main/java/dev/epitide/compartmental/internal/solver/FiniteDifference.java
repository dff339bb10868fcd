package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.Operation;
import java.util.function.Function;

/**
 * A value, and its change when an input changes. The change is propagated through each operation apart from the value, as in forward-mode
 * differentiation, so that rounding cannot swallow it, as it would that of one case in {@code 1 - exp(-I / N)} or {@code I / N + 0.001}.
 */
record FiniteDifference(double from, double by) {

    private static final FiniteDifference NONE = new FiniteDifference(0, 0);

    static FiniteDifference of(Formula formula, Function<String, FiniteDifference> names) {
        return switch (formula.operation()) {
            case CONSTANT -> new FiniteDifference(formula.constant(), 0);
            case NAME -> names.apply(formula.name());
            case POWER -> power(formula.left(), of(formula.right(), names), names);
            default ->
                of(formula.left(), names)
                        .through(
                                formula.operation(), formula.operands().size() > 1 ? of(formula.right(), names) : NONE);
        };
    }

    /** A chance of escape, 1 - p, is taken by its logarithm, since rounding may leave nothing of p. */
    private static FiniteDifference power(
            Formula base, FiniteDifference exponent, Function<String, FiniteDifference> names) {
        if (base.operation() == Operation.MINUS && base.left().equals(Formula.ONE)) {
            FiniteDifference chance = of(base.right(), names);
            if (chance.from < 1 && chance.to() < 1) {
                return new FiniteDifference(Math.log1p(-chance.from), Math.log1p(-chance.by / (1 - chance.from)))
                        .through(Operation.TIMES, exponent)
                        .through(Operation.EXP, NONE);
            }
        }
        return of(base, names).through(Operation.POWER, exponent);
    }

    double to() {
        return from + by;
    }

    private FiniteDifference through(Operation operation, FiniteDifference other) {
        double before = operation.apply(from, other.from);
        if (by == 0 && other.by == 0) {
            return new FiniteDifference(before, 0);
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
        return new FiniteDifference(before, Double.isFinite(move) ? move : after - before);
    }
}

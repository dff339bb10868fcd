package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression of named values and constants, which is evaluated for all lanes at once. Names with a $ are not parameters. */
public final class Formula {
    public static final String TIME = "$time";
    public static final String POPULATION = "$population";
    public static final String START = "$start:";

    private enum Operation {
        CONSTANT,
        NAME,
        PLUS,
        MINUS,
        TIMES,
        DIVIDE,
        EXP
    }

    private final Operation operation;
    private final double constant;
    private final String name;
    private final List<Formula> operands;

    private Formula(Operation operation, double constant, String name, List<Formula> operands) {
        this.operation = operation;
        this.constant = constant;
        this.name = name;
        this.operands = operands;
    }

    public static Formula constant(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("A rate cannot be " + value + ". Give a finite number.");
        }
        return new Formula(Operation.CONSTANT, value, "", List.of());
    }

    public static Formula population() {
        return named(POPULATION);
    }

    public static Formula named(String name) {
        return new Formula(Operation.NAME, 0, name, List.of());
    }

    private static Formula of(Operation operation, Formula... operands) {
        return new Formula(operation, 0, "", List.of(operands));
    }

    public Formula plus(Formula other) {
        return of(Operation.PLUS, this, other);
    }

    public Formula minus(Formula other) {
        return of(Operation.MINUS, this, other);
    }

    public Formula times(Formula other) {
        return of(Operation.TIMES, this, other);
    }

    public Formula times(double factor) {
        return factor == 1 ? this : times(constant(factor));
    }

    public Formula dividedBy(Formula other) {
        return of(Operation.DIVIDE, this, other);
    }

    public Formula exp() {
        return of(Operation.EXP, this);
    }

    public Stream<String> names() {
        return operation == Operation.NAME ? Stream.of(name) : operands.stream().flatMap(Formula::names);
    }

    Formula rename(UnaryOperator<String> change) {
        return new Formula(
                operation,
                constant,
                operation == Operation.NAME ? change.apply(name) : name,
                operands.stream().map(operand -> operand.rename(change)).toList());
    }

    public int depth() {
        return 1 + operands.stream().mapToInt(Formula::depth).max().orElse(0);
    }

    /** Evaluates all lanes at once into {@code stack[top]}, using the rows above it and allocating nothing. */
    public void evaluate(Map<String, double[]> columns, double[][] stack, int top) {
        double[] out = stack[top];
        for (int i = 0; i < operands.size(); i++) {
            operands.get(i).evaluate(columns, stack, top + i);
        }
        double[] right = stack[top + Math.max(0, operands.size() - 1)];
        int lanes = out.length;
        switch (operation) {
            case CONSTANT -> Arrays.fill(out, constant);
            case NAME -> System.arraycopy(Objects.requireNonNull(columns.get(name), name), 0, out, 0, lanes);
            case PLUS -> {
                for (int i = 0; i < lanes; i++) {
                    out[i] += right[i];
                }
            }
            case MINUS -> {
                for (int i = 0; i < lanes; i++) {
                    out[i] -= right[i];
                }
            }
            case TIMES -> {
                for (int i = 0; i < lanes; i++) {
                    out[i] *= right[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < lanes; i++) {
                    out[i] /= right[i];
                }
            }
            case EXP -> {
                for (int i = 0; i < lanes; i++) {
                    out[i] = Math.exp(out[i]);
                }
            }
        }
    }

    Snapshot snapshot() {
        Snapshot saved = Snapshot.empty().with("operation", operation.name());
        return switch (operation) {
            case CONSTANT -> saved.with("value", constant);
            case NAME -> saved.with("name", name);
            default ->
                saved.with("operands", operands.stream().map(Formula::snapshot).toList());
        };
    }

    static Formula restore(Snapshot saved) {
        Operation operation = Operation.valueOf(saved.text("operation"));
        return switch (operation) {
            case CONSTANT -> constant(saved.number("value"));
            case NAME -> named(saved.text("name"));
            default ->
                of(
                        operation,
                        saved.children("operands").stream()
                                .map(Formula::restore)
                                .toArray(Formula[]::new));
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula that
                && operation == that.operation
                && Double.compare(constant, that.constant) == 0
                && name.equals(that.name)
                && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
        return Objects.hash(operation, constant, name, operands);
    }
}

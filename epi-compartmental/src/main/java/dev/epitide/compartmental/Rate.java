package dev.epitide.compartmental;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula of parameters, constants and time, such as {@code parameter("sigma").times(0.5)}. Rates are per day. Immutable. */
public final class Rate {
    static final String TIME = "$time";
    static final String POPULATION = "$population";
    static final String START = "$start:";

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
    private final List<Rate> operands;

    private Rate(Operation operation, double constant, String name, List<Rate> operands) {
        this.operation = operation;
        this.constant = constant;
        this.name = name;
        this.operands = operands;
    }

    /** Returns a named parameter. The model's builder says whether it is fixed, fitted, staged or varies in time. */
    public static Rate parameter(String name) {
        if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_.-]*")) {
            throw new InputException("\"" + name
                    + "\" cannot name a parameter. Start with a letter, and use letters, digits, _ . and - alone.");
        }
        return named(name);
    }

    /** Returns a finite constant. */
    public static Rate constant(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("A rate cannot be " + value + ". Give a finite number.");
        }
        return new Rate(Operation.CONSTANT, value, "", List.of());
    }

    /** Returns the days since the first date of the data or of the simulation. */
    public static Rate time() {
        return named(TIME);
    }

    /** Returns the number of people in the model. */
    public static Rate population() {
        return named(POPULATION);
    }

    /** Returns the starting size of a compartment, for use in the starting size of another. */
    public static Rate start(String compartment) {
        return named(START + compartment);
    }

    static Rate named(String name) {
        return new Rate(Operation.NAME, 0, name, List.of());
    }

    private static Rate of(Operation operation, Rate... operands) {
        return new Rate(operation, 0, "", List.of(operands));
    }

    /** Returns the sum. */
    public Rate plus(Rate other) {
        return of(Operation.PLUS, this, other);
    }

    /** Returns the difference. */
    public Rate minus(Rate other) {
        return of(Operation.MINUS, this, other);
    }

    /** Returns the product. */
    public Rate times(Rate other) {
        return of(Operation.TIMES, this, other);
    }

    /** Returns the product with a constant. */
    public Rate times(double factor) {
        return factor == 1 ? this : times(constant(factor));
    }

    /** Returns the quotient. */
    public Rate dividedBy(Rate other) {
        return of(Operation.DIVIDE, this, other);
    }

    /** Returns one minus this, for the rest of a share. */
    public Rate complement() {
        return constant(1).minus(this);
    }

    /** Returns e to the power of this. */
    public Rate exp() {
        return of(Operation.EXP, this);
    }

    Stream<String> names() {
        return operation == Operation.NAME ? Stream.of(name) : operands.stream().flatMap(Rate::names);
    }

    Rate rename(UnaryOperator<String> change) {
        return new Rate(
                operation,
                constant,
                operation == Operation.NAME ? change.apply(name) : name,
                operands.stream().map(operand -> operand.rename(change)).toList());
    }

    int depth() {
        return 1 + operands.stream().mapToInt(Rate::depth).max().orElse(0);
    }

    /** Evaluates all lanes at once into {@code stack[top]}, using the rows above it and allocating nothing. */
    void evaluate(Map<String, double[]> columns, double[][] stack, int top) {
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
                saved.with("operands", operands.stream().map(Rate::snapshot).toList());
        };
    }

    static Rate restore(Snapshot saved) {
        Operation operation = Operation.valueOf(saved.text("operation"));
        return switch (operation) {
            case CONSTANT -> constant(saved.number("value"));
            case NAME -> named(saved.text("name"));
            default ->
                of(
                        operation,
                        saved.children("operands").stream().map(Rate::restore).toArray(Rate[]::new));
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rate that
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

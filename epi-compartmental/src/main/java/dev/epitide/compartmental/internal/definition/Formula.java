package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An expression of named values and constants. Names with a $ are not the user's parameters. */
public record Formula(Operation operation, double constant, String name, List<Formula> operands) {
    public static final String TIME = "$time";

    /** The epoch day at whose end the time is 0. */
    public static final String DAY_ZERO = "$dayZero";

    public static final String POPULATION = "$population";

    /** Goes before the name of a compartment, for its starting size. */
    public static final String START = "$start:";

    /** Goes before the name of a compartment, for its current size. */
    public static final String SIZE = "$size:";

    public static final Formula ZERO = constant(0);
    public static final Formula ONE = constant(1);

    public static Formula constant(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("A rate cannot be " + value + ". Give a finite number.");
        }
        return new Formula(Operation.CONSTANT, value, "", List.of());
    }

    public static Formula named(String name) {
        return new Formula(Operation.NAME, 0, name, List.of());
    }

    public static Formula population() {
        return named(POPULATION);
    }

    public static Formula size(String compartment) {
        return named(SIZE + compartment);
    }

    /** Returns the days since the start of a date. */
    public static Formula daysSince(LocalDate date) {
        return named(TIME).plus(named(DAY_ZERO).minus(constant((double) (date.toEpochDay() - 1))));
    }

    public static Formula of(Operation operation, Formula... operands) {
        return new Formula(operation, 0, "", List.of(operands));
    }

    public static Formula sum(Stream<Formula> terms) {
        return sum(terms.toList());
    }

    /** Adds by halves, since a model file limits how deep a formula can be. */
    private static Formula sum(List<Formula> terms) {
        int half = (terms.size() + 1) / 2;
        return terms.size() < 2
                ? terms.stream().findFirst().orElse(ZERO)
                : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }

    public Formula plus(Formula other) {
        return of(Operation.PLUS, this, other);
    }

    public Formula minus(Formula other) {
        return of(Operation.MINUS, this, other);
    }

    public Formula times(Formula other) {
        return other.equals(ONE) ? this : equals(ONE) ? other : of(Operation.TIMES, this, other);
    }

    public Formula times(double factor) {
        return times(constant(factor));
    }

    public Formula dividedBy(Formula other) {
        return other.equals(ONE) ? this : of(Operation.DIVIDE, this, other);
    }

    public Formula sin() {
        return of(Operation.COS, minus(constant(Math.PI / 2)));
    }

    public Formula step() {
        return of(Operation.STEP, this, ZERO);
    }

    public Formula left() {
        return operands.get(0);
    }

    /** Returns the second operand, or the only one. */
    public Formula right() {
        return operands.get(operands.size() - 1);
    }

    /** Returns whether this node, or any below it, passes a test. */
    public boolean has(Predicate<Formula> test) {
        boolean found = test.test(this);
        for (int i = 0; !found && i < operands.size(); i++) {
            found = operands.get(i).has(test);
        }
        return found;
    }

    /** Returns whether it has a name that starts so. */
    public boolean reads(String prefix) {
        return has(node -> node.name.startsWith(prefix));
    }

    public Stream<Formula> nodes() {
        Stream.Builder<Formula> nodes = Stream.builder();
        visit(nodes);
        return nodes.build();
    }

    private void visit(Consumer<Formula> visitor) {
        visitor.accept(this);
        for (Formula operand : operands) {
            operand.visit(visitor);
        }
    }

    public Stream<String> names() {
        return nodes().filter(node -> node.operation == Operation.NAME).map(Formula::name);
    }

    /** Returns what follows a prefix in the names that have it. */
    public Stream<String> after(String prefix) {
        return names().filter(each -> each.startsWith(prefix)).map(each -> each.substring(prefix.length()));
    }

    /** Returns this node over changed operands. */
    public Formula map(UnaryOperator<Formula> change) {
        return operands.isEmpty()
                ? this
                : new Formula(
                        operation,
                        constant,
                        name,
                        operands.size() == 1
                                ? List.of(change.apply(left()))
                                : List.of(change.apply(left()), change.apply(right())));
    }

    /** Replaces each name that has a prefix, given what follows the prefix. */
    public Formula replace(String prefix, Function<String, Formula> change) {
        return operation == Operation.NAME && name.startsWith(prefix)
                ? change.apply(name.substring(prefix.length()))
                : map(operand -> operand.replace(prefix, change));
    }

    /** Returns the formula with the starting sizes in the place of the current ones. */
    public Formula atStart() {
        return replace(SIZE, compartment -> named(START + compartment));
    }

    public double value(ToDoubleFunction<String> values) {
        return switch (operation) {
            case CONSTANT -> constant;
            case NAME -> values.applyAsDouble(name);
            default -> operation.apply(left().value(values), operands.size() > 1 ? right().value(values) : 0);
        };
    }

    public Snapshot snapshot() {
        Snapshot saved = Snapshot.empty().with("operation", operation.name());
        return switch (operation) {
            case CONSTANT -> saved.with("value", constant);
            case NAME -> saved.with("name", name);
            default ->
                saved.with("operands", operands.stream().map(Formula::snapshot).toList());
        };
    }

    public static Formula restore(Snapshot saved) {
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
}

package dev.epitide.compartmental.internal.definition;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What can be told of a formula from its form. Parameters are taken to be positive. */
public final class Algebra {
    /** Stands for an empty compartment in a divisor. */
    private static final double NOBODY = 1e-100;

    private Algebra() {}

    /** A formula as a product of two. */
    record Product(Formula one, Formula other) {}

    /** Returns the compartments that drive a formula: I in {@code beta * (1 + V / N) * I / (N - D)}, and neither V nor D. */
    public static List<String> drivers(Formula formula) {
        return found(formula, true);
    }

    /**
     * Replaces each size, given its compartment and whether it drives the formula at that place. It does if the formula rises with it,
     * unless it merely scales what another part brings about.
     */
    static Formula replaceSizes(Formula formula, BiFunction<String, Boolean, Formula> change) {
        return replaceSizes(formula, 1, true, change);
    }

    private static List<String> found(Formula formula, boolean driversOnly) {
        Set<String> found = new LinkedHashSet<>();
        replaceSizes(formula, 1, driversOnly, (compartment, rising) -> {
            if (rising) {
                found.add(compartment);
            }
            return Formula.size(compartment);
        });
        return List.copyOf(found);
    }

    /** The direction is 1 where the whole rises with the node, -1 where it falls, and 0 where the node merely scales it. */
    private static Formula replaceSizes(
            Formula node, int direction, boolean driversOnly, BiFunction<String, Boolean, Formula> change) {
        if (node.operands().isEmpty()) {
            return node.replace(Formula.SIZE, compartment -> change.apply(compartment, direction > 0));
        }
        Formula left = node.left();
        Formula right = node.right();
        int ofLeft = switch (node.operation()) {
            case TIMES, DIVIDE, POWER -> negative(right) ? -1 : 1;
            default -> 1;
        };
        int ofRight = switch (node.operation()) {
            case MINUS -> -1;
            case TIMES -> negative(left) ? -1 : 1;
            case DIVIDE -> negative(left) ? 1 : -1;
            // A base such as 1 - p is a chance of escape.
            case POWER ->
                left.operation() == Operation.MINUS || (left.operation() == Operation.CONSTANT && left.constant() < 1)
                        ? -1
                        : 1;
            default -> 1;
        };
        if (driversOnly
                && node.operation() == Operation.DIVIDE
                && right.reads(Formula.SIZE)
                && !found(left, false).isEmpty()) {
            ofRight = 0;
        } else if (driversOnly
                && node.operation() == Operation.TIMES
                && left.reads(Formula.SIZE)
                && right.reads(Formula.SIZE)) {
            boolean leftDrives = needsSomeone(left);
            boolean rightDrives = needsSomeone(right);
            ofLeft = rightDrives && !leftDrives ? 0 : ofLeft;
            ofRight = leftDrives && !rightDrives ? 0 : ofRight;
        }
        Formula first = replaceSizes(left, direction * ofLeft, driversOnly, change);
        return node.operands().size() == 1
                ? Formula.of(node.operation(), first)
                : Formula.of(node.operation(), first, replaceSizes(right, direction * ofRight, driversOnly, change));
    }

    private static boolean needsSomeone(Formula factor) {
        List<String> raisers = found(factor, false);
        return !raisers.isEmpty() && vanishes(factor, raisers);
    }

    private static boolean negative(Formula node) {
        return switch (node.operation()) {
            case CONSTANT -> node.constant() < 0;
            case TIMES, DIVIDE -> negative(node.left()) != negative(node.right());
            default -> false;
        };
    }

    /** Returns whether a formula is a name times or over parts that are not {@link #signed}, and so has the name's sign. */
    static boolean hasSignOf(Formula node, String name) {
        return switch (node.operation()) {
            case TIMES, DIVIDE ->
                (hasSignOf(node.left(), name)
                                && !signed(node.right())
                                && !node.right().has(part -> part.name().equals(name)))
                        || (hasSignOf(node.right(), name)
                                && !signed(node.left())
                                && !node.left().has(part -> part.name().equals(name)));
            default -> node.name().equals(name);
        };
    }

    /** Returns whether its form lets it be negative although no name in it is. */
    static boolean signed(Formula formula) {
        return formula.has(node -> node.constant() < 0
                || node.operation() == Operation.MINUS
                || node.operation() == Operation.LOG
                || node.operation() == Operation.COS);
    }

    /** Returns whether it is zero when some compartments are empty. It is tried at two sets of odd values, far apart. */
    static boolean vanishes(Formula formula, Collection<String> empty) {
        Set<String> zeros = empty.stream().map(name -> Formula.SIZE + name).collect(Collectors.toSet());
        return DoubleStream.of(0.37, 3.1).allMatch(typical -> {
            double value = open(formula)
                    .value(name ->
                            zeros.contains(name) ? 0 : typical * (1 + Math.floorMod(name.hashCode(), 97) / 97.0));
            return value == 0 || Double.isNaN(value);
        });
    }

    /** Turns every step on, since one that is off would hide what it multiplies. */
    private static Formula open(Formula node) {
        return node.operation() == Operation.STEP ? Formula.ONE : node.map(Algebra::open);
    }

    /** Returns a flux for each person of its compartment, or nothing if it would go on when that is empty. */
    public static Optional<Formula> perPerson(Formula flux, String compartment) {
        Formula size = Formula.size(compartment);
        Formula some = Formula.of(Operation.MAX, size, Formula.constant(NOBODY));
        return cancel(flux, size)
                .or(() -> vanishes(flux, List.of(compartment))
                        ? Optional.of(
                                flux.replace(Formula.SIZE, name -> name.equals(compartment) ? some : Formula.size(name))
                                        .dividedBy(some))
                        : Optional.empty());
    }

    private static Optional<Formula> cancel(Formula node, Formula factor) {
        return switch (node.operation()) {
            case TIMES ->
                cancel(node.left(), factor)
                        .map(rest -> rest.times(node.right()))
                        .or(() -> cancel(node.right(), factor).map(node.left()::times));
            case DIVIDE -> cancel(node.left(), factor).map(rest -> rest.dividedBy(node.right()));
            case PLUS, MINUS ->
                cancel(node.left(), factor)
                        .flatMap(left ->
                                cancel(node.right(), factor).map(right -> Formula.of(node.operation(), left, right)));
            default -> node.equals(factor) ? Optional.of(Formula.ONE) : Optional.empty();
        };
    }

    /** Returns the factors that read no compartment, and then the others. */
    static Product apartFromSizes(Formula node) {
        if (!node.reads(Formula.SIZE)) {
            return new Product(node, Formula.ONE);
        }
        if (node.operation() != Operation.TIMES && node.operation() != Operation.DIVIDE) {
            return new Product(Formula.ONE, node);
        }
        Product left = apartFromSizes(node.left());
        Product right = apartFromSizes(node.right());
        BinaryOperator<Formula> join = node.operation() == Operation.TIMES ? Formula::times : Formula::dividedBy;
        return new Product(join.apply(left.one(), right.one()), join.apply(left.other(), right.other()));
    }
}

package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.core.InputException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A formula of parameters, constants, time and compartments, such as {@code parameter("sigma").times(0.5)}. Rates are per day. Immutable.
 *
 * @since 0.1.0
 */
public final class Rate {

    final Formula formula;

    private Rate(Formula formula) {
        this.formula = formula;
    }

    /** Returns a named parameter. The model's builder says whether it is fixed, fitted, staged or varies in time. */
    public static Rate parameter(String name) {
        if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_.-]*(\\[.+])?")) {
            throw new InputException("\"" + name
                    + "\" cannot name a parameter. Start with a letter, and use letters, digits, _ . and - alone.");
        }
        return new Rate(Formula.named(name));
    }

    /** Returns a finite constant. */
    public static Rate constant(double value) {
        return new Rate(Formula.constant(value));
    }

    /** Returns the days since day 0: the first date of the whole panel, whether it has values or not, or that of the simulation. */
    public static Rate time() {
        return new Rate(Formula.named(Formula.TIME));
    }

    /** Returns the days since the start of a date, which are negative before it. */
    public static Rate daysSince(LocalDate date) {
        return new Rate(Formula.daysSince(date));
    }

    /** Returns the current size of a compartment. */
    public static Rate size(String compartment) {
        return new Rate(Formula.size(compartment));
    }

    /** Returns the number of the location's own people, which births and deaths change. */
    public static Rate population() {
        return new Rate(Formula.population());
    }

    /** Returns the starting size of a compartment, for use in the starting size of another. */
    public static Rate start(String compartment) {
        return new Rate(Formula.named(Formula.START + compartment));
    }

    /** Returns the sum. */
    public Rate plus(Rate other) {
        return new Rate(formula.plus(other.formula));
    }

    /** Returns the difference. */
    public Rate minus(Rate other) {
        return new Rate(formula.minus(other.formula));
    }

    /** Returns the product. */
    public Rate times(Rate other) {
        return new Rate(formula.times(other.formula));
    }

    /** Returns the product with a constant. */
    public Rate times(double factor) {
        return new Rate(formula.times(factor));
    }

    /** Returns the quotient. */
    public Rate dividedBy(Rate other) {
        return new Rate(formula.dividedBy(other.formula));
    }

    /** Returns one minus this, for the rest of a share. */
    public Rate complement() {
        return constant(1).minus(this);
    }

    /** Returns e to the power of this. */
    public Rate exp() {
        return new Rate(Formula.of(Operation.EXP, formula));
    }

    /** Returns the natural logarithm. */
    public Rate log() {
        return new Rate(Formula.of(Operation.LOG, formula));
    }

    /** Returns the sine of this, in radians. */
    public Rate sin() {
        return new Rate(formula.sin());
    }

    /** Returns the cosine of this, in radians. */
    public Rate cos() {
        return new Rate(Formula.of(Operation.COS, formula));
    }

    /** Returns this to a power. */
    public Rate pow(Rate exponent) {
        return new Rate(Formula.of(Operation.POWER, formula, exponent.formula));
    }

    /** Returns the smaller. */
    public Rate min(Rate other) {
        return new Rate(Formula.of(Operation.MIN, formula, other.formula));
    }

    /** Returns the larger. */
    public Rate max(Rate other) {
        return new Rate(Formula.of(Operation.MAX, formula, other.formula));
    }

    /** Returns 0 while this is negative, and 1 from then on, as in {@code daysSince(lockdown).step()}. */
    public Rate step() {
        return new Rate(formula.step());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rate that && formula.equals(that.formula);
    }

    @Override
    public int hashCode() {
        return formula.hashCode();
    }
}

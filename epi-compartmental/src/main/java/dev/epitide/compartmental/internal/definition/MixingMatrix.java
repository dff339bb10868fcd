package dev.epitide.compartmental.internal.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The long weighted sums in a model's rates, such as the infectious whom each group meets, as a sparse matrix of constants times a vector of inputs. An
 * input, such as a group's prevalence, is worked out once for all sums.
 */
public final class MixingMatrix {
    /** Shorter sums stay formulas. */
    static final int FEWEST_TERMS = 5;

    /** One sum: its weights, and the numbers of the inputs that they multiply. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Sum(int[] inputs, double[] weights) {}

    /** A term as the product of a constant, a factor that reads no size, and one that does. */
    private record Term(double weight, Formula rate, Formula input) {}

    /** Their states and coefficients are numbered. */
    public final List<Formula> inputs = new ArrayList<>();

    public final List<Sum> sums = new ArrayList<>();
    private final Map<Formula, Integer> inputNumbers = new HashMap<>();
    private final Map<Map<Integer, Double>, Integer> sumNumbers = new HashMap<>();

    /**
     * Takes a formula in if it is a long sum.
     *
     * @param numbering numbers the states and coefficients of a part
     * @return the same as a formula of this matrix's sums, one for each rate that its terms have
     */
    Optional<Formula> absorb(Formula node, UnaryOperator<Formula> numbering) {
        Map<Formula, List<Term>> byRate = new LinkedHashMap<>();
        gather(node, byRate);
        if (byRate.values().stream().noneMatch(terms -> terms.size() >= FEWEST_TERMS)) {
            return Optional.empty();
        }
        return Optional.of(Formula.sum(byRate.entrySet().stream()
                .map(terms -> numbering.apply(terms.getKey()).times(sum(terms.getValue(), numbering)))));
    }

    private static void gather(Formula node, Map<Formula, List<Term>> byRate) {
        if (node.operation() == Operation.PLUS) {
            gather(node.left(), byRate);
            gather(node.right(), byRate);
        } else {
            Term term = term(node);
            byRate.computeIfAbsent(term.rate(), rate -> new ArrayList<>()).add(term);
        }
    }

    /** Returns a rate without its constant factors, but for their sign. */
    static Formula withoutWeight(Formula rate) {
        Term term = term(rate);
        return term.rate().times(Math.signum(term.weight()));
    }

    private static Term term(Formula node) {
        if (node.operation() == Operation.TIMES || node.operation() == Operation.DIVIDE) {
            Term left = term(node.left());
            Term right = term(node.right());
            return node.operation() == Operation.TIMES
                    ? new Term(
                            left.weight() * right.weight(),
                            left.rate().times(right.rate()),
                            left.input().times(right.input()))
                    : new Term(
                            left.weight() / right.weight(),
                            left.rate().dividedBy(right.rate()),
                            left.input().dividedBy(right.input()));
        }
        return node.operation() == Operation.CONSTANT
                ? new Term(node.constant(), Formula.ONE, Formula.ONE)
                : node.reads(Formula.SIZE) ? new Term(1, Formula.ONE, node) : new Term(1, node, Formula.ONE);
    }

    private Formula sum(List<Term> terms, UnaryOperator<Formula> numbering) {
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (Term term : terms) {
            int input = inputNumbers.computeIfAbsent(term.input(), unseen -> {
                inputs.add(numbering.apply(unseen));
                return inputs.size() - 1;
            });
            weights.merge(input, term.weight(), Double::sum);
        }
        int number = sumNumbers.computeIfAbsent(weights, unseen -> {
            sums.add(new Sum(
                    weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    weights.values().stream().mapToDouble(Double::doubleValue).toArray()));
            return sums.size() - 1;
        });
        return new Formula(Operation.MIXED, number, "", List.of());
    }

    /** Returns the sums, given the inputs. */
    double[] times(double[] values) {
        double[] mixed = new double[sums.size()];
        for (int i = 0; i < mixed.length; i++) {
            Sum sum = sums.get(i);
            double total = 0;
            for (int k = 0; k < sum.inputs().length; k++) {
                total += sum.weights()[k] * values[sum.inputs()[k]];
            }
            mixed[i] = total;
        }
        return mixed;
    }
}

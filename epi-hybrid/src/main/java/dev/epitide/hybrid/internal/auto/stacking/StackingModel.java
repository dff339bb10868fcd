package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Feature-based forecast model averaging (Montero-Manso, Athanasopoulos, Hyndman and Talagala 2020), with a linear model in place of their trees.
 *
 * <p>The members' quantiles are averaged, with weights that are the softmax of a linear function of the {@link StackingInputs}. The average is then stretched
 * around its median, by factors whose logarithms are linear too. {@code scripts/fit-stacking} fits the coefficients that ship with the library.
 */
@SuppressWarnings("EnumOrdinal") // Positions in memory only: the resource names each coefficient.
public final class StackingModel {
    /** The stretches: of the whole distribution, of its upper side against its lower, and the same two for the tails alone. */
    private static final List<String> STRETCHES = List.of("spread", "skew", "tails", "tail skew");

    public static final String RESOURCE = "stacking.tsv";

    /** The power of a tail's factor at each hub level: 0 within the 50% interval, and 1 at the ends of the 95% one. */
    private static final double[] TAIL_SHARES = Arrays.stream(Distribution.hubLevels())
            .map(level -> Math.max(0, Math.abs(Quantiles.ofStandardNormal(level)) - 0.7) / 1.26)
            .toArray();

    private static final int MEDIAN = TAIL_SHARES.length / 2;

    /** The power of each stretch at each hub level. */
    private static final double[][] POWERS = IntStream.range(0, TAIL_SHARES.length)
            .mapToObj(q -> new double[] {
                1, Integer.signum(q - MEDIAN), TAIL_SHARES[q], Integer.signum(q - MEDIAN) * TAIL_SHARES[q]
            })
            .toArray(double[][]::new);

    private static final int ROLES = MemberRole.values().length;
    private static final int CONTEXT = ContextFeatures.NAMES.size();
    private static final int FEATURES = StackingInputs.MEMBER_FEATURES.size();

    // The coefficients lie in one array. First come those on the weights: of the context for each role, of the context
    // for all pooled members, and of a member's features. Then come those on each stretch: of the context, of the
    // members' features and of their roles. The last two are averaged over the members by their weights.
    private static final int POOLED_AT = ROLES * CONTEXT;
    private static final int FEATURES_AT = POOLED_AT + CONTEXT;
    private static final int STRETCHES_AT = FEATURES_AT + FEATURES;
    private static final int PER_STRETCH = CONTEXT + FEATURES + ROLES;

    /** Under this weight, a member's forecast says nothing that the others do not. */
    private static final double NEGLIGIBLE_WEIGHT = 0.01;

    /** What a coefficient acts on, and what it multiplies. */
    public record Coefficient(String output, String feature) {
        public boolean isOfWeight() {
            return !STRETCHES.contains(output);
        }

        /** Returns whether it is of the stretch of the whole distribution. */
        public boolean isOfSpread() {
            return output.equals(STRETCHES.get(0));
        }

        public boolean isConstant() {
            return feature.equals(ContextFeatures.NAMES.get(0));
        }

        /** Returns whether it multiplies a feature that every member has. */
        public boolean isOfMembers() {
            return StackingInputs.MEMBER_FEATURES.contains(feature);
        }

        private String name() {
            return output + "\t" + feature;
        }
    }

    public static final List<Coefficient> COEFFICIENTS = coefficients();

    private static final class Shipped {
        static final StackingModel MODEL = read();
    }

    private final double[] coefficients;

    /** Takes the value of each of the {@link #COEFFICIENTS}. */
    public StackingModel(double[] coefficients) {
        this.coefficients = coefficients.clone();
    }

    public static StackingModel shipped() {
        return Shipped.MODEL;
    }

    private static List<Coefficient> coefficients() {
        List<String> roles = Arrays.stream(MemberRole.values())
                .map(role -> role.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .toList();
        List<Coefficient> all = new ArrayList<>();

        roles.forEach(role ->
                ContextFeatures.NAMES.forEach(feature -> all.add(new Coefficient("weight of " + role, feature))));
        ContextFeatures.NAMES.forEach(feature -> all.add(new Coefficient("weight of pooled", feature)));
        StackingInputs.MEMBER_FEATURES.forEach(feature -> all.add(new Coefficient("weight", feature)));
        STRETCHES.forEach(stretch -> Stream.of(ContextFeatures.NAMES, StackingInputs.MEMBER_FEATURES, roles)
                .flatMap(List::stream)
                .forEach(feature -> all.add(new Coefficient(stretch, feature))));
        return List.copyOf(all);
    }

    private static StackingModel read() {
        try (InputStream in = Objects.requireNonNull(StackingModel.class.getResourceAsStream(RESOURCE))) {
            Map<String, Double> saved = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .collect(Collectors.toMap(
                            line -> line.substring(0, line.lastIndexOf('\t')),
                            line -> Double.valueOf(line.substring(line.lastIndexOf('\t') + 1))));
            return new StackingModel(COEFFICIENTS.stream()
                    .map(Coefficient::name)
                    .mapToDouble(name -> Objects.requireNonNull(saved.get(name), name))
                    .toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the text of the resource: a line for each coefficient. */
    public String toText() {
        return IntStream.range(0, coefficients.length)
                .mapToObj(k -> String.format(
                        Locale.ROOT, "%s\t%.4f\n", COEFFICIENTS.get(k).name(), coefficients[k]))
                .collect(Collectors.joining());
    }

    /** Returns the weights of members at a step, before anything is known of their forecasts and track records. */
    public double[] priorWeights(ContextFeatures context, int step, HorizonGrid horizons, List<MemberRole> roles) {
        return weights(context.at(step), roles, m -> Math.log(roles.get(m).shareAt(step, horizons)));
    }

    private double[] weights(double[] context, List<MemberRole> roles, IntToDoubleFunction offset) {
        double pooled = dot(context, POOLED_AT);
        double[] weights = DoubleArrays.fill(
                roles.size(),
                m -> Math.exp((roles.get(m).isPooled() ? pooled : 0)
                        + dot(context, roles.get(m).ordinal() * CONTEXT)
                        + offset.applyAsDouble(m)));
        double total = DoubleArrays.sum(weights);
        return DoubleArrays.fill(weights.length, m -> weights[m] / total);
    }

    private double dot(double[] values, int first) {
        return dot(values, coefficients, first);
    }

    private static double dot(double[] values, double[] coefficients, int first) {
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += values[k] * coefficients[first + k];
        }
        return sum;
    }

    public Combination combine(StackingInputs inputs) {
        return new Combination(inputs);
    }

    /**
     * Combines the members without those that have next to no weight and whose median lies outside the forecast's 98% interval. In a mean of logarithms,
     * a weight of 1% on a member that is thirtyfold off would shift the result by 3%. The fit does not trim, since it needs a smooth loss.
     */
    public Combination combineTrimmed(StackingInputs inputs) {
        Combination all = combine(inputs);
        double[] quantiles = all.quantiles();
        double[] shares = DoubleArrays.fill(all.weights.length, m -> {
            double median = inputs.quantiles()[m][MEDIAN];
            boolean outside = median < quantiles[0] || median > quantiles[quantiles.length - 1];
            return outside && all.weights[m] < NEGLIGIBLE_WEIGHT ? 0 : inputs.shares()[m];
        });
        return combine(
                new StackingInputs(inputs.context(), inputs.roles(), shares, inputs.features(), inputs.quantiles()));
    }

    /** The model applied to one series at one step. */
    public final class Combination {
        private final StackingInputs inputs;
        private final double[] weights;

        /** The logarithm of each stretch, and what each member would add to it if it had all the weight. */
        private final double[] stretches = new double[STRETCHES.size()];

        private final double[][] parts = new double[STRETCHES.size()][];
        private final double[] average = new double[TAIL_SHARES.length];
        private final double[] factors;

        private Combination(StackingInputs inputs) {
            this.inputs = inputs;
            weights = StackingModel.this.weights(
                    inputs.context(),
                    inputs.roles(),
                    m -> Math.log(inputs.shares()[m]) + dot(inputs.features()[m], FEATURES_AT));
            for (int j = 0; j < stretches.length; j++) {
                int first = STRETCHES_AT + j * PER_STRETCH;
                parts[j] = new double[weights.length];
                stretches[j] = dot(inputs.context(), first);
                for (int m = 0; m < weights.length; m++) {
                    parts[j][m] = dot(inputs.features()[m], first + CONTEXT)
                            + coefficients[
                                    first
                                            + CONTEXT
                                            + FEATURES
                                            + inputs.roles().get(m).ordinal()];
                    stretches[j] += weights[m] * parts[j][m];
                }
            }
            for (int m = 0; m < weights.length; m++) {
                addTo(average, 0, weights[m], inputs.quantiles()[m]);
            }
            factors = DoubleArrays.fill(average.length, q -> Math.exp(dot(POWERS[q], stretches, 0)));
        }

        /** Returns the members' weights, which sum to 1. */
        public double[] weights() {
            return weights.clone();
        }

        /** Returns the geometric mean of the factors on the two sides. */
        public double stretch() {
            return Math.exp(stretches[0]);
        }

        /** Returns the forecast; see {@link HorizonGrid}. */
        public double[] quantiles() {
            return HorizonGrid.stretched(average, q -> factors[q]);
        }

        /** Adds the derivatives of a loss by the coefficients to an array, given those by the {@link #quantiles}. */
        public void addGradient(double[] byQuantile, double[] gradient) {
            double[] byAverage = new double[average.length];
            double[] byStretch = new double[stretches.length];
            for (int q = 0; q < average.length; q++) {
                double spread = factors[q] * (average[q] - average[MEDIAN]);
                double slope = average[MEDIAN] + spread > 0 ? byQuantile[q] : 0;
                byAverage[q] += slope * factors[q];
                byAverage[MEDIAN] += slope * (1 - factors[q]);
                addTo(byStretch, 0, slope * spread, POWERS[q]);
            }
            double[] byWeight = new double[weights.length];
            double mean = 0;
            for (int m = 0; m < weights.length; m++) {
                for (int q = 0; q < average.length; q++) {
                    byWeight[m] += byAverage[q] * inputs.quantiles()[m][q];
                }
                for (int j = 0; j < stretches.length; j++) {
                    int first = STRETCHES_AT + j * PER_STRETCH + CONTEXT;
                    byWeight[m] += byStretch[j] * parts[j][m];
                    addTo(gradient, first, byStretch[j] * weights[m], inputs.features()[m]);
                    gradient[first + FEATURES + inputs.roles().get(m).ordinal()] += byStretch[j] * weights[m];
                }
                mean += weights[m] * byWeight[m];
            }
            for (int j = 0; j < stretches.length; j++) {
                addTo(gradient, STRETCHES_AT + j * PER_STRETCH, byStretch[j], inputs.context());
            }
            for (int m = 0; m < weights.length; m++) {
                double byLogit = weights[m] * (byWeight[m] - mean);
                addTo(gradient, inputs.roles().get(m).ordinal() * CONTEXT, byLogit, inputs.context());
                addTo(gradient, POOLED_AT, inputs.roles().get(m).isPooled() ? byLogit : 0, inputs.context());
                addTo(gradient, FEATURES_AT, byLogit, inputs.features()[m]);
            }
        }
    }

    /** Returns the factor at each hub level that multiplies the ends of the 95% interval by so much, and leaves the 50% one. */
    public static double tailFactor(int level, double factor) {
        return Math.pow(factor, TAIL_SHARES[level]);
    }

    private static void addTo(double[] sums, int first, double factor, double[] values) {
        for (int k = 0; k < values.length; k++) {
            sums[first + k] += factor * values[k];
        }
    }
}

package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates a list of rates for every lane at a given time. For one thread. */
public final class RateEvaluator {
    private final List<String> names;
    private final List<ParameterRule> rules;
    private final List<Formula> rates;
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[][] parameters;
    private final double[] factors;
    private final double[] time;
    private final double[][] stack;
    private final boolean timeDependent;

    public RateEvaluator(ModelDefinition model, List<Formula> rates, int lanes) {
        this.names = model.parameters();
        this.rules = List.copyOf(model.rules().values());
        this.rates = rates;
        parameters = new double[names.size()][lanes];
        factors = DoubleArrays.fill(names.size(), p -> 1);
        time = new double[lanes];
        for (int p = 0; p < parameters.length; p++) {
            columns.put(names.get(p), parameters[p]);
        }
        columns.put(Formula.TIME, time);
        stack = new double[1 + rates.stream().mapToInt(Formula::depth).max().orElse(0)][lanes];
        timeDependent = rules.stream().anyMatch(ParameterRule.Varying.class::isInstance)
                || rates.stream().flatMap(Formula::names).anyMatch(Formula.TIME::equals);
    }

    public boolean timeDependent() {
        return timeDependent;
    }

    /** Multiplies a parameter in all later evaluations. */
    void scale(String parameter, double factor) {
        factors[names.indexOf(parameter)] *= factor;
    }

    /** Writes each rate, times {@code unit}, into its row of {@code out}. Days count from the origin of the inputs. */
    void evaluate(SolverInputs inputs, int stage, double day, double unit, double[][] out) {
        int lanes = time.length;
        columns.put(Formula.POPULATION, inputs.population);
        Arrays.fill(time, inputs.originTime + day);
        for (int p = 0; p < parameters.length; p++) {
            if (rules.get(p) instanceof ParameterRule.Varying varying) {
                Arrays.fill(parameters[p], factors[p] * varying.at(names.get(p), time[0]));
            } else {
                multiply(inputs.parameters[stage][p], factors[p], parameters[p], lanes);
            }
        }
        for (int r = 0; r < rates.size(); r++) {
            rates.get(r).evaluate(columns, stack, 0);
            multiply(stack[0], unit, out[r], lanes);
        }
    }

    /** Returns the rates of the first lane. */
    public double[] evaluate(SolverInputs inputs, int stage, double day) {
        double[][] out = new double[rates.size()][time.length];
        evaluate(inputs, stage, day, 1, out);
        return DoubleArrays.column(out, 0);
    }

    private static void multiply(double[] values, double factor, double[] out, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = values[i] * factor;
        }
    }
}

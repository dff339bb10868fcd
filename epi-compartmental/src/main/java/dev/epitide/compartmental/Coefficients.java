package dev.epitide.compartmental;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates a list of rates for every lane of a course at a given time. For one thread. */
final class Coefficients {
    private final List<String> names;
    private final List<Parameter> rules;
    private final List<Rate> rates;
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[][] parameters;
    private final double[] factors;
    private final double[] time;
    private final double[][] stack;
    private final boolean timeDependent;

    Coefficients(CompartmentalModel model, List<Rate> rates, int lanes) {
        this.names = model.parameters();
        this.rules = List.copyOf(model.rules().values());
        this.rates = rates;
        parameters = new double[names.size()][lanes];
        factors = DoubleArrays.fill(names.size(), p -> 1);
        time = new double[lanes];
        for (int p = 0; p < parameters.length; p++) {
            columns.put(names.get(p), parameters[p]);
        }
        columns.put(Rate.TIME, time);
        stack = new double[1 + rates.stream().mapToInt(Rate::depth).max().orElse(0)][lanes];
        timeDependent = rules.stream().anyMatch(Parameter.Varying.class::isInstance)
                || rates.stream().flatMap(Rate::names).anyMatch(Rate.TIME::equals);
    }

    boolean timeDependent() {
        return timeDependent;
    }

    /** Multiplies a parameter in all later evaluations. */
    void scale(String parameter, double factor) {
        factors[names.indexOf(parameter)] *= factor;
    }

    /** Writes each rate, times {@code unit}, into its row of {@code out}. Days count from the course's origin. */
    void evaluate(Course course, int stage, double day, double unit, double[][] out) {
        int lanes = time.length;
        columns.put(Rate.POPULATION, course.population);
        Arrays.fill(time, course.originTime + day);
        for (int p = 0; p < parameters.length; p++) {
            if (rules.get(p) instanceof Parameter.Varying varying) {
                Arrays.fill(parameters[p], factors[p] * varying.at(names.get(p), time[0]));
            } else {
                multiply(course.parameters[stage][p], factors[p], parameters[p], lanes);
            }
        }
        for (int r = 0; r < rates.size(); r++) {
            rates.get(r).evaluate(columns, stack, 0);
            multiply(stack[0], unit, out[r], lanes);
        }
    }

    /** Returns the rates of a course's first lane. */
    double[] evaluate(Course course, int stage, double day) {
        double[][] out = new double[rates.size()][time.length];
        evaluate(course, stage, day, 1, out);
        return DoubleArrays.column(out, 0);
    }

    private static void multiply(double[] values, double factor, double[] out, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = values[i] * factor;
        }
    }
}

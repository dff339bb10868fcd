package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates formulas of the parameters and of time, for every lane of some inputs. For one thread. */
public final class RateEvaluator {
    private final List<String> names;
    private final List<ParameterRule> rules;
    private final SolverInputs inputs;
    private final Map<String, double[]> columns = new HashMap<>();
    private final double[][] parameters;
    private final double[] factors;
    private final double[] time;
    private final LaneFormulas formulas;

    /** Takes the values of {@link Equations#STEP} and {@link Equations#SPAN}. */
    public RateEvaluator(ModelDefinition model, SolverInputs inputs, double step, double span) {
        this.names = model.parameters();
        this.rules = List.copyOf(model.rules().values());
        this.inputs = inputs;
        int lanes = inputs.lanes();
        parameters = new double[names.size()][lanes];
        factors = DoubleArrays.fill(names.size(), p -> 1);
        time = new double[lanes];
        for (int p = 0; p < parameters.length; p++) {
            columns.put(names.get(p), parameters[p]);
        }
        List<String> compartments = model.compartments();
        for (int c = 0; c < compartments.size(); c++) {
            columns.put(Formula.START + compartments.get(c), inputs.start[c]);
        }
        columns.put(Formula.TIME, time);
        columns.put(Formula.POPULATION, inputs.population);
        columns.put(Formula.DAY_ZERO, DoubleArrays.fill(lanes, lane ->
                (double) (inputs.origin.toEpochDay() - inputs.originTime)));
        columns.put(Equations.STEP, DoubleArrays.fill(lanes, lane -> step));
        columns.put(Equations.SPAN, DoubleArrays.fill(lanes, lane -> span));
        formulas = new LaneFormulas(
                this::column,
                name -> name.equals(Formula.TIME) || model.rules().get(name) instanceof ParameterRule.Varying,
                lanes);
    }

    /** Returns an evaluator of rates per day, at single instants. */
    public static RateEvaluator perDay(ModelDefinition model, SolverInputs inputs) {
        return new RateEvaluator(model, inputs, 1, 0);
    }

    /** Returns a name's values by lane, as they stand after {@link #evaluate}. */
    public double[] column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    /** Has some formulas evaluated from now on, and returns the rows in which their values will stand. */
    public double[][] rows(List<Formula> wanted) {
        return wanted.stream().map(formulas::row).toArray(double[][]::new);
    }

    public boolean changesInTime(Formula formula) {
        return formulas.changesInTime(formula);
    }

    /** Sets what a parameter is multiplied by in later evaluations. */
    public void scale(String parameter, double factor) {
        factors[names.indexOf(parameter)] = factor;
    }

    /** Evaluates everything with a stage's parameters. Days count from the origin of the inputs. */
    public void evaluate(int stage, double day) {
        for (int p = 0; p < parameters.length; p++) {
            double[] values = inputs.parameters[stage][p];
            for (int lane = 0; lane < values.length; lane++) {
                parameters[p][lane] = values[lane] * factors[p];
            }
        }
        formulas.evaluate(false);
        moveTo(day);
    }

    /** Evaluates again just what changes in time. */
    public void moveTo(double day) {
        Arrays.fill(time, inputs.originTime + day);
        for (int p = 0; p < parameters.length; p++) {
            if (rules.get(p) instanceof ParameterRule.Varying varying) {
                Arrays.fill(parameters[p], factors[p] * varying.at(names.get(p), time[0]));
            }
        }
        formulas.evaluate(true);
    }
}

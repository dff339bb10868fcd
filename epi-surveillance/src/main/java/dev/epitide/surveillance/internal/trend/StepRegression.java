package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Cholesky;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * One prior's posterior with steps in the logarithm of Rt added as further regressors, such as a lockdown makes. The other parameters are integrated out,
 * so a set of steps costs only a matrix of its own size.
 */
final class StepRegression {
    /** The standard deviation of a step's prior. */
    static final double STEP_DEVIATION = 0.3;

    /**
     * What all priors share. An output is the logarithm of Rt or of infections on a day.
     *
     * @param values the outputs with all parameters at 0, in the linear approximation
     * @param byParameter the outputs' derivatives
     * @param byStep their derivatives by a step on each day
     * @param reportsByStep by day of the step, those of the logarithms of the reports' means
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Outputs(double[] values, double[][] byParameter, double[][] byStep, double[][] reportsByStep) {}

    /** A normal distribution for each output. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Marginals(double[] means, double[] variances) {}

    private final LaplaceFit.Candidate candidate;
    private final Outputs outputs;

    /** By day: the step's weighted regressor, and its products with the other regressors, whitened by the posterior. */
    private final double[][] weighted;

    private final double[][] projected;

    /** By day, what is left of the step's product with the responses, and with itself. */
    private final double[] scores;

    private final double[] information;

    private final Map<Integer, double[]> products = new HashMap<>();
    private double @Nullable [][] whiteOutputs;

    StepRegression(LaplaceFit.Candidate candidate, Outputs outputs) {
        this.candidate = candidate;
        this.outputs = outputs;
        LinearisedReports reports = candidate.posterior().reports();
        int days = outputs.reportsByStep().length;
        weighted = new double[days][];
        projected = new double[days][];
        scores = new double[days];
        information = new double[days];
        for (int day = 0; day < days; day++) {
            double[] step = outputs.reportsByStep()[day];
            weighted[day] = DoubleArrays.fill(step.length, i -> step[i] * reports.weights[i]);
            double[] crossed = new double[reports.jacobian[0].length];
            for (int i = 0; i < step.length; i++) {
                Vectors.addTimes(crossed, weighted[day][i], reports.jacobian[i]);
            }
            projected[day] = candidate.posterior().factor.whiten(crossed);
            scores[day] = Vectors.dot(weighted[day], reports.responses)
                    - Vectors.dot(projected[day], candidate.posterior().whiteMean);
            information[day] = product(day, day);
        }
    }

    private double product(int day, int other) {
        return Vectors.dot(weighted[day], outputs.reportsByStep()[other])
                - Vectors.dot(projected[day], projected[other]);
    }

    private double[] products(int day) {
        return products.computeIfAbsent(day, own -> DoubleArrays.fill(scores.length, other -> product(own, other)));
    }

    private Cholesky precision(int[] steps) {
        DMatrixRMaj matrix = new DMatrixRMaj(steps.length, steps.length);
        for (int i = 0; i < steps.length; i++) {
            for (int j = 0; j < steps.length; j++) {
                matrix.set(i, j, products(steps[i])[steps[j]] + (i == j ? Math.pow(STEP_DEVIATION, -2) : 0));
            }
        }
        return new Cholesky(matrix);
    }

    private double[] whiteScores(Cholesky factor, int[] steps) {
        return factor.whiten(DoubleArrays.fill(steps.length, i -> scores[steps[i]]));
    }

    /** Returns the log weight of this prior with steps on some days, but for what all priors have in common. */
    double logWeight(int[] steps) {
        Cholesky factor = precision(steps);
        double[] white = whiteScores(factor, steps);
        return candidate.logWeight() + Vectors.dot(white, white) / 2 - factor.halfLogDeterminant();
    }

    /** Returns for each day the log Bayes factor of one more step there. */
    double[] logFactorsOfAnother(int[] steps) {
        Cholesky factor = precision(steps);
        double[] white = whiteScores(factor, steps);
        double[][] rows = Arrays.stream(steps).mapToObj(this::products).toArray(double[][]::new);
        return DoubleArrays.fill(scores.length, day -> {
            double[] shared = factor.whiten(DoubleArrays.column(rows, day));
            double score = scores[day] - Vectors.dot(shared, white);
            double ratio =
                    1 + STEP_DEVIATION * STEP_DEVIATION * Math.max(0, information[day] - Vectors.dot(shared, shared));
            return (Math.pow(STEP_DEVIATION * score, 2) / ratio - Math.log(ratio)) / 2;
        });
    }

    Marginals marginals(int[] steps) {
        if (whiteOutputs == null) {
            whiteOutputs = Arrays.stream(outputs.byParameter())
                    .map(candidate.posterior().factor::whiten)
                    .toArray(double[][]::new);
        }
        Cholesky factor = precision(steps);
        double[] white = whiteScores(factor, steps);
        Marginals all = new Marginals(new double[whiteOutputs.length], new double[whiteOutputs.length]);
        double tooFast = candidate.prior().varianceBeyond(ReportModel.RESOLUTION_DAYS);
        for (int output = 0; output < whiteOutputs.length; output++) {
            double[] row = whiteOutputs[output];
            double[] direct = outputs.byStep()[output];
            double[] effects = factor.whiten(DoubleArrays.fill(
                    steps.length, i -> direct[steps[i]] - Vectors.dot(row, projected[steps[i]])));
            all.means()[output] = outputs.values()[output]
                    + Vectors.dot(row, candidate.posterior().whiteMean)
                    + Vectors.dot(effects, white);
            all.variances()[output] = Vectors.dot(row, row) + Vectors.dot(effects, effects) + tooFast;
        }
        return all;
    }
}

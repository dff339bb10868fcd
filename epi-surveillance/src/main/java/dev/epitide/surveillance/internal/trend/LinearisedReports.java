package dev.epitide.surveillance.internal.trend;

import dev.epitide.surveillance.internal.series.Cholesky;
import dev.epitide.surveillance.internal.series.Vectors;
import org.ejml.data.DMatrixRMaj;

/** The reports as a weighted linear regression on the parameters, which is the model's Gauss-Newton approximation at some state. */
final class LinearisedReports {
    final double[][] jacobian;
    final double[] responses;
    final double[] weights;
    private final DMatrixRMaj information;
    private final double[] score;
    private final double logLikelihoodAtZero;

    LinearisedReports(double[][] jacobian, double[] responses, double[] weights) {
        this.jacobian = jacobian;
        this.responses = responses;
        this.weights = weights;
        int size = jacobian[0].length;
        double[][] products = new double[size][size];
        score = new double[size];
        double sum = 0;
        for (int i = 0; i < responses.length; i++) {
            for (int j = 0; j < size; j++) {
                Vectors.addTimes(products[j], weights[i] * jacobian[i][j], jacobian[i]);
            }
            Vectors.addTimes(score, weights[i] * responses[i], jacobian[i]);
            sum += Math.log(weights[i]) - weights[i] * responses[i] * responses[i];
        }
        information = new DMatrixRMaj(products);
        logLikelihoodAtZero = sum / 2;
    }

    /** The normal posterior of the parameters under one prior. */
    final class Posterior {
        /** Of the precision. */
        final Cholesky factor;

        /** The mean, times the transpose of that factor. */
        final double[] whiteMean;

        /** The logarithm of the marginal likelihood, but for a constant. */
        final double logEvidence;

        Posterior(double[] precisions) {
            DMatrixRMaj precision = information.copy();
            double logs = 0;
            for (int j = 0; j < precisions.length; j++) {
                precision.add(j, j, precisions[j]);
                logs += Math.log(precisions[j]);
            }
            factor = new Cholesky(precision);
            whiteMean = factor.whiten(score);
            logEvidence =
                    logLikelihoodAtZero + (Vectors.dot(whiteMean, whiteMean) + logs) / 2 - factor.halfLogDeterminant();
        }

        double[] mean() {
            return factor.solve(score);
        }

        LinearisedReports reports() {
            return LinearisedReports.this;
        }
    }
}

package dev.epitide.surveillance.internal.alert;

import dev.epitide.surveillance.internal.series.Cholesky;
import dev.epitide.surveillance.internal.series.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One step of iteratively reweighted least squares, for a regression with a log link. */
final class LogLinearStep {
    final double[] coefficients;

    /** The covariance of the coefficients, if the weights are the precisions of the responses. */
    final DMatrixRMaj covariance;

    /** Takes the working responses and weights, and a ridge penalty for each coefficient. */
    LogLinearStep(double[][] design, double[] responses, double[] weights, double[] penalties) {
        int size = penalties.length;
        DMatrixRMaj information = CommonOps_DDRM.diag(penalties);
        double[] score = new double[size];
        for (int i = 0; i < responses.length; i++) {
            double[] row = design[i];
            for (int j = 0; j < size; j++) {
                if (row[j] != 0) {
                    double weighted = weights[i] * row[j];
                    score[j] += weighted * responses[i];
                    for (int k = j; k < size; k++) {
                        information.data[j * size + k] += weighted * row[k];
                    }
                }
            }
        }
        Cholesky factor = new Cholesky(information);
        coefficients = factor.solve(score);
        covariance = factor.inverse();
    }

    double predict(double[] row) {
        return Vectors.dot(coefficients, row);
    }

    /** Returns the variance of the linear predictor. */
    double variance(double[] row) {
        int size = coefficients.length;
        double sum = 0;
        for (int j = 0; j < size; j++) {
            for (int k = 0; row[j] != 0 && k < size; k++) {
                sum += row[j] * covariance.data[j * size + k] * row[k];
            }
        }
        return sum;
    }
}

package dev.epitide.surveillance.internal.alert;

import dev.epitide.surveillance.internal.series.Cholesky;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** One step of iteratively reweighted least squares, for a regression with a log link. */
final class LogLinearStep {
    final double[] coefficients;
    private final Cholesky factor;
    private @Nullable DMatrixRMaj covariance;

    /** Takes the working responses and weights of the first rows, and a ridge penalty for each coefficient. */
    LogLinearStep(DesignRow[] design, double[] responses, double[] weights, double[] penalties) {
        int size = penalties.length;
        DMatrixRMaj information = CommonOps_DDRM.diag(penalties);
        double[] score = new double[size];
        for (int i = 0; i < responses.length; i++) {
            int[] columns = design[i].columns();
            double[] values = design[i].values();
            for (int j = 0; j < columns.length; j++) {
                double weighted = weights[i] * values[j];
                score[columns[j]] += weighted * responses[i];
                for (int k = j; k < columns.length; k++) {
                    information.data[columns[j] * size + columns[k]] += weighted * values[k];
                }
            }
        }
        factor = new Cholesky(information);
        coefficients = factor.solve(score);
    }

    /** Returns the covariance of the coefficients, if the weights are the precisions of the responses. */
    DMatrixRMaj covariance() {
        if (covariance == null) {
            covariance = factor.inverse();
        }
        return covariance;
    }

    double predict(DesignRow row) {
        double sum = 0;
        for (int j = 0; j < row.columns().length; j++) {
            sum += row.values()[j] * coefficients[row.columns()[j]];
        }
        return sum;
    }

    /** Returns the variance of the linear predictor. */
    double variance(DesignRow row) {
        DMatrixRMaj all = covariance();
        double sum = 0;
        for (int j = 0; j < row.columns().length; j++) {
            for (int k = 0; k < row.columns().length; k++) {
                sum += row.values()[j] * all.get(row.columns()[j], row.columns()[k]) * row.values()[k];
            }
        }
        return sum;
    }
}

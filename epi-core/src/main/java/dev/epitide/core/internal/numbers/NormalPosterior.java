package dev.epitide.core.internal.numbers;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The posterior of a Bayesian linear regression with known variances, and independent normal priors around zero. Immutable. */
public final class NormalPosterior {
    /** A row of regressors, its response, and the inverse of the response's variance. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Observation(double[] row, double response, double precision) {}

    private final DMatrixRMaj mean;
    private final DMatrixRMaj covariance;

    /** Takes the standard deviation of each coefficient's prior. */
    public NormalPosterior(List<Observation> observations, double[] priors) {
        int size = priors.length;
        covariance = CommonOps_DDRM.diag(DoubleArrays.fill(size, k -> 1 / (priors[k] * priors[k])));
        DMatrixRMaj moments = new DMatrixRMaj(size, 1);
        for (Observation observation : observations) {
            for (int j = 0; j < size; j++) {
                double weighted = observation.precision * observation.row[j];
                moments.add(j, 0, weighted * observation.response);
                for (int k = 0; weighted != 0 && k < size; k++) {
                    covariance.add(j, k, weighted * observation.row[k]);
                }
            }
        }
        if (size > 0) {
            CommonOps_DDRM.invert(covariance);
        }
        mean = CommonOps_DDRM.mult(covariance, moments, null);
    }

    public double coefficient(int index) {
        return mean.get(index);
    }

    public double standardError(int index) {
        return Math.sqrt(covariance.get(index, index));
    }

    /** Returns the mean of a row's sum of products with the coefficients. */
    public double mean(double[] row) {
        double sum = 0;
        for (int k = 0; k < mean.numRows; k++) {
            sum += row[k] * mean.get(k);
        }
        return sum;
    }

    /** Returns the variance of that sum. */
    public double variance(double[] row) {
        double sum = 0;
        for (int j = 0; j < mean.numRows; j++) {
            for (int k = 0; row[j] != 0 && k < mean.numRows; k++) {
                sum += row[j] * row[k] * covariance.get(j, k);
            }
        }
        return sum;
    }
}

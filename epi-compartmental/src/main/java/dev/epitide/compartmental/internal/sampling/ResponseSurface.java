package dev.epitide.compartmental.internal.sampling;

import dev.epitide.core.internal.numbers.LinearRegression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A polynomial fitted by weighted least squares to a function's values at some points, which stands in for it where it is costly. For one thread. */
final class ResponseSurface {
    private static final int HIGHEST_DEGREE = 4;
    private static final int POINTS_FOR_EACH_TERM = 3;
    /** Keeps the terms that the points do not tell apart small. */
    private static final double PENALTY = 1e-3;

    /** A term is an earlier one times a coordinate. */
    private record Term(int earlier, int dimension) {}

    private final Term[] terms;
    private final double[] values;
    private final double[] coefficients;

    private ResponseSurface(List<Term> terms, List<double[]> points, double[] responses, double[] weights) {
        this.terms = terms.toArray(Term[]::new);
        values = new double[terms.size()];
        double[][] rows = new double[points.size()][values.length + 1];
        for (int i = 0; i < rows.length; i++) {
            evaluateTerms(points.get(i));
            double root = Math.sqrt(weights[i]);
            for (int t = 0; t < values.length; t++) {
                rows[i][t] = root * values[t];
            }
            rows[i][values.length] = root * responses[i];
        }
        coefficients =
                LinearRegression.of(rows, values.length + 1).ridge(values.length, values.length, term -> PENALTY, 0);
    }

    /** Fits the highest degree that there are points enough for, if that is 2 or more. The points should have about mean 0 and unit covariance. */
    static Optional<ResponseSurface> of(List<double[]> points, double[] responses, double[] weights) {
        List<Term> terms = new ArrayList<>(List.of(new Term(0, 0)));
        int degree = 0;
        for (int first = 0; degree < HIGHEST_DEGREE && !points.isEmpty(); degree++) {
            List<Term> next = new ArrayList<>();
            for (int t = first; t < terms.size(); t++) {
                for (int d = terms.get(t).dimension(); d < points.get(0).length; d++) {
                    next.add(new Term(t, d));
                }
            }
            if ((terms.size() + next.size()) * POINTS_FOR_EACH_TERM > points.size()) {
                break;
            }
            first = terms.size();
            terms.addAll(next);
        }
        return degree < 2 ? Optional.empty() : Optional.of(new ResponseSurface(terms, points, responses, weights));
    }

    private void evaluateTerms(double[] point) {
        values[0] = 1;
        for (int t = 1; t < terms.length; t++) {
            values[t] = values[terms[t].earlier()] * point[terms[t].dimension()];
        }
    }

    double at(double[] point) {
        evaluateTerms(point);
        double sum = 0;
        for (int t = 0; t < values.length; t++) {
            sum += coefficients[t] * values[t];
        }
        return sum;
    }
}

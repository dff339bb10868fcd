package dev.epitide.compartmental.internal.sampling;

import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * The proposal of an independence sampler: a mixture of multivariate Student's t distributions fitted to a whitened sample. One covers the
 * whole, and one each of some clusters, which follow its corners and funnels.
 */
final class StudentMixture {
    private static final double FREEDOM = 6;
    private static final double SHARE_OF_WHOLE = 0.15;
    private static final int MOST_CLUSTERS = 12;

    /** For each dimension. */
    private static final int POINTS_FOR_EACH_CLUSTER = 30;

    /** The root is the covariance's Cholesky factor, and the height is the mixture weight over the root's determinant. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(double share, double[] centre, DMatrixRMaj root, DMatrixRMaj inverseRoot, double height) {}

    private final int size;
    private final List<Part> parts = new ArrayList<>();

    /** Takes points by point and dimension, with mean 0 and unit covariance. */
    StudentMixture(List<double[]> points, SeededRandom random) {
        size = points.get(0).length;
        int count = Math.min(MOST_CLUSTERS, points.size() / (POINTS_FOR_EACH_CLUSTER * size));
        add(count < 2 ? 1 : SHARE_OF_WHOLE, new double[size], CommonOps_DDRM.identity(size));
        if (count >= 2) {
            clusters(points, count, random)
                    .forEach(cluster -> add((1 - SHARE_OF_WHOLE) * cluster.size() / points.size(), cluster));
        }
    }

    /** A few rounds of k-means, from random points. */
    private Collection<List<double[]>> clusters(List<double[]> points, int count, SeededRandom random) {
        Collection<List<double[]>> clusters = IntStream.range(0, count)
                .mapToObj(k -> List.of(points.get(random.below(points.size()))))
                .toList();
        for (int round = 0; round < 4; round++) {
            List<double[]> centres = clusters.stream().map(this::centre).toList();
            clusters = points.stream()
                    .collect(Collectors.groupingBy(point -> nearest(centres, point), TreeMap::new, Collectors.toList()))
                    .values();
        }
        return clusters;
    }

    private static int nearest(List<double[]> centres, double[] point) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < centres.size(); k++) {
            double distance = MathArrays.distance(centres.get(k), point);
            nearest = distance < least ? k : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    private double[] centre(List<double[]> cluster) {
        double[] centre = new double[size];
        for (double[] point : cluster) {
            for (int d = 0; d < size; d++) {
                centre[d] += point[d] / cluster.size();
            }
        }
        return centre;
    }

    /** A cluster's covariance is shrunk toward a fraction of the overall one, with the weight of one point for each dimension. */
    private void add(double share, List<double[]> cluster) {
        double[] centre = centre(cluster);
        DMatrixRMaj offsets = new DMatrixRMaj(cluster.stream()
                .map(point -> MathArrays.ebeSubtract(point, centre))
                .toArray(double[][]::new));
        DMatrixRMaj covariance = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.scale(size * 0.3, covariance);
        CommonOps_DDRM.multAddTransA(offsets, offsets, covariance);
        CommonOps_DDRM.divide(covariance, cluster.size() + size);
        add(share, centre, covariance);
    }

    private void add(double share, double[] centre, DMatrixRMaj covariance) {
        var cholesky = DecompositionFactory_DDRM.chol(size, true);
        if (cholesky.decompose(covariance)) {
            DMatrixRMaj root = cholesky.getT(null);
            DMatrixRMaj inverse = root.copy();
            CommonOps_DDRM.invert(inverse);
            parts.add(new Part(share, centre, root, inverse, share / Math.sqrt(cholesky.computeDeterminant().real)));
        }
    }

    double[] draw(SeededRandom random) {
        double mark = random.uniform();
        int k = 0;
        while (k + 1 < parts.size() && mark > parts.get(k).share()) {
            mark -= parts.get(k++).share();
        }
        Part part = parts.get(k);
        double scale = Math.sqrt(FREEDOM / 2 / random.gamma(FREEDOM / 2));
        double[] point = part.centre().clone();
        for (int j = 0; j < size; j++) {
            double normal = scale * random.normal();
            for (int i = j; i < size; i++) {
                point[i] += part.root().unsafe_get(i, j) * normal;
            }
        }
        return point;
    }

    /** Returns minus twice the logarithm of the density, but for a constant. */
    double cost(double[] point) {
        double density = 0;
        for (Part part : parts) {
            double squares = 0;
            for (int i = 0; i < size; i++) {
                double score = 0;
                for (int j = 0; j <= i; j++) {
                    score += part.inverseRoot().unsafe_get(i, j) * (point[j] - part.centre()[j]);
                }
                squares += score * score;
            }
            density += part.height() * FastMath.pow(1 / Math.sqrt(1 + squares / FREEDOM), (int) FREEDOM + size);
        }
        return -2 * Math.log(density);
    }
}

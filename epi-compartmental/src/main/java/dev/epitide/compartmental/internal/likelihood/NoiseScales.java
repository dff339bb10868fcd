package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.Deviance;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;

/**
 * The unknown sizes of the series' noise. Each negative binomial has its own, and so has normal noise that a series states for
 * itself. Series that are fitted by squares together share one variance, which their weights divide.
 */
public final class NoiseScales {
    private static final int NODES = 80;
    private static final double FIRST_SIZE = 10;

    /** A standard deviation or a size, and the series that have it. */
    public record Scale(String name, ParameterTransform axis, NoiseFamily family, List<Integer> series) {
        /** Returns what {@link Deviance} takes. */
        double at(double unit) {
            double value = axis.value(unit);
            return family == NoiseFamily.SQUARES ? value * value : value;
        }
    }

    public final List<Scale> scales = new ArrayList<>();

    private final Segment segment;
    private final double[][] data;
    private final List<AggregatedObservations> reports;

    /** The saturated model's cost, tabulated over each scale. Working it out for every lane would take longer than the solver. */
    private final List<UnivariateFunction> perfect = new ArrayList<>();

    private final double perfectPoisson;

    NoiseScales(Segment segment, double[][] data, List<AggregatedObservations> reports) {
        this.reports = reports;
        this.segment = segment;
        this.data = data;
        Map<Integer, List<Integer>> sharing = IntStream.range(0, data.length)
                .filter(o -> segment.family(o) != NoiseFamily.POISSON)
                .boxed()
                .collect(Collectors.groupingBy(
                        o -> sharesVariance(o) ? -1 : o, LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> series : sharing.values()) {
            int first = series.get(0);
            NoiseFamily family = segment.family(first);
            String whose =
                    first == 0 ? "" : " of " + segment.observations().get(first).name();
            double rough = Math.sqrt(roughVariance(series));
            Scale scale = family == NoiseFamily.SQUARES
                    ? new Scale(
                            "noise" + whose,
                            new ParameterTransform.Logarithmic(1e-7 * rough, 1e3 * rough),
                            family,
                            series)
                    : new Scale("dispersion" + whose, new ParameterTransform.Dispersion(), family, series);
            scales.add(scale);
            // The nodes crowd toward 0, where a size nears the Poisson limit.
            double[] units = DoubleArrays.fill(NODES + 1, i -> Math.pow((double) i / NODES, 3));
            perfect.add(new SplineInterpolator()
                    .interpolate(
                            units, DoubleArrays.fill(units.length, i -> perfect(series.stream(), scale.at(units[i])))));
        }
        perfectPoisson = perfect(
                IntStream.range(0, data.length)
                        .filter(o -> segment.family(o) == NoiseFamily.POISSON)
                        .boxed(),
                1);
    }

    private boolean sharesVariance(int series) {
        return segment.family(series) == NoiseFamily.SQUARES
                && segment.observations().get(series).reading().noise().isEmpty();
    }

    private double weight(int series) {
        return segment.observations().get(series).reading().weight();
    }

    /** Guesses a variance from the changes between neighbouring values, before there is a fit. */
    private double roughVariance(List<Integer> series) {
        double variance = meanOver(
                series,
                (o, known) -> known.length < 2
                        ? DoubleStream.empty()
                        : IntStream.range(1, known.length)
                                .mapToDouble(i -> weight(o) * Math.pow(known[i] - known[i - 1], 2) / 2));
        return variance > 0
                ? variance
                : Math.max(
                        1e-6,
                        meanOver(series, (o, known) -> Arrays.stream(known).map(value -> 1e-4 * value * value)));
    }

    private double meanOver(List<Integer> series, BiFunction<Integer, double[], DoubleStream> values) {
        return series.stream()
                .flatMapToDouble(o -> values.apply(o, DoubleArrays.observed(data[o])))
                .average()
                .orElse(0);
    }

    private double perfect(Stream<Integer> series, double scale) {
        return series.mapToDouble(o -> reports.get(o).ofPerfectFit(segment.family(o), weight(o), scale))
                .sum();
    }

    /** Returns the coordinates with which a search begins. */
    public double[] first() {
        return scales.stream()
                .mapToDouble(scale -> scale.axis()
                        .unit(
                                scale.family() == NoiseFamily.SQUARES
                                        ? Math.sqrt(roughVariance(scale.series()))
                                        : FIRST_SIZE))
                .toArray();
    }

    /** Returns the coordinates that suit a fit best, allowing for the unknowns that were spent on it. */
    public double[] estimate(double[][] expected, int unknowns) {
        int known = reports.stream().mapToInt(AggregatedObservations::count).sum();
        return scales.stream()
                .mapToDouble(scale -> {
                    int first = scale.series().get(0);
                    if (scale.family() != NoiseFamily.SQUARES) {
                        AggregatedObservations own = reports.get(first);
                        return scale.axis()
                                .unit(own.estimateSize(data[first], expected[first], unknowns * own.count() / known));
                    }
                    double variance = DoubleArrays.mean(scale.series().stream()
                            .flatMapToDouble(
                                    o -> Arrays.stream(reports.get(o).residuals(NoiseFamily.SQUARES, expected[o], 1))
                                            .map(residual -> weight(o) * residual * residual))
                            .toArray());
                    return scale.axis().unit(Math.sqrt(variance * known / (known - unknowns)));
                })
                .map(unit -> Bounds.clamp(unit, 0, 1))
                .toArray();
    }

    /** Returns whether the best point is the same at any scales, as it is for squares with one variance and no prior. */
    public boolean leaveOptimum() {
        return IntStream.range(0, data.length).allMatch(this::sharesVariance) || scales.isEmpty();
    }

    /** Returns what a deviance is multiplied by to be the loss, which for squares with one variance is their weighted sum. */
    public double lossUnit(double[] units) {
        return leaveOptimum() && !scales.isEmpty() ? scales.get(0).at(units[0]) : 1;
    }

    /** Writes each series' scale for each lane, from the coordinates of one scale after another. */
    void place(double[][] points, int firstDimension, double[][] bySeries) {
        for (int s = 0; s < scales.size(); s++) {
            Scale scale = scales.get(s);
            double[] units = points[firstDimension + s];
            for (int o : scale.series()) {
                Arrays.setAll(bySeries[o], lane -> scale.at(units[Math.min(lane, units.length - 1)]));
            }
        }
    }

    /** Returns minus twice the log-likelihood of a perfect fit, at one lane's coordinates. */
    double ofPerfectFit(double[][] points, int firstDimension, int lane) {
        double cost = perfectPoisson;
        for (int s = 0; s < scales.size(); s++) {
            cost += perfect.get(s).value(Bounds.clamp(points[firstDimension + s][lane], 0, 1));
        }
        return cost;
    }

    /** Returns a series' size or variance at some coordinates. */
    public double of(int series, double[] units) {
        return IntStream.range(0, scales.size())
                .filter(s -> scales.get(s).series().contains(series))
                .mapToDouble(s -> scales.get(s).at(units[s]))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}

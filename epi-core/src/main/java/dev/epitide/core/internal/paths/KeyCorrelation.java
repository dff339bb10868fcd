package dev.epitide.core.internal.paths;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How the errors of different series move together: a crossed random-effects model. Each standardised error is the sum of a part that all
 * series share, a part for each set of keys on which it agrees with others (the same disease, the same place and age, and so on), and a
 * part of its own. The parts' variances are fitted by the method of moments, as in Henderson's first method, and kept from falling below zero.
 *
 * @param shared the variance of the part that all share, by step; the last holds for later steps
 */
public record KeyCorrelation(List<Double> shared, List<Component> components) {
    public static final KeyCorrelation TYPICAL = new KeyCorrelation(Copula.TYPICAL_SHARED, List.of());

    /** The part that series share if they agree in some keys, with its variance by step. */
    public record Component(List<String> keys, List<Double> variances) {}

    /** A series' keys by name, with the location, and its errors by step for each origin. */
    public record Errors(Map<String, String> key, Map<?, double[]> byOrigin) {}

    /** So many series settle the variances well enough. */
    private static final int MOST_SERIES = 120;

    /** Sets of keys double with each key, so only the first few are told apart. */
    private static final int MOST_KEYS = 5;

    /** Each series keeps this share of its variance for itself. */
    private static final double LEAST_OWN = 0.05;

    /** With no errors known, the parts share this variance equally. That counts as much as a few origins. */
    private static final double PRIOR_VARIANCE = 0.6;

    private static final double PRIOR_ORIGINS = 3;

    private static final int SWEEPS = 200;

    /** Returns the names of the keys in which some series differ. */
    public static List<String> varying(List<Map<String, String>> keys) {
        return keys.stream()
                .flatMap(key -> key.keySet().stream())
                .distinct()
                .filter(name -> keys.stream()
                                .map(key -> key.getOrDefault(name, ""))
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    /** Thins out some series by dropping values of their keys, so that each that is kept still has siblings in every key. */
    public static <T> List<T> sample(List<T> series, Function<T, Map<String, String>> key) {
        List<T> kept = series;
        List<String> names = varying(series.stream().map(key).toList());
        while (kept.size() > MOST_SERIES) {
            List<T> all = kept;
            Function<String, List<String>> values = name -> all.stream()
                    .map(own -> key.apply(own).getOrDefault(name, ""))
                    .distinct()
                    .toList();
            String widest = Collections.max(
                    names, Comparator.comparingInt(name -> values.apply(name).size()));
            List<String> before = values.apply(widest);
            Set<String> fewer = Set.copyOf(DoubleArrays.spacedByName(before, value -> value, 3 * before.size() / 4));
            kept = all.stream()
                    .filter(own -> fewer.contains(key.apply(own).getOrDefault(widest, "")))
                    .toList();
        }
        return kept;
    }

    /** Fits the variances. Series that differ in one key alone get one correlation for all. */
    public static KeyCorrelation fit(List<Errors> series) {
        List<String> names = varying(series.stream().map(Errors::key).toList()).stream()
                .limit(MOST_KEYS)
                .toList();
        if (names.size() < 2) {
            return new KeyCorrelation(
                    Copula.fitShared(series.stream().map(Errors::byOrigin).toList()), List.of());
        }
        // A set of keys is a number with a bit for each, and groups[set][series] numbers those that agree in it.
        int[][] groups = IntStream.range(0, 1 << names.size())
                .mapToObj(set -> {
                    Map<List<String>, Integer> numbers = new HashMap<>();
                    return series.stream()
                            .mapToInt(own -> numbers.computeIfAbsent(
                                    values(own.key(), members(set, names)), key -> numbers.size()))
                            .toArray();
                })
                .toArray(int[][]::new);
        int steps = series.stream()
                .flatMap(own -> own.byOrigin().values().stream())
                .mapToInt(errors -> errors.length)
                .reduce(1, Math::max);
        List<double[]> byStep = IntStream.range(0, steps)
                .mapToObj(step -> variances(series, groups, step))
                .toList();
        IntFunction<List<Double>> variances =
                set -> byStep.stream().map(all -> all[set]).toList();
        return new KeyCorrelation(
                variances.apply(0),
                IntStream.range(1, groups.length - 1)
                        .mapToObj(set -> new Component(members(set, names), variances.apply(set)))
                        .toList());
    }

    private static List<String> members(int set, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(bit -> (set >> bit & 1) == 1)
                .mapToObj(names::get)
                .toList();
    }

    private static List<String> values(Map<String, String> key, List<String> names) {
        return names.stream().map(name -> key.getOrDefault(name, "")).toList();
    }

    /**
     * Over the pairs of series that agree in a set, the products of the errors should add up to each part's variance times the products
     * of the standard deviations of the pairs that share that part too. So each total gets the variance that it had.
     */
    private static double[] variances(List<Errors> series, int[][] groups, int step) {
        List<?> origins = series.stream()
                .flatMap(own -> own.byOrigin().keySet().stream())
                .distinct()
                .toList();
        double[][] errors = origins.stream()
                .map(origin -> DoubleArrays.fill(series.size(), s -> {
                    double[] own = series.get(s).byOrigin().get(origin);
                    return own == null || step >= own.length ? Double.NaN : own[step];
                }))
                .filter(row -> DoubleArrays.observed(row).length > 1)
                .toArray(double[][]::new);
        double[] deviations = DoubleArrays.fill(
                series.size(),
                s -> Math.sqrt(DoubleArrays.mean(DoubleArrays.fill(errors.length, t -> errors[t][s] * errors[t][s]))));
        double[] seen = new double[groups.length];
        double[] possible = new double[groups.length];
        for (double[] row : errors) {
            double[] spreads = DoubleArrays.fill(row.length, s -> Double.isNaN(row[s]) ? Double.NaN : deviations[s]);
            for (int set = 0; set < groups.length; set++) {
                seen[set] += pairProducts(row, groups[set]);
                possible[set] += pairProducts(spreads, groups[set]);
            }
        }
        // The equations are solved by projected Gauss-Seidel sweeps.
        double[] fitted = new double[groups.length - 1];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int set = 0; set < fitted.length; set++) {
                double left = seen[set];
                for (int other = 0; other < fitted.length; other++) {
                    left -= fitted[other] * possible[set | other];
                }
                fitted[set] = possible[set] > 1e-9 * possible[0] ? Math.max(0, fitted[set] + left / possible[set]) : 0;
            }
        }
        double scale = Math.max(1, DoubleArrays.sum(fitted) / (1 - LEAST_OWN));
        return DoubleArrays.fill(
                fitted.length,
                set -> (errors.length * fitted[set] / scale + PRIOR_ORIGINS * PRIOR_VARIANCE / fitted.length)
                        / (errors.length + PRIOR_ORIGINS));
    }

    /** Returns the sum of the products of all pairs of different known values within the same group. */
    private static double pairProducts(double[] values, int[] group) {
        double[] sums = new double[values.length];
        double products = 0;
        for (int s = 0; s < values.length; s++) {
            if (!Double.isNaN(values[s])) {
                products += values[s] * sums[group[s]];
                sums[group[s]] += values[s];
            }
        }
        return products;
    }

    /** Returns the copula of one series. */
    public Copula copula(StepCorrelation steps, long seed, String label, Map<String, String> key) {
        return new Copula(
                steps,
                shared,
                seed,
                label,
                components.stream()
                        .map(part -> new Copula.Factor(part.keys() + " " + values(key, part.keys()), part.variances()))
                        .toList());
    }
}

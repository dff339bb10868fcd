package dev.epitide.metrics.internal.comparison;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Models' scores, added up by round over the tasks that each pair shares. Models skip different tasks, so a model's skill is the
 * geometric mean of its ratios to all models (Cramer and others 2022).
 */
public final class PairwiseScores {
    /** In the place of a baseline: the skills are then relative to the typical model. */
    public static final int NO_BASELINE = -1;

    /** A total this much smaller than another is rounding error, and gives no ratio. */
    private static final double NEGLIGIBLE = 1e-9;

    /**
     * One score of one model.
     *
     * @param task is equal for all models
     * @param round rises with time
     */
    public record Entry(Object task, long round, double score) {}

    private final int models;

    /** For each round, at {@code i * models + j}: the sum of model i's scores on the tasks that j has too, and their number. */
    private final double[][] sums;

    private final int[][] counts;

    public PairwiseScores(List<List<Entry>> byModel) {
        models = byModel.size();
        SortedMap<Long, Map<Object, double[]>> rounds = new TreeMap<>();
        for (int model = 0; model < models; model++) {
            for (Entry entry : byModel.get(model)) {
                rounds.computeIfAbsent(entry.round(), round -> new LinkedHashMap<>())
                                .computeIfAbsent(entry.task(), task -> DoubleArrays.missing(models))[model] =
                        entry.score();
            }
        }
        sums = new double[rounds.size()][models * models];
        counts = new int[rounds.size()][models * models];
        int round = 0;
        for (Map<Object, double[]> tasks : rounds.values()) {
            for (double[] scores : tasks.values()) {
                add(round, scores);
            }
            round++;
        }
    }

    private void add(int round, double[] scores) {
        int[] present =
                IntStream.range(0, models).filter(i -> !Double.isNaN(scores[i])).toArray();
        for (int i : present) {
            for (int j : present) {
                sums[round][i * models + j] += scores[i];
                counts[round][i * models + j]++;
            }
        }
    }

    public int sharedTasks(int one, int other) {
        return Arrays.stream(counts)
                .mapToInt(round -> round[one * models + other])
                .sum();
    }

    public int sharedRounds(int one, int other) {
        return (int) Arrays.stream(counts)
                .filter(round -> round[one * models + other] > 0)
                .count();
    }

    int rounds() {
        return sums.length;
    }

    /** Returns the sums over some rounds in a row. The first round follows the last. */
    double[] sum(int first, int length) {
        double[] total = new double[models * models];
        for (int round = first; round < first + length; round++) {
            addTo(total, sums[round % sums.length]);
        }
        return total;
    }

    static void addTo(double[] total, double[] more) {
        for (int i = 0; i < total.length; i++) {
            total[i] += more[i];
        }
    }

    /**
     * Returns each model's skill over the baseline's. It is {@code NaN} where the baseline's score is 0, or where no shared tasks lead
     * from the model to the baseline.
     */
    public double[] relative(int baseline) {
        return relative(sum(0, rounds()), baseline);
    }

    double[] relative(double[] total, int baseline) {
        double[] logs = DoubleArrays.fill(models, model -> logSkill(total, model));
        if (baseline == NO_BASELINE) {
            return DoubleArrays.fill(models, model -> Math.exp(logs[model]));
        }
        boolean[] linked = new boolean[models];
        link(total, baseline, linked);
        return DoubleArrays.fill(models, model -> {
            double own = total[model * models + baseline];
            double theirs = total[baseline * models + model];
            if (own + theirs > 0 && !comparable(own, theirs)) {
                return own < theirs ? 0 : Double.NaN;
            }
            return linked[model] ? Math.exp(logs[model] - logs[baseline]) : Double.NaN;
        });
    }

    private double logSkill(double[] total, int model) {
        double sum = 0;
        int pairs = 0;
        for (int other = 0; other < models; other++) {
            double own = total[model * models + other];
            double theirs = total[other * models + model];
            if (comparable(own, theirs)) {
                sum += Math.log(own / theirs);
                pairs++;
            }
        }
        return sum / pairs;
    }

    private void link(double[] total, int model, boolean[] linked) {
        linked[model] = true;
        for (int other = 0; other < models; other++) {
            if (!linked[other] && comparable(total[model * models + other], total[other * models + model])) {
                link(total, other, linked);
            }
        }
    }

    private static boolean comparable(double one, double other) {
        return one > NEGLIGIBLE * other && other > NEGLIGIBLE * one;
    }
}

package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Matrix;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The windows that a pooled model trains on, drawn so that the work stays the same however much data there is. */
public final class TrainingWindows {
    /**
     * What is drawn.
     *
     * @param steps those whose changes are the targets
     * @param until the last date that may be learnt from
     * @param recent whether the target's own windows count half for each year of their age
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Plan(PooledFeatures.Inputs inputs, int[] steps, LocalDate until, boolean recent, int draws) {}

    /** The share of the draws that go to the target's own series when there are related ones. It is half for recent ones, which are few. */
    private static final double OWN_SHARE = 0.2;

    /** What the oldest windows still count for when recent ones are preferred. */
    private static final double OLDEST_WEIGHT = 0.1;

    /** The share of the draws whose latest values have an injected reporting error, and the spread of its logarithm. */
    private static final double ACCIDENT_SHARE = 0.02;

    private static final double ACCIDENT_SIZE = 1.5;
    private static final double ACCIDENT_CHANCE = 0.12;
    private static final int MOST_SPOILT_SERIES = 60;

    /** The spread of the logarithm of the factor by which a window's changes are scaled each time that it is seen. */
    private static final double STEEPNESS_JITTER = 0.3;

    private static final int MOST_EPOCHS = 25;
    private static final int FIRST_ORIGIN = 3;

    private record Source(PooledFeatures group, int series, ScaledSeries seen, IntPredicate wanted) {}

    /** For each draw, its window's inputs and then its targets. Single precision halves the reads from memory, which a shuffled batch waits for. */
    private final List<float[]> draws = new ArrayList<>();

    private final Plan plan;
    private final SeededRandom random;
    private double due;

    /** Draws evenly through the windows, with a slight preference for those near a peak, where errors cost most. */
    public TrainingWindows(List<PooledFeatures> groups, Plan plan, long seed) {
        this.plan = plan;
        random = new SeededRandom(seed);
        due = random.uniform();
        double total = (double) Math.min(
                plan.draws(),
                MOST_EPOCHS
                        * groups.stream().mapToLong(TrainingWindows::windows).sum());
        double ownShare = plan.recent() ? OWN_SHARE / 2 : OWN_SHARE;
        for (int g = 0; g < groups.size(); g++) {
            PooledFeatures group = groups.get(g);
            double share = groups.size() == 1 ? 1 : g == 0 ? ownShare : 1 - ownShare;
            draw(
                    IntStream.range(0, group.scaledSeries.size())
                            .mapToObj(s -> new Source(group, s, group.scaledSeries.get(s), origin -> true))
                            .toList(),
                    Math.min(total * share, (double) MOST_EPOCHS * windows(group)),
                    plan.recent() && g == 0);
        }
        PooledFeatures own = groups.get(0);
        draw(
                DoubleArrays.spaced(own.scaledSeries.size(), MOST_SPOILT_SERIES)
                        .mapToObj(s -> spoilt(own, s))
                        .toList(),
                ACCIDENT_SHARE * total,
                plan.recent());
    }

    /** Data augmentation: real reporting errors are too rare to teach that an outlier is seldom a new level, so some are injected. The targets are unchanged. */
    private Source spoilt(PooledFeatures group, int series) {
        ScaledSeries scaled = group.scaledSeries.get(series);
        double[] factors = DoubleArrays.fill(
                scaled.raw.length,
                i -> random.uniform() < ACCIDENT_CHANCE ? Math.exp(ACCIDENT_SIZE * random.normal()) : 1);
        return new Source(
                group, series, scaled.times(factors), origin -> factors[origin] != 1 || factors[origin - 1] != 1);
    }

    private void draw(List<Source> sources, double count, boolean recent) {
        List<double[]> weights =
                sources.stream().map(source -> weights(source, recent)).toList();
        double perWeight = count
                / Math.max(1e-9, weights.stream().mapToDouble(DoubleArrays::sum).sum());
        for (int s = 0; s < sources.size(); s++) {
            for (int origin = 0; origin < weights.get(s).length; origin++) {
                due += perWeight * weights.get(s)[origin];
                if ((int) due > draws.size()) {
                    add(sources.get(s), origin, weights.get(s).length, (int) due - draws.size());
                }
            }
        }
    }

    /** Returns a weight for each index before the last that may be learnt from. */
    private double[] weights(Source source, boolean recent) {
        ScaledSeries scaled = source.group().scaledSeries.get(source.series());
        NormalisedSeries normalised = scaled.normalised;
        int now = normalised.index(plan.until());
        double fading = Math.log(2) * normalised.series.frequency().days() / 365.25;
        return DoubleArrays.fill(
                Math.max(0, Math.min(normalised.last(), now)),
                origin -> origin < FIRST_ORIGIN
                                || !normalised.isOrigin(origin)
                                || !source.wanted().test(origin)
                        ? 0
                        : normalised.span(origin)
                                * Math.sqrt(Math.sqrt(Math.sqrt(Math.min(1.5, scaled.share(origin)) + 0.02)))
                                * (recent ? OLDEST_WEIGHT + Math.exp(-fading * (now - origin)) : 1));
    }

    private void add(Source source, int origin, int last, int copies) {
        double[] truth = source.group().scaledSeries.get(source.series()).raw;
        double[] inputs = source.group().row(new Window(source.series(), origin), source.seen(), plan.inputs());
        int[] steps = plan.steps();
        float[] window = new float[inputs.length + steps.length];
        for (int k = 0; k < inputs.length; k++) {
            window[k] = (float) inputs[k];
        }
        for (int k = 0; k < steps.length; k++) {
            window[inputs.length + k] = origin + steps[k] <= last
                    ? (float) (PooledFeatures.CHANGE * (truth[origin + steps[k]] - source.seen().level[origin]))
                    : Float.NaN;
        }
        for (int copy = 0; copy < copies; copy++) {
            draws.add(window);
        }
    }

    public int size() {
        return draws.size();
    }

    public int width() {
        return draws.get(0).length - plan.steps().length;
    }

    /**
     * Fills a batch with new copies of some windows. Each is made steeper or flatter at random, before and after its origin alike, so
     * that a few waves stand for many.
     */
    public void batch(int[] chosen, Matrix inputs, double[][] targets) {
        float[][] windows = new float[chosen.length][];
        for (int i = 0; i < chosen.length; i++) {
            windows[i] = draws.get(chosen[i]);
        }
        // In a loop that does nothing else, the reads from memory overlap.
        for (int i = 0; i < chosen.length; i++) {
            inputs.setRow(i, windows[i]);
        }
        int changes = plan.inputs().changes();
        for (int i = 0; i < chosen.length; i++) {
            double steepness = Math.exp(STEEPNESS_JITTER * random.normal());
            for (int k = 0; k < changes; k++) {
                inputs.set(i, k, steepness * windows[i][k]);
            }
            for (int k = 0; k < targets[i].length; k++) {
                targets[i][k] = steepness * windows[i][inputs.columns + k];
            }
        }
    }

    /** Returns the steps of a group that can be learnt from. The end of a report stands for all its steps. */
    public static long windows(PooledFeatures group) {
        long windows = 0;
        for (ScaledSeries scaled : group.scaledSeries) {
            for (int origin = FIRST_ORIGIN; origin < scaled.normalised.last(); origin++) {
                windows += scaled.normalised.isOrigin(origin) ? scaled.normalised.span(origin) : 0;
            }
        }
        return windows;
    }
}

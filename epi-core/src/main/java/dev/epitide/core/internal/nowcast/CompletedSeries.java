package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.stage.UpperBound;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What each value of one location will become. Its steps run up to the end of the panel. */
public final class CompletedSeries {
    /** A value with a smaller reported share is not given to models: its nowcast would be an extrapolation, and no observation. */
    private static final double LEAST_SHARE = 0.25;

    private static final int CHANGES_FOR_A_GAP = 12;

    private final double[] reported;
    private final IntFunction<PredictiveSample> byAge;
    private final int openAges;
    private final int newestAge;
    private final double unit;
    private final boolean whole;
    private final double correlation;

    /**
     * Reads a location off a delay model.
     *
     * @param newestAge the age of the last step, which is negative if that lies beyond what was published
     * @param unit what one case of the delay model is in the series' own units
     */
    public CompletedSeries(
            DelayModel model, int location, double[] reported, int newestAge, double unit, boolean whole) {
        this.reported = reported;
        this.byAge = age -> model.at(location, age);
        this.openAges = model.openAges();
        this.newestAge = newestAge;
        this.unit = unit;
        this.whole = whole;
        correlation = model.correlation();
    }

    private PredictiveSample at(int index) {
        int age = newestAge + reported.length - 1 - index;
        return index < 0
                ? PredictiveSample.settled(Double.NaN)
                : age >= 0 && age < openAges ? byAge.apply(age) : PredictiveSample.settled(reported[index] / unit);
    }

    private double inUnits(double cases) {
        return whole ? Math.rint(cases) : cases * unit;
    }

    /** Returns whether the values are whole counts. */
    public boolean counts() {
        return whole;
    }

    /** Returns the share that is in, so many steps before the last. */
    public double share(int back) {
        return at(reported.length - 1 - back).share;
    }

    /** Returns the number of last steps among which a value may still change. */
    public int openSteps() {
        return IntStream.range(0, Math.min(reported.length, openAges - newestAge))
                        .filter(back -> at(reported.length - 1 - back).isOpen())
                        .max()
                        .orElse(-1)
                + 1;
    }

    public double[] medians() {
        double[] medians = reported.clone();
        for (int i = medians.length - openSteps(); i < medians.length; i++) {
            medians[i] = at(i).isOpen() ? inUnits(at(i).median()) : reported[i];
        }
        return medians;
    }

    /** Returns the number of steps that models can use: all but the last ones of which too little is in. */
    public int usableSteps() {
        int size = reported.length;
        for (int i = size - 1; i > 0 && (Double.isNaN(reported[i]) || at(i).share < LEAST_SHARE); i--) {
            size = Double.isNaN(reported[i]) ? size : i;
        }
        return size;
    }

    /** Returns the standard deviation of the logarithm of the sum of the last so many usable steps. */
    public double levelSpread(int steps) {
        int end = usableSteps();
        while (end > 0 && Double.isNaN(reported[end - 1])) {
            end--;
        }
        double sum = 0;
        double variance = 0;
        for (int i = Math.max(0, end - steps); i < end; i++) {
            for (int j = Math.max(0, end - steps); reported[i] >= 0 && j < end; j++) {
                variance += reported[j] >= 0
                        ? Math.pow(correlation, Math.abs(i - j)) * at(i).deviation() * at(j).deviation()
                        : 0;
            }
            sum += reported[i] >= 0 ? at(i).median() : 0;
        }
        return Math.sqrt(Math.log(1 + variance / Math.pow(sum + 1, 2)));
    }

    /**
     * Returns joint draws of the last steps, by draw and step. Each step has its own draws exactly, in the order of a normal
     * autoregression.
     *
     * @param fillsGaps whether a missing value is guessed from its neighbours; otherwise it is 0
     */
    public double[][] draws(int steps, boolean fillsGaps, UpperBound ceiling, long seed) {
        double[][] draws = new double[PredictiveSample.DRAWS][steps];
        double[] latent = new double[PredictiveSample.DRAWS];
        SeededRandom random = new SeededRandom(seed);
        // From the last step back, so that asking for more steps leaves these as they are.
        for (int step = steps - 1; step >= 0; step--) {
            double kept = step == steps - 1 ? 0 : correlation;
            Arrays.setAll(latent, draw -> kept * latent[draw] + Math.sqrt(1 - kept * kept) * random.normal());
            int index = reported.length - steps + step;
            boolean missing = index < 0 || Double.isNaN(reported[index]);
            PredictiveSample own = !missing ? at(index) : fillsGaps ? guess(index) : PredictiveSample.settled(0);
            double[] sorted = DoubleArrays.fill(
                    PredictiveSample.DRAWS, rank -> missing || own.isOpen() ? own.draw(rank) * unit : reported[index]);
            ceiling.apply(sorted);
            int[] order = DoubleArrays.order(latent);
            for (int rank = 0; rank < order.length; rank++) {
                draws[order[rank]][step] = whole ? Math.rint(sorted[rank]) : sorted[rank];
            }
        }
        return draws;
    }

    /** A value that was never published is taken for a random walk from the nearest one that was. */
    private PredictiveSample guess(int index) {
        double[] medians = DoubleArrays.nonNegative(medians());
        int nearest = IntStream.range(0, medians.length)
                .filter(i -> !Double.isNaN(medians[i]))
                .boxed()
                .min(Comparator.comparingInt(i -> Math.abs(i - index)))
                .orElseThrow();
        ErrorShape shape = ErrorShape.UNTRIED;
        double[] latest = Arrays.stream(DoubleArrays.last(DoubleArrays.observed(medians), CHANGES_FOR_A_GAP))
                .map(value -> shape.toScale(value / unit))
                .toArray();
        double changes =
                DoubleArrays.sum(DoubleArrays.fill(latest.length - 1, i -> Math.abs(latest[i + 1] - latest[i])));
        return new PredictiveSample(
                0,
                medians[nearest] / unit,
                0,
                Double.POSITIVE_INFINITY,
                (changes + 1) / latest.length * Math.sqrt(Math.abs(nearest - index)),
                shape);
    }
}

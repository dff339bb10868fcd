package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A nowcast by the chain-ladder method: completes the newest vintage of the data from the earlier ones. It works from the oldest open age
 * to the youngest, so that a value which has not settled yet can stand as an outcome once it has been completed itself.
 */
public final class DelayModel {
    /** Values have settled at the age after which a week usually changes them by less than this share. */
    private static final double SETTLED_CHANGE = 0.002;

    /**
     * The weight of the preceding values against the reported count: as a share of a full report, and as a number of cases. This is the
     * gamma prior of a Poisson count that is seen in part.
     */
    private record Prior(double share, double cases) {}

    private static final List<Prior> PRIORS = List.of(
            new Prior(0, 0),
            new Prior(0, 2),
            new Prior(0, 10),
            new Prior(0.1, 10),
            new Prior(0.3, 2),
            new Prior(1, 2),
            new Prior(3, 2));

    /**
     * A share that was learnt from few cases may be far too small, and a count divided by it absurd. So the preceding values get this weight more while no case has been seen
     * at an age, and half of it after so many.
     */
    private static final double UNTAUGHT_WEIGHT = 0.5;

    private static final double TEACHING_CASES = 5;

    /** No draw is above both this multiple of its nowcast and the highest count so far, grown by this factor a week since the last value that is mostly in. */
    private static final double MOST_OVER_NOWCAST = 3;

    private static final double MOST_WEEKLY_GROWTH = 3;

    /** The counts to which those bounds are applied are raised by so many cases, for the noise of counting. */
    private static final double SPARE_CASES = 3;

    private final List<Vintage> vintages;
    private final int daysPerStep;
    private final int period;

    /** By location and age, for the open ages. */
    private final PredictiveSample[][] completions;

    /** The correlation between the errors at neighbouring ages. */
    private final double correlation;

    private final double casesSeen;

    /** Returns the ages that a vintage must hold: up to 8 weeks of days, 16 weeks or 12 months, and some to compare with. */
    public static int agesNeeded(int daysPerStep) {
        return oldestOpen(daysPerStep) + 2 * Steps.perWeek(daysPerStep) + 1;
    }

    private static int oldestOpen(int daysPerStep) {
        return daysPerStep == 1 ? 56 : daysPerStep == 7 ? 16 : 12;
    }

    /** Takes at least two vintages, the newest first, with values in cases. It overwrites them with their nowcasts. */
    public DelayModel(List<Vintage> vintages, int daysPerStep) {
        this.vintages = vintages;
        this.daysPerStep = daysPerStep;
        period = Steps.perWeek(daysPerStep);
        int settled = settledAge();
        double[][] newest = vintages.get(0).values();
        completions = new PredictiveSample[newest.length][settled];
        double[][] older = new double[0][];
        double[] products = new double[3];
        double seen = 0;
        for (int age = settled - 1; age >= 0; age--) {
            RevisionSamples samples = new RevisionSamples(vintages, age, settled, period, completions);
            double[][] errors = complete(samples, age);
            seen = Math.max(seen, samples.shownBefore()[0]);
            for (int k = 0; age < period && k < Math.min(errors.length, older.length); k++) {
                for (int l = 0; l < newest.length; l++) {
                    if (!Double.isNaN(errors[k][l] + older[k][l])) {
                        products[0] += errors[k][l] * older[k][l];
                        products[1] += errors[k][l] * errors[k][l];
                        products[2] += older[k][l] * older[k][l];
                    }
                }
            }
            older = errors;
        }
        casesSeen = seen;
        correlation = Bounds.clamp(products[0] / Math.sqrt(products[1] * products[2] + 1e-12), 0, 0.95);
    }

    /** Returns the number of cases that the delays were learnt from. */
    public double casesSeen() {
        return casesSeen;
    }

    /** Returns the number of ages at which values may still change. */
    int openAges() {
        return completions[0].length;
    }

    PredictiveSample at(int location, int age) {
        return completions[location][age];
    }

    double correlation() {
        return correlation;
    }

    /** It is at least 4 weeks or 3 months. */
    private int settledAge() {
        int youngest = daysPerStep > 7 ? 3 : 4 * period;
        int settled = oldestOpen(daysPerStep);
        while (settled > youngest && !(usualChange(settled - 1) > SETTLED_CHANGE)) {
            settled--;
        }
        return settled;
    }

    /** Returns the median, over the vintages, of the share by which all the values of an age changed in a week. */
    private double usualChange(int age) {
        return Quantiles.of(
                DoubleArrays.fill(vintages.size() - 1, k -> {
                    int steps = vintages.get(k + 1).back() - vintages.get(k).back();
                    double before = 0;
                    double change = 0;
                    for (int l = 0; l < vintages.get(k).values().length && age + steps < agesNeeded(daysPerStep); l++) {
                        double own = vintages.get(k).values()[l][age + steps]
                                - vintages.get(k + 1).values()[l][age];
                        before += Double.isNaN(own) ? 0 : vintages.get(k + 1).values()[l][age];
                        change += Double.isNaN(own) ? 0 : own;
                    }
                    return Math.abs(change) / before * period / steps;
                }),
                0.5);
    }

    /** Completes one age in every vintage, and returns the earlier vintages' errors. */
    private double[][] complete(RevisionSamples cases, int age) {
        if (!cases.anyRevision(change -> Math.abs(change) > 1e-9)) {
            for (int l = 0; l < cases.locations; l++) {
                completions[l][age] = PredictiveSample.settled(cases.shown[0][l]);
            }
            return new double[0][];
        }
        double[][] shares = ReportedShares.learn(cases).foreseen;
        double[][] usual = new double[shares.length][];
        Arrays.setAll(
                usual,
                k -> Arrays.stream(vintages.get(k).values())
                        .mapToDouble(values -> usual(values, age))
                        .toArray());
        double[][] nowcasts = PRIORS.stream()
                .map(prior -> nowcasts(cases, shares, usual, prior))
                .map(candidate ->
                        Map.entry(candidate, cases.totalMiss((k, l) -> candidate[k][l] - cases.outcome[k][l])))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        NowcastErrors errors = new NowcastErrors(cases, nowcasts);
        double drift = drift(shares);
        boolean falls = cases.anyRevision(change -> change < -1e-9);
        for (int l = 0; l < cases.locations; l++) {
            double shown = cases.shown[0][l];
            completions[l][age] = shown >= 0
                    ? new PredictiveSample(
                            shares[0][l],
                            nowcasts[0][l],
                            falls ? 0 : shown,
                            most(l, age, nowcasts[0][l]),
                            Math.hypot(errors.size(l), drift * nowcasts[0][l] / errors.shape.stretch(nowcasts[0][l])),
                            errors.shape)
                    : PredictiveSample.settled(shown);
            for (int k = 0; k < nowcasts.length; k++) {
                vintages.get(k).values()[l][age] = nowcasts[k][l];
            }
        }
        return errors.errors;
    }

    /** Returns what the outbreak so far allows at an age. The older values have been completed already. */
    private double most(int location, int age, double nowcast) {
        int unseen = 1;
        while (age + unseen < openAges() && completions[location][age + unseen].share < 0.5) {
            unseen++;
        }
        double[] values = vintages.get(0).values()[location];
        double highest = DoubleArrays.max(Arrays.copyOfRange(values, age, values.length));
        return Math.max(
                MOST_OVER_NOWCAST * (nowcast + SPARE_CASES),
                (highest + SPARE_CASES) * Math.pow(MOST_WEEKLY_GROWTH, (double) unseen / period));
    }

    /**
     * Returns the share by which the delays may have moved unseen: half of what they moved in two periods. The latest outcomes are
     * nowcasts themselves and lag as much, so the errors against them cannot show it.
     */
    private double drift(double[][] shares) {
        IntToDoubleFunction mean = periods -> IntStream.range(0, shares.length)
                .filter(k -> vintages.get(k).back() / period == periods)
                .mapToDouble(k -> DoubleArrays.mean(shares[k]))
                .average()
                .orElse(Double.NaN);
        double now = mean.applyAsDouble(0);
        double before = mean.applyAsDouble(2);
        return now + before > 0 ? Math.abs(now - before) / (now + before) : 0;
    }

    /** Returns what the completed values before an age suggest for it. A weekday that was empty a week ago stays so. */
    private double usual(double[] values, int age) {
        if (period == 1) {
            return Math.max(0, values[age + 1]);
        }
        double week = DoubleArrays.mean(values, age + 1, age + 1 + period);
        double before = DoubleArrays.mean(values, age + 1 + period, age + 1 + 2 * period);
        return values[age + period] == 0 && week > 5
                ? 0
                : Math.max(0, week) * Math.pow((Math.max(0, week) + 1) / (Math.max(0, before) + 1), 0.4);
    }

    private static double[][] nowcasts(RevisionSamples cases, double[][] shares, double[][] usual, Prior prior) {
        double[][] nowcasts = new double[shares.length][];
        double[] taught = cases.shownBefore();
        Arrays.setAll(
                nowcasts,
                k -> DoubleArrays.fill(cases.locations, l -> {
                    double shown = cases.shown[k][l];
                    double share = shares[k][l];
                    if (!(shown >= 0) || share >= 1) {
                        return shown < 0 ? shown : shown / share;
                    }
                    double level = Double.isNaN(usual[k][l]) ? shown : usual[k][l];
                    double weight = UNTAUGHT_WEIGHT * TEACHING_CASES / (TEACHING_CASES + taught[k])
                            + (Double.isNaN(usual[k][l]) ? 0 : prior.share + prior.cases / (level + 0.5));
                    return shown + (1 - share) * (shown + weight * level) / Math.max(1e-3, share + weight);
                }));
        return nowcasts;
    }
}

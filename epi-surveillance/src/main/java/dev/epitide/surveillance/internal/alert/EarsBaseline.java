package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Frequency;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Optional;

/**
 * The C1, C2 and C3 methods of the CDC's Early Aberration Reporting System (Hutwagner and others 2003), as Fricker and others (2008) define them. C1
 * compares a report with the mean and standard deviation of those before it, and C2 leaves a gap of two. C3 adds up what the last three C2 scores
 * have above 1.
 *
 * @param variant 1, 2 or 3
 */
public record EarsBaseline(int variant, Settings settings) implements Baseline {
    private static final Setting<Integer> BASELINE =
            Setting.ofInteger("baseline", 7, 3, 1000, "the reports to compare with");
    private static final Setting<Double> LEAST_DEVIATION =
            Setting.ofNumber("min-sd", 0, 0, 1e9, "the least standard deviation: R's minSigma");

    private static final int GAP = 2;

    private record Moments(double mean, double deviation) {
        /** Where all reports before were equal, any higher one is infinitely unusual. */
        double score(double rate) {
            return rate == mean && deviation == 0 ? Double.NEGATIVE_INFINITY : (rate - mean) / deviation;
        }
    }

    public static EarsBaseline of(int variant) {
        return new EarsBaseline(variant, Settings.of(BASELINE, LEAST_DEVIATION));
    }

    private int needed() {
        return settings.get(BASELINE) + GAP * (variant - 1);
    }

    @Override
    public Baseline with(String name, String value) {
        return new EarsBaseline(variant, settings.with(name, value));
    }

    @Override
    public String needs(Frequency frequency) {
        return Phrases.count(needed(), frequency.unit());
    }

    @Override
    public Optional<Expectation> expect(Reports history, Report next) {
        int size = history.size();
        if (size < needed()) {
            return Optional.empty();
        }
        Moments moments = before(history, size);
        double carried = variant < 3 ? 0 : excess(history, size - 1) + excess(history, size - 2);
        return Optional.of(new Expectation(
                next.span() * moments.mean(),
                count -> {
                    double score = moments.score(count / next.span());
                    return Normal.above(variant < 3 ? score : carried + Math.max(0, score - 1));
                },
                false));
    }

    private double excess(Reports history, int index) {
        return Math.max(0, before(history, index).score(rate(history.get(index))) - 1);
    }

    private static double rate(Report report) {
        return report.count() / report.span();
    }

    private Moments before(Reports history, int index) {
        int end = index - (variant == 1 ? 0 : GAP);
        double[] rates = DoubleArrays.fill(settings.get(BASELINE), i -> rate(history.get(end - 1 - i)));
        return new Moments(
                DoubleArrays.mean(rates), Math.max(settings.get(LEAST_DEVIATION), Vectors.standardDeviation(rates)));
    }
}

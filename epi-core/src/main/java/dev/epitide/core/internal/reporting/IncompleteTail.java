package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.Optional;

/**
 * Last values that fall further and further below what the weeks before them lead one to expect. Cases that are counted by
 * their date of onset or death look so, since the latest have not all been reported.
 *
 * @param reports how many of the last reports form the tail
 * @param share the last one over what was expected of it
 * @param steep whether it falls ever faster, and so far that an epidemic is the less likely cause
 */
public record IncompleteTail(int reports, double share, boolean steep) {
    private static final int LONGEST_DAILY = 10;
    private static final int LONGEST_OTHERWISE = 3;

    /** The last value is below this share of what was expected, by so many usual changes and deviations of counting. */
    private static final double SHARE = 0.7;

    private static final double CHANGES = 4;
    private static final double COUNTING_DEVIATIONS = 4;

    /** The tail starts where values are first below this share. */
    private static final double START = 0.9;

    /** A week or a month that falls to this share all at once has more likely not ended, or not been counted, yet. */
    private static final double PARTIAL_SHARE = 0.6;

    private static final double STEEP_SHARE = 0.45;
    private static final double STEEP_LAST_FALL = 0.7;

    /** Looks for the longest tail. */
    public static Optional<IncompleteTail> of(ReportedValues series, List<PublishedCount> all) {
        int longest = series.steps.daily() ? LONGEST_DAILY : LONGEST_OTHERWISE;
        int first = Math.max(1, all.size() - longest);
        // Reports that make up for their gaps are dated by the day of reporting, and do not grow afterwards.
        if (all.subList(Math.min(first, all.size()), all.size()).stream()
                                .filter(report -> report.span > 1)
                                .count()
                        > 1
                || all.get(all.size() - 1).span > 1) {
            return Optional.empty();
        }
        RecentRates recent = new RecentRates(series);
        Optional<IncompleteTail> found = Optional.empty();
        for (int r = Math.max(0, first - 10 * longest); r < all.size() && found.isEmpty(); r++) {
            if (r >= first && (r == all.size() - 1 || all.get(all.size() - 1).end - all.get(r).end < longest)) {
                found = startingAt(all.subList(r, all.size()), recent, series);
            }
            if (!all.get(r).setAside) {
                recent.believe(all.get(r));
            }
        }
        return found;
    }

    private static Optional<IncompleteTail> startingAt(
            List<PublishedCount> tail, RecentRates recent, ReportedValues series) {
        PublishedCount last = tail.get(tail.size() - 1);
        double fall = Math.min(1, recent.growthBefore(tail.get(0)));
        double[] shares = new double[tail.size()];
        for (int r = 0; r < shares.length; r++) {
            PublishedCount report = tail.get(r);
            shares[r] = report.setAside ? Double.NaN : report.rate() / recent.expected(report, fall);
            if (!(shares[r] < (r == shares.length - 1 ? SHARE : START))) {
                return Optional.empty();
            }
        }
        double share = shares[shares.length - 1];
        double expected = recent.expected(last, fall) * last.span;
        double change = recent.noise();
        boolean beyondNoise = share < Math.exp(-CHANGES * change)
                && last.rate() < SHARE * recent.lowestLike(last) * fall
                && expected - last.value > COUNTING_DEVIATIONS * Math.sqrt(series.unit * expected);
        // A fall that has levelled off is a change in the epidemic.
        double before = shares.length == 1 ? 1 : DoubleArrays.mean(shares, shares.length - 4, shares.length - 1);
        double previous = shares.length == 1 ? 1 : shares[shares.length - 2];
        if (!beyondNoise || share > 0.75 * before || share > 1.1 * previous + 0.02) {
            return Optional.empty();
        }

        boolean steep = series.steps.daily()
                ? shares.length > 1
                        && share < STEEP_SHARE
                        && share <= STEEP_LAST_FALL * previous
                        && share <= Math.pow(shares[0], shares.length)
                : share < PARTIAL_SHARE && previous > SHARE;
        return Optional.of(new IncompleteTail(shares.length, share, steep));
    }
}

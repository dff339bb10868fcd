package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that the {@link StackingModel} reads for one series at one step. The arrays of members are in the order of their roles here.
 *
 * @param context the {@link ContextFeatures}
 * @param shares what each member keeps of its weight at this step; see {@link MemberRole#shareAt}
 * @param features each member's {@link TrackRecord}, and how its forecast stands among the others
 * @param quantiles each member's forecast; see {@link HorizonGrid}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StackingInputs(
        double[] context, List<MemberRole> roles, double[] shares, double[][] features, double[][] quantiles) {
    static final List<String> MEMBER_FEATURES = Stream.concat(
                    TrackRecord.NAMES.stream(),
                    Stream.of(
                            "panel skill x distance",
                            "own skill x distance",
                            "own surprise x distance",
                            "own skill x pooled",
                            "own root skill x distance",
                            "width",
                            "width x distance",
                            "disagreement",
                            "height",
                            "own skill x pooled x windows"))
            .toList();

    private static final int PANEL_SKILL = TrackRecord.NAMES.indexOf("panel skill");
    private static final int OWN_SKILL = TrackRecord.NAMES.indexOf("own skill");
    private static final int OWN_ROOT_SKILL = TrackRecord.NAMES.indexOf("own root skill");
    private static final int OWN_SURPRISE = TrackRecord.NAMES.indexOf("own surprise");

    /** Added to a deviation of the logarithm, so that no member is infinitely precise. */
    private static final double LEAST_DEVIATION = 0.02;

    /** Takes each member's features from its track record.  */
    static StackingInputs of(
            ContextFeatures context,
            int step,
            HorizonGrid horizons,
            List<MemberRole> roles,
            double[][] records,
            double[][] quantiles) {
        double[] shares = DoubleArrays.fill(roles.size(), m -> roles.get(m).shareAt(step, horizons));
        double[] medians = DoubleArrays.fill(shares.length, m -> HorizonGrid.median(quantiles[m]));
        double[] logWidths = DoubleArrays.fill(
                shares.length, m -> Math.log(Math.abs(HorizonGrid.deviation(quantiles[m])) + LEAST_DEVIATION));
        double consensus = centre(medians, shares);
        double logWidth = centre(logWidths, shares);
        double distance = context.distance(step);
        double[][] features = new double[shares.length][];
        Arrays.setAll(features, m -> {
            double[] record = records[m];
            double width = Bounds.clamp(logWidths[m] - logWidth, -2, 2);
            double gap = (medians[m] - consensus) / Math.exp(logWidth);
            double disagreement = Math.min(2, Math.log(1 + Math.abs(gap)));
            double pooledSkill = roles.get(m).isPooled() ? record[OWN_SKILL] : 0;
            double[] more = {
                record[PANEL_SKILL] * distance,
                record[OWN_SKILL] * distance,
                record[OWN_SURPRISE] * distance,
                pooledSkill,
                record[OWN_ROOT_SKILL] * distance,
                width,
                width * distance,
                disagreement,
                Math.copySign(disagreement, gap),
                pooledSkill * context.windows()
            };
            return DoubleArrays.fill(
                    MEMBER_FEATURES.size(), k -> k < record.length ? record[k] : more[k - record.length]);
        });
        return new StackingInputs(context.at(step), roles, shares, features, quantiles);
    }

    /** Returns a weighted mean that resists outliers: one step of Huber's estimator from the mean. Unlike a median it moves smoothly as members fade out. */
    private static double centre(double[] values, double[] shares) {
        double mean = mean(values, shares);
        double scatter = mean(DoubleArrays.fill(values.length, m -> Math.abs(values[m] - mean)), shares) + 1e-12;
        return mean(
                values,
                DoubleArrays.fill(
                        values.length, m -> shares[m] * scatter / Math.max(scatter, Math.abs(values[m] - mean))));
    }

    private static double mean(double[] values, double[] weights) {
        return DoubleArrays.sum(DoubleArrays.fill(values.length, m -> weights[m] * values[m]))
                / DoubleArrays.sum(weights);
    }
}

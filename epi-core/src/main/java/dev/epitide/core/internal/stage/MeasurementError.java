package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.reporting.PublishedCount;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.Scatter;
import java.util.List;

/**
 * The noise that repairs hide from a model. Forward, it is measured. Back, the intervals are widened by it on the log scale. Medians do not move.
 *
 * @param nowcast the standard deviation of the logarithm of the latest level, where that was nowcast. Its variance is added.
 * @param scatter that of the logarithm of a report around its neighbours, where reports were shared out over steps. No forecast is surer.
 */
public record MeasurementError(double nowcast, double scatter) implements Stage {
    private static final int REPORTS_FOR_SCATTER = 10;

    /** Beyond this deviation the upper quantiles would be absurd, and no more honest. */
    private static final double WIDEST = 1.2;

    public static MeasurementError forward(ReportHistory history, LateReportCorrection late) {
        List<PublishedCount> kept = history.kept();
        List<PublishedCount> latest = kept.subList(Math.max(0, kept.size() - REPORTS_FOR_SCATTER), kept.size());
        boolean mostlySpread =
                2 * latest.stream().filter(report -> report.span > 1).count() > latest.size();
        return new MeasurementError(
                late.deviation(),
                mostlySpread
                        ? Scatter.ofLogs(latest.stream()
                                .mapToDouble(report -> (report.value + history.series().unit) / report.span)
                                .toArray())
                        : 0);
    }

    @Override
    public boolean affects(ModelOutput output) {
        return nowcast > 0 || scatter > 0;
    }

    @Override
    public void invert(ForecastRows rows) {
        if (affects(rows.output)) {
            rows.mapMarginals((step, sorted) -> widen(sorted, rows));
        }
    }

    void widen(double[] sorted, ForecastRows rows) {
        double median = rows.median(sorted);
        // Keeps the logarithm of zero finite: one case, or else a thousandth of the median.
        double offset = rows.output.counts() ? 1 : 1e-9 + 1e-3 * Math.abs(median);
        for (int rank = 0; rank < sorted.length; rank++) {
            double score = rows.scores[rank];
            double own = Math.log((Math.max(0, sorted[rank]) + offset) / (Math.max(0, median) + offset));
            double added = Math.min(WIDEST, nowcast) * score;
            double wider = Math.max(Math.sqrt(own * own + added * added), Math.min(WIDEST, scatter) * Math.abs(score));
            sorted[rank] = score == 0
                    ? sorted[rank]
                    : Math.max(0, (median + offset) * Math.exp(Math.copySign(wider, score)) - offset);
        }
    }

    @Override
    public double[] parameters() {
        return new double[] {nowcast, scatter};
    }
}

package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.reporting.PublishedCount;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.internal.reporting.Spreading;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Temporal disaggregation: shares each report out over the steps that it covers, along the recent trend. Back, the steps since the last report are
 * added up into the next, and the steps that lie within the data are dropped.
 *
 * @param ofTotals whether the data is a running total, whose next report holds every step since it was last known
 */
public record Disaggregation(ReportSchedule schedule, boolean ofTotals) implements Stage {
    /** Reports of fewer days are spread evenly: the weekdays differ more than a trend could make them. */
    private static final int FEWEST_DAYS_FOR_A_TREND = 4;

    /** The share of the last change that is taken to go on within a report, and the longest that it is followed. */
    private static final double TREND_DAMPING = 0.7;

    private static final int LONGEST_TREND_DAYS = 31;

    /** Added to both sides of a growth ratio, so that small counts give no steep trend. */
    private static final double PSEUDO_COUNT = 10;

    /** Returns a value for each step, none negative. Takes whether a report that was set aside is missing, or else zero. */
    public static double[] forward(ReportHistory history, boolean missingIfSetAside) {
        ReportedValues series = history.series();
        double[] values = DoubleArrays.missing(series.size());
        int days = series.steps.days();
        for (PublishedCount report : history.reports()) {
            if (report.setAside) {
                values[report.end] = missingIfSetAside && series.addsUp() ? Double.NaN : 0;
            } else if (report.span == 1) {
                values[report.end] = report.value;
            } else {
                int back = Math.max(series.steps.week(), report.span);
                double before = back * DoubleArrays.mean(values, report.start() - back, report.start());
                int covered = report.span * days;
                double growth = covered < FEWEST_DAYS_FOR_A_TREND
                        ? 0
                        : Spreading.growth(before, back * days, report.value, covered, PSEUDO_COUNT * series.unit)
                                * TREND_DAMPING
                                * Math.min(1, (double) LONGEST_TREND_DAYS / covered);
                Spreading.spread(
                        report.value,
                        growth * days,
                        series.nature == ReportedValues.Nature.COUNTS,
                        values,
                        report.start(),
                        report.end);
            }
        }
        return values;
    }

    /** Returns at the end of each report the steps that it covers, and 0 before that. It is empty if each covers one. */
    public static double[] spans(ReportHistory history) {
        if (history.kept().stream().allMatch(report -> report.span == 1)) {
            return new double[0];
        }
        double[] spans = DoubleArrays.fill(history.series().size(), i -> 1);
        for (PublishedCount report : history.kept()) {
            Arrays.fill(spans, report.start(), report.end, 0);
            spans[report.end] = report.span;
        }
        return spans;
    }

    @Override
    public boolean affects(ModelOutput output) {
        return ofTotals
                ? !schedule.equals(ReportSchedule.EVERY_STEP.ofTotals(output.lag()))
                : !schedule.changesNothing();
    }

    @Override
    public void invert(ForecastRows rows) {
        rows.mapRows(row -> schedule.owed(row, rows.output.lag()));
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(DoubleStream.of(ofTotals ? 1 : 0), schedule.parameters())
                .toArray();
    }
}

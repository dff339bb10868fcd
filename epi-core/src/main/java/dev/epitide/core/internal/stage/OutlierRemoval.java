package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.reporting.AlternativeScenario;
import dev.epitide.core.internal.reporting.IncompleteTail;
import dev.epitide.core.internal.reporting.OneOffEvents;
import dev.epitide.core.internal.reporting.PublishedCount;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.reporting.Finding;
import java.util.List;
import java.util.Optional;

/**
 * Sets aside the reports that say nothing of the epidemic: backlogs, withdrawals, outages, and last values that tail off. Back, one tail of the forecast is given to the scenario that the latest such decision was wrong. Medians do not move.
 */
public record OutlierRemoval(AlternativeScenario alternative) implements Stage {
    public static final OutlierRemoval NONE = new OutlierRemoval(AlternativeScenario.NONE);

    /** If a slow tail was believed, the alternative scenario is higher by at most one over this. */
    private static final double LEAST_SHARE_BELIEVED = 0.2;

    /**
     * Marks the reports to set aside.
     *
     * @param events whether single reports are judged, and not only zeros at the end
     * @param tail whether the last values are checked for being incomplete, which a nowcast does better
     */
    public static OutlierRemoval forward(ReportHistory history, boolean events, boolean tail) {
        if (history.reports().isEmpty()) {
            return NONE;
        }
        AlternativeScenario judged =
                events && history.series().addsUp() ? judge(history, tail) : AlternativeScenario.NONE;
        return new OutlierRemoval(noteLastZeros(history).orElse(judged));
    }

    private static AlternativeScenario judge(ReportHistory history, boolean checksTail) {
        ReportedValues series = history.series();
        List<PublishedCount> reports = history.reports();
        Optional<IncompleteTail> tail = checksTail ? IncompleteTail.of(series, reports) : Optional.empty();
        int before = reports.size() - tail.map(IncompleteTail::reports).orElse(0);
        boolean steep = tail.filter(IncompleteTail::steep).isPresent();
        OneOffEvents events = new OneOffEvents(series, reports, history.log());
        // The last days of a steep tail would pass for missed reports, and hide the days before them.
        boolean skipsTail = steep && series.steps.daily();
        events.judge(skipsTail ? before : reports.size());
        PublishedCount last = reports.get(reports.size() - 1);
        if (tail.isEmpty() || last.setAside || (!skipsTail && !events.alternative.equals(AlternativeScenario.NONE))) {
            return events.alternative;
        }
        double share = tail.get().share();
        int first = reports.get(before).start();
        history.log()
                .add(
                        Finding.Kind.INCOMPLETE,
                        first,
                        last.end,
                        "The values " + series.steps.range(first, last.end) + " tail off to " + Math.round(100 * share)
                                + "% of what was expected, and may be incomplete. "
                                + (steep
                                        ? "They were set aside, and the intervals allow for a real fall."
                                        : "They were believed, and the intervals allow for more to come.")
                                + " To have them completed, give earlier versions in a column as_of.");
        reports.subList(steep ? before : reports.size(), reports.size()).forEach(report -> report.setAside = true);
        return AlternativeScenario.ofCloseCall(steep ? share : 1 / Math.max(share, LEAST_SHARE_BELIEVED));
    }

    /** Notes zeros at the end where a report was due. The longer they last, the likelier they are real. */
    private static Optional<AlternativeScenario> noteLastZeros(ReportHistory history) {
        int last = history.series().lastKnown();
        int due = history.nextDue();
        if (due > last) {
            return Optional.empty();
        }
        history.log()
                .add(
                        Finding.Kind.MISSED_REPORT,
                        due,
                        last,
                        "Nothing was reported " + history.series().steps.range(due, last)
                                + ". This was taken for an outage and set aside; the intervals allow for its being real.");
        return Optional.of(AlternativeScenario.ofSetAside(
                0, 1 + (last - due) / history.reports().get(history.reports().size() - 1).span));
    }

    @Override
    public boolean affects(ModelOutput output) {
        return alternative.chance() != 0;
    }

    @Override
    public void invert(ForecastRows rows) {
        rows.mapMarginals((step, sorted) -> alternative.mixInto(
                sorted, rows.levels, (step + 1.0) / rows.output.steps().week()));
    }

    @Override
    public double[] parameters() {
        return alternative.parameters();
    }
}

package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.reporting.CalendarHistory;
import dev.epitide.core.internal.reporting.FindingLog;
import dev.epitide.core.internal.reporting.InterimEntries;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.ReportSpans;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.internal.reporting.SilentSteps;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.util.Arrays;

/**
 * Finds on which steps reports come, and which steps each covers. Back, a step on which none is due reports nothing, and one that is due may be
 * missed, as often as in the past.
 */
public record ReportingCalendar(ReportSchedule schedule) implements Stage {
    /**
     * Finds the reports.
     *
     * @param repairs whether the calendar is used and described. If not, only a series that has stopped is noted.
     * @param outages whether a zero among large values may be taken for a report that was missed
     */
    public static ReportHistory forward(ReportedValues published, boolean repairs, boolean outages) {
        FindingLog log = new FindingLog();
        ReportedValues series = repairs ? InterimEntries.joinedToReports(published, log) : published;
        SilentSteps silence = new SilentSteps(series, outages);
        ReportSpans spans = new ReportSpans(series, silence.silent);
        if (spans.reports.isEmpty()) {
            return new ReportHistory(series, spans.reports, series.size(), ReportSchedule.EVERY_STEP, log);
        }
        CalendarHistory calendars = new CalendarHistory(series, silence.silent, spans.reports);
        noteStop(series, silence.zerosSince, calendars.nextDue(), log);
        if (repairs) {
            calendars.describe(log);
        }
        return new ReportHistory(
                series,
                spans.reports,
                calendars.nextDue(),
                repairs ? calendars.schedule(spans.catchesUp()) : ReportSchedule.EVERY_STEP,
                log);
    }

    private static void noteStop(ReportedValues series, int zerosSince, int nextDue, FindingLog log) {
        int last = series.lastKnown();
        int end = series.size() - 1;
        if (zerosSince >= 0) {
            log.add(
                    Finding.Kind.STOPPED,
                    zerosSince,
                    last,
                    "Its values fell from " + NumberText.rounded(series.values[zerosSince - 1]) + " to nothing after "
                            + series.steps.name(zerosSince - 1)
                            + ". The zeros have lasted, and were believed. If it has stopped reporting, leave them out.");
        }
        if (last < end && nextDue <= end) {
            log.add(
                    Finding.Kind.STOPPED,
                    last + 1,
                    end,
                    "Its data stops " + series.steps.range(last, last) + ", "
                            + Phrases.count(end - last, series.steps.unit())
                            + " before the end, so nothing is known of it since.");
        }
    }

    @Override
    public boolean affects(ModelOutput output) {
        return schedule.missChance() != 0 || schedule.due().contains(false);
    }

    @Override
    public void invert(ForecastRows rows) {
        rows.mapMarginals((step, sorted) -> {
            Arrays.sort(sorted);
            Arrays.setAll(sorted, rank -> schedule.reported(step, rows.levels[rank], sorted[rank]));
        });
    }

    @Override
    public double[] parameters() {
        return schedule.parameters().toArray();
    }
}

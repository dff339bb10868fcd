package dev.epitide.core.internal.reporting;

import java.util.List;

/**
 * One series as a sequence of reports, each covering some steps. The stages mark those to set aside, and log what they find. For one thread.
 *
 * @param nextDue the index at which the report after the last one was due
 */
public record ReportHistory(
        ReportedValues series, List<PublishedCount> reports, int nextDue, ReportSchedule schedule, FindingLog log) {
    public List<PublishedCount> kept() {
        return reports.stream().filter(report -> !report.setAside).toList();
    }
}

package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import dev.epitide.surveillance.internal.series.CompletedPanel;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges all series on one date at a time. The reporting layer runs on the data up to that date, so that no repair knows of a later report. */
public final class DateJudge {
    private final CompletedPanel completed;
    private final Baseline baseline;
    private final Function<SeriesKey, Predicate<LocalDate>> excluded;
    private final Execution execution;

    /** By location and date, the nowcasts of the values that may still change. */
    private final List<Map<LocalDate, Distribution>> nowcasts;

    /** Takes the dates that each series leaves out of its baseline, and how many of the last steps will be judged. */
    public DateJudge(
            CompletedPanel completed,
            Baseline baseline,
            Function<SeriesKey, Predicate<LocalDate>> excluded,
            int lastSteps,
            Execution execution) {
        this.completed = completed;
        this.baseline = baseline;
        this.excluded = excluded;
        this.execution = execution;
        nowcasts = completed.panel().locations().stream()
                .map(location -> completed
                        .reporting()
                        .flatMap(own -> CompletedPanel.nowcast(own, location))
                        .map(own -> IntStream.range(Math.max(0, own.horizon() - lastSteps), own.horizon())
                                .boxed()
                                .collect(Collectors.toMap(own::date, own::distribution)))
                        .orElse(Map.of()))
                .toList();
    }

    public Outcome on(LocalDate date) {
        return new Outcome(date);
    }

    /** The series on one date, in the panel's order. */
    public final class Outcome {
        private final LocalDate date;
        private final Panel known;
        private final Reporting reporting;
        private final List<Optional<JudgedReport>> reports;
        private final boolean[] tooShort;

        private Outcome(LocalDate date) {
            this.date = date;
            known = completed.panel().until(date);
            reporting = Reporting.of(
                    baseline.takesAllRepairs() ? known : known.without(Repair.ONE_OFF_EVENTS, Repair.ANNUAL_DIPS));
            List<Location> repaired = reporting.repaired().locations();
            Map<String, List<Finding>> findings =
                    reporting.findings().stream().collect(Collectors.groupingBy(Finding::location));
            tooShort = new boolean[repaired.size()];
            reports = execution.map(
                    "Fitting the baselines",
                    repaired.size(),
                    i -> judge(
                            i,
                            repaired.get(i),
                            findings.getOrDefault(repaired.get(i).name(), List.of())));
        }

        private Optional<JudgedReport> judge(int index, Location repaired, List<Finding> findings) {
            Reports all = Reports.of(repaired);
            Report last = JudgedReport.lastOf(known.locations().get(index).target(), all, findings, date)
                    .orElse(null);
            if (last == null) {
                return Optional.empty();
            }
            Predicate<LocalDate> leftOut = excluded.apply(repaired.key());
            Optional<Expectation> expectation = baseline.expect(
                    all.where(report -> report.step() < last.step() && !leftOut.test(all.date(report))), last);
            tooShort[index] = expectation.isEmpty();
            Distribution nowcast = nowcasts.get(index).get(date);
            return expectation
                    .map(own -> JudgedReport.of(observed(index), last, own))
                    .map(own -> nowcast == null ? own : own.through(nowcast));
        }

        /** Returns nothing for a series with no report on the date, or too little history. */
        public List<Optional<JudgedReport>> reports() {
            return reports;
        }

        /** Returns the series that have a report, and too little history to judge it by. */
        public List<SeriesKey> tooShort() {
            return IntStream.range(0, tooShort.length)
                    .filter(i -> tooShort[i])
                    .mapToObj(i -> known.locations().get(i).key())
                    .toList();
        }

        public double observed(int index) {
            return known.locations().get(index).target().value(date);
        }

        /** Returns whether forecasts would set a series' report aside as a backlog. */
        public boolean mayBeBacklog(int index) {
            Location location = known.locations().get(index);
            return (baseline.takesAllRepairs()
                            ? reporting
                            : Reporting.of(Panel.of(location).without(Repair.ANNUAL_DIPS)))
                    .findings().stream()
                            .anyMatch(finding -> finding.kind() == Finding.Kind.BACKLOG
                                    && finding.location().equals(location.name())
                                    && finding.end().equals(date));
        }

        /** Returns the reporting layer's notices, but for those of jumps: an alert sets none aside. */
        public List<Notice> notices() {
            return reporting.notices().stream()
                    .filter(notice -> notice.kind() != Kind.BACKLOG && notice.kind() != Kind.SUDDEN_CHANGE)
                    .toList();
        }
    }
}

package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.internal.stage.CalendarAdjustment;
import dev.epitide.core.internal.stage.CountingNoise;
import dev.epitide.core.internal.stage.Differencing;
import dev.epitide.core.internal.stage.Disaggregation;
import dev.epitide.core.internal.stage.LateReportCorrection;
import dev.epitide.core.internal.stage.MeasurementError;
import dev.epitide.core.internal.stage.OutlierRemoval;
import dev.epitide.core.internal.stage.Pipeline;
import dev.epitide.core.internal.stage.ReportingCalendar;
import dev.epitide.core.internal.stage.Stage;
import dev.epitide.core.internal.stage.UpperBound;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One location after the forward steps of the reporting layer, with the stages that take a forecast back. */
final class RepairedLocation {
    final Location given;

    /** The target as new counts or a level, not negative, and cut to its known values. */
    final TimeSeries target;

    final List<Finding> findings = new ArrayList<>();
    final Pipeline stages;
    private final Optional<TimeSeries> spans;

    /**
     * Repairs a location.
     *
     * @param end that of the panel
     * @param whole whether the panel holds whole numbers alone
     */
    RepairedLocation(CompletedTarget latest, LocalDate end, boolean whole) {
        given = latest.given();
        ReportingOptions options = given.options;
        TimeSeries known = given.target().trimmed();
        TimeSeries reported = given.target().toIncreases().paddedTo(end);

        LateReportCorrection late = latest.late();
        TimeSeries completed = latest.completed();
        findings.addAll(latest.findings());

        boolean events = options.makes(Repair.ONE_OFF_EVENTS);
        ReportHistory history =
                ReportingCalendar.forward(published(latest.adjusted(), options.percent()), options.repairs(), events);
        CountingNoise noise = CountingNoise.forward(whole, options.percent());
        OutlierRemoval outliers =
                options.repairs() ? OutlierRemoval.forward(history, events, !latest.nowcast()) : OutlierRemoval.NONE;
        MeasurementError error =
                options.repairs() ? MeasurementError.forward(history, late) : new MeasurementError(0, 0);
        double[] values = options.repairs()
                ? Disaggregation.forward(history, events)
                : history.series().asReported();
        findings.addAll(0, history.log().findings(history.series(), values));
        TimeSeries trimmed =
                completed.withOwnValues(ReportedValues.LEAD, values).trimmed();
        target = trimmed.size() > 0 ? trimmed : completed.withOwnValues(0, new double[0]);
        spans = options.repairs() ? spansOf(completed, history) : Optional.empty();

        Optional<Differencing> totals = Optional.of(known)
                .filter(own -> own.measure() == Measure.RUNNING_TOTAL && own.size() > 0)
                .map(own -> own.value(own.size() - 1)
                        + (DoubleArrays.sum(completed.values()) - DoubleArrays.sum(reported.values())))
                .map(total -> new Differencing(Math.max(0, total), true));
        ReportSchedule next = history.schedule().after(reported.size() - completed.size());
        ReportSchedule schedule = totals.isEmpty()
                ? next
                : next.ofTotals(known.frequency().between(completed.trimmed().end(), end));
        double people = noise.counts() ? given.population().orElse(Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY;
        UpperBound bound = UpperBound.of(
                Math.min(
                        options.maximum(),
                        UpperBound.forward(
                                people,
                                given.name(),
                                given.target().values(),
                                given.target().steps(),
                                findings)),
                // A report may hold several steps, so it is the latest report that has been seen to be possible.
                totals.map(Differencing::total)
                        .orElseGet(() -> DoubleArrays.max(
                                DoubleArrays.last(known.values(), schedule.due().size()))));

        List<Stage> all = new ArrayList<>(List.of(bound));
        totals.ifPresent(all::add);
        all.addAll(List.of(late, new ReportingCalendar(schedule), noise));
        // It is undone before the noise of counting is added, which belongs to the size of the report.
        if (!latest.calendar().equals(CalendarAdjustment.NONE)) {
            all.add(latest.calendar());
        }
        all.addAll(List.of(outliers, error, new Disaggregation(schedule, totals.isPresent())));
        stages = target.size() == 0 ? Pipeline.EMPTY : new Pipeline(all);
    }

    private ReportedValues published(TimeSeries series, boolean percent) {
        double[] values = series.values();
        ReportedValues.Nature nature = percent || series.measure() == Measure.LEVEL
                ? ReportedValues.Nature.LEVELS
                : DoubleArrays.allWhole(values) ? ReportedValues.Nature.COUNTS : ReportedValues.Nature.AMOUNTS;
        return new ReportedValues(given.name(), values, series.steps(), nature, series.opened());
    }

    private static Optional<TimeSeries> spansOf(TimeSeries series, ReportHistory history) {
        return Optional.of(Disaggregation.spans(history))
                .filter(own -> own.length > 0)
                .map(own -> series.withOwnValues(ReportedValues.LEAD, own));
    }

    /**
     * Returns the location with its target repaired, any other series of new counts spread over the steps that they cover, and further repairs
     * turned off. Other running totals keep their values, and their reports are marked.
     */
    Location location() {
        Location all = given;
        Map<String, TimeSeries> found = new HashMap<>(given.reportSpans);
        spans.ifPresent(own -> found.put(given.targetName(), own));
        for (String name : given.series().keySet()) {
            Measure measure = given.series(name).measure();
            if (!given.options.repairs() || name.equals(given.targetName()) || measure == Measure.LEVEL) {
                continue;
            }
            TimeSeries counts = given.series(name).toIncreases();
            ReportHistory history = ReportingCalendar.forward(published(counts, false), true, false);
            TimeSeries spread = counts.withOwnValues(ReportedValues.LEAD, Disaggregation.forward(history, false))
                    .trimmed();
            spansOf(counts, history).ifPresent(own -> found.put(name, awaitingAfter(spread.end(), own)));
            if (measure == Measure.NEW_COUNTS) {
                all = all.withSeries(name, spread);
            }
        }
        return all.withSeries(given.targetName(), target)
                .withReportSpans(found)
                .withOptions(ReportingOptions::asReported);
    }

    /** The steps after the last report await the next. */
    private static TimeSeries awaitingAfter(LocalDate last, TimeSeries spans) {
        return spans.withValues(
                DoubleArrays.fill(spans.size(), i -> spans.date(i).isAfter(last) ? 0 : spans.value(i)));
    }
}

package dev.epitide.core;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.reporting.Ceiling;
import dev.epitide.core.internal.reporting.Publication;
import dev.epitide.core.internal.reporting.RepairedSeries;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.internal.reporting.Widening;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One location after the reporting layer: first its latest values are completed, then its calendar and events are taken out. */
final class RepairedLocation {
    final Location given;

    /** The target as new counts or a level, not negative, and cut to its known values. */
    final TimeSeries target;

    final List<Finding> findings = new ArrayList<>();

    /** For a running total, its last known value with the late reports added; else {@code NaN}. */
    final double total;

    private final Optional<TimeSeries> spans;
    private final ReportSchedule schedule;
    private final Widening widening;
    private final double limit;

    /**
     * Repairs a location.
     *
     * @param end that of the panel
     * @param whole whether the panel holds whole numbers alone
     */
    RepairedLocation(Location given, LocalDate end, boolean whole, @Nullable Nowcast nowcast) {
        this.given = given;
        Treatment treatment = given.treatment;
        TimeSeries known = given.target().trimmed();
        TimeSeries reported = given.target().toIncreases().paddedTo(end);
        TimeSeries completed = reported;
        double levelSpread = 0;
        if (nowcast != null && treatment.makes(Repair.LATE_REPORTS)) {
            completed = nowcast.usable(given.name(), reported);
            levelSpread = nowcast.levelSpread(given.name());
            noteLateReports(reported, completed);
        }
        RepairedSeries repaired = repair(
                given,
                completed,
                treatment.percent(),
                !treatment.repairs()
                        ? RepairedSeries.Extent.NONE
                        : !treatment.makes(Repair.ONE_OFF_EVENTS)
                                ? RepairedSeries.Extent.CALENDAR
                                : nowcast == null
                                        ? RepairedSeries.Extent.EVENTS_AND_TAIL
                                        : RepairedSeries.Extent.EVENTS);
        findings.addAll(0, repaired.findings);
        TimeSeries trimmed =
                completed.withOwnValues(RepairedSeries.LEAD, repaired.values).trimmed();
        target = trimmed.size() > 0 ? trimmed : completed.withOwnValues(0, new double[0]);
        spans = spansOf(completed, repaired);
        ReportSchedule next = repaired.schedule.after(reported.size() - completed.size());
        if (known.measure() == Measure.RUNNING_TOTAL && known.size() > 0) {
            total = Math.max(
                    0,
                    known.value(known.size() - 1)
                            + (DoubleArrays.sum(completed.values()) - DoubleArrays.sum(reported.values())));
            schedule =
                    next.ofTotals(known.frequency().between(completed.trimmed().end(), end));
        } else {
            total = Double.NaN;
            schedule = next;
        }
        boolean counts = whole && !treatment.percent();
        widening = new Widening(levelSpread, repaired.doubt, repaired.scatter, counts);
        limit = Math.min(treatment.maximum(), counts ? population() : Double.POSITIVE_INFINITY);
    }

    private static RepairedSeries repair(
            Location location, TimeSeries series, boolean percent, RepairedSeries.Extent extent) {
        double[] values = series.values();
        ReportedValues.Nature nature = percent || series.measure() == Measure.LEVEL
                ? ReportedValues.Nature.LEVELS
                : DoubleArrays.allWhole(values) ? ReportedValues.Nature.COUNTS : ReportedValues.Nature.AMOUNTS;
        return new RepairedSeries(
                new ReportedValues(
                        location.name(), values, series.frequency().stepsFrom(series.start()), nature, series.opened()),
                extent);
    }

    private static Optional<TimeSeries> spansOf(TimeSeries series, RepairedSeries repaired) {
        return repaired.spans.length == 0
                ? Optional.empty()
                : Optional.of(series.withOwnValues(
                        RepairedSeries.LEAD,
                        Arrays.stream(repaired.spans).asDoubleStream().toArray()));
    }

    private void noteLateReports(TimeSeries reported, TimeSeries completed) {
        int[] changed = IntStream.range(0, reported.size())
                .filter(i -> !Double.isNaN(reported.value(i))
                        && (i >= completed.size() || completed.value(i) != reported.value(i)))
                .toArray();
        if (changed.length == 0) {
            return;
        }
        Steps steps = reported.frequency().stepsFrom(reported.start());
        int first = changed[0];
        int last = changed[changed.length - 1];
        int lastKept = Math.min(last, completed.size() - 1);
        ToDoubleFunction<TimeSeries> sum =
                series -> DoubleArrays.sum(Arrays.copyOfRange(series.values(), first, lastKept + 1));
        String raised = lastKept < first
                ? ""
                : "Earlier versions suggest that the " + NumberText.rounded(sum.applyAsDouble(reported)) + " reported "
                        + steps.range(first, lastKept) + " will become "
                        + NumberText.rounded(sum.applyAsDouble(completed)) + ", which was used. ";
        String dropped = lastKept == last
                ? ""
                : "What was reported " + steps.range(Math.max(first, lastKept + 1), last)
                        + " is too incomplete to use.";
        findings.add(new Finding(
                given.name(),
                Finding.Kind.LATE_REPORTS,
                steps.date(first),
                steps.date(last),
                reported.value(last),
                completed.value(steps.date(last)),
                (raised + dropped).strip()));
    }

    /** Returns the population, or infinity if there is none or the data has passed it already. */
    private double population() {
        double people = given.population().orElse(Double.POSITIVE_INFINITY);
        TimeSeries series = given.target();
        for (int i = 0; Double.isFinite(people) && i < series.size(); i++) {
            if (series.value(i) > people) {
                findings.add(new Finding(
                        given.name(),
                        Finding.Kind.ABOVE_POPULATION,
                        series.date(i),
                        series.date(i),
                        series.value(i),
                        series.value(i),
                        "The value on " + series.date(i) + " is " + NumberText.rounded(series.value(i))
                                + ", above the population of " + NumberText.rounded(people)
                                + ", so that bounds nothing. Check both."));
                return Double.POSITIVE_INFINITY;
            }
        }
        return people;
    }

    /**
     * Returns the location with its target repaired, and any other series of new counts spread over the steps that they cover. Other
     * running totals keep their values, and their reports are marked.
     */
    Location location() {
        Location all = given;
        Map<String, TimeSeries> found = new HashMap<>(given.treatment.spans());
        spans.ifPresent(own -> found.put(given.targetName(), own));
        for (String name : given.series().keySet()) {
            Measure measure = given.series(name).measure();
            if (!given.treatment.repairs() || name.equals(given.targetName()) || measure == Measure.LEVEL) {
                continue;
            }
            TimeSeries counts = given.series(name).toIncreases();
            RepairedSeries repaired = repair(given, counts, false, RepairedSeries.Extent.CALENDAR);
            TimeSeries spread =
                    counts.withOwnValues(RepairedSeries.LEAD, repaired.values).trimmed();
            spansOf(counts, repaired).ifPresent(own -> found.put(name, awaitingAfter(spread.end(), own)));
            if (measure == Measure.NEW_COUNTS) {
                all = all.withSeries(name, spread);
            }
        }
        return all.withSeries(given.targetName(), target).treated(own -> own.withSpans(found));
    }

    /** The steps after the last report await the next. */
    private static TimeSeries awaitingAfter(LocalDate last, TimeSeries spans) {
        return spans.withValues(
                DoubleArrays.fill(spans.size(), i -> spans.date(i).isAfter(last) ? 0 : spans.value(i)));
    }

    Publication publication() {
        // A report may hold several steps, so it is the latest report that has been seen to be possible.
        double latest = Double.isNaN(total)
                ? DoubleArrays.max(DoubleArrays.last(
                        given.target().trimmed().values(), schedule.due().size()))
                : total;
        return new Publication(schedule, widening, Ceiling.of(limit, latest));
    }
}

package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One location as a method should see it, and the way back from its forecast.
 *
 * @param given the location as the caller gave it
 */
record PreparedLocation(Location given, Location location, Origin origin) {
    private static final int LONGEST_SILENCE_DAYS = 366;

    /** Takes the end of the panel, and whether the method takes a running total as it is. */
    static PreparedLocation of(RepairedLocation repaired, LocalDate end, boolean keepsTotals) {
        Location given = repaired.given;
        Location location = repaired.location();
        TimeSeries target = repaired.target;
        double modelTotal = Double.NaN;
        if (keepsTotals && given.target().measure() == Measure.RUNNING_TOTAL) {
            target = given.treatment.repairs() && target.size() > 0
                    ? totals(target, given.target().trimmed())
                    : known(given.target());
            modelTotal = target.size() == 0 ? Double.NaN : target.value(target.size() - 1);
        }
        boolean months = target.frequency() == Frequency.MONTHLY && !given.treatment.percent();
        Location prepared = cut(location, target, end)
                .mapSeries(series -> months ? inStandardMonths(series) : series)
                .treated(Treatment::asPrepared);
        return new PreparedLocation(
                given,
                prepared,
                new Origin(
                        given.key(),
                        target.frequency().between(target.end(), end),
                        repaired.target.size() == 0 ? Double.NaN : repaired.total,
                        modelTotal,
                        months && target.measure() == Measure.NEW_COUNTS,
                        repaired.target.size() == 0 ? null : repaired.publication(),
                        StepCorrelation.TYPICAL));
    }

    /** Prepares a location that an enclosing model has prepared already, and may have cut since. */
    static PreparedLocation again(Location given, LocalDate end, boolean keepsTotals) {
        TimeSeries series = given.target();
        boolean differenced = !keepsTotals && series.measure() == Measure.RUNNING_TOTAL;
        TimeSeries target = known(differenced ? series.toNewCounts() : series);
        return new PreparedLocation(
                given,
                cut(given, target, end),
                new Origin(
                        given.key(),
                        target.frequency().between(target.end(), end),
                        differenced ? Math.max(0, series.value(target.end())) : Double.NaN,
                        Double.NaN,
                        false,
                        null,
                        StepCorrelation.TYPICAL));
    }

    private static TimeSeries known(TimeSeries series) {
        TimeSeries trimmed = series.trimmed();
        return trimmed.withValues(DoubleArrays.nonNegative(trimmed.values()));
    }

    /** A covariate may be fresher than the target, and is kept to the end of the panel. */
    private static Location cut(Location location, TimeSeries target, LocalDate end) {
        return location.mapSeries(other -> other.until(target.end()), covariate -> covariate.until(end))
                .withSeries(location.targetName(), target)
                .withParts(Hierarchy.Parts.NONE);
    }

    /** Adds repaired counts up from the total before them. A total cannot skip a step, so one that was set aside is bridged. */
    private static TimeSeries totals(TimeSeries counts, TimeSeries reported) {
        double[] bridged = DoubleArrays.interpolated(counts.values());
        boolean whole = DoubleArrays.allWhole(counts.values());
        TimeSeries before = reported.until(counts.date(-1)).trimmed();
        double[] totals = new double[bridged.length + 1];
        totals[0] = Math.max(0, before.size() == 0 ? reported.value(0) : before.value(before.size() - 1));
        for (int i = 0; i < bridged.length; i++) {
            totals[i + 1] = totals[i] + (whole ? Math.rint(bridged[i]) : bridged[i]);
        }
        return TimeSeries.of(counts.date(-1), counts.frequency(), Measure.RUNNING_TOTAL, totals);
    }

    /** Whole counts stay whole, since models tell by that whether they have the noise of counting. */
    private static TimeSeries inStandardMonths(TimeSeries series) {
        if (series.measure() != Measure.NEW_COUNTS) {
            return series;
        }
        Steps steps = series.frequency().stepsFrom(series.start());
        double[] scaled = DoubleArrays.fill(series.size(), i -> series.value(i) / steps.relativeLength(i));
        return series.withValues(
                DoubleArrays.allWhole(series.values())
                        ? Arrays.stream(scaled).map(Math::rint).toArray()
                        : scaled);
    }

    /** Returns why the location cannot be used, and the remedy, if it cannot. */
    Optional<Notice> problem(LocalDate end) {
        TimeSeries target = location.target();
        double highest = DoubleArrays.max(given.target().values());
        if (target.size() == 0) {
            return Optional.of(Notice.of(
                    Kind.TOO_FEW_VALUES,
                    given.target().measure() == Measure.RUNNING_TOTAL
                            ? "It has no two totals in a row. Give at least two."
                            : given.target().observedCount() == 0
                                    ? "It has no values. Give at least one."
                                    : List.of(
                                            "All its values were set aside. Give more, or use ",
                                            Action.AS_REPORTED,
                                            ".")));
        }
        if (origin.lag() * target.frequency().days() > LONGEST_SILENCE_DAYS) {
            return Optional.of(Notice.of(
                            Kind.STOPPED,
                            "Its last value is from " + target.end() + ", over a year before " + end
                                    + ". Forecast it by itself.")
                    .between(target.date(target.size()), end));
        }
        if (DoubleArrays.max(target.values()) > Bounds.LARGEST_COUNT) {
            return Optional.of(Notice.of(
                    Kind.SUSPECT_DATA,
                    "It has a value of " + DoubleArrays.max(target.values())
                            + ", above the limit of 1e15. Check the data."));
        }
        return given.treatment.prepared() || highest <= given.treatment.maximum()
                ? Optional.empty()
                : Optional.of(Notice.of(
                        Kind.SUSPECT_DATA,
                        "It has a value of " + NumberText.rounded(highest) + ", above its stated maximum of "
                                + NumberText.rounded(given.treatment.maximum())
                                + ". Correct the value or the maximum."));
    }
}

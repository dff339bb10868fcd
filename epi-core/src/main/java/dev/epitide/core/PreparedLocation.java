package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.stage.Accumulation;
import dev.epitide.core.internal.stage.Differencing;
import dev.epitide.core.internal.stage.MonthLengths;
import dev.epitide.core.internal.stage.Pipeline;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One location as a method should see it, and the way back from its forecast.
 *
 * @param given the location as the caller gave it
 */
record PreparedLocation(Location given, Location location, ForecastOrigin origin) {
    static final int LONGEST_SILENCE_DAYS = 366;

    /** Takes the end of the panel, and whether the method takes a running total as it is. */
    static PreparedLocation of(RepairedLocation repaired, LocalDate end, boolean keepsTotals) {
        Location given = repaired.given;
        boolean totals = keepsTotals && given.target().measure() == Measure.RUNNING_TOTAL;
        TimeSeries target = !totals
                ? repaired.target
                : given.options.repairs() && repaired.target.size() > 0
                        ? totals(repaired.target, given.target().trimmed())
                        : known(given.target());
        Pipeline stages = repaired.stages
                .find(Differencing.class)
                .filter(stage -> totals)
                .map(stage -> repaired.stages.then(new Accumulation(target.value(target.size() - 1), stage.total())))
                .orElse(repaired.stages);
        Location prepared = cut(repaired.location(), target, end);
        if (target.frequency() == Frequency.MONTHLY && !given.options.percent()) {
            prepared = prepared.mapSeries(series -> series.measure() == Measure.NEW_COUNTS
                    ? series.withValues(MonthLengths.forward(series.values(), series.steps()))
                    : series);
            stages = target.measure() == Measure.NEW_COUNTS ? stages.then(new MonthLengths()) : stages;
        }
        return new PreparedLocation(given, prepared, origin(given, target, end, stages));
    }

    /** Prepares a location for a nested model. The enclosing one has been through the stages already, and may have cut the series since. */
    static PreparedLocation nested(Location given, LocalDate end, boolean keepsTotals) {
        TimeSeries series = given.target();
        boolean differenced = !keepsTotals && series.measure() == Measure.RUNNING_TOTAL;
        TimeSeries target = known(differenced ? series.toNewCounts() : series);
        Pipeline stages = differenced
                ? Pipeline.EMPTY.then(new Differencing(Math.max(0, series.value(target.end())), true))
                : Pipeline.EMPTY;
        return new PreparedLocation(given, cut(given, target, end), origin(given, target, end, stages));
    }

    private static ForecastOrigin origin(Location given, TimeSeries target, LocalDate end, Pipeline stages) {
        return new ForecastOrigin(
                given.key(), target.frequency().between(target.end(), end), stages, StepCorrelation.TYPICAL);
    }

    private static TimeSeries known(TimeSeries series) {
        TimeSeries trimmed = series.trimmed();
        return trimmed.withValues(DoubleArrays.nonNegative(trimmed.values()));
    }

    /** A covariate may be fresher than the target, and is kept to the end of the panel. */
    private static Location cut(Location location, TimeSeries target, LocalDate end) {
        UnaryOperator<TimeSeries> toEnd = other -> other.until(end);
        return location.mapSeries(
                        other -> other.until(target.end()), location.links.map(toEnd, toEnd, UnaryOperator.identity()))
                .withSeries(location.targetName(), target)
                .withParts(Hierarchy.Parts.NONE);
    }

    /** Adds repaired counts up from the total before them. */
    private static TimeSeries totals(TimeSeries counts, TimeSeries reported) {
        TimeSeries before = reported.until(counts.date(-1)).trimmed();
        double opening = before.size() == 0 ? reported.value(0) : before.value(before.size() - 1);
        return TimeSeries.of(
                counts.date(-1),
                counts.frequency(),
                Measure.RUNNING_TOTAL,
                Accumulation.forward(opening, counts.values()));
    }

    /** Returns why the location cannot be used, and the remedy, if it cannot. */
    Optional<Notice> problem(LocalDate end, boolean nested) {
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
        return nested || highest <= given.options.maximum()
                ? Optional.empty()
                : Optional.of(Notice.of(
                        Kind.SUSPECT_DATA,
                        "It has a value of " + NumberText.rounded(highest) + ", above its stated maximum of "
                                + NumberText.rounded(given.options.maximum())
                                + ". Correct the value or the maximum."));
    }
}

package dev.epitide.core;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.Copula;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.reporting.Ceiling;
import dev.epitide.core.internal.reporting.Doubt;
import dev.epitide.core.internal.reporting.Publication;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.Widening;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a model's forecast for one location starts, and how it becomes an answer in the user's terms.
 *
 * @param lag the steps from the model's last value to the end of the panel
 * @param total what new counts are added to, or {@code NaN} if the user's target is no running total
 * @param modelTotal the last total that the model was given, or {@code NaN} if it was given none
 * @param standardMonths whether the model counts in months of 30 days
 * @param publication null within another model, and in a model from a file of format 1
 * @param steps null in a model from a file that has none
 */
record Origin(
        SeriesKey key,
        int lag,
        double total,
        double modelTotal,
        boolean standardMonths,
        @Nullable Publication publication,
        @Nullable StepCorrelation steps) {
    /** With fewer paths than this, each is repeated, so that there are tails to widen. */
    private static final int FEWEST_PATHS = 200;

    Origin with(StepCorrelation fitted) {
        return new Origin(key, lag, total, modelTotal, standardMonths, publication, fitted);
    }

    String location() {
        return key.label();
    }

    double limit() {
        return publication == null
                ? Double.POSITIVE_INFINITY
                : publication.ceiling().limit();
    }

    /** Gives an answer paths that belong with those of the other locations. Its distributions stay as they are. */
    SeriesForecast joined(SeriesForecast answer, List<Double> shared, long seed) {
        Copula copula = copula(shared, seed);
        if (answer.hasPaths()) {
            SamplePaths own = answer.requirePaths();
            return answer.with(new SamplePaths(own.usual(), count -> copula.arrange(own.draw(), count)));
        }
        SamplePaths drawn = draw(copula, answer, lag);
        return answer.with(
                answer.measure() != Measure.RUNNING_TOTAL
                        ? drawn
                        : drawn.map(path -> {
                            Arrays.setAll(path, step -> Math.max(path[step], path[Math.max(0, step - 1)]));
                            return path;
                        }));
    }

    private Copula copula(List<Double> shared, long seed) {
        return new Copula(steps == null ? StepCorrelation.TYPICAL : steps, shared, seed, location());
    }

    private static SamplePaths draw(Copula copula, SeriesForecast margins, int skipped) {
        return new SamplePaths(
                SamplePaths.STANDARD_COUNT, count -> copula.draw(margins::quantile, skipped, margins.horizon(), count));
    }

    /** Takes a forecast of the steps after the model's last value. */
    SeriesForecast answer(SeriesForecast own, long seed) {
        // A total's spread depends on how its steps move together. Nothing here is shared, so other locations cannot
        // change it.
        SeriesForecast raw = own.hasPaths() || steps == null || Double.isNaN(total) || !Double.isNaN(modelTotal)
                ? own
                : own.with(draw(copula(List.of(0.0), seed), own, 0));
        if (publication == null) {
            return plain(raw);
        }
        boolean certain = IntStream.range(lag, raw.horizon())
                .allMatch(step -> raw.quantile(step, 0.99) == raw.quantile(step, 0.01));
        // A level counts the same people from day to day, so it may be steadier than new counts can be.
        Publication way = raw.measure() == Measure.LEVEL && !certain
                ? new Publication(
                        publication.schedule(), publication.widening().withoutCounting(), publication.ceiling())
                : publication;
        double limit = way.ceiling().limit();
        if (!certain && needsNothing(raw, way)) {
            SeriesForecast plain = plain(raw);
            // Sample paths reach a little beyond the highest quantile.
            if (IntStream.range(0, plain.horizon()).allMatch(step -> 2 * plain.quantile(step, 0.999) <= limit)) {
                return plain.within(limit);
            }
        }
        return (raw.hasPaths() ? fromPaths(raw, way, certain) : fromQuantiles(raw, way)).within(limit);
    }

    private SeriesForecast plain(SeriesForecast raw) {
        return (Double.isNaN(total) || !Double.isNaN(modelTotal) ? raw : raw.toRunningTotal(total)).from(raw.date(lag));
    }

    /** Simulated counts have their counting noise already, unless they are plainly too steady. */
    private boolean needsNothing(SeriesForecast raw, Publication way) {
        boolean schedulePlain = Double.isNaN(total)
                ? way.schedule().changesNothing()
                : way.schedule().equals(ReportSchedule.EVERY_STEP.ofTotals(lag));
        if (standardMonths || !schedulePlain || !way.widening().countingAlone() || Math.abs(modelTotal - total) > 0) {
            return false;
        }
        double before = Double.isNaN(modelTotal) ? 0 : modelTotal;
        return !way.widening().counts()
                || (raw.hasPaths()
                        && IntStream.range(lag, raw.horizon())
                                .noneMatch(step -> Widening.lacksCountingNoise(
                                        raw.quantile(step, 0.05) - before,
                                        raw.quantile(step, 0.5) - before,
                                        raw.quantile(step, 0.95) - before)));
    }

    private Measure measure(SeriesForecast raw) {
        return Double.isNaN(total) ? raw.measure() : Measure.RUNNING_TOTAL;
    }

    private SeriesForecast fromPaths(SeriesForecast raw, Publication way, boolean certain) {
        return SeriesForecast.ofPaths(raw.date(lag), raw.frequency(), measure(raw), () -> {
            double[][] paths = raw.requirePaths().draw();
            if (paths.length < FEWEST_PATHS) {
                double[][] few = paths;
                paths = IntStream.range(0, FEWEST_PATHS / few.length * few.length)
                        .mapToObj(i -> few[i % few.length].clone())
                        .toArray(double[][]::new);
            }
            return way.apply(
                    asCounts(paths, raw),
                    Publication.Levels.ofSamples(paths.length),
                    lag,
                    total,
                    certain ? Widening.LEAST_RATE : 0);
        });
    }

    private SeriesForecast fromQuantiles(SeriesForecast raw, Publication way) {
        double[] levels = DoubleStream.concat(
                        Arrays.stream(raw.distribution(0).levels()), Arrays.stream(Distribution.hubLevels()))
                .sorted()
                .distinct()
                .toArray();
        double[][] curves = Arrays.stream(levels)
                .mapToObj(level -> DoubleArrays.fill(raw.horizon(), step -> raw.quantile(step, level)))
                .toArray(double[][]::new);
        double[][] reports =
                way.apply(asCounts(curves, raw), new Publication.Levels(levels), lag, total, Widening.LEAST_RATE);
        List<Distribution> margins = IntStream.range(0, reports[0].length)
                .mapToObj(step -> Distribution.ofQuantiles(
                        levels,
                        Arrays.stream(DoubleArrays.column(reports, step))
                                .sorted()
                                .toArray()))
                .toList();
        return new SeriesForecast(raw.date(lag), raw.frequency(), measure(raw), margins, null);
    }

    /** Turns a model's totals into new counts, and its standard months into real ones, in place. */
    private double[][] asCounts(double[][] rows, SeriesForecast raw) {
        Steps months = raw.frequency().stepsFrom(raw.date(0));
        for (int step = raw.horizon() - 1; step >= 0; step--) {
            double length = standardMonths ? months.relativeLength(step) : 1;
            for (double[] row : rows) {
                row[step] = length
                        * (Double.isNaN(modelTotal)
                                ? row[step]
                                : Math.max(0, row[step] - (step == 0 ? modelTotal : row[step - 1])));
            }
        }
        return rows;
    }

    /** Returns fitted values for months of their real lengths. */
    TimeSeries inRealMonths(TimeSeries fitted) {
        Steps months = fitted.frequency().stepsFrom(fitted.start());
        return standardMonths && fitted.measure() == Measure.NEW_COUNTS
                ? fitted.withValues(DoubleArrays.fill(fitted.size(), i -> fitted.value(i) * months.relativeLength(i)))
                : fitted;
    }

    Snapshot snapshot() {
        Snapshot saved = Snapshot.empty()
                .with("location", location())
                .with("key", key.snapshot())
                .with("lag", lag)
                .with("total", total);
        if (steps != null) {
            saved = saved.with("stepCorrelation", new double[] {steps.noise(), steps.growth(), steps.forgetting()});
        }
        if (publication == null) {
            return saved;
        }
        ReportSchedule schedule = publication.schedule();
        Widening widening = publication.widening();
        return saved.with(
                "reporting",
                Snapshot.empty()
                        .with("modelTotal", modelTotal)
                        .with("standardMonths", Boolean.toString(standardMonths))
                        .with(
                                "due",
                                schedule.due().stream()
                                        .mapToDouble(due -> due ? 1 : 0)
                                        .toArray())
                        .with("carries", Boolean.toString(schedule.carries()))
                        .with("pending", schedule.pending())
                        .with("missChance", schedule.missChance())
                        .with("extraChance", schedule.extraChance())
                        .with("levelSpread", widening.levelSpread())
                        .with("doubtChance", widening.doubt().chance())
                        .with("doubtFactor", widening.doubt().factor())
                        .with("scatter", widening.scatter())
                        .with("counts", Boolean.toString(widening.counts()))
                        .with("limit", publication.ceiling().limit())
                        .with("knee", publication.ceiling().knee()));
    }

    static Origin restore(Snapshot saved) {
        SeriesKey key = SeriesKey.restoreWithin(saved);
        double[] numbers = saved.keys().contains("stepCorrelation") ? saved.numbers("stepCorrelation") : null;
        StepCorrelation steps = numbers == null ? null : new StepCorrelation(numbers[0], numbers[1], numbers[2]);
        if (!saved.keys().contains("reporting")) {
            return new Origin(key, saved.integer("lag"), saved.number("total"), Double.NaN, false, null, steps);
        }
        Snapshot own = saved.child("reporting");
        return new Origin(
                key,
                saved.integer("lag"),
                saved.number("total"),
                own.number("modelTotal"),
                Boolean.parseBoolean(own.text("standardMonths")),
                new Publication(
                        new ReportSchedule(
                                Arrays.stream(own.numbers("due"))
                                        .mapToObj(due -> due > 0)
                                        .toList(),
                                Boolean.parseBoolean(own.text("carries")),
                                own.integer("pending"),
                                own.number("missChance"),
                                own.number("extraChance")),
                        new Widening(
                                own.number("levelSpread"),
                                new Doubt(own.number("doubtChance"), own.number("doubtFactor")),
                                own.number("scatter"),
                                Boolean.parseBoolean(own.text("counts"))),
                        new Ceiling(own.number("limit"), own.number("knee"))),
                steps);
    }
}

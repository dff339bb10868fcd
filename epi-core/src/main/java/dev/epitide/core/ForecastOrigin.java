package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.Copula;
import dev.epitide.core.internal.paths.KeyCorrelation;
import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.stage.Accumulation;
import dev.epitide.core.internal.stage.CountingNoise;
import dev.epitide.core.internal.stage.Differencing;
import dev.epitide.core.internal.stage.ForecastRows;
import dev.epitide.core.internal.stage.ModelOutput;
import dev.epitide.core.internal.stage.MonthLengths;
import dev.epitide.core.internal.stage.Pipeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where a model's forecast for one series starts, and the way from it to what will be reported.
 *
 * @param lag the steps from the model's last value to the end of the panel
 * @param stages those that the series went through; for a nested model, only the differencing of a running total
 */
record ForecastOrigin(SeriesKey key, int lag, Pipeline stages, StepCorrelation steps) {
    /** With fewer paths than this, each is repeated, so that there are tails to widen. */
    private static final int FEWEST_PATHS = 200;

    /** Sample paths reach beyond the highest quantile, so a bound applies once it is within this factor of that. */
    private static final double BOUND_MARGIN = 2;

    String location() {
        return key.label();
    }

    ForecastOrigin with(StepCorrelation fitted) {
        return new ForecastOrigin(key, lag, stages, fitted);
    }

    /** Draws or reorders sample paths through the copula, so that locations are correlated. Marginal distributions do not change. */
    SeriesForecast withCorrelatedPaths(SeriesForecast answer, KeyCorrelation shared, long seed) {
        Copula copula = shared.copula(steps, seed, location(), key.coordinates());
        if (answer.hasPaths()) {
            SamplePaths own = answer.requirePaths();
            return answer.with(new SamplePaths(own.usual(), count -> copula.arrange(own.draw(), count)));
        }
        SamplePaths drawn = draw(copula, answer, lag);
        return answer.with(answer.measure() == Measure.RUNNING_TOTAL ? drawn.map(Differencing::neverFalling) : drawn);
    }

    private static SamplePaths draw(Copula copula, SeriesForecast margins, int skipped) {
        return new SamplePaths(
                SamplePaths.STANDARD_COUNT, count -> copula.draw(margins::quantile, skipped, margins.horizon(), count));
    }

    /** Takes a forecast of the steps after the model's last value back through the stages. */
    SeriesForecast toReported(SeriesForecast own, long seed) {
        Optional<Differencing> toAddUp = stages.find(Differencing.class)
                .filter(stage -> stages.find(Accumulation.class).isEmpty());
        // A total's spread depends on how its steps move together. No error is shared here, so other locations cannot
        // change it.
        SeriesForecast raw =
                !own.hasPaths() && toAddUp.filter(Differencing::byPaths).isPresent()
                        ? own.with(draw(new Copula(steps, List.of(0.0), seed, location()), own, 0))
                        : own;
        ModelOutput output = describe(raw);
        double limit = stages.limit();
        if (!stages.affects(output)) {
            SeriesForecast direct = toAddUp.map(stage -> raw.toRunningTotal(stage.total()))
                    .orElse(raw)
                    .from(raw.date(lag));
            if (IntStream.range(0, direct.horizon())
                    .allMatch(step -> BOUND_MARGIN * direct.quantile(step, 0.999) <= limit)) {
                return direct.within(limit);
            }
        }
        Measure measure = stages.find(Differencing.class).isPresent() ? Measure.RUNNING_TOTAL : raw.measure();
        return (raw.hasPaths() ? invertPaths(raw, output, measure) : invertQuantiles(raw, output, measure))
                .within(limit);
    }

    private ModelOutput describe(SeriesForecast raw) {
        boolean certain = IntStream.range(lag, raw.horizon())
                .allMatch(step -> raw.quantile(step, 0.99) == raw.quantile(step, 0.01));
        double before =
                stages.find(Accumulation.class).map(Accumulation::modelTotal).orElse(0.0);
        return new ModelOutput(
                (step, level) -> raw.quantile(step, level) - before,
                raw.frequency().stepsFrom(raw.date(0)),
                lag,
                raw.horizon(),
                raw.hasPaths(),
                stages.find(CountingNoise.class)
                        .filter(noise -> noise.appliesTo(raw.measure() == Measure.LEVEL, certain))
                        .isPresent(),
                certain);
    }

    private SeriesForecast invertPaths(SeriesForecast raw, ModelOutput output, Measure measure) {
        return SeriesForecast.ofPaths(raw.date(lag), raw.frequency(), measure, () -> {
            double[][] drawn = raw.requirePaths().draw();
            double[][] paths = drawn.length >= FEWEST_PATHS
                    ? drawn
                    : IntStream.range(0, FEWEST_PATHS / drawn.length * drawn.length)
                            .mapToObj(i -> drawn[i % drawn.length].clone())
                            .toArray(double[][]::new);
            return stages.invert(ForecastRows.ofPaths(output, paths));
        });
    }

    private SeriesForecast invertQuantiles(SeriesForecast raw, ModelOutput output, Measure measure) {
        double[] levels = DoubleStream.concat(
                        Arrays.stream(raw.distribution(0).levels()), Arrays.stream(Distribution.hubLevels()))
                .sorted()
                .distinct()
                .toArray();
        double[][] curves = Arrays.stream(levels)
                .mapToObj(level -> DoubleArrays.fill(raw.horizon(), step -> raw.quantile(step, level)))
                .toArray(double[][]::new);
        double[][] reports = stages.invert(new ForecastRows(output, curves, levels));
        List<Distribution> margins = IntStream.range(0, reports[0].length)
                .mapToObj(step -> Distribution.ofQuantiles(
                        levels,
                        Arrays.stream(DoubleArrays.column(reports, step))
                                .sorted()
                                .toArray()))
                .toList();
        return new SeriesForecast(raw.date(lag), raw.frequency(), measure, margins, null);
    }

    /** Returns fitted values for months of their real lengths. */
    TimeSeries inDataUnits(TimeSeries fitted) {
        return stages.find(MonthLengths.class).isPresent() && fitted.measure() == Measure.NEW_COUNTS
                ? fitted.withValues(MonthLengths.inverse(fitted.values(), fitted.steps()))
                : fitted;
    }
}

package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits one location: matches its series to the model, cuts them into stages, and gathers the searches' results. */
public final class LocationEstimator {
    /** A fit, and the stretch from which its forecasts go on. */
    public record Result(FitSummary summary, StretchEstimate last) {}

    private final ModelDefinition model;
    private final Location location;
    private final double population;
    private final FitOptions options;
    private final FitOptions.Decided decided;
    private final List<ObservedSeries> observations;
    private final List<LocalDate> stages;
    private final int stagesBefore;
    private final List<String> warnings = new ArrayList<>();

    public LocationEstimator(ModelDefinition model, FitOptions options, Location location, double population) {
        this.model = model;
        this.location = location;
        this.population = population;
        this.options = options;
        List<ObservedSeries> matched = ObservedSeries.match(model, location);
        decided = options.decide(matched);
        observations = matched.stream()
                .map(observation -> observation.forLoss(decided.loss()))
                .toList();
        TimeSeries target = observations.get(0).data().trimmed();
        Requirements.requireValues(target, 2);
        if (!target.end().equals(location.target().end())) {
            throw new InputException(
                    "Its last total follows a gap, so the last new count is unknown. End the data before the gap, or use withLoss(Loss.SQUARES).");
        }
        if (decided.loss() != LossFunction.SQUARES) {
            warnings.addAll(Requirements.warnOfFractions(target));
        }
        StagePlan plan = options.stages();
        LocalDate wave = matched.size() == 1 && plan.count() <= 1 && options.latestWaveOnly()
                ? LatestWave.start(target)
                : target.start();
        if (DoubleArrays.sum(target.toNewCounts().until(wave.minusDays(1)).values()) > 0) {
            warnings.add("Only the latest wave, from " + wave + ", was fitted. Set span=all to fit everything.");
        }
        stages = plan.in(target.from(wave));
        stagesBefore = plan.before(target);
        model.rules().forEach((name, rule) -> {
            if (rule instanceof ParameterRule.Fixed fixed
                    && fixed.values().size() > 1
                    && fixed.values().size() != plan.count()) {
                throw new InputException(
                        name + " has " + fixed.values().size()
                                + " values, which is not the number of stages. Use withStages(...) to match, or give one value.");
            }
        });
        if (stages.size() > 1
                && !options.restart()
                && model.rules().values().stream()
                        .noneMatch(rule -> rule instanceof ParameterRule.Fitted fitted
                                ? fitted.eachStage()
                                : rule instanceof ParameterRule.Fixed fixed
                                        && fixed.values().size() > 1)) {
            throw new InputException(
                    "There are stages, but no parameter changes between them. Use Builder.fitEachStage(...) for one, or use withRestart(true).");
        }
    }

    /** Fits the data, starting from an earlier fit if there is one. */
    public Result run(long seed, @Nullable FitSummary earlier) {
        int count = options.restart() ? stages.size() : 1;
        List<StretchEstimate> stretches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LocalDate first = stages.get(i);
            LocalDate last = i + 1 < count
                    ? stages.get(i + 1).minusDays(1)
                    : location.target().end();
            Requirements.requireValues(observations.get(0).between(first, last).data(), 2);
            List<ObservedSeries> part = observations.stream()
                    .map(observation -> observation.between(first, last))
                    .filter(observation -> observation.data().observedCount() > 0)
                    .toList();
            EstimationProblem problem = new EstimationProblem(
                    model,
                    decided,
                    part,
                    count > 1 ? List.of(first) : stages,
                    stagesBefore + i,
                    location.target().start(),
                    population);
            stretches.add(new StretchEstimator(problem, options.effort(), SeededRandom.seed(seed, i))
                    .run(earlier == null ? Map.of() : earlier.bestValues(i)));
        }
        return new Result(summarise(stretches), stretches.get(count - 1));
    }

    private FitSummary summarise(List<StretchEstimate> stretches) {
        List<Estimate> estimates = new ArrayList<>();
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();

        for (int i = 0; i < stretches.size(); i++) {
            int stage = i;
            StretchEstimate stretch = stretches.get(i);
            estimates.addAll(stretch.estimates(
                    model,
                    location.name(),
                    location.population().orElse(Double.NaN),
                    name -> stretches.size() > 1 ? EstimationProblem.inStage(name, stage) : name));
            stretch.warnings()
                    .forEach(warning ->
                            warnings.add(stretches.size() > 1 ? "Stage " + (stage + 1) + ": " + warning : warning));
            List<TimeSeries> curves = stretch.fitted(model);
            for (int o = 0; o < curves.size(); o++) {
                fitted.merge(stretch.observations().get(o).name(), curves.get(o), LocationEstimator::join);
            }
        }
        return new FitSummary(
                estimates,
                fitted,
                stages,
                warnings,
                stretches.stream()
                        .map(stretch -> new FitSummary.Stretch(stretch.loss(), stretch.values()))
                        .toList());
    }

    private static TimeSeries join(TimeSeries first, TimeSeries second) {
        TimeSeries both = first.paddedTo(second.end());
        return both.withValues(
                DoubleArrays.fill(both.size(), i -> i < first.size() ? first.value(i) : second.value(both.date(i))));
    }
}

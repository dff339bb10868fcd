package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Notice;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.covariate.CovariateEffects;
import dev.epitide.hybrid.internal.auto.follow.SourceBlend;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An ensemble's forecasts of a history's targets, corrected by their leads and blended with what their sources give. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LinkedForecasts(int[] steps, List<double[][]> forecasts, List<Estimate> estimates, List<Notice> notices) {
    /** Returns the history of the targets' sources, if any has values. */
    static Optional<TrainingHistory> sourcesOf(TrainingHistory history) {
        return history.linked(location -> location.source()
                .map(Map.Entry::getValue)
                .map(series -> series.withValues(DoubleArrays.nonNegative(series.values()))));
    }

    /** Takes the ensemble of the targets, and that which forecasts their sources. */
    static LinkedForecasts of(
            TrainingHistory history, TrainedEnsemble ensemble, TrainedEnsemble ofSources, Execution execution) {
        int[] steps = ensemble.steps();
        TrainedEnsemble.Forecasts combined = ensemble.forecasts(history, steps, execution);
        List<double[][]> alone = combined.quantiles();
        CovariateEffects covariates = new CovariateEffects(history, ensemble.atWindows());
        List<double[][]> led = IntStream.range(0, alone.size())
                .mapToObj(s -> covariates.adjust(s, steps, alone.get(s)))
                .toList();
        List<Estimate> estimates = new ArrayList<>(combined.estimates());
        covariates.estimates().forEach(estimates::add);
        List<Notice> notices = new ArrayList<>(covariates.warnings());
        String name = history.targets.stream()
                .flatMap(own -> own.location.source().stream())
                .map(Map.Entry::getKey)
                .distinct()
                .collect(Collectors.joining(" or "));
        Optional<SourceBlend> blend = sourcesOf(history)
                .map(sources -> new SourceBlend(
                        history,
                        steps,
                        led,
                        ensemble.atWindows(),
                        new SourceBlend.Sources(
                                name,
                                sources,
                                ofSources.atWindows(),
                                ofSources.forecasts(sources, steps, execution).quantiles())));
        blend.ifPresent(own -> own.estimates().forEach(estimates::add));
        notices.addAll(blend.map(SourceBlend::warnings)
                .orElseGet(() -> name.isEmpty()
                        ? List.of()
                        : List.of(SourceBlend.unusable(
                                name,
                                history.targets.stream()
                                        .map(own -> own.location.key())
                                        .toList(),
                                history.frequency))));
        return new LinkedForecasts(steps, blend.map(SourceBlend::forecasts).orElse(led), estimates, notices);
    }
}

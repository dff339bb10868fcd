package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** A member that is fitted to one location at a time, whenever it is asked. */
public record LocalMember(MemberRole role, Forecaster forecaster) implements EnsembleMember {
    @Override
    public String name() {
        return forecaster.name();
    }

    @Override
    public Optional<EnsembleMember> train(TrainingHistory history, long seed) {
        return Optional.of(new LocalMember(role, forecaster.withSeed(seed)));
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        return series -> (origins, steps, levels) -> {
            int[] own = history.horizons.upTo(Math.min(history.horizons.reach(false), steps[steps.length - 1]));
            return Arrays.stream(origins)
                    .mapToObj(origin -> {
                        try {
                            return HorizonGrid.resample(own, forecast(history.targets.get(series), origin, own), steps);
                        } catch (InputException tooShort) {
                            return NO_FORECAST; // The other members cover this location.
                        }
                    })
                    .toList();
        };
    }

    /** The method is given cases, whatever the series' units. */
    private double[][] forecast(NormalisedSeries normalised, int origin, int[] steps) {

        Location location = normalised.location.withSeries(
                normalised.location.targetName(),
                normalised.series.withValues(Arrays.copyOf(normalised.cases, origin + 1)));
        SeriesForecast forecast = forecaster
                .fitNested(Panel.of(location), Execution.serial())
                .forecast(steps[steps.length - 1])
                .at(location.name());
        return Arrays.stream(steps)
                .mapToObj(step -> Arrays.stream(forecast.distribution(step - 1).quantiles(Distribution.hubLevels()))
                        .map(cases -> normalised.toLog(cases * normalised.unit, origin + step))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public Snapshot snapshot() {
        Map<String, String> settings = forecaster.settings().values();
        return EnsembleMember.super
                .snapshot()
                .withTexts("settings", settings.keySet())
                .withTexts("values", settings.values());
    }
}

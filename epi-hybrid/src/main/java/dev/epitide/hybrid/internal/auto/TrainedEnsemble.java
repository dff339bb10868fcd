package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.LocalMember;
import dev.epitide.hybrid.internal.auto.member.MemberCatalogue;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import dev.epitide.hybrid.internal.auto.stacking.MemberForecasts;
import dev.epitide.hybrid.internal.auto.stacking.StackingInputs;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import dev.epitide.hybrid.internal.auto.stacking.TailCorrections;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code auto} has learnt: its trained members. It can forecast any data on its calendar, and weighs the members anew each time.
 *
 * @param data what it learnt from
 * @param nowcast whether the last values of that data were completed for late reports
 * @param until the last date that it learnt from
 */
public record TrainedEnsemble(List<EnsembleMember> members, DataProfile data, boolean nowcast, LocalDate until) {
    /** The forecast of each target, with the members' mean weights and the mean stretch at the first step. */
    record Forecasts(List<double[][]> quantiles, List<Estimate> estimates) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Combined(double[][] quantiles, double[] weights, double stretch) {}

    /** Raised whenever the inputs of a pooled member change, so that older weights are not fed new ones. */
    private static final int INPUTS_VERSION = 1;

    /** Trains the members that apply to a history and have a wanted name. */
    public static TrainedEnsemble train(
            TrainingHistory history, Predicate<String> wanted, boolean nowcast, long seed, Execution execution) {
        DataProfile data = DataProfile.of(history);
        List<MemberRecipe> recipes = MemberCatalogue.recipes(data).stream()
                .filter(recipe -> wanted.test(recipe.name()))
                .toList();
        return new TrainedEnsemble(
                execution
                        .map(
                                "Fitting the members",
                                recipes.size(),
                                m -> recipes.get(m)
                                        .train(
                                                history,
                                                SeededRandom.seed(
                                                        seed, recipes.get(m).name())))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList(),
                data,
                nowcast,
                history.end());
    }

    boolean knowsYears() {
        return members.stream().anyMatch(member -> member.role().isYearly());
    }

    /** Returns the steps that it forecasts. Without the yearly members, it knows nothing of those past the networks' last. */
    public int[] steps() {
        HorizonGrid horizons = HorizonGrid.of(data.frequency());
        return horizons.upTo(knowsYears() ? Integer.MAX_VALUE : horizons.reach(true));
    }

    /** Forecasts after each target's last value. One that no member can forecast gets the flat baseline. */
    Forecasts forecasts(TrainingHistory history, int[] steps, Execution execution) {
        List<Combined> all = MemberForecasts.read(
                members,
                data,
                history,
                steps,
                execution.quiet(),
                (series, able, inputs) -> inputs.isEmpty()
                        ? flat(history, series, steps)
                        : combined(able, inputs, steps, history.targets.get(series)));
        return new Forecasts(
                all.stream().map(Combined::quantiles).toList(),
                Stream.concat(
                                IntStream.range(0, members.size())
                                        .mapToObj(m -> mean(
                                                "weight of " + members.get(m).name(), all, own -> own.weights()[m])),
                                Stream.of(mean("interval factor", all, Combined::stretch)))
                        .toList());
    }

    /** The terms are sorted, so that the order of the panel does not change the last digit. */
    private static Estimate mean(String name, List<Combined> all, ToDoubleFunction<Combined> value) {
        return Estimate.of(
                "", name, all.stream().mapToDouble(value).sorted().average().orElseThrow());
    }

    private Combined flat(TrainingHistory history, int series, int[] steps) {
        return new Combined(
                new LocalMember(MemberRole.FLAT, Flat.defaults())
                        .on(history)
                        .apply(series)
                        .at(new int[] {history.targets.get(series).last()}, steps)
                        .get(0),
                new double[members.size()],
                1);
    }

    private Combined combined(int[] able, List<StackingInputs> inputs, int[] steps, NormalisedSeries series) {
        List<StackingModel.Combination> byStep =
                inputs.stream().map(StackingModel.shipped()::combineTrimmed).toList();
        double[] first = byStep.get(0).weights();
        double[] weights = new double[members.size()];
        IntStream.range(0, able.length).forEach(m -> weights[able[m]] = first[m]);
        double highest = series.highest();
        double[][] quantiles = new double[steps.length][];
        Arrays.setAll(quantiles, k -> {
            double[] own = TailCorrections.forMonthsAhead(
                    byStep.get(k).quantiles(), steps[k] * data.frequency().days(), series.years(), highest);
            return nowcast ? TailCorrections.forNowcast(own, steps[k], data) : own;
        });
        return new Combined(quantiles, weights, byStep.get(0).stretch());
    }

    /** Returns the members that are cheap at many windows of many series. */
    List<EnsembleMember> networks() {
        return members.stream().filter(member -> member.role().isNetwork()).toList();
    }

    /** Returns the forecaster of the {@link #networks()}, or of the pretrained network if there are none. Those that were trained have seen the past. */
    NetworkAverage atWindows() {
        return new NetworkAverage(networks().isEmpty() ? List.of(MemberCatalogue.pretrained()) : networks(), data);
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("inputs", INPUTS_VERSION)
                .with("members", members.stream().map(EnsembleMember::snapshot).toList())
                .with("data", data.snapshot())
                .with("nowcast", Boolean.toString(nowcast))
                .with("until", until.toString());
    }

    /** Takes the history that it is about to forecast, which stands in for what it learnt from where release 0.2.0 did not save that. */
    static TrainedEnsemble restore(Snapshot saved, TrainingHistory history) {
        if (saved.integer("inputs") != INPUTS_VERSION) {
            throw new InputException(
                    "The model was saved by a release whose members read other inputs, so it cannot be updated. Fit it again.");
        }
        boolean described = saved.keys().contains("data");
        return new TrainedEnsemble(
                saved.children("members").stream().map(MemberCatalogue::restore).toList(),
                described
                        ? DataProfile.restore(saved.child("data"))
                        : DataProfile.of(history).withTargetYears(saved.number("years")),
                described && Boolean.parseBoolean(saved.text("nowcast")),
                LocalDate.parse(saved.text("until")));
    }
}

package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.history.WindowForecaster;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.LocalMember;
import dev.epitide.hybrid.internal.auto.member.MemberCatalogue;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code auto} has learnt: its members, their weights, and the width of its intervals. It can forecast any data on its calendar.
 *
 * @param until the last date that it learnt from
 * @param years the length of the longest series that it learnt from
 */
record TrainedEnsemble(List<Weighted> members, IntervalWidths widths, LocalDate until, double years) {
    /** A member with its weight, of which {@link #weight} takes a share at each step. */
    record Weighted(EnsembleMember member, double weight) {
        boolean isYearly() {
            return member.reach() == MemberRecipe.Reach.YEARLY;
        }
    }

    /** This many days ahead, the yearly members have their whole weight, beside the others'. It grows as the cube of the distance. */
    private static final double HANDOVER_DAYS = 52;

    /** A near or far member keeps this share at any distance, in case it is the only one. */
    private static final double LEAST_SHARE = 1e-3;

    /** Raised whenever the inputs of a pooled member change, so that older weights are not fed new ones. */
    private static final int INPUTS_VERSION = 1;

    /** Returns a member's weight at a step. It changes smoothly, so the forecast has no jump where one member hands over to another. */
    private static double weight(Weighted weighted, int step, Frequency frequency) {
        double range = HorizonGrid.of(frequency).shortRange;
        return weighted.weight()
                * switch (weighted.member().reach()) {
                    case NEAR -> Bounds.clamp(2 - step / range, LEAST_SHARE, 1);
                    case FAR -> Bounds.clamp(step / range - 1, LEAST_SHARE, 1);
                    case ANY -> 1;
                    case YEARLY -> Math.pow(step * frequency.days() / HANDOVER_DAYS, 3);
                };
    }

    boolean knowsYears() {
        return members.stream().anyMatch(Weighted::isYearly);
    }

    /** Returns the forecast after each target's last value. One that no member can forecast gets the flat baseline. */
    List<double[][]> forecasts(TrainingHistory history, int[] steps, Execution execution) {
        List<Window> windows = history.latest();
        QuantileAverage[][] averages = average(
                members.stream().filter(weighted -> !weighted.isYearly()).toList(), history, windows, steps, execution);
        addYearly(averages, history, steps, execution);
        double[][] factors = Arrays.stream(steps)
                .mapToObj(step -> widths.at(step, history.horizons))
                .toArray(double[][]::new);
        return IntStream.range(0, windows.size())
                .mapToObj(w -> averages[w][0].weight() == 0
                        ? new LocalMember(Flat.defaults())
                                .forecasts(history, List.of(windows.get(w)), steps, execution)
                                .get(0)
                        : IntStream.range(0, steps.length)
                                .mapToObj(k -> HorizonGrid.stretched(averages[w][k].quantiles(), q -> factors[k][q]))
                                .toArray(double[][]::new))
                .toList();
    }

    /** Returns the members that are cheap at many windows: the pooled and the pretrained ones. */
    List<Weighted> networks() {
        return members.stream()
                .filter(weighted -> !weighted.isYearly() && !weighted.member().isLocal())
                .toList();
    }

    /** Returns the forecaster of the {@link #networks()}, or of the pretrained network if there are none. Those that were trained have seen the past. */
    WindowForecaster atWindows(Execution execution) {
        List<Weighted> used =
                networks().isEmpty() ? List.of(new Weighted(MemberCatalogue.pretrained(), 1)) : networks();
        return (history, windows, steps) -> windows.isEmpty()
                ? List.of()
                : Arrays.stream(average(used, history, windows, steps, execution))
                        .map(own -> Arrays.stream(own)
                                .map(QuantileAverage::quantiles)
                                .toArray(double[][]::new))
                        .toList();
    }

    private static QuantileAverage[][] average(
            List<Weighted> members, TrainingHistory history, List<Window> windows, int[] steps, Execution execution) {
        QuantileAverage[][] averages = new QuantileAverage[windows.size()][steps.length];
        Arrays.stream(averages).forEach(row -> Arrays.setAll(row, k -> new QuantileAverage()));
        for (Weighted weighted : members) {
            List<double[][]> forecasts = weighted.member().forecasts(history, windows, steps, execution.quiet());
            double[] weights = DoubleArrays.fill(steps.length, k -> weight(weighted, steps[k], history.frequency));
            for (int w = 0; w < averages.length; w++) {
                for (int k = 0; k < forecasts.get(w).length; k++) {
                    averages[w][k].add(forecasts.get(w)[k], weights[k]);
                }
            }
        }
        return averages;
    }

    /**
     * Adds the yearly members, each also weighted by its precision over that of the others. Their spreads are those of other years, so they
     * take over sooner where years are alike, and later where they are not.
     */
    private void addYearly(QuantileAverage[][] averages, TrainingHistory history, int[] steps, Execution execution) {
        double[][] others = Arrays.stream(averages)
                .map(own -> DoubleArrays.fill(steps.length, k -> own[k].weight() == 0 ? 1 : width(own[k].quantiles())))
                .toArray(double[][]::new);
        for (Weighted weighted : members.stream().filter(Weighted::isYearly).toList()) {
            List<double[][]> forecasts =
                    weighted.member().forecasts(history, history.latest(), steps, execution.quiet());
            for (int w = 0; w < averages.length; w++) {
                for (int k = 0; k < forecasts.get(w).length; k++) {
                    double[] quantiles = forecasts.get(w)[k];
                    averages[w][k].add(
                            quantiles,
                            weight(weighted, steps[k], history.frequency)
                                    * Math.pow(others[w][k] / width(quantiles), 2));
                }
            }
        }
    }

    /** Returns the width of the 90% interval, and a little more, so that no member is infinitely precise. */
    private static double width(double[] quantiles) {
        return quantiles[quantiles.length - 3] - quantiles[2] + 0.1;
    }

    /** Returns each member's share of the weight at the first step, and the interval factor. */
    Stream<Estimate> estimates(Frequency frequency) {
        double total = members.stream()
                .mapToDouble(weighted -> weight(weighted, 1, frequency))
                .sum();
        return Stream.concat(
                members.stream()
                        .map(weighted -> Estimate.of(
                                "", "weight of " + weighted.member().name(), weight(weighted, 1, frequency) / total)),
                Stream.of(Estimate.of("", "interval factor", widths.near())));
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("inputs", INPUTS_VERSION)
                .with(
                        "members",
                        members.stream()
                                .map(weighted -> weighted.member().snapshot().with("weight", weighted.weight()))
                                .toList())
                .with("widths", new double[] {widths.near(), widths.tails(), widths.far()})
                .with("until", until.toString())
                .with("years", years);
    }

    static TrainedEnsemble restore(Snapshot saved) {
        if (saved.integer("inputs") != INPUTS_VERSION) {
            throw new InputException(
                    "The model was saved by a release whose members read other inputs, so it cannot be updated. Fit it again.");
        }
        double[] factors = saved.numbers("widths");
        return new TrainedEnsemble(
                saved.children("members").stream()
                        .map(member -> new Weighted(MemberCatalogue.restore(member), member.number("weight")))
                        .toList(),
                new IntervalWidths(factors[0], factors[1], factors[2]),
                LocalDate.parse(saved.text("until")),
                saved.number("years"));
    }
}

package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.CleanSeries;
import dev.epitide.hybrid.internal.auto.history.Leads;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.LocalMember;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code auto} has learnt: its members, their weights, and the width of its intervals. It can forecast any data on its calendar.
 *
 * @param tailFactor a further factor on the outer quantiles
 * @param until the last date that it learnt from
 * @param years the length of the longest series that it learnt from
 */
record TrainedEnsemble(
        List<Weighted> members, double intervalFactor, double tailFactor, LocalDate until, double years) {
    /** A member with its weight, of which {@link #weight} takes a share at each step. */
    record Weighted(EnsembleMember member, double weight) {}

    /** This many days ahead, the yearly members have their whole weight, beside the others'. It grows as the cube of the distance. */
    private static final double HANDOVER_DAYS = 56;

    /** A near or far member keeps this share at any distance, in case it is the only one. */
    private static final double LEAST_SHARE = 1e-3;

    /** The power of the tail factor at each hub level: 0 within the 50% interval, and 1 at the ends of the 95% one. */
    private static final double[] TAIL_SHARES = Arrays.stream(Distribution.hubLevels())
            .map(level -> Math.max(0, Math.abs(Quantiles.ofStandardNormal(level)) - 0.7) / 1.26)
            .toArray();

    /** Raised whenever the inputs of a pooled member change, so that older weights are not fed new ones. */
    private static final int INPUTS_VERSION = 1;

    /** Past forecasts are made at so many locations and origins. */
    private static final int PAST_LOCATIONS = 24;

    private static final int PAST_ORIGINS = 80;
    private static final int PAST_STEPS = 18;

    /** Returns a member's weight at a step. It changes smoothly, so the forecast has no jump where one member hands over to another. */
    private static double weight(Weighted weighted, int step, Frequency frequency) {
        double range = Leads.of(frequency).shortRange;
        return weighted.weight()
                * switch (weighted.member().reach()) {
                    case NEAR -> Bounds.clamp(2 - step / range, LEAST_SHARE, 1);
                    case FAR -> Bounds.clamp(step / range - 1, LEAST_SHARE, 1);
                    case ANY -> 1;
                    case YEARLY -> Math.pow(step * frequency.days() / HANDOVER_DAYS, 3);
                };
    }

    boolean knowsYears() {
        return members.stream().anyMatch(weighted -> weighted.member().reach() == MemberRecipe.Reach.YEARLY);
    }

    /** Returns the outlook after each target's last value. One that no member can forecast gets the flat baseline. */
    List<double[][]> outlooks(TrainingHistory history, int[] steps, Execution execution) {
        List<Window> windows = history.latest();
        QuantileAverage[][] averages = average(members, history, windows, steps, execution);
        double reach = history.leads.reach(true);
        // The factors are those of the first steps, and fade.
        double[][] factors = Arrays.stream(steps)
                .mapToObj(step -> {
                    double near = Math.max(0, 1 - (step - 1) / reach);
                    return DoubleArrays.fill(
                            TAIL_SHARES.length,
                            q -> Math.pow(intervalFactor * Math.pow(tailFactor, TAIL_SHARES[q]), near));
                })
                .toArray(double[][]::new);
        return IntStream.range(0, windows.size())
                .mapToObj(w -> averages[w][0].weight() == 0
                        ? new LocalMember(Flat.defaults())
                                .outlooks(history, List.of(windows.get(w)), steps, execution)
                                .get(0)
                        : IntStream.range(0, steps.length)
                                .mapToObj(k -> Leads.stretched(averages[w][k].quantiles(), q -> factors[k][q]))
                                .toArray(double[][]::new))
                .toList();
    }

    private static QuantileAverage[][] average(
            List<Weighted> members, TrainingHistory history, List<Window> windows, int[] steps, Execution execution) {
        QuantileAverage[][] averages = new QuantileAverage[windows.size()][steps.length];
        Arrays.stream(averages).forEach(row -> Arrays.setAll(row, k -> new QuantileAverage()));
        for (Weighted weighted : members) {
            List<double[][]> outlooks = weighted.member().outlooks(history, windows, steps, execution.quiet());
            double[] weights = DoubleArrays.fill(steps.length, k -> weight(weighted, steps[k], history.frequency));
            for (int w = 0; w < averages.length; w++) {
                for (int k = 0; k < outlooks.get(w).length; k++) {
                    averages[w][k].add(outlooks.get(w)[k], weights[k]);
                }
            }
        }
        return averages;
    }

    /** Returns the medians of the pooled and pretrained members, from origins all over the history. Those that were trained have seen it. */
    Map<String, List<TimeSeries>> pastForecasts(TrainingHistory history, Execution execution) {
        Frequency frequency = history.frequency;
        int length = (int) (history.years() * 365.25 / frequency.days());
        List<Window> windows = history.windows(
                TrainingHistory.sample(history.targets, PAST_LOCATIONS),
                DoubleArrays.spaced(length, PAST_ORIGINS)
                        .mapToObj(back -> frequency.plus(history.end(), -1L - back))
                        .toList());
        List<Weighted> networks = members.stream()
                .filter(weighted -> weighted.member().reach() != MemberRecipe.Reach.YEARLY
                        && !(weighted.member() instanceof LocalMember))
                .toList();
        Map<String, List<TimeSeries>> past = new HashMap<>();
        if (networks.isEmpty() || windows.isEmpty()) {
            return past;
        }
        int[] steps = history.leads.learnt(true);
        QuantileAverage[][] averages = average(networks, history, windows, steps, execution);
        for (int w = 0; w < averages.length; w++) {
            CleanSeries clean = history.of(windows.get(w));
            int origin = windows.get(w).origin();
            double[][] medians = Arrays.stream(averages[w])
                    .map(average -> new double[] {Leads.median(average.quantiles())})
                    .toArray(double[][]::new);
            past.computeIfAbsent(clean.location.name(), name -> new ArrayList<>())
                    .add(TimeSeries.of(
                            clean.series.date(origin + 1),
                            frequency,
                            clean.series.measure(),
                            DoubleArrays.fill(
                                    PAST_STEPS,
                                    step -> clean.unit
                                            * clean.effect(origin + 1 + step)
                                            * Math.expm1(Leads.between(steps, medians, step + 1)[0]))));
        }
        return past;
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
                Stream.of(Estimate.of("", "interval factor", intervalFactor)));
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("inputs", INPUTS_VERSION)
                .with(
                        "members",
                        members.stream()
                                .map(weighted -> weighted.member().snapshot().with("weight", weighted.weight()))
                                .toList())
                .with("intervalFactor", intervalFactor)
                .with("tailFactor", tailFactor)
                .with("until", until.toString())
                .with("years", years);
    }

    static TrainedEnsemble restore(Snapshot saved) {
        if (saved.integer("inputs") != INPUTS_VERSION) {
            throw new InputException(
                    "The model was saved by a release whose members read other inputs, so it cannot be updated. Fit it again.");
        }
        return new TrainedEnsemble(
                saved.children("members").stream()
                        .map(member -> new Weighted(EnsembleMember.restore(member), member.number("weight")))
                        .toList(),
                saved.number("intervalFactor"),
                saved.number("tailFactor"),
                LocalDate.parse(saved.text("until")),
                saved.number("years"));
    }
}

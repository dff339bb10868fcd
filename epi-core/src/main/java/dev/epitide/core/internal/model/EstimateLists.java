package dev.epitide.core.internal.model;

import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;

/** Makes, finds, saves and restores estimates. */
public final class EstimateLists {
    private EstimateLists() {}

    /**
     * Returns an estimate with the central 95% of some draws, if there are any. A best value on a bound or a ridge can lie outside
     * those, and the interval then reaches to it.
     */
    public static Estimate ofDraws(String location, String name, double value, double[] draws) {
        double[] sorted = DoubleArrays.observed(draws);
        Arrays.sort(sorted);
        return sorted.length == 0
                ? Estimate.of(location, name, value)
                : new Estimate(
                        location,
                        name,
                        value,
                        Math.min(value, Quantiles.ofSorted(sorted, 0.025)),
                        Math.max(value, Quantiles.ofSorted(sorted, 0.975)));
    }

    public static List<Snapshot> snapshot(List<Estimate> estimates) {
        return estimates.stream()
                .map(estimate -> Snapshot.empty()
                        .with("location", estimate.location())
                        .with("name", estimate.name())
                        .with("value", estimate.value())
                        .with("lower", estimate.lower())
                        .with("upper", estimate.upper()))
                .toList();
    }

    public static List<Estimate> restore(List<Snapshot> saved) {
        return saved.stream()
                .map(estimate -> new Estimate(
                        estimate.text("location"),
                        estimate.text("name"),
                        estimate.number("value"),
                        estimate.number("lower"),
                        estimate.number("upper")))
                .toList();
    }

    public static Estimate named(List<Estimate> estimates, String name) {
        return estimates.stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "estimate", name, estimates.stream().map(Estimate::name).toList()));
    }
}

package dev.epitide.core.internal.model;

import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.text.Phrases;
import java.util.List;

/** Saves and restores lists of estimates. */
public final class EstimateLists {
    private EstimateLists() {}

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
                .orElseThrow(() -> new InputException(Phrases.unknown(
                        "estimate", name, estimates.stream().map(Estimate::name).toList())));
    }
}

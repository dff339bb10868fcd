package dev.epitide.compartmental.internal.inference;

import dev.epitide.core.Estimate;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a fit says about the data of one location.
 *
 * @param fitted the in-sample values by series, the target first
 * @param stages the first date of each stage
 * @param stretches one for each stage that was fitted by itself, or else one in all
 */
public record FitSummary(
        List<Estimate> estimates,
        Map<String, TimeSeries> fitted,
        List<LocalDate> stages,
        List<String> warnings,
        List<Stretch> stretches) {
    /** The loss of an unbroken stretch of data, and the best value of each unknown, from which a refit starts. */
    public record Stretch(double loss, Map<String, Double> values) {
        Snapshot snapshot() {
            Snapshot saved = Snapshot.empty();
            for (Map.Entry<String, Double> value : values.entrySet()) {
                saved = saved.with(value.getKey(), value.getValue());
            }
            return Snapshot.empty().with("loss", loss).with("values", saved);
        }

        static Stretch restore(Snapshot saved) {
            Snapshot numbers = saved.child("values");
            Map<String, Double> values = new LinkedHashMap<>();
            numbers.keys().forEach(name -> values.put(name, numbers.number(name)));
            return new Stretch(saved.number("loss"), values);
        }
    }

    public FitSummary {
        estimates = List.copyOf(estimates);
        stages = List.copyOf(stages);
        warnings = List.copyOf(warnings);
    }

    /** Returns where a refit of a stretch starts. A stage that is new starts from the last one. */
    Map<String, Double> bestValues(int stretch) {
        return stretches.get(Math.min(stretch, stretches.size() - 1)).values();
    }

    /** Adds its entries to a fit's snapshot. */
    public Snapshot addTo(Snapshot saved) {
        return saved.with("estimates", EstimateLists.snapshot(estimates))
                .with(
                        "fitted",
                        fitted.entrySet().stream()
                                .map(series -> Snapshot.empty()
                                        .with("name", series.getKey())
                                        .with("series", series.getValue()))
                                .toList())
                .withTexts("stages", stages.stream().map(LocalDate::toString).toList())
                .withTexts("warnings", warnings)
                .with("stretches", stretches.stream().map(Stretch::snapshot).toList());
    }

    public static FitSummary restore(Snapshot saved) {
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        saved.children("fitted").forEach(series -> fitted.put(series.text("name"), series.series("series")));
        return new FitSummary(
                EstimateLists.restore(saved.children("estimates")),
                fitted,
                saved.texts("stages").stream().map(LocalDate::parse).toList(),
                saved.texts("warnings"),
                saved.children("stretches").stream().map(Stretch::restore).toList());
    }
}

package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What a fit says about the data of one location.
 *
 * @param fitted the in-sample values by series, the target first
 * @param stages the first date of each stage
 * @param stretches one for each stage that was fitted by itself, or else one in all
 * @param draws the posterior's, by the name of their estimate
 */
public record FitSummary(
        List<Estimate> estimates,
        Map<String, TimeSeries> fitted,
        List<LocalDate> stages,
        List<Notice> warnings,
        List<Part> stretches,
        Map<String, double[]> draws) {
    /** The loss of an unbroken stretch of data, and the best value of each unknown, from which a refit starts. */
    public record Part(double loss, Map<String, Double> values) {
        Snapshot snapshot() {
            Snapshot saved = Snapshot.empty();
            for (Map.Entry<String, Double> value : values.entrySet()) {
                saved = saved.with(value.getKey(), value.getValue());
            }
            return Snapshot.empty().with("loss", loss).with("values", saved);
        }

        static Part restore(Snapshot saved) {
            Snapshot numbers = saved.child("values");
            Map<String, Double> values = new LinkedHashMap<>();
            numbers.keys().forEach(name -> values.put(name, numbers.number(name)));
            return new Part(saved.number("loss"), values);
        }
    }

    public FitSummary {
        estimates = List.copyOf(estimates);
        stages = List.copyOf(stages);
        warnings = List.copyOf(warnings);
    }

    static FitSummary of(
            Location location, List<StretchEstimate> stretches, List<LocalDate> stages, List<Notice> earlierWarnings) {
        List<Estimate> estimates = new ArrayList<>();
        List<Notice> warnings = new ArrayList<>(earlierWarnings);
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        Map<String, double[]> draws = new LinkedHashMap<>();
        // A share of a population that was only guessed would mean nothing.
        Predicate<String> told = name -> !name.equals(EstimationProblem.REPORTING)
                || location.population().isPresent();
        for (int i = 0; i < stretches.size(); i++) {
            int stage = i;
            StretchEstimate stretch = stretches.get(i);
            UnaryOperator<String> label = name -> stretches.size() > 1 ? EstimationProblem.inStage(name, stage) : name;
            stretch.estimates().stream()
                    .filter(own -> told.test(own.name()))
                    .forEach(own -> estimates.add(new Estimate(
                            location.name(), label.apply(own.name()), own.value(), own.lower(), own.upper())));
            stretch.drawn().keySet().stream()
                    .filter(told)
                    .forEach(
                            name -> draws.put(label.apply(name), stretch.drawn().get(name)));
            stretch.warnings()
                    .forEach(warning -> warnings.add(
                            stretches.size() > 1
                                    ? Notice.of(warning.kind(), "Stage " + (stage + 1) + ": ", warning)
                                    : warning));
            List<TimeSeries> curves = stretch.fitted();
            for (int o = 0; o < curves.size(); o++) {
                fitted.merge(stretch.stretch().observations().get(o).name(), curves.get(o), FitSummary::join);
            }
        }
        estimates.add(Estimate.of(
                location.name(),
                "AIC",
                stretches.stream().mapToDouble(StretchEstimate::aic).sum()));
        return new FitSummary(
                estimates,
                fitted,
                stages,
                warnings,
                stretches.stream()
                        .map(own -> new Part(own.loss(), own.values()))
                        .toList(),
                draws);
    }

    private static TimeSeries join(TimeSeries first, TimeSeries second) {
        TimeSeries both = first.paddedTo(second.end());
        return both.withValues(
                DoubleArrays.fill(both.size(), i -> i < first.size() ? first.value(i) : second.value(both.date(i))));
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
                .withNotices("warnings", warnings)
                .with("stretches", stretches.stream().map(Part::snapshot).toList())
                .with(
                        "draws",
                        draws.entrySet().stream()
                                .map(own -> Snapshot.empty()
                                        .with("name", own.getKey())
                                        .with("values", own.getValue()))
                                .toList());
    }

    public static FitSummary restore(Snapshot saved) {
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        saved.children("fitted").forEach(series -> fitted.put(series.text("name"), series.series("series")));
        Map<String, double[]> draws = new LinkedHashMap<>();
        if (saved.keys().contains("draws")) {
            saved.children("draws").forEach(own -> draws.put(own.text("name"), own.numbers("values")));
        }
        return new FitSummary(
                EstimateLists.restore(saved.children("estimates")),
                fitted,
                saved.texts("stages").stream().map(LocalDate::parse).toList(),
                saved.notices("warnings"),
                saved.children("stretches").stream().map(Part::restore).toList(),
                draws);
    }
}

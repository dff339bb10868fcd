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
 * @param segments one for each stage that was fitted by itself, or else one in all
 * @param draws the posterior's, by the name of their estimate
 */
public record FitSummary(
        List<Estimate> estimates,
        Map<String, TimeSeries> fitted,
        List<LocalDate> stages,
        List<Notice> warnings,
        List<Part> segments,
        Map<String, double[]> draws) {
    /** The loss of an unbroken segment of data, and the best value of each unknown, from which a refit starts. */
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
            Location location, List<SegmentEstimate> segments, List<LocalDate> stages, List<Notice> earlierWarnings) {
        List<Estimate> estimates = new ArrayList<>();
        List<Notice> warnings = new ArrayList<>(earlierWarnings);
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        Map<String, double[]> draws = new LinkedHashMap<>();
        // The reported share is not shown if the population was assumed, since it would have no meaning.
        Predicate<String> told = name -> !name.equals(EstimationProblem.REPORTING)
                || location.population().isPresent();
        for (int i = 0; i < segments.size(); i++) {
            int stage = i;
            SegmentEstimate segment = segments.get(i);
            UnaryOperator<String> label = name -> segments.size() > 1 ? EstimationProblem.inStage(name, stage) : name;
            segment.estimates().stream()
                    .filter(own -> told.test(own.name()))
                    .forEach(own -> estimates.add(new Estimate(
                            location.name(), label.apply(own.name()), own.value(), own.lower(), own.upper())));
            segment.drawn().keySet().stream()
                    .filter(told)
                    .forEach(
                            name -> draws.put(label.apply(name), segment.drawn().get(name)));
            segment.warnings()
                    .forEach(warning -> warnings.add(
                            segments.size() > 1
                                    ? Notice.of(warning.kind(), "Stage " + (stage + 1) + ": ", warning)
                                    : warning));
            List<TimeSeries> curves = segment.fitted();
            for (int o = 0; o < curves.size(); o++) {
                fitted.merge(segment.segment().observations().get(o).name(), curves.get(o), FitSummary::join);
            }
        }
        estimates.add(Estimate.of(
                location.name(),
                "AIC",
                segments.stream().mapToDouble(SegmentEstimate::aic).sum()));
        return new FitSummary(
                estimates,
                fitted,
                stages,
                warnings,
                segments.stream().map(own -> new Part(own.loss(), own.values())).toList(),
                draws);
    }

    private static TimeSeries join(TimeSeries first, TimeSeries second) {
        TimeSeries both = first.paddedTo(second.end());
        return both.withValues(
                DoubleArrays.fill(both.size(), i -> i < first.size() ? first.value(i) : second.value(both.date(i))));
    }

    /** Returns where a refit of a segment starts. A stage that is new starts from the last one. */
    Map<String, Double> bestValues(int segment) {
        return segments.get(Math.min(segment, segments.size() - 1)).values();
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
                .with("stretches", segments.stream().map(Part::snapshot).toList())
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

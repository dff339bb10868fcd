package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.PooledModel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.reporting.Finding;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code auto} expects of each location, and what it has learnt, with which it can go forward on new data. */
public final class AutoModel extends PooledModel {
    /** After this long without learning, or twice as much history, a fit would know enough more to be worth its time. */
    private static final int STALE_DAYS = 182;

    private final Map<String, QuantileForecast> forecasts;
    private final List<Estimate> estimates;

    /** It is read only for an update, so that a file opens whatever becomes of the members. */
    private final Snapshot learnt;

    private AutoModel(
            PreparedPanel data, Map<String, QuantileForecast> forecasts, List<Estimate> estimates, Snapshot learnt) {
        super(data);
        this.forecasts = forecasts;
        this.estimates = estimates;
        this.learnt = learnt;
    }

    private AutoModel(Snapshot saved) {
        super(saved);
        forecasts = new LinkedHashMap<>();
        saved.children("places")
                .forEach(place -> forecasts.put(place.text("location"), QuantileForecast.restore(place)));
        estimates = EstimateLists.restore(saved.children("estimates"));
        learnt = saved.child("learnt");
    }

    public static Model restore(Snapshot saved) {
        return saved.keys().contains("learnt") ? new AutoModel(saved) : new QuantileOnlyModel(saved);
    }

    /** Applies an ensemble to data. Sources are forecast by their own, if they had one in training. */
    static AutoModel of(
            PreparedPanel data,
            TrainingHistory history,
            TrainedEnsemble ensemble,
            Optional<TrainedEnsemble> ofSources,
            Execution execution) {
        LinkedForecasts linked = LinkedForecasts.of(history, ensemble, ofSources.orElse(ensemble), execution);
        Map<String, QuantileForecast> forecasts = new LinkedHashMap<>();
        for (int s = 0; s < history.targets.size(); s++) {
            NormalisedSeries normalised = history.targets.get(s);
            forecasts.put(
                    normalised.location.name(),
                    QuantileForecast.of(
                            normalised, linked.steps(), linked.forecasts().get(s), ensemble.knowsYears()));
        }
        Stream<Estimate> lateReports = data.findings().stream()
                .filter(finding ->
                        finding.kind() == Finding.Kind.LATE_REPORTS && finding.before() > 0 && finding.after() >= 0)
                .map(finding ->
                        Estimate.of(finding.location(), "late-report factor", finding.after() / finding.before()));
        return new AutoModel(
                data.withNotices(linked.notices()),
                forecasts,
                Stream.concat(linked.estimates().stream(), lateReports).toList(),
                ofSources
                        .map(own -> ensemble.snapshot().with("sources", own.snapshot()))
                        .orElseGet(ensemble::snapshot));
    }

    @Override
    public Model update(Panel newer, Execution execution) {

        PreparedPanel data = prepareUpdate(newer).withRepairedLinks();
        TrainingHistory history = new TrainingHistory(data.locations(), List.of());
        TrainedEnsemble ensemble = TrainedEnsemble.restore(learnt, history);
        long days = ChronoUnit.DAYS.between(ensemble.until(), newer.end());
        return of(
                days <= Math.min(STALE_DAYS, ensemble.data().targetYears() * 365)
                        ? data
                        : data.withNotices(List.of(Notice.of(
                                        Kind.STALE_MODEL,
                                        "The model last learnt from the data up to " + ensemble.until() + ", " + days
                                                + " days ago. Fit it again, so that it learns from what has happened since.")
                                .between(ensemble.until(), newer.end()))),
                history,
                ensemble,
                learnt.keys().contains("sources")
                        ? Optional.of(TrainedEnsemble.restore(learnt.child("sources"), history))
                        : Optional.empty(),
                execution);
    }

    @Override
    protected SeriesForecast continuation(String location, int steps) {
        return Objects.requireNonNull(forecasts.get(location)).forecast(steps);
    }

    @Override
    public List<Estimate> estimates() {
        return estimates;
    }

    @Override
    public Map<String, TimeSeries> fitted() {
        return Map.of();
    }

    @Override
    public Snapshot snapshot() {
        return baseSnapshot("auto")
                .with("estimates", EstimateLists.snapshot(estimates))
                .with(
                        "places",
                        forecasts.entrySet().stream()
                                .map(place -> place.getValue().snapshot().with("location", place.getKey()))
                                .toList())
                .with("learnt", learnt);
    }
}

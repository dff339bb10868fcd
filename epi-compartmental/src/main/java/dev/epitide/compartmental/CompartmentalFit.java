package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.inference.FitSummary;
import dev.epitide.compartmental.internal.simulation.Interventions;
import dev.epitide.compartmental.internal.simulation.PosteriorProjection;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Measure;
import dev.epitide.core.Milestones;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A compartmental model fitted to one location. Forecasts hold both parameter and observation noise. Where the share
 * {@code reporting} is below 1, all numbers of people are that share of the true ones, like the data. Immutable.
 *
 * @since 0.1.0
 */
public final class CompartmentalFit implements LocationFit {
    private final String location;
    private final PosteriorProjection projection;

    final FitSummary summary;

    CompartmentalFit(String location, PosteriorProjection projection, FitSummary summary) {
        this.location = location;
        this.projection = projection;
        this.summary = summary;
    }

    /**
     * Returns the fits of a model that came from the registry or from a file.
     *
     * @throws InputException if it is not a compartmental model
     */
    public static Map<String, CompartmentalFit> byLocation(Model model) {
        Map<String, CompartmentalFit> fits = new LinkedHashMap<>();
        if (model instanceof LocalModel<?> local) {
            for (String location : local.locations()) {
                if (local.at(location) instanceof CompartmentalFit fit) {
                    fits.put(location, fit);
                }
            }
        }
        if (fits.isEmpty()) {
            throw new InputException(
                    model.provenance().model() + " has no compartments. Choose a compartmental model, such as seir.");
        }
        return Collections.unmodifiableMap(fits);
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return projection.forecast(0, Interventions.NONE, horizon);
    }

    /**
     * Forecasts any series that the fit used, for the steps after the target's last value.
     *
     * @throws InputException if it used none of that name
     */
    public SeriesForecast forecast(String series, int horizon) {
        Forecast.requireHorizon(horizon);
        return forecastOver(series, horizon);
    }

    private SeriesForecast forecastOver(String series, int steps) {
        List<String> names = projection.seriesNames();
        if (!names.contains(series)) {
            throw InputException.unknown("fitted series", series, names);
        }
        return projection.forecast(names.indexOf(series), Interventions.NONE, steps);
    }

    /**
     * Forecasts any series that a compartmental model was fitted to, from the end of its data, at the locations that have it. Only
     * the target's forecast goes through the reporting calendar and the hierarchy.
     *
     * @throws InputException if the model is of another kind, or no location has the series
     */
    public static Forecast forecast(Model model, String series, int horizon) {
        Forecast.requireHorizon(horizon);
        Map<String, CompartmentalFit> fits = byLocation(model);
        if (series.equals(model.provenance().target())) {
            return model.forecast(horizon);
        }
        boolean any = fits.values().stream()
                .anyMatch(fit -> fit.projection.seriesNames().contains(series));
        LocalDate end = model.provenance().dataEnd();
        Map<String, SeriesForecast> forecasts = new LinkedHashMap<>();
        fits.forEach((location, fit) -> {
            if (!any || fit.projection.seriesNames().contains(series)) {
                forecasts.put(
                        location,
                        fit.forecastOver(series, fit.lagBehind(model) + horizon).from(end.plusDays(1)));
            }
        });
        return Forecast.of(series, forecasts);
    }

    private int lagBehind(Model model) {
        return model.provenance()
                .frequency()
                .between(projection.end(), model.provenance().dataEnd());
    }

    /**
     * Forecasts with and without a scenario, on the same random draws.
     *
     * @throws InputException if it acts within the data, or names what the model does not have
     */
    public Comparison compare(Scenario scenario, int horizon) {
        Forecast.requireHorizon(horizon);
        return compareOver(scenario, horizon);
    }

    private Comparison compareOver(Scenario scenario, int steps) {
        return projection
                .refinedFor(scenario.interventions)
                .compare(scenario.name(), location, scenario.interventions, steps);
    }

    /** Compares over the steps after a panel's end, which this location's data may not reach. */
    Comparison compareAfter(LocalModel<?> model, Scenario scenario, int horizon) {
        Comparison all = compareOver(scenario, lagBehind(model) + horizon);

        return new Comparison(
                all.name(),
                location,
                model.toReported(location, all.baseline()),
                model.toReported(location, all.intervention()),
                all.casesAverted(),
                all.peakShiftDays());
    }

    /**
     * Returns the fitted parameters, starting sizes and noise, "R0", the "loss" and the "AIC", and for each unknown the chains' checks,
     * named like "R-hat of beta" and "effective sample size of beta". With stages, names end in "(stage 2)". Where beta drifts there are
     * also the latest "Rt" and, for each week, "beta on 2024-01-06".
     */
    @Override
    public List<Estimate> estimates() {
        return summary.estimates();
    }

    @Override
    public Map<String, double[]> draws() {
        Map<String, double[]> draws = new LinkedHashMap<>(summary.draws());
        draws.replaceAll((name, values) -> values.clone());
        return Collections.unmodifiableMap(draws);
    }

    /** Returns one of {@link #estimates()} by name. */
    public Estimate estimate(String name) {
        return EstimateLists.named(estimates(), name);
    }

    /** Returns the weighted squared error or the deviance at the best parameters, summed over the stages. With drift it is minus twice the log-likelihood. */
    public double loss() {
        return summary.segments().stream().mapToDouble(FitSummary.Part::loss).sum();
    }

    /** Returns the first date of each stage. */
    public List<LocalDate> stages() {
        return summary.stages();
    }

    /** Returns the number of Runge-Kutta steps a day at which the fit passed the accuracy check. */
    public int stepsPerDay() {
        return projection.stepping.perDay();
    }

    @Override
    public Optional<TimeSeries> fitted() {
        return summary.fitted().values().stream().findFirst();
    }

    /** Returns the in-sample fitted values of any series that the fit used. Count losses fit totals as new counts. */
    public TimeSeries fitted(String series) {
        TimeSeries found = summary.fitted().get(series);
        if (found == null) {
            throw InputException.unknown(
                    "fitted series", series, summary.fitted().keySet());
        }
        return found;
    }

    /** Returns the best fit's course up to some days after the data. With restarts it begins at the last stage. A drifting rate stays as it last was. */
    public Trajectory trajectory(int daysAhead) {
        return new Trajectory(
                projection.model.diagram(),
                projection.best.origin,
                projection.bestPath(Trajectory.requireDays(daysAhead)));
    }

    /** Returns the milestones of the best fit's target, from the start of its trajectory to a number of steps ahead. */
    public Milestones milestones(int horizon) {
        Forecast.requireHorizon(horizon);
        return Milestones.of(projection.bestCurve(horizon));
    }

    /** Returns the best fit's daily effective reproduction number, up to the end of the data. */
    public TimeSeries reproductionNumber() {
        return TimeSeries.of(
                projection.best.origin,
                Frequency.DAILY,
                Measure.LEVEL,
                new NextGenerationMatrix(projection.model)
                        .effective(projection.best, projection.bestPath(0), 0.5 / projection.stepping.perDay()));
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public List<Notice> notices() {
        return summary.warnings();
    }

    @Override
    public Snapshot snapshot() {
        return summary.addTo(Snapshot.empty().with("location", location).with("projection", projection.snapshot()));
    }

    static CompartmentalFit restore(Snapshot saved) {
        return new CompartmentalFit(
                saved.text("location"),
                PosteriorProjection.restore(saved.child("projection")),
                FitSummary.restore(saved));
    }
}

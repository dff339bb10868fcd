package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.derived.JoinedPaths;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Choices;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.observed.TargetSeries;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A model's fit to one target, on its data as that stood for a round. */
final class TargetForecast {
    /** Up to this share, negative values can be corrections. */
    private static final double MOST_NEGATIVE = 0.05;

    private final TargetSeries series;
    private final Panel panel;
    private final Optional<Nowcast> nowcast;
    private final Forecast forecast;
    private final int past;
    private final String summary;

    /** What makes the forecasts. The change is applied to each target's data before the fit. */
    record Method(Forecaster forecaster, UnaryOperator<Panel> change, Execution execution) {}

    TargetForecast(
            HubFolder hub,
            HubRound round,
            Target target,
            TargetSeries series,
            Collection<LocalDate> asked,
            HubLeads leads,
            Method method) {
        this.series = series;
        Consumer<Notice> warnings = warning -> hub.warnings.accept(warning.from(target.id()));
        Frequency step = target.step();
        LocalDate closed = hub.options.asOf().orElse(round.lastDayOfData());
        // Horizons from 1 on are always forecasts, though their week may have ended before the deadline.
        LocalDate last =
                round.columns().horizon().isEmpty() ? closed : series.dating(hub.calendar.date(round, target, 0));
        // A hub that asks for horizons from 1 on, and counts them from a week's last day, means that week's value to be
        // known.
        boolean fromOrigin = last.equals(round.origin()) && !closed.isBefore(last) && asksOnlyAhead(round);
        LocalDate day = series.firstPublished(last)
                .filter(published -> fromOrigin && hub.options.asOf().isEmpty() && published.isAfter(closed))
                .filter(published -> !published.isAfter(step.plus(last, 1))
                        && round.closes().filter(published::isAfter).isEmpty())
                .orElse(closed);
        LocalDate ended = fromOrigin ? day : day.minusDays(1);
        Panel known = series.asOf(day, ended, last);
        LocalDate end = known.locations().stream()
                .map(location -> location.target().trimmed())
                .filter(own -> own.size() > 0)
                .map(TimeSeries::end)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        panel = method.change().apply(leads.addTo(described(known.until(end), hub, round, target), target, day, ended));
        List<LocalDate> dates = asked.stream().map(series::dating).sorted().toList();
        past = Math.max(0, step.between(dates.get(0), panel.end()) + 1);
        int horizon = Math.max(1, step.between(panel.end(), dates.get(dates.size() - 1)));
        LocalDate next = step.plus(end, 1);
        if (next.isBefore(day) && !next.isAfter(last)) {
            warnings.accept(Notice.of(
                    Kind.STOPPED,
                    "The data ends on " + end + ", though a later " + step.unit() + " had ended by " + day
                            + ". That is forecast too. If the hub has newer data, fetch it."));
        }
        Model model = method.forecaster().forHorizon(horizon).fit(panel, method.execution());
        model.notices().forEach(warnings);
        forecast = model.forecast(horizon, method.execution());
        nowcast = past > 0 ? Nowcast.learn(panel) : Optional.empty();
        if (!series.isVersioned() && series.end().isAfter(day)) {
            warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    "The data has no versions. It is cut after " + end
                            + ", but may hold revisions that came after the round."));
        }
        if (past > 0 && nowcast.isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    "No earlier versions show how values get revised, so those up to " + end
                            + " are taken as certain."));
        }
        List<String> used = panel.locations().stream()
                .flatMap(location -> location.covariates().keySet().stream())
                .distinct()
                .filter(name -> method.forecaster().readsCovariates())
                .toList();
        summary = target.id() + ": " + Phrases.count(forecast.locations().size(), "location") + " up to " + end
                + ", from " + series.source()
                + panel.versions()
                        .map(VersionedPanel::publicationDates)
                        .map(all -> " as of " + all.get(all.size() - 1))
                        .orElse("")
                + (used.isEmpty()
                        ? ""
                        : ", with " + Phrases.list(used) + (used.size() == 1 ? " as a lead" : " as leads"))
                + ".";
    }

    private static boolean asksOnlyAhead(HubRound round) {
        Choices horizons = round.columns().of(round.columns().horizon());
        return !horizons.isNone() && horizons.all().stream().allMatch(horizon -> Cells.number(horizon) >= 1);
    }

    /** Tells the model the bounds and the populations. */
    private static Panel described(Panel data, HubFolder hub, HubRound round, Target target) {
        double stated = round.rules().entries().stream()
                .filter(entry -> entry.targets().contains(target))
                .flatMap(entry -> entry.types().stream())
                .filter(type -> !OutputType.holdsChances(type.name()))
                .mapToDouble(OutputType::maximum)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
        double[] values = data.locations().stream()
                .flatMapToDouble(location ->
                        Arrays.stream(DoubleArrays.observed(location.target().values())))
                .toArray();
        if (!target.isCount() && Quantiles.of(values, MOST_NEGATIVE) < 0) {
            throw new InputException(
                    "Its values are often negative, and the models forecast only counts, rates and shares.");
        }
        // Some hubs call a percentage a proportion.
        double highest = DoubleArrays.max(values);
        double most = target.isProportion() && highest <= 1 && Double.isInfinite(stated) ? 1 : stated;
        Panel panel = target.isPercentage() || (target.isProportion() && highest > 1 && highest <= 100 && stated > 1)
                ? data.asPercent()
                : data;
        return (Double.isFinite(most) ? panel.withMaximum(most) : panel).mapLocations(location -> {
            double people = hub.populations.of(location.name());
            return target.isCount() && !Double.isNaN(people) ? location.withPopulation(people) : location;
        });
    }

    String summary() {
        return summary;
    }

    boolean inWholeNumbers() {
        return panel.inWholeNumbers();
    }

    TargetSeries series() {
        return series;
    }

    /** Refuses, with the reason, a series that has no forecast. */
    JoinedPaths at(String name) {
        Location location = panel.find(name)
                .filter(own -> own.target().observedCount() > 0)
                .orElseThrow(() -> new InputException("The target data has no values for them."));
        if (!forecast.locations().contains(name)) {
            throw new InputException("The model could not use their data; its warnings say why.");
        }
        return new JoinedPaths(location, nowcast, forecast.at(name), past);
    }
}

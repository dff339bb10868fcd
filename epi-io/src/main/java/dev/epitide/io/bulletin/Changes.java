package dev.epitide.io.bulletin;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.io.ModelFile;
import dev.epitide.io.internal.report.Period;
import dev.epitide.io.internal.report.SeriesSummary;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What differs from the last bulletin. The maps are by label.
 *
 * @param since the last bulletin's date
 * @param states what that said of each series
 */
record Changes(
        LocalDate since,
        Map<String, SeriesState> states,
        Map<String, List<ForecastChange>> forecasts,
        Map<String, Revision> revisions,
        Map<String, Surprise> surprises) {
    /** The last bulletin's latest value, as it was then and as it is now. */
    record Revision(Period period, double before, double now) {}

    /** The latest value, beside what the last bulletin expected of it. */
    record Surprise(Period period, Distribution expected, double reported) {}

    /** What cannot be read or compared is left out, with a notice. */
    static Changes since(
            Edition last, Forecast now, PeriodForecasts periods, Execution execution, Consumer<Notice> notices) {
        Changes changes = new Changes(
                last.date(),
                last.read("its alerts and seasons are not compared", SeriesState::read, notices)
                        .orElse(Map.of()),
                new LinkedHashMap<>(),
                new HashMap<>(),
                new HashMap<>());
        last.read(
                "its forecasts are not compared",
                folder -> changes.compare(ModelFile.load(folder.resolve(BulletinFiles.MODEL)), now, periods, execution),
                notices);
        return changes;
    }

    private Changes compare(Model earlier, Forecast now, PeriodForecasts periods, Execution execution) {
        Panel data = periods.data();
        Provenance source = earlier.provenance();
        if (!source.target().equals(data.targetName())
                || source.frequency() != data.frequency()
                || source.dataEnd().isAfter(data.end())) {
            throw new InputException("It is of " + source.target() + " by the "
                    + source.frequency().unit() + ", up to " + source.dataEnd() + ".");
        }
        Forecast before = earlier.forecast(periods.horizon(), execution);
        forecasts.putAll(ForecastChange.between(earlier, before, now, periods, execution));
        Panel outcomes = periods.outcomes(data);
        for (String label : before.locations()) {
            outcomes.find(label)
                    .map(location -> location.target().value(data.end()))
                    .filter(Double::isFinite)
                    .ifPresent(value -> periods.from(periods.latestStart(), before.at(label))
                            .ifPresent(own -> surprises.put(
                                    label,
                                    new Surprise(
                                            new Period(data.end(), periods.frequency()), own.distribution(0), value))));
        }
        for (Location then :
                earlier.givenData().map(periods::outcomes).map(Panel::locations).orElse(List.of())) {
            outcomes.find(then.name())
                    .map(location -> new Revision(
                            new Period(source.dataEnd(), periods.frequency()),
                            then.target().value(source.dataEnd()),
                            location.target().value(source.dataEnd())))
                    .filter(own -> Double.isFinite(own.before() + own.now()))
                    .ifPresent(own -> revisions.put(then.name(), own));
        }
        return this;
    }

    /** Returns the change in the forecast that the overview gives first or, if the last bulletin did not reach so far, in the nearest to that. */
    Optional<ForecastChange> next(SeriesSummary series) {
        return forecasts.getOrDefault(series.key().label(), List.of()).stream()
                .limit(series.ahead().stream()
                        .findFirst()
                        .map(SeriesSummary.Expected::steps)
                        .orElse(0))
                .reduce((first, later) -> later);
    }
}

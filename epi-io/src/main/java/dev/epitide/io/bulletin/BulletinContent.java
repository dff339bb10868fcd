package dev.epitide.io.bulletin;

import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.VersionedPanel;
import dev.epitide.io.internal.output.Wording;
import dev.epitide.io.internal.report.ReportContent;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that one bulletin says. It follows from the data, the options and the earlier bulletins, and from no clock or path.
 *
 * @param date that of the newest release or, without releases, the last of the data
 * @param forecast with any beds
 * @param capacities by the forecast's labels
 * @param issued what the track record of later bulletins will score, by model
 * @param repeats whether an earlier bulletin had data up to the same date
 */
record BulletinContent(
        BulletinOptions options,
        LocalDate date,
        PeriodForecasts periods,
        Model model,
        Forecast forecast,
        Map<String, Double> capacities,
        Map<String, List<Prediction>> issued,
        Surveillance surveillance,
        Optional<Changes> changes,
        Optional<TrackRecord> record,
        boolean repeats,
        List<Notice> notices) {
    Panel data() {
        return periods.data();
    }

    static LocalDate dateOf(Panel data) {
        return data.versions()
                .map(VersionedPanel::publicationDates)
                .map(dates -> dates.get(dates.size() - 1))
                .orElse(data.end());
    }

    static BulletinContent of(Panel data, BulletinOptions options, List<Edition> earlier, Execution execution) {
        PeriodForecasts periods = new PeriodForecasts(
                data, options.horizon.orElse(data.frequency().defaultHorizon()));
        int horizon = periods.horizon();
        Surveillance surveillance = Surveillance.of(data, options, execution);
        Model model = options.forecaster.get().forHorizon(horizon).fit(data, execution);
        Forecast own = model.forecast(horizon, execution);
        Forecast all =
                options.stay.map(stay -> own.and(stay.occupancy(own, data))).orElse(own);
        Map<String, List<Prediction>> issued = new LinkedHashMap<>();
        issued.put(TrackRecord.OWN, periods.predictions(own));
        issued.put(
                TrackRecord.FLAT,
                periods.predictions(Flat.defaults().fit(data, execution).forecast(horizon, execution)));

        List<Notice> notices = new ArrayList<>(model.notices());
        notices.addAll(options.notices);
        Optional<Changes> changes = earlier.stream()
                .reduce((first, later) -> later)
                .map(last -> Changes.since(last, own, periods, execution, notices::add));
        Optional<TrackRecord> record = TrackRecord.of(earlier, periods, notices::add);
        notices.addAll(surveillance.notices());
        return new BulletinContent(
                options,
                dateOf(data),
                periods,
                model,
                all,
                capacities(options, own, all),
                issued,
                surveillance,
                changes,
                record,
                reach(earlier, data.end()),
                Wording.distinct(notices));
    }

    /** Returns whether any of some bulletins had data up to a date. */
    static boolean reach(List<Edition> editions, LocalDate date) {
        return editions.stream().flatMap(edition -> edition.dataEnd().stream()).anyMatch(end -> !end.isBefore(date));
    }

    /** With a length of stay, each capacity is that of its series' beds, which follow the admissions in the same order. */
    private static Map<String, Double> capacities(BulletinOptions options, Forecast own, Forecast all) {
        if (options.stay.isEmpty()) {
            return options.capacities;
        }
        List<String> admissions = own.locations();
        List<String> labels = all.locations();
        Map<String, Double> beds = new HashMap<>();
        for (int i = 0; i < admissions.size(); i++) {
            Double capacity = options.capacities.get(admissions.get(i));
            if (capacity != null) {
                beds.put(labels.get(admissions.size() + i), capacity);
            }
        }
        return beds;
    }

    ReportContent report() {
        ReportContent content = new ReportContent();
        content.data = Optional.of(data());
        content.model = Optional.of(model);
        content.forecast = Optional.of(forecast);
        content.capacity = capacities::get;
        content.unit = options.unit;
        content.notices = notices;
        content.surveillance.alerts = surveillance.alerts();
        content.surveillance.seasons = surveillance.seasons();
        content.surveillance.trends = surveillance.trends();
        content.supplement = new BulletinSections(this, content.unitOf(data()));
        return content;
    }
}

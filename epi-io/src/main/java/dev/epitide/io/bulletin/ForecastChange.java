package dev.epitide.io.bulletin;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.io.internal.report.Period;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How the median forecast of one value has moved since the last bulletin. It is split by making one change at a time: the last bulletin's model is
 * given today's values of its own dates, then the new dates too, and is then fitted anew. The parts add up to the whole change. As in any such
 * split they depend on the order, so what two causes do together counts for the later.
 *
 * @param before the last bulletin's median
 * @param revised its model's median with the revised values
 * @param updated its model's median with the new dates too
 * @param now this bulletin's median
 */
record ForecastChange(String label, Period period, double before, double revised, double updated, double now) {
    /** Returns the changes of every series and period that both forecasts have, by label. */
    static Map<String, List<ForecastChange>> between(
            Model earlier, Forecast before, Forecast now, PeriodForecasts periods, Execution execution) {
        Panel data = periods.data();
        LocalDate end = earlier.provenance().dataEnd();
        Forecast revised =
                earlier.update(data.until(end).paddedTo(end), execution).forecast(periods.horizon(), execution);
        Forecast updated = data.end().equals(end)
                ? revised
                : earlier.update(data, execution).forecast(periods.horizon(), execution);
        List<Forecast> stages = List.of(before, revised, updated, now);
        List<Set<String>> labels =
                stages.stream().map(stage -> Set.copyOf(stage.locations())).toList();
        Map<String, List<ForecastChange>> changes = new LinkedHashMap<>();
        for (String label : now.locations()) {
            List<SeriesForecast> own = labels.stream().allMatch(known -> known.contains(label))
                    ? stages.stream()
                            .flatMap(stage -> periods.from(now.referenceDate(), stage.at(label)).stream())
                            .toList()
                    : List.of();
            if (own.size() == stages.size()) {
                changes.put(
                        label,
                        IntStream.range(0, own.get(0).horizon())
                                .mapToObj(step -> at(label, own, step))
                                .toList());
            }
        }
        return changes;
    }

    private static ForecastChange at(String label, List<SeriesForecast> stages, int step) {
        double[] medians =
                stages.stream().mapToDouble(stage -> stage.quantile(step, 0.5)).toArray();
        return new ForecastChange(
                label,
                new Period(stages.get(0).date(step), stages.get(0).frequency()),
                medians[0],
                medians[1],
                medians[2],
                medians[3]);
    }

    double revisions() {
        return revised - before;
    }

    double surprise() {
        return updated - revised;
    }

    double refit() {
        return now - updated;
    }
}

package dev.epitide.core;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A panel as a method should see it, and the start of a {@link PooledModel}. Each target is cut to its known values and has no
 * negative ones, and a running total has become new counts. Locations that cannot be used are left out, each with a warning
 * that the model will give. Immutable.
 */
public final class PreparedPanel {
    private static final int LONGEST_SILENCE_DAYS = 366;

    private final Panel panel;
    private final List<Location> locations;
    private final ForecastOrigins origins;

    private PreparedPanel(Panel panel, List<Location> locations, ForecastOrigins origins) {
        this.panel = panel;
        this.locations = locations;
        this.origins = origins;
    }

    /**
     * Prepares a panel.
     *
     * @param provenance what the model will say of its source, usually {@code Provenance.of(forecaster, panel)}; a method that
     *     corrects values before it fits them records the panel it was given
     * @throws InputException if no location can be used, or the provenance is of data with another calendar or end
     */
    public static PreparedPanel of(Provenance provenance, Panel panel) {
        if (provenance.frequency() != panel.frequency() || !provenance.dataEnd().equals(panel.end())) {
            throw new InputException("The provenance is of data that ends on the "
                    + provenance.frequency().unit() + " of " + provenance.dataEnd() + ", and the panel on the "
                    + panel.frequency().unit() + " of " + panel.end()
                    + ". Correct a panel's values alone, since forecasts are dated from its end.");
        }
        return of(provenance, panel, true);
    }

    static PreparedPanel of(Provenance provenance, Panel panel, boolean asNewCounts) {
        LocalDate end = panel.end();
        List<ForecastOrigins.Origin> origins = new ArrayList<>();
        List<Location> usable = new ArrayList<>();
        Map<String, String> problems = new LinkedHashMap<>();
        for (Location location : panel.locations()) {
            TimeSeries series = location.target();
            boolean differenced = asNewCounts && series.measure() == Measure.RUNNING_TOTAL;
            TimeSeries target = (differenced ? series.toNewCounts() : series).trimmed();
            double[] values = DoubleArrays.nonNegative(target.values());
            int lag = panel.frequency().between(target.end(), end);
            if (values.length == 0) {
                problems.put(
                        location.name(),
                        differenced
                                ? "It has no two totals in a row. Give at least two."
                                : "It has no values. Give at least one.");
            } else if (lag * panel.frequency().days() > LONGEST_SILENCE_DAYS) {
                problems.put(
                        location.name(),
                        "Its last value is from " + target.end() + ", over a year before " + end
                                + ". Forecast it by itself.");
            } else if (DoubleArrays.max(values) > Bounds.LARGEST_COUNT) {
                problems.put(
                        location.name(),
                        "It has a value of " + DoubleArrays.max(values) + ", above the limit of 1e15. Check the data.");
            } else {
                origins.add(new ForecastOrigins.Origin(
                        location.name(), lag, differenced ? Math.max(0, series.value(target.end())) : Double.NaN));
                usable.add(location.mapSeries(other -> other.until(target.end()))
                        .withSeries(location.targetName(), target.withValues(values)));
            }
        }
        return new PreparedPanel(panel, usable, new ForecastOrigins(provenance, origins, List.of())).without(problems);
    }

    /** Returns the locations that can be used, in the panel's order. */
    public List<Location> locations() {
        return locations;
    }

    /**
     * Returns the panel's related series on its own calendar, prepared as its targets are.
     *
     * @throws InputException if they are weekly and the panel is daily
     */
    public List<TimeSeries> related() {
        Panel related = panel.related().orElse(null);
        if (related == null) {
            return List.of();
        }
        if (related.frequency() == Frequency.WEEKLY && panel.frequency() == Frequency.DAILY) {
            throw new InputException(
                    "The related series are weekly and the data is daily. Sum the data into weeks with Panel.toWeekly(), or give daily related series.");
        }
        return related.locations().stream()
                .map(location -> location.target().toNewCounts())
                .map(series -> (panel.frequency() == Frequency.WEEKLY ? series.toWeekly() : series).trimmed())
                .filter(series -> series.size() > 1)
                .map(series -> series.withValues(DoubleArrays.nonNegative(series.values())))
                .toList();
    }

    /**
     * Leaves out the locations with fewer known values than a method needs.
     *
     * @throws InputException if none remain
     */
    public PreparedPanel requiring(int values) {
        Map<String, String> problems = new LinkedHashMap<>();
        locations.stream()
                .filter(location -> location.target().observedCount() < values)
                .forEach(location -> problems.put(
                        location.name(), Phrases.tooShort(location.target().observedCount(), values)));
        return without(problems);
    }

    /**
     * Leaves out locations.
     *
     * @param problems by location, sentences that name the cause and the remedy
     * @throws InputException if none remain
     */
    public PreparedPanel without(Map<String, String> problems) {
        return new PreparedPanel(
                panel,
                locations.stream()
                        .filter(location -> !problems.containsKey(location.name()))
                        .toList(),
                origins.without(problems));
    }

    /** Adds things that the model's user should know. */
    public PreparedPanel withWarnings(List<String> warnings) {
        return new PreparedPanel(panel, locations, origins.withWarnings(warnings));
    }

    ForecastOrigins origins() {
        return origins;
    }
}

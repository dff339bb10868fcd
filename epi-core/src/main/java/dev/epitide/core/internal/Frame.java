package dev.epitide.core.internal;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What every model must remember about its data to answer in the user's terms: which locations were left out, how many
 * steps each one lags behind the panel, and the total that new counts are added to.
 */
public final class Frame {
    /** Counts beyond this are a mistake in the file, and their squares lose all precision. */
    private static final double LARGEST_VALUE = 1e15;

    private static final int LONGEST_SILENCE_DAYS = 366;

    /** A total of {@code NaN} means that the model answers in the user's measure already. */
    private record Origin(String location, int lag, double total) {}

    /** A frame, and the usable locations as a method should see them. */
    public record Prepared(Frame frame, List<Location> locations) {
        /** Leaves out the locations with fewer known values than a method needs. */
        public Prepared requiring(int values) {
            Map<String, String> problems = new LinkedHashMap<>();
            locations.forEach(location -> Text.tooShort(location.target(), values)
                    .ifPresent(problem -> problems.put(location.name(), problem)));
            return new Prepared(
                    frame.without(problems),
                    locations.stream()
                            .filter(location -> !problems.containsKey(location.name()))
                            .toList());
        }
    }

    private final Provenance provenance;
    private final List<Origin> origins;
    private final List<String> warnings;

    private Frame(Provenance provenance, List<Origin> origins, List<String> warnings) {
        this.provenance = provenance;
        this.origins = List.copyOf(origins);
        this.warnings = List.copyOf(warnings);
    }

    /** Trims each target to its known values, floors it at zero and, if asked, turns totals into new counts. */
    public static Prepared prepare(Forecaster forecaster, Panel panel, boolean asNewCounts) {
        return prepare(forecaster, panel, panel, asNewCounts);
    }

    /** Prepares a corrected panel, and records the given one as the model's data. */
    public static Prepared prepare(Forecaster forecaster, Panel given, Panel panel, boolean asNewCounts) {
        LocalDate end = panel.end();
        List<Origin> origins = new ArrayList<>();
        List<Location> usable = new ArrayList<>();
        Map<String, String> problems = new LinkedHashMap<>();
        for (Location location : panel.locations()) {
            TimeSeries series = location.target();
            boolean differenced = asNewCounts && series.measure() == Measure.RUNNING_TOTAL;
            TimeSeries target = (differenced ? series.toNewCounts() : series).trimmed();
            double[] values = Values.nonNegative(target.values());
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
            } else if (Values.max(values) > LARGEST_VALUE) {
                problems.put(
                        location.name(),
                        "It has a value of " + Values.max(values) + ", above the limit of 1e15. Check the data.");
            } else {
                origins.add(new Origin(
                        location.name(), lag, differenced ? Math.max(0, series.value(target.end())) : Double.NaN));
                usable.add(location.mapSeries(other -> other.until(target.end()))
                        .withSeries(location.targetName(), target.withValues(values)));
            }
        }
        return new Prepared(new Frame(Provenance.of(forecaster, given), origins, List.of()).without(problems), usable);
    }

    /** Returns a panel's related series on its own calendar, prepared as its targets are. */
    public static List<TimeSeries> related(Panel panel) {
        Panel related = panel.related().orElse(null);
        if (related == null) {
            return List.of();
        }
        if (related.frequency() == Frequency.WEEKLY && panel.frequency() == Frequency.DAILY) {
            throw new InputException(
                    "The related series are weekly and the data is daily. Sum the data into weeks with --weekly, or give daily related series.");
        }
        return related.locations().stream()
                .map(location -> location.target().toNewCounts())
                .map(series -> (panel.frequency() == Frequency.WEEKLY ? series.toWeekly() : series).trimmed())
                .filter(series -> series.size() > 1)
                .map(series -> series.withValues(Values.nonNegative(series.values())))
                .toList();
    }

    /** Adds things that the user should know. */
    public Frame withWarnings(List<String> more) {
        return new Frame(
                provenance,
                origins,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /**
     * Leaves out locations, each for a reason.
     *
     * @throws InputException if none remain
     */
    public Frame without(Map<String, String> problems) {
        List<Origin> kept = origins.stream()
                .filter(origin -> !problems.containsKey(origin.location()))
                .toList();
        if (kept.isEmpty()) {
            Map.Entry<String, String> first = problems.entrySet().iterator().next();
            throw new InputException(provenance.model() + " cannot fit " + first.getKey()
                    + (problems.size() > 1 ? " or any other location" : "") + ". " + first.getValue());
        }
        List<String> all = new ArrayList<>(warnings);
        problems.forEach((location, problem) -> all.add(location + " was left out. " + problem));
        return new Frame(provenance, kept, all);
    }

    /** Assembles a forecast from a function that continues one location for a number of steps. */
    public Forecast forecast(
            int horizon, Execution execution, BiFunction<String, Integer, SeriesForecast> continuation) {
        Forecast.requireHorizon(horizon);
        LocalDate first = provenance.frequency().plus(provenance.dataEnd(), 1);
        List<SeriesForecast> all = execution.map("Forecasting", origins.size(), i -> {
            Origin origin = origins.get(i);
            SeriesForecast raw = continuation.apply(origin.location(), origin.lag() + horizon);
            return (Double.isNaN(origin.total()) ? raw : raw.toRunningTotal(origin.total())).from(first);
        });
        Map<String, SeriesForecast> byLocation = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byLocation.put(origins.get(i).location(), all.get(i));
        }
        return Forecast.of(provenance.target(), byLocation);
    }

    public Provenance provenance() {
        return provenance;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Returns the entries that every model's snapshot starts with. */
    public Snapshot snapshot(String kind) {
        return Snapshot.empty()
                .with("kind", kind)
                .with("provenance", provenance.snapshot())
                .withTexts("warnings", warnings)
                .with(
                        "origins",
                        origins.stream()
                                .map(origin -> Snapshot.empty()
                                        .with("location", origin.location())
                                        .with("lag", origin.lag())
                                        .with("total", origin.total()))
                                .toList());
    }

    public static Frame restore(Snapshot saved) {
        return new Frame(
                Provenance.restore(saved.child("provenance")),
                saved.children("origins").stream()
                        .map(origin ->
                                new Origin(origin.text("location"), origin.integer("lag"), origin.number("total")))
                        .toList(),
                saved.texts("warnings"));
    }
}

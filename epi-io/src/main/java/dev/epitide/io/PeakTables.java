package dev.epitide.io;

import dev.epitide.core.Forecast;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.derived.PeakSoFar;
import dev.epitide.io.internal.output.Interval;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The columns of what a forecast's paths say of their highest values. Programs know the highest value within the horizon as the peak. */
final class PeakTables {
    private static final Schema PEAKS = highestDate("peaks")
            .interval(50)
            .interval(95)
            .number("peak")
            .captioned("highest ahead")
            .interval(50)
            .interval(95);

    private PeakTables() {}

    private static Schema highestDate(String name) {
        return Schema.of(name)
                .text("location")
                .headed("peak date", "peak_date", FieldType.DATE)
                .captioned("highest ahead on");
    }

    static Rows milestones(Forecast forecast, double capacity) {

        return milestones(
                forecast,
                location -> Optional.of(capacity),
                schema -> schema.headed(
                                "chance of passing " + ReadableNumbers.cell(capacity),
                                "chance_of_passing",
                                FieldType.DOUBLE)
                        .forPrograms("capacity", FieldType.DOUBLE));
    }

    static Rows milestones(Forecast forecast, Map<String, Double> capacities) {
        return milestones(
                forecast,
                location -> Optional.ofNullable(capacities.get(location)),
                schema -> schema.headed("chance of passing", "chance_of_passing", FieldType.DOUBLE)
                        .number("capacity"));
    }

    private static Rows milestones(
            Forecast forecast, Function<String, Optional<Double>> capacities, UnaryOperator<Schema> chance) {
        boolean named =
                forecast.keys().stream().anyMatch(key -> key.locationName().isPresent());
        Schema highest = highestDate("milestones")
                .number("peak")
                .captioned("highest ahead")
                .interval(95);
        return byLocation(chance.apply(named ? highest.text("location_name") : highest), forecast, (key, peak) -> {
            Optional<Double> capacity = capacities.apply(key.label());
            return Stream.of(
                            List.of(
                                    key.label(),
                                    peak.peakDate(0.5),
                                    peak.peakSize().median(),
                                    Interval.ofPeople(peak.peakSize())),
                            named ? List.of(key.locationName().orElse("")) : List.of(),
                            List.of(
                                    capacity.map(limit -> peak.chanceOfExceeding(limit, LocalDate.MAX))
                                            .orElse(Double.NaN),
                                    capacity.orElse(Double.NaN)))
                    .flatMap(List::stream)
                    .toList();
        });
    }

    static Rows peaks(Forecast forecast) {
        return byLocation(PEAKS, forecast, PeakTables::peak);
    }

    static Rows peaks(Forecast forecast, Panel data) {
        Panel before = data.until(forecast.referenceDate().minusDays(1));
        Panel repaired = Reporting.of(before).repaired();
        return byLocation(
                PEAKS.headed("peak so far", "peak_so_far", FieldType.DOUBLE)
                        .headed("on", "peak_so_far_date", FieldType.DATE)
                        .headed("chance of a higher", "chance_of_higher", FieldType.DOUBLE),
                forecast,
                (key, peak) -> Stream.concat(
                                peak(key, peak).stream(),
                                before
                                        .find(key.label())
                                        .flatMap(own -> PeakSoFar.of(
                                                own.target(),
                                                repaired.at(key.label()).target()))
                                        .<List<?>>map(own -> List.of(
                                                own.value(), own.date(), own.chanceOfHigher(forecast.at(key.label()))))
                                        .orElse(List.of(Double.NaN, "", Double.NaN))
                                        .stream())
                        .toList());
    }

    private static List<?> peak(SeriesKey key, MilestoneDistribution peak) {
        return List.of(
                key.label(),
                peak.peakDate(0.5),
                Interval.of(peak.peakDate(0.25), peak.peakDate(0.75)),
                Interval.of(peak.peakDate(0.025), peak.peakDate(0.975)),
                peak.peakSize().median(),
                Interval.of(peak.peakSize(), 50),
                Interval.of(peak.peakSize(), 95));
    }

    /** The rows are made at once, so that a forecast without paths fails before anything is written. */
    private static Rows byLocation(
            Schema schema, Forecast forecast, BiFunction<SeriesKey, MilestoneDistribution, List<?>> row) {
        List<List<?>> rows = forecast.keys().stream()
                .<List<?>>map(key -> row.apply(key, MilestoneDistribution.of(forecast.at(key.label()))))
                .toList();
        return new Rows(schema, rows::stream);
    }
}

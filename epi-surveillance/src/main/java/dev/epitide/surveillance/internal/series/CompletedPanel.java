package dev.epitide.surveillance.internal.series;

import dev.epitide.core.Forecast;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A panel as new counts or levels, with its latest values replaced by their nowcast, and with no other repair. It has no versions, so it can be cut at
 * any date.
 *
 * @param reporting the reporting layer's view of the given panel, if that had versions
 */
public record CompletedPanel(Panel panel, Optional<Reporting> reporting) {
    public static CompletedPanel of(Panel given) {
        Panel counts = given.mapSeries(TimeSeries::toIncreases);
        Optional<Reporting> reporting = counts.versions().map(versions -> Reporting.of(counts));
        return new CompletedPanel(
                Panel.of(counts.locations().stream()
                        .map(location -> reporting
                                .flatMap(own -> nowcast(own, location))
                                .map(latest -> location.withSeries(
                                        location.targetName(), completed(location.target(), latest.median())))
                                .orElse(location))
                        .toList()),
                reporting);
    }

    /** Returns the nowcast of a location's steps that may still change, if there are any. */
    public static Optional<SeriesForecast> nowcast(Reporting reporting, Location location) {
        return reporting
                .nowcast()
                .filter(own -> own.openSteps() > 0 && location.target().observedCount() > 0)
                .map(own -> own.at(location.name(), Math.min(Forecast.MAX_HORIZON, own.openSteps())));
    }

    private static TimeSeries completed(TimeSeries reported, TimeSeries medians) {
        return reported.withValues(DoubleArrays.fill(reported.size(), i -> {
            double median = medians.value(reported.date(i));
            return Double.isNaN(median + reported.value(i)) ? reported.value(i) : median;
        }));
    }

    /** Returns what the user should know of the nowcast. */
    public List<Notice> notices() {
        return reporting.stream()
                .flatMap(own -> Stream.concat(
                        own.notices().stream().filter(notice -> notice.kind() == Kind.LATE_REPORTS),
                        own.nowcast().stream().flatMap(nowcast -> nowcast.notices().stream())))
                .toList();
    }
}

package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import java.util.ArrayList;
import java.util.List;

/** Says where holidays, or covariates that should be known ahead, cannot do what they were given for. */
final class KnownAheadNotices {
    private KnownAheadNotices() {}

    static List<Notice> of(List<Location> locations) {
        List<Notice> notices = new ArrayList<>();
        List<Location> stated = locations.stream()
                .filter(location -> location.holidays().isPresent())
                .toList();
        if (!stated.isEmpty() && stated.get(0).target().frequency() == Frequency.MONTHLY) {
            notices.add(Notice.of(
                    Kind.UNUSED_INPUT,
                    "The holidays have no effect on monthly reports. Leave out ",
                    Action.HOLIDAYS,
                    "."));
        } else if (!stated.isEmpty() && stated.stream().noneMatch(KnownAheadNotices::hasPastHoliday)) {
            notices.add(
                    Notice.of(
                            Kind.UNUSED_INPUT,
                            "No holiday falls within the data, so their effect cannot be learnt. Give the past ones too, or a longer history."));
        }
        for (String name : Links.names(locations, Links::known)) {
            List<SeriesKey> ended = locations.stream()
                    .filter(location -> !location.parts.summed() && !isKnownAhead(location, name))
                    .map(Location::key)
                    .toList();
            if (!ended.isEmpty()) {
                notices.add(Notice.of(
                                Kind.MISSING_INPUT,
                                name + " has no value after the last one of ",
                                ended,
                                ", so it is held level. Add rows for the dates ahead, with the target's cell empty.")
                        .concerning(ended));
            }
        }
        return notices;
    }

    private static boolean hasPastHoliday(Location location) {
        TimeSeries target = location.target();
        return !location.holidays()
                .orElseThrow()
                .names()
                .subMap(target.date(-1).plusDays(1), target.end().plusDays(1))
                .isEmpty();
    }

    private static boolean isKnownAhead(Location location, String name) {
        TimeSeries known = location.known().get(name);
        return known != null
                && known.observedCount() > 0
                && known.trimmed().end().isAfter(location.target().trimmed().end());
    }
}

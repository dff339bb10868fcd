package dev.epitide.proving;

import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A panel, and a date after which it is forecast.
 *
 * @param panel the name under which it is scored, and left out when the stacking model is cross-validated
 * @param data all its values, those that are to be forecast included
 * @param origin the last date that a model may see
 */
record Trial(String panel, Panel data, LocalDate origin) {
    /** A series with fewer values up to the origin, or with none in its last steps, is left out. */
    private static final int FEWEST_VALUES = 5;

    private static final int LAST_STEPS = 2;

    /** Returns the series that can be forecast, up to the origin. */
    Optional<Panel> known() {
        LocalDate recent = data.frequency().plus(origin, -LAST_STEPS);
        return Optional.of(data.locations().stream()
                        .filter(location -> !location.target().start().isAfter(origin))
                        .filter(location -> {
                            TimeSeries known = location.target().until(origin).trimmed();
                            return known.observedCount() >= FEWEST_VALUES
                                    && known.end().isAfter(recent);
                        })
                        .map(location -> location.mapSeries(series -> series.until(origin)))
                        .toList())
                .filter(locations -> !locations.isEmpty())
                .map(Panel::of)
                .map(panel -> data.related()
                        .map(related -> panel.withRelated(related.until(origin)))
                        .orElse(panel));
    }

    Trial later(int steps) {
        return new Trial(panel, data, data.frequency().plus(origin, steps));
    }
}

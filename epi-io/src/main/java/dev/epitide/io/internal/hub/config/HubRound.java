package dev.epitide.io.internal.hub.config;

import dev.epitide.core.InputException;
import java.time.LocalDate;
import java.util.Optional;

/**
 * One occasion for submitting.
 *
 * @param date the day from which its horizons are counted; a round with a name may have none
 * @param opens the first day on which a file may arrive, and {@code closes} the last
 */
public record HubRound(
        String id, Optional<LocalDate> date, Optional<LocalDate> opens, Optional<LocalDate> closes, RoundRules rules) {
    public Columns columns() {
        return rules.columns();
    }

    public LocalDate origin() {
        return date.orElseThrow(
                () -> new InputException(
                        "The round " + id
                                + " has no date to count its horizons from. Give it one in tasks.json, as a task id such as origin_date."));
    }

    public boolean takes(LocalDate arrival) {
        return opens.filter(arrival::isBefore).isEmpty()
                && closes.filter(arrival::isAfter).isEmpty();
    }

    /** Returns the last day whose data a forecast may use: the deadline, unless that is put off to let in forecasts made in hindsight. */
    public LocalDate lastDayOfData() {
        LocalDate origin = origin();
        return closes.filter(deadline -> deadline.isBefore(origin.plusWeeks(1)))
                .orElse(opens.filter(origin::isBefore).orElse(origin));
    }
}

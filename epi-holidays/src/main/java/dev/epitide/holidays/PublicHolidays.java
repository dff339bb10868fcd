package dev.epitide.holidays;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import dev.epitide.core.Holidays;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * The public holidays of countries and their regions, from the calendars of the library Jollyday.
 *
 * <pre>{@code
 * Panel cases = panel.withHolidays(PublicHolidays.of("DE-BY"));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class PublicHolidays {
    /** A saved model keeps its holidays, so they reach well past any forecast or update. */
    private static final int FIRST_YEAR = 1970;

    private static final int LAST_YEAR = 2070;

    private static final Object LOCK = new Object();

    private PublicHolidays() {}

    /**
     * Returns the holidays from 1970 to 2070 of a country, such as {@code US}, or of a region, such as {@code DE-BY}. The codes are those of
     * ISO 3166, in any case. A holiday that is moved off a weekend has the date on which it is observed.
     *
     * @throws InputException if there is no calendar for the code
     */
    public static Holidays of(String code) {
        // Jollyday finds its reader through one ServiceLoader, which two threads cannot use at once.
        synchronized (LOCK) {
            return read(code);
        }
    }

    private static Holidays read(String code) {
        List<String> parts = List.of(code.strip().toUpperCase(Locale.ROOT).split("[-_]", -1));
        SortedSet<String> countries = HolidayManager.getSupportedCalendarCodes().stream()
                .map(own -> own.toUpperCase(Locale.ROOT))
                .filter(own -> own.length() == 2)
                .collect(Collectors.toCollection(TreeSet::new));
        String country = parts.get(0).equals("UK") ? "GB" : parts.get(0);
        if (!countries.contains(country)) {
            throw unknown(code, "Give a table of dates, or the code of a country", countries);
        }
        HolidayManager calendar =
                HolidayManager.getInstance(ManagerParameters.create(country.toLowerCase(Locale.ROOT)));
        String[] regions = regions(code, parts.subList(1, parts.size()), calendar.getCalendarHierarchy());
        Map<LocalDate, String> names = new HashMap<>();
        for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
            calendar.getHolidays(Year.of(year), regions).stream()
                    .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
                    // Of two on one day, the same one must count every time.
                    .forEach(holiday -> names.merge(
                            holiday.getDate(),
                            holiday.getPropertiesKey().toLowerCase(Locale.ROOT).replace('_', ' '),
                            BinaryOperator.minBy(Comparator.naturalOrder())));
        }
        return Holidays.of(names);
    }

    /** Jollyday passes over a region that it does not know, so each is looked up first. */
    private static String[] regions(String code, List<String> wanted, CalendarHierarchy country) {
        List<String> found = new ArrayList<>();
        CalendarHierarchy level = country;
        for (String region : wanted) {
            Map<String, CalendarHierarchy> children = new TreeMap<>();
            level.getChildren().forEach((id, child) -> children.put(id.toUpperCase(Locale.ROOT), child));
            level = children.get(region);
            if (level == null) {
                throw unknown(
                        code,
                        "Leave out " + region + (children.isEmpty() ? "" : ", or give another region"),
                        children.keySet());
            }
            found.add(level.getId());
        }
        return found.toArray(String[]::new);
    }

    private static InputException unknown(String code, String remedy, Collection<String> known) {
        return new InputException(
                Notice.Kind.UNKNOWN_NAME,
                "There is no holiday calendar \"" + code + "\". " + remedy
                        + (known.isEmpty() ? "" : ": " + String.join(", ", known)) + ".");
    }
}

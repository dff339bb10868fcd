package dev.epitide.core;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.internal.text.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The days on which fewer reports may come, such as a country's public holidays. Days that share a name share an effect, beside
 * the one that all holidays have in common. The module {@code epi-holidays} has the calendars of countries. Immutable.
 *
 * @see Panel#withHolidays
 * @since 0.3.0
 */
public final class Holidays {
    private final SortedMap<LocalDate, String> names;

    /** Thousands of series may share one calendar, so it is hashed once. */
    private final byte[] digest;

    private Holidays(Map<LocalDate, String> names) {
        this.names = Collections.unmodifiableSortedMap(new TreeMap<>(Map.copyOf(names)));
        digest = Sha256.newDigest().digest(this.names.toString().getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Returns holidays with their names, which may be empty. Give the past ones too, since the effect is learnt from them.
     *
     * @throws InputException if there are none
     */
    public static Holidays of(Map<LocalDate, String> names) {
        if (names.isEmpty()) {
            throw new InputException("There are no holidays. Give at least one date.");
        }
        return new Holidays(names);
    }

    /**
     * Returns holidays that have no names.
     *
     * @throws InputException if there are none
     */
    public static Holidays of(Collection<LocalDate> dates) {
        return of(dates.stream().distinct().collect(Collectors.toMap(date -> date, date -> "")));
    }

    /** Returns the names by date. */
    public SortedMap<LocalDate, String> names() {
        return names;
    }

    void addTo(MessageDigest other) {
        other.update(digest);
    }

    /** Each name is saved once, with its dates as epoch days. */
    Snapshot snapshot() {
        Map<String, DoubleStream.Builder> days = new TreeMap<>();
        names.forEach((date, name) ->
                days.computeIfAbsent(name, key -> DoubleStream.builder()).add((double) date.toEpochDay()));
        return Snapshot.empty()
                .with(
                        "holidays",
                        days.entrySet().stream()
                                .map(own -> Snapshot.empty()
                                        .with("name", own.getKey())
                                        .with("days", own.getValue().build().toArray()))
                                .toList());
    }

    static Holidays restore(Snapshot saved) {
        Map<LocalDate, String> names = new HashMap<>();
        for (Snapshot holiday : saved.children("holidays")) {
            Arrays.stream(holiday.numbers("days"))
                    .forEach(day -> names.put(LocalDate.ofEpochDay((int) day), holiday.text("name")));
        }
        return of(names);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Holidays that && names.equals(that.names));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(digest);
    }

    @Override
    public String toString() {
        return Phrases.count(names.size(), "holiday") + ", " + names.firstKey() + " to " + names.lastKey();
    }
}

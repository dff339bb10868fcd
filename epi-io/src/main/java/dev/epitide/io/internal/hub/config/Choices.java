package dev.epitide.io.internal.hub.config;

import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values that a column may have. The empty text stands for NA.
 *
 * @param numeric whether they are numbers, so that 1.0 is 1; a code such as 06 is text
 */
public record Choices(List<String> required, Set<String> all, boolean numeric) {
    static final Choices NONE = new Choices(List.of(), Set.of(""), false);

    static Choices read(Json json) {
        List<Json> listed = Stream.of("required", "optional")
                .flatMap(key -> json.get(key).items().stream())
                .toList();
        // Among other codes, NA is Namibia.
        if (listed.stream().map(Json::text).allMatch(Cells::isMissing)) {
            return NONE;
        }
        return new Choices(
                json.get("required").texts(),
                new LinkedHashSet<>(listed.stream().map(Json::text).toList()),
                listed.stream().allMatch(Json::isNumber));
    }

    static Choices union(Stream<Choices> several) {
        List<Choices> stated = several.filter(choices -> !choices.isNone()).toList();
        return stated.isEmpty()
                ? NONE
                : new Choices(
                        List.of(),
                        stated.stream()
                                .flatMap(choices -> choices.all.stream())
                                .collect(Collectors.toCollection(LinkedHashSet::new)),
                        stated.stream().allMatch(Choices::numeric));
    }

    public boolean isNone() {
        return equals(NONE);
    }

    public boolean areIntegers() {
        return numeric && all.stream().noneMatch(value -> value.contains("."));
    }

    /** Returns a cell as it is listed here, if it is. */
    public String spell(String cell) {
        if (all.contains(cell)) {
            return cell;
        }
        return Cells.isMissing(cell) ? "" : numeric ? Cells.plain(cell) : cell;
    }

    /** Returns the values in order if all are dates, and none otherwise. */
    public NavigableSet<LocalDate> dates() {
        NavigableSet<LocalDate> dates =
                all.stream().flatMap(cell -> Cells.date(cell).stream()).collect(Collectors.toCollection(TreeSet::new));
        return dates.size() == all.size() ? dates : new TreeSet<>();
    }

    @Override
    public String toString() {
        NavigableSet<LocalDate> dates = dates();
        if (dates.size() > 3) {
            return "listed dates from " + dates.first() + " to " + dates.last();
        }
        return isNone() ? "NA alone" : Phrases.list(all);
    }
}

package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.core.internal.text.NearNames;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers the locations of a table. Spellings that differ only in case or spacing are one location. */
final class LocationNames {
    /** A name that has one row is suspect only beside one that has this many. */
    private static final int USUAL_ROWS = 10;

    private static final class Spelling {
        final SeriesKey key;
        final int number;
        final int firstRow;
        int rows;

        Spelling(SeriesKey key, int number, int firstRow) {
            this.firstRow = firstRow;
            this.key = key;
            this.number = number;
        }
    }

    private final String file;
    private final List<String> only;
    private final Set<String> wanted;
    private final Map<String, Spelling> spellings = new LinkedHashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Most tables give a location's rows together. */
    private String lastName = "";

    private @Nullable Spelling last;

    LocationNames(String file, List<String> only) {
        this.file = file;
        this.only = only;
        this.wanted = only.stream().map(NameMatching::fold).collect(Collectors.toSet());
    }

    /** Returns the location's number, or -1 if it is not among those wanted. */
    int number(SeriesKey key, int row) {
        String name = key.label();
        Spelling spelling = name.equals(lastName) ? last : spellings.get(name);
        if (spelling == null) {
            if (spellings.size() >= SizeLimits.LOCATIONS) {
                throw SizeLimits.exceeded(file, SizeLimits.LOCATIONS, "locations");
            }
            String folded = NameMatching.fold(name);
            spelling = new Spelling(
                    key,
                    wanted.isEmpty() || wanted.contains(folded) || wanted.contains(NameMatching.fold(key.location()))
                            ? numbers.computeIfAbsent(folded, absent -> numbers.size())
                            : -1,
                    row);
            spellings.put(name, spelling);
        }
        lastName = name;
        last = spelling;
        spelling.rows++;
        return spelling.number;
    }

    /** Warns of a name that only one row has, and that is a slip of the fingers away from a common one. Codes are all near each other. */
    void reportSlips(IntFunction<String> rowName, Consumer<Notice> warnings) {
        List<Spelling> lone = spellings.values().stream()
                .filter(spelling -> spelling.rows == 1)
                .toList();
        if (lone.size() > Phrases.MOST_LISTED) {
            return;
        }
        List<String> common = spellings.values().stream()
                .filter(spelling -> spelling.rows >= USUAL_ROWS)
                .map(spelling -> spelling.key.label())
                .toList();
        for (Spelling spelling : lone) {
            String name = spelling.key.label();
            NearNames.of(name, common)
                    .filter(near ->
                            !CellText.hasDigit(name) && !CellText.key(near).equals(CellText.key(name)))
                    .filter(near -> only.isEmpty() || wanted.contains(NameMatching.fold(near)))
                    .ifPresent(near -> warnings.accept(Notice.of(
                            Kind.SUSPECT_DATA,
                            file + ", " + rowName.apply(spelling.firstRow) + ": no other row has the location "
                                    + CellText.quote(name) + ", which was read as one of its own. Correct it if "
                                    + CellText.quote(near) + " is meant.")));
        }
    }

    /** Returns each location's commonest spelling, by number. */
    List<SeriesKey> keys(Consumer<Notice> warnings) {
        for (String name : only) {
            if (!numbers.containsKey(NameMatching.fold(name))
                    && spellings.values().stream()
                            .noneMatch(
                                    own -> NameMatching.fold(own.key.location()).equals(NameMatching.fold(name)))) {
                throw new InputException(
                        Kind.UNKNOWN_NAME,
                        file + " has no location " + CellText.quote(name) + ". Choose ",
                        Action.ONLY,
                        " from: "
                                + CellText.choices(spellings.values().stream()
                                        .map(own -> own.key.location())
                                        .distinct()
                                        .toList())
                                + ".");
            }
        }
        String[] names = new String[numbers.size()];
        List<String> merged = new ArrayList<>();
        spellings.entrySet().stream()
                .filter(spelling -> spelling.getValue().number >= 0)
                .sorted(Comparator.<Map.Entry<String, Spelling>>comparingInt(spelling -> -spelling.getValue().rows)
                        .thenComparing(Map.Entry::getKey))
                .forEach(spelling -> {
                    int number = spelling.getValue().number;
                    if (names[number] == null) {
                        names[number] = spelling.getKey();
                    } else {
                        merged.add(CellText.quote(spelling.getKey()) + " as " + CellText.quote(names[number]));
                    }
                });
        warnOfMerged(file, merged, warnings);
        List<SeriesKey> keys = Arrays.stream(names)
                .map(name -> Objects.requireNonNull(spellings.get(name)).key)
                .toList();
        Set<String> all = keys.stream()
                .flatMap(key -> Stream.concat(Stream.of(key.location()), key.dimensions().values().stream()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> folded = all.stream().map(NameMatching::fold).collect(Collectors.toSet());
        List<String> slips = all.stream()
                .filter(name -> name.matches(".+[.,;:*]")
                        && folded.contains(NameMatching.fold(name.substring(0, name.length() - 1))))
                .map(CellText::quote)
                .toList();
        if (!slips.isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    file + ": names that differ from others only in a last sign were read as locations of their own: "
                            + Phrases.list(slips) + ". Correct them if they are slips."));
        }
        return keys;
    }

    /** Takes a phrase for each spelling that was read as another. */
    static void warnOfMerged(String file, List<String> merged, Consumer<Notice> warnings) {
        if (!merged.isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.ROWS_COMBINED,
                    file + ": names that differ only in case or spacing were read as one: " + Phrases.list(merged)
                            + "."));
        }
    }
}

package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.DerivedGrid;
import dev.epitide.io.internal.source.Sheet;
import dev.epitide.io.internal.source.SizeLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Several files as one table, with columns matched by their headings. If their names have dates, those make a column of versions. The rows are
 * numbered on from file to file, and messages name each by its own file and number.
 */
public final class StackedFiles extends DerivedGrid {
    /** The column that holds each file's name. It is there only if an option names it. */
    public static final String FILE = "file";

    public static final Remedy BY_FILE = Action.LOCATION.as("Table.location(\"" + FILE + "\")", FILE);

    private static final String VERSION = "as_of";

    /** One file's table, and the cells that its path adds to each row. */
    private record Part(String name, CellGrid grid, HeaderRow header, Map<String, String> fromPath) {}

    private final List<Part> parts;
    private final List<String> headings;

    /** The number before each part's first row, which is known once the parts before it have been visited. */
    private final int[] offsets;

    private StackedFiles(List<Part> parts, List<String> headings) {
        super(parts.get(0).grid());
        this.parts = parts;
        this.headings = headings;
        offsets = new int[parts.size()];
        Arrays.fill(offsets, 1, offsets.length, Integer.MAX_VALUE);
    }

    /** Returns whether the sheets are those of an archive of releases: files whose names differ in their dates alone. */
    public static boolean areReleases(List<Sheet> sheets) {
        List<String> dated = sheets.stream()
                .map(Sheet::file)
                .filter(file -> FileNames.date(file).isPresent())
                .toList();
        return dated.stream().map(FileNames::date).distinct().count() > 1
                && dated.stream().map(FileNames::stem).distinct().count() == 1;
    }

    public static HeadedTable of(List<Sheet> sheets, String name, TableOptions options) throws IOException {
        Map<String, HeadedTable> tables = tables(sheets, name, options);
        boolean releases = !options.namesDatePeriods && areReleases(tables, name, options);
        boolean named = Stream.concat(options.location.stream(), options.where.keySet().stream())
                .anyMatch(FILE::equals);
        List<Part> parts = new ArrayList<>();
        tables.forEach((file, table) -> {
            Map<String, String> fromPath = new LinkedHashMap<>(FileNames.partition(file));
            if (releases) {
                fromPath.keySet().removeIf(HeadingVocabulary::isVersion);
                fromPath.put(VERSION, FileNames.date(file).orElseThrow());
            }
            if (named) {
                fromPath.put(FILE, FileNames.stem(file));
            }
            fromPath.keySet().removeIf(heading -> table.header().indexOf(heading) >= 0);
            parts.add(new Part(file, table.grid(), table.header(), fromPath));
        });
        Consumer<TableOptions> implied = tables.values().iterator().next().implied();
        return HeadedTable.reshaped(
                new StackedFiles(parts, headings(parts)), name, implied.andThen(each -> each.releases = releases));
    }

    /** Finds each file's table, in the order of their names. Among others, a file with no dates is passed over. */
    private static Map<String, HeadedTable> tables(List<Sheet> sheets, String name, TableOptions options)
            throws IOException {
        Map<String, HeadedTable> tables = new LinkedHashMap<>();
        List<String> undated = new ArrayList<>();
        RuntimeException firstFault = null;
        for (Map.Entry<String, List<Sheet>> file : sheets.stream()
                .collect(Collectors.groupingBy(Sheet::file, TreeMap::new, Collectors.toList()))
                .entrySet()) {
            SheetChoice choice = new SheetChoice(file.getValue(), file.getKey(), options);
            try {
                // Samples are large, and only that of the whole is needed.
                tables.put(
                        file.getKey(),
                        choice.read(table ->
                                new HeadedTable(table.grid(), table.header().withoutSample(), table.implied())));
            } catch (Question noTable) {
                if (choice.hasDates() || FileNames.date(file.getKey()).isPresent()) {
                    throw noTable;
                }
                firstFault = firstFault == null ? noTable : firstFault;
                undated.add(file.getKey());
            }
        }
        if (tables.isEmpty()) {
            throw Objects.requireNonNull(firstFault);
        }
        if (!undated.isEmpty()) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    name + ": left out the files that have no dates: " + Phrases.list(undated) + "."));
        }
        return tables;
    }

    /** Files that date their own versions need no date from their names. */
    private static boolean areReleases(Map<String, HeadedTable> tables, String name, TableOptions options) {
        Map<Boolean, List<String>> dated = tables.keySet().stream()
                .collect(Collectors.partitioningBy(file -> FileNames.date(file).isPresent()));
        List<String> with = dated.getOrDefault(true, List.of());
        List<String> without = dated.getOrDefault(false, List.of());
        HeadedTable first = tables.values().iterator().next();
        TableOptions implied = options.with(first.implied());
        if (with.isEmpty() || implied.versions != null || first.header().indexOf(VERSION) >= 0) {
            return false;
        }
        boolean several = with.stream().map(FileNames::date).distinct().count() > 1;
        if (implied.reported != null && several) {
            throw new InputException(
                    name
                            + " has a release for each of several dates, and each has its own dates or delays of report, so a case"
                            + " would count once for each. Name the newest file alone. If each has new cases only, take the dates out of their names.");
        }
        if (!without.isEmpty()) {
            throw new InputException(name + " has files with a date in their names, such as " + with.get(0)
                    + ", which are versions, and files without: " + Phrases.list(without)
                    + ". Give each the date of its release, or name only the files that belong together.");
        }
        // The first release of a folder is dated as the later ones will be.
        return implied.reported == null;
    }

    /** Headings that are dates come last, so that no other stands among them. */
    private static List<String> headings(List<Part> parts) {
        Map<String, String> byKey = new LinkedHashMap<>();
        for (Part part : parts) {
            List<String> own = headingsOf(part);
            List<String> keys = keys(own);
            IntStream.range(0, own.size()).forEach(column -> byKey.putIfAbsent(keys.get(column), own.get(column)));
        }
        return byKey.values().stream()
                .sorted(Comparator.comparing(DateSpellings::isDate))
                .toList();
    }

    private static List<String> headingsOf(Part part) {
        return Stream.concat(part.header().headings().stream(), part.fromPath().keySet().stream())
                .toList();
    }

    /** Headings match whatever their case and punctuation, and those that a file has twice by their order. */
    private static List<String> keys(List<String> headings) {
        Map<String, Integer> seen = new HashMap<>();
        return headings.stream()
                .map(heading -> CellText.hasDigit(heading) ? NameMatching.fold(heading) : CellText.key(heading))
                .map(key -> key + " " + seen.merge(key, 1, Integer::sum))
                .toList();
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        boolean[] more = {visitor.test(new CellRow(0, headings))};
        List<String> keys = keys(headings);
        for (int i = 0; more[0] && i < parts.size(); i++) {
            Part part = parts.get(i);
            List<String> own = keys(headingsOf(part));
            int[] places = keys.stream().mapToInt(own::indexOf).toArray();
            List<String> constants = List.copyOf(part.fromPath().values());
            int offset = offsets[i];
            int[] last = {0};
            part.grid().visit(row -> {
                last[0] = row.number();
                if (offset + last[0] > SizeLimits.ROWS) {
                    throw SizeLimits.exceeded(part.name() + " with the files before it", SizeLimits.ROWS, "rows");
                }
                more[0] = row.number() <= part.header().row()
                        || isNote(row, part)
                        || visitor.test(aligned(row, offset, part, places, constants));
                return more[0];
            });
            if (more[0] && i + 1 < parts.size()) {
                offsets[i + 1] = offset + last[0];
            }
        }
    }

    /** With the cells of its path, a footnote would no longer look like one. */
    private static boolean isNote(CellRow row, Part part) {
        return part.header().headings().size() > 1
                && !row.hasSeveral()
                && row.cells().stream().anyMatch(cell -> cell.contains(" ") && !DateSpellings.isDate(cell));
    }

    private static CellRow aligned(CellRow row, int offset, Part part, int[] places, List<String> constants) {
        part.header().requireFits(row, part.grid());
        int width = part.header().headings().size();
        String[] cells = new String[places.length];
        Arrays.setAll(
                cells,
                column -> places[column] < width ? row.cell(places[column]) : constants.get(places[column] - width));
        return new CellRow(
                offset + row.number(),
                Arrays.asList(cells),
                column -> places[column] >= 0
                        && places[column] < width
                        && row.stored().test(places[column]),
                column -> places[column] < 0);
    }

    /** Returns the files' different names, without their dates and endings. */
    public List<String> stems() {
        return parts.stream()
                .map(part -> FileNames.stem(part.name()))
                .distinct()
                .toList();
    }

    /** Returns the file that a row is in. */
    public String fileOf(int number) {
        return parts.get(partOf(number)).name();
    }

    private int partOf(int number) {
        int found = Arrays.binarySearch(offsets, Math.max(0, number - 1));
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public String rowName(int number) {
        return number == 0 ? "the headings" : "row " + (number - offsets[partOf(number)]) + " of " + fileOf(number);
    }
}

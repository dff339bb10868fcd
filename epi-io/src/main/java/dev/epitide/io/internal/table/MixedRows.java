package dev.epitide.io.internal.table;

import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.TableSource;
import dev.epitide.io.internal.table.RowSample.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Notices rows that do not belong in one series: totals beside their parts, unlike indicators, weeks among months. */
final class MixedRows {
    private static final int MOST_KINDS_OF_PERIOD = 8;
    private static final int MOST_ANSWERS = 3;
    private static final String UNLABELLED_TOTAL =
            "one is the total of the others, so a sum counts cases twice. Remove those rows, or add a column that marks them.";

    private final TableLayout layout;
    private final RowCollector collected;
    private final CollectedValues entries;
    private final TableDates dates;
    private final TableOptions options;
    private final String file;
    private final List<Row> sample;

    MixedRows(TableLayout layout, RowCollector collected, TableDates dates, TableOptions options) {
        this.layout = layout;
        this.collected = collected;
        this.dates = dates;
        this.options = options;
        entries = collected.entries;
        file = layout.header.file();
        sample = collected
                .sample
                .rows()
                .filter(row -> layout.shape == TableLayout.Shape.DATES_ACROSS || dates.isKept(row.entry()))
                .toList();
    }

    private Collection<List<Row>> grouped(IntFunction<?> key) {
        return sample.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(entries.location(row.entry()), key.apply(row.entry())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private Strata strata() {
        return new Strata(layout, entries, grouped(entry -> List.of(dates.day(entry), entries.asOf(entry))));
    }

    private static List<String> labels(List<Row> rows, int column, int most) {
        return rows.stream()
                .map(row -> CellText.unguard(row.cells().cell(column)))
                .distinct()
                .limit(most)
                .toList();
    }

    private Stream<Integer> unfiltered() {
        return layout.spare.stream().filter(column -> !layout.filtered.contains(column));
    }

    /** Asks which rows to keep. A column that is filtered already cannot be narrowed by another call. */
    private Question filter(int column, String finding, List<String> labels, Stream<List<String>> likeliest) {
        String heading = layout.header.heading(column);
        return Question.of(
                file + ": the column " + CellText.quote(heading) + " " + finding
                        + ". Choose rows with Table.where(...) from: " + CellText.choices(labels) + ".",
                likeliest
                        .filter(values -> !layout.filtered.contains(column))
                        .limit(MOST_ANSWERS)
                        .map(values -> Call.where(heading, values)));
    }

    /** Objects to rows of different kinds, whether or not any two share a date. */
    void requireOneKind() {
        Optional<String> mixed = dates.mixedLengths();
        unfiltered().forEach(column -> requireOnePeriod(column, false));
        if (mixed.isPresent()) {
            unfiltered().forEach(column -> requireOnePeriod(column, true));
            dates.object(Question.of(file + " has periods of different lengths, such as " + mixed.get()
                    + ". Keep one kind, as with Table.where(...)."));
        }
        unfiltered()
                .filter(column -> Topic.INDICATOR.matches(layout.header.heading(column)))
                .forEach(this::requireOneIndicator);
        if (options.sum) {
            Strata strata = strata();
            strata.byColumn().forEach(this::requireAddable);
            if (strata.hideTotal()) {
                options.warnings.accept(file + ": among the rows that were added up, " + UNLABELLED_TOTAL);
            }
        }
    }

    /** Looks for a column whose labels name lengths of time or, by the dates, go with them. */
    private void requireOnePeriod(int column, boolean byDates) {
        List<String> labels = labels(sample, column, MOST_KINDS_OF_PERIOD + 1);
        if (labels.size() < 2 || labels.size() > MOST_KINDS_OF_PERIOD) {
            return;
        }
        Map<String, Set<TableDates.Length>> lengths = new HashMap<>();
        List<String> ranked;
        if (byDates) {
            sample.forEach(
                    row -> lengths.computeIfAbsent(CellText.unguard(row.cells().cell(column)), key -> new HashSet<>())
                            .add(dates.length(row.entry())));
            ranked = lengths.values().stream()
                            .anyMatch(own -> own.stream()
                                            .filter(length -> length != TableDates.Length.OTHER)
                                            .count()
                                    > 1)
                    ? List.of()
                    : labels.stream()
                            .sorted(Comparator.comparing(
                                    label -> Collections.min(lengths.getOrDefault(label, Set.of()))))
                            .toList();
        } else {
            ranked = labels.stream()
                    .filter(label -> Labels.period(label).isPresent())
                    .sorted(Comparator.comparing(label -> Labels.period(label).orElseThrow()))
                    .toList();
            // Days that give way to weeks are a calendar of reports, which models allow for.
            List<Labels.Period> periods = ranked.stream()
                    .flatMap(label -> Labels.period(label).stream())
                    .distinct()
                    .toList();
            ranked = periods.size() < 2 || periods.equals(List.of(Labels.Period.WEEK, Labels.Period.DAY))
                    ? List.of()
                    : ranked;
        }
        if (!ranked.isEmpty()) {
            throw filter(
                    column,
                    "mixes periods of different lengths",
                    labels,
                    ranked.stream().map(List::of));
        }
    }

    /** Versions of different indicators may never meet on one day of publication. */
    private void requireOneIndicator(int column) {
        if (grouped(entry -> 0).stream()
                .anyMatch(rows -> labels(rows, column, Integer.MAX_VALUE).stream()
                                .map(CellText::fold)
                                .distinct()
                                .count()
                        > 1)) {
            Stratum stratum = new Stratum(
                    column, layout.header.heading(column), labels(sample, column, Integer.MAX_VALUE), List.of());
            if (stratum.isUnlike()) {
                Question question = unlike(stratum);
                if (grouped(dates::day).stream()
                        .anyMatch(rows -> labels(rows, column, 2).size() > 1)) {
                    throw question;
                }
                options.hint(question);
            }
        }
    }

    private Question unlike(Stratum stratum) {
        return filter(
                stratum.column(),
                "names different things, which neither make one series nor add up",
                stratum.labels(),
                stratum.likeliest().stream().map(List::of));
    }

    /** Returns the doubt about a column whose rows must not be added up. */
    private Optional<Question> hazard(Stratum stratum) {
        if (stratum.isUnlike()) {
            return Optional.of(unlike(stratum));
        }
        return stratum.total()
                .map(total -> filter(
                        stratum.column(),
                        "has a total, " + CellText.quote(total)
                                + ", beside its parts, so a sum would count cases twice",
                        stratum.labels(),
                        Stream.of(List.of(total))))
                .or(() -> Optional.of(stratum)
                        .filter(Stratum::overlap)
                        .map(bands -> filter(
                                stratum.column(),
                                "has bands that overlap, so a sum would count cases twice",
                                stratum.labels(),
                                Stream.of(Stratum.withoutOverlaps(stratum.labels())))));
    }

    /** Someone who names the labels to add up is only warned. */
    private void requireAddable(Stratum stratum) {
        Optional<Question> hazard = hazard(stratum);
        if (hazard.isPresent() && !layout.filtered.contains(stratum.column())) {
            throw hazard.get();
        }
        if (hazard.isPresent()) {
            options.warnings.accept(hazard.get().text());
        } else if (!stratum.isPlace() && !stratum.isPeople() && !layout.filtered.contains(stratum.column())) {
            options.warnings.accept(file + ": rows that differ in " + CellText.quote(stratum.heading())
                    + " were added up. If they are not parts of one whole, choose with Table.where(...) from: "
                    + CellText.choices(stratum.labels()) + ".");
        }
    }

    /** Returns whether the values are rates or percentages, which do not add up. */
    boolean areRates() {
        return collected.impliesPercent() || options.percent || Topic.RATE.matches(layout.seriesName());
    }

    /** Asks what to do about an entry that has another value than an earlier one for its location and date. */
    Question conflict(int entry, String finding) {
        List<Stratum> sampled = strata().byColumn();
        List<Stratum> strata =
                sampled.isEmpty() ? new Strata(layout, entries, List.of(sharing(entry))).byColumn() : sampled;
        if (strata.isEmpty() && strata().hideTotal()) {
            return Question.of(finding + ". Of such rows, " + UNLABELLED_TOTAL);
        }
        if (strata.isEmpty()) {
            boolean cases = options.value == null
                    && layout.shape == TableLayout.Shape.LONG
                    && !layout.spare.isEmpty()
                    && Topic.asTarget(layout.seriesName()) == 0;
            return Question.of(
                    finding
                            + ". Name the column that tells them apart with Table.location(...), add them up with Table.sum() or, if each row is one case, use Table.count().",
                    cases ? Call.count() : Call.sum());
        }
        // A place beside its parts is one more location.
        return strata.stream()
                .filter(stratum -> !stratum.isPlace())
                .flatMap(stratum -> hazard(stratum).stream())
                .findFirst()
                .orElseGet(() -> parts(
                        strata.stream()
                                .min(Comparator.comparing(Stratum::isPeople))
                                .orElseThrow(),
                        finding));
    }

    private Question parts(Stratum stratum, String finding) {
        boolean addable = !areRates()
                && hazard(stratum).isEmpty()
                && stratum.slices().stream()
                        .flatMap(slice -> slice.values().stream())
                        .allMatch(value -> value == Math.rint(value));
        List<Call> answers = new ArrayList<>();
        if (layout.shape != TableLayout.Shape.LOCATIONS_ACROSS) {
            answers.add(Call.location(locationWith(stratum)));
        }
        if (!layout.filtered.contains(stratum.column())) {
            answers.add(
                    stratum.isPeople() || Topic.DISEASE.matches(stratum.heading()) ? 0 : answers.size(),
                    Call.where(stratum.heading(), stratum.likeliest().subList(0, 1)));
        }
        if (addable) {
            answers.add(stratum.isPeople() ? 0 : answers.size(), Call.sum());
        }
        return Question.of(
                finding + ". Such rows differ in " + CellText.quote(stratum.heading()) + ": "
                        + CellText.choices(stratum.labels()) + ". Choose among them with Table.where(...)"
                        + (addable ? ", add them up with Table.sum()," : "")
                        + " or keep them apart with Table.location(...).",
                answers.stream());
    }

    /** A column of locations that was only guessed, and says nothing beside the new one, makes way for it. */
    private List<String> locationWith(Stratum stratum) {
        boolean enough = options.location.isEmpty()
                && stratum.isPlace()
                && !stratum.labels().contains("")
                && sample.stream()
                                .map(row -> List.of(row.cells().cell(stratum.column()), entries.location(row.entry())))
                                .distinct()
                                .count()
                        == labels(sample, stratum.column(), Integer.MAX_VALUE).size();
        List<String> before = options.location.isEmpty()
                ? layout.location.stream().map(layout.header::heading).toList()
                : options.location;
        return Stream.concat(enough ? Stream.of() : before.stream(), Stream.of(stratum.heading()))
                .toList();
    }

    /** Fetches the rows that share an entry's place, which a sample of a large table may lack. */
    private List<Row> sharing(int entry) {
        Map<Integer, Integer> wanted = new HashMap<>();
        IntStream.range(0, layout.spare.isEmpty() ? 0 : entries.size())
                .filter(other -> entries.location(other) == entries.location(entry)
                        && dates.day(other) == dates.day(entry)
                        && entries.asOf(other) == entries.asOf(entry))
                .limit(10_000)
                .forEach(other -> wanted.putIfAbsent(entries.row(other), other));
        List<Row> rows = new ArrayList<>();
        try {
            layout.rows.visit(row -> {
                Optional.ofNullable(wanted.get(row.number())).ifPresent(first -> rows.add(new Row(row, first)));
                return rows.size() < wanted.size();
            });
        } catch (IOException e) {
            throw TableSource.unreadable(file, e);
        }
        return rows;
    }
}

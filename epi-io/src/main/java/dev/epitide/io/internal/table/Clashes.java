package dev.epitide.io.internal.table;

import dev.epitide.core.Notice;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.StackedFiles;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.TableSource;
import dev.epitide.io.internal.table.RowSample.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains why a location has two values for one date, and offers the ways out that lose or double nothing. */
final class Clashes {
    private final KeptSample sample;
    private final MixedRows mixed;
    private final TableLayout layout;
    private final CollectedValues entries;
    private final boolean rates;
    private final TableOptions options;

    /** Takes whether the values are rates, which do not add up. */
    Clashes(KeptSample sample, boolean rates, TableOptions options) {
        this.sample = sample;
        this.rates = rates;
        this.options = options;
        mixed = new MixedRows(sample, options);
        layout = sample.layout;
        entries = sample.entries;
    }

    /** Asks what to do about an entry that has another value than an earlier one for its location and date. */
    Question about(int earlier, int entry, Notice finding) {
        Optional<Question> versions = layout.versions.exists() ? Optional.empty() : aboutVersions(entry, finding);
        if (versions.isPresent()) {
            return versions.get();
        }
        Strata inSample = sample.strata();
        List<Stratum> sampled = inSample.byColumn();
        List<Stratum> strata =
                sampled.isEmpty() ? new Strata(layout, entries, List.of(sharing(entry))).byColumn() : sampled;
        if (strata.isEmpty() && inSample.hideTotal()) {
            return Question.of(List.of(finding, ". Of such rows, " + MixedRows.UNLABELLED_TOTAL));
        }
        if (strata.isEmpty()
                && layout.files.isPresent()
                && !layout.files
                        .get()
                        .fileOf(entries.row(earlier))
                        .equals(layout.files.get().fileOf(entries.row(entry)))) {
            return Question.of(
                    List.of(
                            finding,
                            ". If the files are releases, put the date of each in its name. If each is a location, use ",
                            StackedFiles.BY_FILE,
                            ", and if they add up, ",
                            Action.SUM,
                            "."),
                    Stream.of(Call.location(List.of(StackedFiles.FILE))).filter(call -> layout.location.isEmpty()));
        }
        if (strata.isEmpty()) {
            boolean cases = options.value == null
                    && layout.shape == TableLayout.Shape.LONG
                    && !layout.spare.isEmpty()
                    && Topic.asTarget(layout.seriesName()) == 0;
            return Question.of(
                    List.of(
                            finding,
                            ". Name the column that tells them apart with ",
                            Action.LOCATION,
                            ", add them up with ",
                            Action.SUM,
                            " or, if each row is one case, use ",
                            Action.COUNT,
                            "."),
                    cases ? Call.count() : Call.sum());
        }
        // A place beside its parts is one more location.
        return strata.stream()
                .filter(stratum -> !stratum.isPlace())
                .flatMap(stratum -> mixed.hazard(stratum).stream())
                .findFirst()
                .orElseGet(() -> parts(
                        strata.stream()
                                .min(Comparator.comparing(Stratum::isPeople))
                                .orElseThrow(),
                        finding));
    }

    /** Rows that differ in a second date, or in a delay, are versions or a reporting triangle. */
    private Optional<Question> aboutVersions(int entry, Notice finding) {
        List<Row> rows = sharing(entry);
        return sample.unfiltered()
                .filter(column -> {
                    List<String> labels = KeptSample.labels(rows, column).toList();
                    return labels.size() > 1
                            && (labels.stream().allMatch(DateSpellings::isDate)
                                    || (HeadingVocabulary.words(layout.header.heading(column)).stream()
                                                    .anyMatch(word -> word.matches("delay|lag"))
                                            && labels.stream().allMatch(NumberParser::isNumber)));
                })
                .min(Comparator.comparing(column -> !HeadingVocabulary.isReport(layout.header.heading(column))))
                .map(layout.header::heading)
                .filter(heading -> options.value != null
                        || layout.shape != TableLayout.Shape.LONG
                        || Topic.asTarget(layout.seriesName()) != 0)
                .map(heading -> Question.of(
                        List.of(
                                finding,
                                ". Such rows differ in " + CellText.quote(heading)
                                        + ". If each adds to the earlier ones, name that with ",
                                Action.REPORTED,
                                ", and if it replaces them, with ",
                                Action.VERSIONS,
                                "."),
                        Call.reported(heading),
                        Call.versions(heading)));
    }

    private Question parts(Stratum stratum, Notice finding) {
        boolean addable = !rates
                && mixed.hazard(stratum).isEmpty()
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
                List.of(
                        finding,
                        ". Such rows differ in " + CellText.quote(stratum.heading()) + ": "
                                + CellText.choices(stratum.labels()) + ". Choose among them with ",
                        Action.WHERE,
                        addable ? List.of(", add them up with ", Action.SUM, ",") : "",
                        " or keep them apart with ",
                        Action.LOCATION,
                        stratum.isPlace() ? "" : List.of(" or ", Action.KEY.as("Table.key(...)", stratum.heading())),
                        "."),
                answers.stream());
    }

    /** A column of locations that was only guessed, and says nothing beside the new one, makes way for it. */
    private List<String> locationWith(Stratum stratum) {
        boolean enough = options.location.isEmpty()
                && stratum.isPlace()
                && !stratum.labels().contains("")
                && sample.rows.stream()
                                .map(row -> List.of(row.label(stratum.column()), entries.location(row.entry())))
                                .distinct()
                                .count()
                        == KeptSample.labels(sample.rows, stratum.column()).count();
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
                        && sample.dates.day(other) == sample.dates.day(entry)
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
            throw TableSource.unreadable(layout.header.file(), e);
        }
        return rows;
    }
}

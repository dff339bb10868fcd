package dev.epitide.io.internal.layout;

import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides whether several columns of numbers are one measure at several locations, and names those. */
final class LocationHeadings {
    /** With fewer rows, whole numbers may be chance. */
    private static final int FEWEST_ROWS = 8;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+[)\\]]*");
    private static final Pattern WHOLE = Pattern.compile("-?\\d+([.,]0+|([., ]\\d{3})+)?");

    private final HeaderRow header;
    private final List<Integer> columns;
    private final TableOptions options;
    private final List<String> headings;

    LocationHeadings(HeaderRow header, List<Integer> columns, TableOptions options) {
        this.header = header;
        this.columns = columns;
        this.options = options;
        headings = columns.stream().map(header::heading).toList();
    }

    /**
     * Returns the locations.
     *
     * @throws Question if the columns seem to hold unlike measures, unless the user has chosen among them as locations
     */
    List<TableLayout.ValueColumn> locations() {
        boolean measures = manyOf(headings, HeadingVocabulary::isMeasure);
        List<String> names = measures && options.only.stream().noneMatch(name -> header.indexOf(name) >= 0)
                ? withoutSharedMeasure()
                : headings;
        if (options.only.isEmpty()) {
            requireAlike(names);
        }
        return IntStream.range(0, columns.size())
                .mapToObj(i -> new TableLayout.ValueColumn(columns.get(i), names.get(i)))
                .toList();
    }

    private static boolean manyOf(List<String> names, Predicate<String> test) {
        return 4 * names.stream().filter(test).count() > names.size();
    }

    /** Takes off the words that start or end every heading, if they name the measure and leave what could be places. */
    private List<String> withoutSharedMeasure() {
        List<List<MatchResult>> words = headings.stream()
                .map(heading -> WORD.matcher(heading).results().toList())
                .toList();
        int fewest = words.stream().mapToInt(List::size).min().orElseThrow();
        for (boolean atStart : List.of(true, false)) {
            IntPredicate shared = i -> words.stream()
                            .map(own ->
                                    own.get(atStart ? i : own.size() - 1 - i).group())
                            .distinct()
                            .count()
                    == 1;
            int count = (int) IntStream.range(0, Math.max(0, fewest - 1))
                    .takeWhile(shared)
                    .count();
            if (count == 0) {
                continue;
            }
            List<String> names = new ArrayList<>();
            for (int i = 0; i < headings.size(); i++) {
                List<MatchResult> own = words.get(i);
                String name = atStart
                        ? headings.get(i).substring(own.get(count).start())
                        : headings.get(i)
                                .substring(0, own.get(own.size() - 1 - count).end());
                names.add(name.contains("(") || name.contains("[") ? name : name.replaceFirst("[)\\]]+$", ""));
            }
            if (!manyOf(names, LocationHeadings::qualifiesMeasure)
                    && Set.copyOf(names).size() == names.size()) {
                return names;
            }
        }
        return headings;
    }

    /** What is left of cases_new, cases_7day or cases_female is no place. */
    private static boolean qualifiesMeasure(String name) {
        return HeadingVocabulary.isMeasure(name)
                || HeadingVocabulary.namesQuantity(name)
                || Labels.band(name).isPresent()
                || CellText.key(name)
                        .matches(
                                "new|daily|weekly|est|raw|adj(usted)?|(fe)?males?|men|women|[mf]|probable|local|imported|.*\\d+(d|days?|k)|per.*\\d.*");
    }

    private void requireAlike(List<String> names) {
        List<Topic> counted =
                names.stream().flatMap(name -> Topic.counted(name).stream()).toList();
        boolean manyCounted = 4 * counted.size() > names.size();
        if (manyOf(names, name -> HeadingVocabulary.isMeasure(name) || HeadingVocabulary.namesQuantity(name))
                || (manyCounted && Set.copyOf(counted).size() > 1)
                || differInKind()) {
            throw header.ambiguous("values", ValueSearch.ranked(header, columns), Action.VALUE.remedy(), Call::value);
        }
        if (manyCounted) {
            options.hint(Question.of(
                    List.of(
                            header.where() + "each of the columns " + CellText.choices(headings)
                                    + " was read as a location. If they count different things, name one with ",
                            Action.VALUE,
                            "."),
                    Call.value(
                            header.heading(ValueSearch.ranked(header, columns).get(0)))));
        }
    }

    /** One measure is whole at every location or at none. */
    private boolean differInKind() {
        double[] whole = columns.stream()
                .filter(column -> header.labels(column).size() >= FEWEST_ROWS)
                .mapToDouble(
                        column -> header.share(column, cell -> !NumberParser.isNumber(cell), WHOLE.asMatchPredicate()))
                .toArray();
        return Arrays.stream(whole).anyMatch(share -> share == 1)
                && Arrays.stream(whole).anyMatch(share -> share < 0.5);
    }
}

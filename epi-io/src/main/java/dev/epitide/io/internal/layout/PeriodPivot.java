package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads pivot tables whose weeks or months have no year of their own. They run across, with the year down the side or in a title; or they run down,
 * with the years across or the year in a title. A season such as 2023/24 serves for a year where the periods run past December.
 */
final class PeriodPivot {
    private static final int FEWEST_PERIODS = 3;

    /** Bare numbers pass for weeks or months only in a run that is long enough to tell which. */
    private static final int FEWEST_BARE_WEEKS = 20;

    private static final int MONTHS = 12;
    private static final int MOST_TITLE_ROWS = 15;
    private static final Pattern YEAR =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)(?: ?[-/–] ?((?:19|20)?\\d\\d))?(?:\\.0)?(?!\\d)");
    private static final Pattern WHOLE_DATE =
            Pattern.compile("\\d{4}[-/._]\\d\\d?[-/._]\\d\\d?|\\d\\d?[-/._]\\d\\d?[-/._]\\d{4}");

    /** Weeks or months in their order, as they are numbered in a year. */
    private record Periods(boolean weeks, List<Integer> numbers) {
        boolean passDecember() {
            return numbers.stream().anyMatch(this::isAfterDecember);
        }

        boolean isAfterDecember(int number) {
            return number < numbers.get(0);
        }

        Optional<Integer> number(String label) {
            return weeks ? DateSpellings.weekNumber(label) : DateSpellings.monthNumber(label);
        }
    }

    private final CellGrid grid;
    private final HeaderRow header;

    /** Where a year is looked for, in order: the rows above the headings, the sheet's name and the file's. */
    private final List<String> titles;

    private final TableOptions options;

    private PeriodPivot(CellGrid grid, HeaderRow header, List<String> titles, TableOptions options) {
        this.grid = grid;
        this.header = header;
        this.titles = titles;
        this.options = options;
    }

    /** Returns the table with a year and a week or month in each row, given its top rows, if it is such a table. */
    static Optional<CellGrid> reshape(
            CellGrid grid, List<CellRow> top, String file, String sheet, TableOptions options) {
        Function<HeaderRow, Optional<CellGrid>> reshaped = header -> {
            String above = top.stream()
                    .filter(row -> row.number() < header.row())
                    .flatMap(row -> row.cells().stream())
                    .collect(Collectors.joining("; "));
            PeriodPivot pivot =
                    new PeriodPivot(grid, header, List.of(above, sheet, file.replaceFirst(".*[/\\\\]", "")), options);
            return header.sample().isEmpty() || !header.sample().get(0).hasSeveral()
                    ? Optional.empty()
                    : pivot.across().or(pivot::down);
        };
        return HeaderRow.find(
                        top,
                        file,
                        header -> header.row() - top.get(0).number() <= MOST_TITLE_ROWS
                                && header.headings().stream()
                                                .filter(heading -> !heading.isEmpty())
                                                .count()
                                        > 1
                                && reshaped.apply(header).isPresent())
                .flatMap(reshaped);
    }

    /** Returns the periods that some labels name, if they are all of one kind and in order. */
    private static Optional<Periods> periods(List<String> labels, String heading) {
        boolean bare = labels.stream().allMatch(NumberParser::isNumber);
        for (boolean weeks : List.of(false, true)) {
            Periods kind = new Periods(weeks, List.of());
            List<Integer> numbers = labels.stream()
                    .flatMap(label -> kind.number(label).stream())
                    .toList();
            long falls = IntStream.range(1, numbers.size())
                    .filter(i -> numbers.get(i) <= numbers.get(i - 1))
                    .count();
            boolean told = !bare
                    || (weeks ? HeadingVocabulary.mayBeWeek(heading) : HeadingVocabulary.mayBeMonth(heading))
                    || (weeks
                            ? numbers.size() >= FEWEST_BARE_WEEKS
                                    && numbers.stream().allMatch(week -> week >= 1 && week <= 53)
                            : numbers.size() == MONTHS && !HeadingVocabulary.mayBeWeek(heading));
            if (told
                    && numbers.size() == labels.size()
                    && numbers.size() >= FEWEST_PERIODS
                    && falls <= 1
                    && Set.copyOf(numbers).size() == numbers.size()) {
                return Optional.of(new Periods(weeks, numbers));
            }
        }
        return Optional.empty();
    }

    private static boolean mayBePeriod(String label) {
        return DateSpellings.weekNumber(label).isPresent()
                || DateSpellings.monthNumber(label).isPresent();
    }

    private static boolean isYear(String label) {
        return YEAR.matcher(label.replaceFirst("[年년]$", "")).matches();
    }

    private List<Integer> columns(Predicate<String> heading) {
        return header.columns()
                .filter(column -> heading.test(header.heading(column)))
                .boxed()
                .toList();
    }

    private Optional<CellGrid> across() {
        List<Integer> columns = columns(PeriodPivot::mayBePeriod);
        // In a row of data, the numbers may happen to rise.
        boolean headed = columns.size() < header.headings().size()
                || columns.stream().map(header::heading).noneMatch(NumberParser::isNumber);
        return periods(columns.stream().map(header::heading).toList(), "")
                .filter(periods -> headed)
                .map(periods -> {
                    List<Integer> side =
                            IntStream.range(0, columns.get(0)).boxed().toList();
                    Optional<Integer> yearColumn = side.stream()
                            .filter(column -> header.share(column, String::isEmpty, PeriodPivot::isYear) >= 0.5)
                            .min(Comparator.comparing(column -> !HeadingVocabulary.mayBeYear(header.heading(column))));
                    String titled = yearColumn.isPresent() ? "" : titledYear(periods);
                    List<ReshapedGrid.Variable> variables = IntStream.range(0, columns.size())
                            .mapToObj(i -> new ReshapedGrid.Variable(
                                    columns.get(i),
                                    row -> labels(
                                            periods,
                                            yearColumn.map(row::cell).orElse(titled),
                                            periods.numbers().get(i),
                                            row.cell(columns.get(i)))))
                            .toList();
                    return unpivoted(
                            side.stream()
                                    .filter(column -> !yearColumn.equals(Optional.of(column)))
                                    .toList(),
                            unit(periods, header.heading(columns.get(0))),
                            variables);
                });
    }

    private Optional<CellGrid> down() {
        List<Integer> years = columns(PeriodPivot::isYear);
        for (int column : columns(heading -> !isYear(heading) && !NumberParser.isNumber(heading)).stream()
                .limit(FEWEST_PERIODS)
                .toList()) {
            List<String> labels = header.sample().stream()
                    .filter(CellRow::hasSeveral)
                    .map(row -> row.cell(column))
                    .filter(label -> !HeadingVocabulary.isTotal(label))
                    .distinct()
                    .toList();
            Optional<Periods> found = mayBePeriod(header.heading(column))
                            || columns(HeadingVocabulary::mayBeYear).stream()
                                    .anyMatch(other -> other != column && !years.contains(other))
                    ? Optional.empty()
                    : periods(labels, header.heading(column));
            if (found.isPresent() && !years.isEmpty() && column < years.get(0)) {
                return Optional.of(yearsAcross(found.get(), column, years));
            }
            if (found.isPresent()
                    && (unit(found.get(), header.heading(column)).equals(header.heading(column))
                            || labels.stream().noneMatch(NumberParser::isNumber))) {
                return Optional.of(underOneYear(found.get(), column));
            }
        }
        return Optional.empty();
    }

    private CellGrid yearsAcross(Periods periods, int column, List<Integer> years) {
        return unpivoted(
                IntStream.range(0, years.get(0))
                        .filter(other -> other != column)
                        .boxed()
                        .toList(),
                unit(periods, header.heading(column)),
                years.stream()
                        .map(year -> new ReshapedGrid.Variable(
                                year,
                                row -> periods.number(row.cell(column))
                                        .map(number -> labels(periods, header.heading(year), number, row.cell(year)))
                                        .orElseGet(() -> HeadingVocabulary.isTotal(row.cell(column))
                                                ? List.of()
                                                : List.of(header.heading(year), row.cell(column)))))
                        .toList());
    }

    private CellGrid underOneYear(Periods periods, int column) {
        String titled = titledYear(periods);
        List<String> headings = new ArrayList<>(header.headings());
        headings.set(column, unit(periods, header.heading(column)));
        headings.add(0, "year");
        return new ReshapedGrid(grid, header.row(), headings, row -> {
            List<String> cells = new ArrayList<>(row.cells());
            cells.add(
                    0,
                    periods.number(row.cell(column))
                            .map(number -> year(periods, titled, number))
                            .orElse(""));
            return Stream.of(new CellRow(
                    row.number(), cells, shifted -> shifted > 0 && row.stored().test(shifted - 1)));
        });
    }

    private CellGrid unpivoted(List<Integer> kept, String unit, List<ReshapedGrid.Variable> variables) {
        Set<Integer> read =
                variables.stream().map(ReshapedGrid.Variable::column).collect(Collectors.toSet());
        List<String> others = header.columns()
                .filter(column -> column > variables.get(0).column() && !read.contains(column))
                .mapToObj(header::heading)
                .filter(heading ->
                        !heading.isEmpty() && !Labels.saysTotal(heading) && !HeadingVocabulary.isTotal(heading))
                .toList();
        if (!others.isEmpty()) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    header.where() + "left out the columns that name no period: " + CellText.choices(others) + "."));
        }
        return ReshapedGrid.unpivoted(grid, header, kept, List.of("year", unit), variables);
    }

    /** Keeps a table's own word for a week, which may tell how its weeks are numbered. */
    private static String unit(Periods periods, String heading) {
        String word = heading.replaceAll("\\d", "").strip();
        return periods.weeks()
                ? (HeadingVocabulary.mayBeWeek(word) ? word : "week")
                : HeadingVocabulary.mayBeMonth(word) ? word : "month";
    }

    /** A table of several years has a week 53 for all, though most lack it. */
    private List<String> labels(Periods periods, String year, int number, String value) {
        return number == 53 && NumberParser.isMissing(value, options)
                ? List.of()
                : List.of(year(periods, year, number), String.valueOf(number));
    }

    /** Returns the calendar's year of a period under a year or a season. Any other label stays, to be refused with its row. */
    private String year(Periods periods, String label, int number) {
        Matcher year = YEAR.matcher(label);
        if (!year.lookingAt()) {
            return label;
        }
        int first = Integer.parseInt(year.group(1));
        boolean season = year.group(2) != null;
        if (season != periods.passDecember()
                || (season && Integer.parseInt(year.group(2)) % 100 != (first + 1) % 100)) {
            throw new InputException(
                    header.where() + "it is not clear in which year each " + (periods.weeks() ? "week" : "month")
                            + " of " + CellText.quote(label)
                            + " lies. Give one year for periods from January on, or a season such as 2023/24 for those that run past December.");
        }
        return String.valueOf(first + (periods.isAfterDecember(number) ? 1 : 0));
    }

    /** A whole date in a title is that of the extract. */
    private String titledYear(Periods periods) {
        List<String> years = titles.stream()
                .map(title -> YEAR.matcher(WHOLE_DATE.matcher(title).replaceAll(" "))
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (years.size() != 1) {
            throw new InputException(header.where() + "the " + (periods.weeks() ? "weeks" : "months") + " have no year"
                    + (years.isEmpty() ? "" : " of their own, and the titles have several: " + Phrases.list(years))
                    + ". Add a column of years, or a title with the one year above the headings.");
        }
        options.warnings.accept(Notice.of(
                Kind.ASSUMPTION,
                header.where() + "the " + (periods.weeks() ? "weeks" : "months")
                        + " have no year, and were given that of the title or the name, " + years.get(0) + "."));
        return years.get(0);
    }
}

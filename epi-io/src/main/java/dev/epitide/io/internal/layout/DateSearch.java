package dev.epitide.io.internal.layout;

import static dev.epitide.io.internal.layout.Candidates.narrowed;

import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.DateLayout.Kind;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Promise;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the columns that could give a table's rows their dates, and chooses among them. */
final class DateSearch {
    private static final double LEAST_SHARE = 0.4;

    /** The parts of a date are looked for in pairs, so only among the first columns. */
    private static final int COLUMNS_FOR_PARTS = 100;

    private final HeaderRow header;
    private final TableOptions options;

    DateSearch(HeaderRow header, TableOptions options) {
        this.header = header;
        this.options = options;
    }

    Stream<DateLayout> candidates() {
        return header.columns().boxed().flatMap(column -> inParts(column).or(() -> whole(column)).stream());
    }

    private boolean isChosen(int column) {
        return options.date != null && CellText.key(options.date).equals(CellText.key(header.heading(column)));
    }

    /** Bare numbers count as dates only under a heading that promises dates, weeks or months. */
    private Optional<DateLayout> whole(int column) {
        String heading = header.heading(column);
        boolean dates = isChosen(column) || HeadingVocabulary.isDate(heading);
        Promise promise = new Promise(
                dates,
                HeadingVocabulary.mayBeWeek(heading) || (options.weeks != null && dates),
                HeadingVocabulary.mayBeMonth(heading));
        return Optional.of(new DateLayout(header, Kind.WRITTEN, column, List.of(column), promise))
                .filter(layout -> layout.share(written -> true) >= LEAST_SHARE);
    }

    /** Returns the date of which a column is the smallest part: the week, the month or the day. */
    private Optional<DateLayout> inParts(int column) {
        if (column >= COLUMNS_FOR_PARTS && !isChosen(column)) {
            return Optional.empty();
        }
        String heading = header.heading(column);
        boolean week = HeadingVocabulary.mayBeWeek(heading)
                || (isChosen(column) && (options.weeks != null || runsLikeWeeks(column)));
        if (!week && !HeadingVocabulary.mayBeMonth(heading) && !HeadingVocabulary.mayBeDayOfMonth(heading)) {
            return Optional.empty();
        }
        return partner(column, HeadingVocabulary::mayBeYear, DateSpellings::yearNumber)
                .flatMap(year -> {
                    if (week || HeadingVocabulary.mayBeMonth(heading)) {
                        return Optional.of(
                                DateLayout.of(header, week ? Kind.YEAR_WEEK : Kind.YEAR_MONTH, column, year, column));
                    }
                    return partner(column, HeadingVocabulary::mayBeMonth, DateSpellings::monthNumber)
                            .filter(month -> header.share(
                                            column, String::isEmpty, day -> day.matches("\\d{3,}|3[2-9]|[4-9]\\d|0+"))
                                    == 0)
                            .map(month -> DateLayout.of(header, Kind.YEAR_MONTH_DAY, column, year, month, column));
                })
                .filter(layout -> layout.share(written -> true) >= 0.5);
    }

    /** Whether a column has numbers that are too high for months and days, and not for weeks. */
    private boolean runsLikeWeeks(int column) {
        List<Integer> numbers = header.labels(column).stream()
                .flatMap(cell -> DateSpellings.weekNumber(cell).stream())
                .toList();
        return numbers.stream().anyMatch(number -> number > 31)
                && numbers.stream().allMatch(number -> number >= 1 && number <= 53)
                && numbers.size() >= 0.9 * header.labels(column).size();
    }

    /** Of ISO_YEAR and MMWR_YEAR, the one that goes with MMWR_WEEK is named like it. Failing that, it is the nearer. */
    private Optional<Integer> partner(int column, Predicate<String> headed, Function<String, Optional<Integer>> holds) {
        String qualifier = HeadingVocabulary.qualifier(header.heading(column));
        return header.columns()
                .filter(other -> other != column
                        && Math.abs(other - column) < COLUMNS_FOR_PARTS
                        && headed.test(header.heading(other))
                        && header.share(
                                        other,
                                        String::isEmpty,
                                        cell -> holds.apply(cell).isPresent())
                                >= 0.5)
                .boxed()
                .min(Comparator.comparing((Integer other) -> !HeadingVocabulary.qualifier(header.heading(other))
                                .equals(qualifier))
                        .thenComparing(other -> Math.abs(other - column)));
    }

    /** Takes the columns that have another use, and whether a row may be a case, whose two dates are no period. */
    DateLayout choose(Set<Integer> taken, boolean cases) {
        List<DateLayout> all =
                candidates().filter(layout -> !taken.contains(layout.column())).toList();
        if (options.date != null) {
            int column = header.require(options.date);
            List<DateLayout> having = all.stream()
                    .filter(layout -> layout.parts().contains(column))
                    .toList();
            DateLayout named = having.stream()
                    .min(Comparator.comparing((DateLayout layout) -> layout.column() != column)
                            .thenComparing(DateSearch::coarseness))
                    .filter(layout -> layout.kind() != Kind.WRITTEN)
                    .orElseGet(() -> DateLayout.written(header, column, options));
            return cases ? named : withOtherEnd(named, all);
        }
        List<DateLayout> found = narrowed(all, layout -> layout.share(written -> written.form() != Form.NO_YEAR) > 0);
        List<DateLayout> plain = found.stream()
                .filter(layout -> CellText.key(header.heading(layout.column())).equals("date"))
                .toList();
        found = plain.size() == 1 ? plain : found;
        found = narrowed(
                found,
                layout -> !HeadingVocabulary.isStamp(header.heading(layout.column()))
                        || header.labels(layout.column()).stream()
                                        .filter(DateSpellings::isDate)
                                        .count()
                                > 1);
        int finest = found.stream().mapToInt(DateSearch::coarseness).min().orElseThrow(this::noDates);
        found = narrowed(found, layout -> coarseness(layout) == finest);
        found = narrowed(found, this::isNamedAlike);
        found = found.stream()
                .map(layout ->
                        layout.kind() == Kind.WRITTEN ? DateLayout.written(header, layout.column(), options) : layout)
                .toList();
        if (!cases) {
            found = narrowed(
                    found.stream().map(layout -> withOtherEnd(layout, all)).toList(), layout -> !layout.byFirstDay());
        }
        if (found.size() > 1) {
            throw header.ambiguous(
                    "date",
                    found.stream()
                            .sorted(Comparator.comparing(this::unlikeliness))
                            .map(DateLayout::column)
                            .toList(),
                    Action.DATE.remedy(),
                    Call::date);
        }
        return found.get(0);
    }

    /** Whether the headings of a date's parts differ in little but the unit, as "Year" and "Week" do and "Current week" does not. */
    private boolean isNamedAlike(DateLayout layout) {
        String year = HeadingVocabulary.qualifier(header.heading(layout.parts().get(0)));
        String own = HeadingVocabulary.qualifier(header.heading(layout.column()));
        return year.endsWith(own);
    }

    /** Ranks the ways to date a row: written days, weeks, days in three columns, and months. */
    private static int coarseness(DateLayout layout) {
        return switch (layout.kind()) {
            case YEAR_WEEK -> 2;
            case YEAR_MONTH_DAY -> 3;
            case YEAR_MONTH -> 5;
            default ->
                layout.share(Written::isWeek) >= LEAST_SHARE
                        ? 1
                        : layout.share(written -> written.form() == Form.MONTH) >= LEAST_SHARE ? 4 : 0;
        };
    }

    /** The likeliest column is the one that is filled most, and is not about births or the table itself. */
    private double unlikeliness(DateLayout layout) {
        String heading = header.heading(layout.column());
        return (HeadingVocabulary.isStamp(heading) || CellText.key(heading).matches(".*(birth|geburt|dob$).*") ? 2 : 0)
                + (HeadingVocabulary.isReport(heading) && hasCounts() ? 1 : 0)
                - Math.rint(10 * header.share(layout.column(), cell -> false, CellText::hasDigit)) / 10;
    }

    /** Counts by two dates are a reporting triangle, which goes by the earlier. */
    private boolean hasCounts() {
        return !options.countRows
                && header.columns()
                        .anyMatch(column -> Topic.asTarget(header.heading(column)) >= 3
                                && header.share(column, String::isEmpty, NumberParser::isNumber) > 0.9
                                && !HeadingVocabulary.isNotACount(header.heading(column))
                                && !Topic.CODE.matches(header.heading(column)));
    }

    private DateLayout withOtherEnd(DateLayout layout, List<DateLayout> all) {
        if (layout.kind() == Kind.WRITTEN && layout.share(Written::isDay) >= LEAST_SHARE) {
            int own = layout.column();
            for (DateLayout other : all) {
                boolean starts = HeadingVocabulary.boundPeriod(header.heading(own), header.heading(other.column()));
                if (other.column() != own
                        && other.share(Written::isDay) >= LEAST_SHARE
                        && (starts
                                || HeadingVocabulary.boundPeriod(
                                        header.heading(other.column()), header.heading(own)))) {
                    return DateLayout.of(
                            header, Kind.PERIOD, own, starts ? own : other.column(), starts ? other.column() : own);
                }
            }
        }
        return layout;
    }

    /** Offers the columns whose numbers would be dates or weeks under a heading that said so, and those with few dates among words. */
    Question noDates() {
        List<List<Call>> answers = new ArrayList<>();
        header.columns()
                .filter(column -> options.date == null && !HeadingVocabulary.isMeasure(header.heading(column)))
                .forEach(column -> {
                    if (header.share(
                                    column,
                                    String::isEmpty,
                                    cell -> cell.matches("(19|20)\\d\\d([01]\\d[0-3]\\d|[-/_ ]?[0-5]\\d)"))
                            > 0.9) {
                        answers.add(List.of(Call.date(header.heading(column))));
                        answers.add(List.of(
                                Call.date(header.heading(column)),
                                Call.weeks(HeadingVocabulary.usualWeekSystem(header.headings()))));
                    } else if ((runsLikeWeeks(column)
                                    && partner(column, HeadingVocabulary::mayBeYear, DateSpellings::yearNumber)
                                            .isPresent())
                            || header.labels(column).stream()
                                            .filter(DateSpellings::isDate)
                                            .count()
                                    > 2) {
                        answers.add(List.of(Call.date(header.heading(column))));
                    }
                });
        return new Question(
                List.of(
                        header.file() + ": no column holds dates among " + CellText.choices(header.headings())
                                + ". Name it with ",
                        Action.DATE,
                        ", and write dates like 2024-01-31."),
                answers);
    }
}

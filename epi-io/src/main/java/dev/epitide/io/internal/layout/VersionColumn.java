package dev.epitide.io.internal.layout;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.TableOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The column that says when each value became known.
 *
 * @param dates its column is -1 if there is none
 * @param adds whether a row adds to the earlier ones of its date, as a reported case does, or replaces them
 * @param delays whether its cells are delays after the row's date, and no dates
 */
public record VersionColumn(DateLayout dates, boolean adds, boolean delays) {
    private static final Pattern DELAY = Pattern.compile("\\+?(\\d{1,3})(?:\\.0)? ?(?:([dwm])(?:ays?|eeks?|onths?)?)?");

    /**
     * The time from a value's date to its report.
     *
     * @param unit none if it is the table's own step
     */
    public record Delay(int steps, Optional<Frequency> unit) {}

    static VersionColumn find(HeaderRow header, TableOptions options) {
        if (options.reported != null && options.versions != null) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    header.file() + ": with ",
                    Action.REPORTED,
                    " each row adds to the earlier ones, and with ",
                    Action.VERSIONS,
                    " it replaces them. Keep one.");
        }
        String named = options.reported != null ? options.reported : options.versions;
        int column = named != null ? header.require(named) : header.indexOf("as_of");
        column = column >= 0 ? column : byHeading(header, options);
        boolean delays = named != null
                && header.share(column, cell -> NumberParser.isMissing(cell, options), DELAY.asMatchPredicate()) > 0.5;
        return new VersionColumn(layout(header, column, options), options.reported != null, delays);
    }

    /** Beside numbered weeks, versions are numbered weeks too. */
    private static DateLayout layout(HeaderRow header, int column, TableOptions options) {
        DateLayout days = DateLayout.written(header, column, options);
        return column >= 0 && header.headings().stream().anyMatch(HeadingVocabulary::mayBeWeek)
                ? new DateLayout(
                        header,
                        DateLayout.Kind.WRITTEN,
                        column,
                        List.of(column),
                        new DateSpellings.Promise(true, true, false))
                : days;
    }

    /** Such a heading may also stand above numbers or notes, or above a table's only dates. */
    private static int byHeading(HeaderRow header, TableOptions options) {
        return header.columns()
                .filter(column -> HeadingVocabulary.isVersion(header.heading(column))
                        && (options.date == null || header.indexOf(options.date) != column)
                        && layout(header, column, options).share(written -> true) > 0.9
                        && (!HeaderSearch.datesAcross(header, options).isEmpty()
                                || new DateSearch(header, options)
                                        .candidates()
                                        .anyMatch(other -> !other.parts().contains(column))))
                .findFirst()
                .orElse(-1);
    }

    public int column() {
        return dates.column();
    }

    public boolean exists() {
        return column() >= 0;
    }

    /** Reads a cell such as 3 or 3w. Without a unit it has that of the heading, if that names one. */
    public Optional<Delay> delay(String cell) {
        Matcher delay = DELAY.matcher(NameMatching.fold(cell));
        if (!delay.matches()) {
            return Optional.empty();
        }
        List<String> words = HeadingVocabulary.words(dates.heading());
        return Optional.of(new Delay(
                Integer.parseInt(delay.group(1)),
                Arrays.stream(Frequency.values())
                        .filter(unit -> delay.group(2) != null
                                ? unit.unit().startsWith(delay.group(2))
                                : words.contains(unit.unit()) || words.contains(unit.unit() + "s"))
                        .findFirst()));
    }
}

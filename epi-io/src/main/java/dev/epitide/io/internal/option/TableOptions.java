package dev.epitide.io.internal.option;

import dev.epitide.core.Holidays;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesKey;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What the user has said about a table. Options that are in use never change: {@link #with} changes a copy. */
public final class TableOptions implements Cloneable {
    public @Nullable String sheet;

    public @Nullable Charset encoding;

    public @Nullable String date;

    public @Nullable String value;

    public @Nullable String target;

    public List<String> location = List.of();
    public Map<String, String> columns = Map.of();
    public List<String> covariates = List.of();

    /** The further columns that name a series. */
    public List<String> keys = List.of();

    /** The columns of values, if there are several. The first is also the {@link #value}. */
    public List<String> values = List.of();

    /** The keys to add up, each with the label of the data's own total, or the empty text if that is to be found. */
    public Map<String, String> totalsOver = Map.of();

    public @Nullable String follows;
    public List<String> known = List.of();

    /** The holidays by location, and under the empty name those of every location. */
    public Map<String, Holidays> holidays = Map.of();

    /** The series that are read together, in their order, each with what it holds. */
    public Map<String, Measure> series = Map.of();

    /** The parent of each location that has one. */
    public Map<String, String> parents = Map.of();

    public boolean severalSeries;
    public boolean countRows;
    public @Nullable Boolean dayFirst;
    public @Nullable WeekSystem weeks;
    public char decimalMark;
    public Set<String> missing = Set.of();
    public List<String> only = List.of();

    /** For each column that filters the rows, the values to keep. */
    public Map<String, List<String>> where = Map.of();

    public LocalDate from = LocalDate.MIN;
    public LocalDate until = LocalDate.MAX;

    public @Nullable LocalDate asOf;

    public boolean sum;
    public boolean weekly;

    public @Nullable Measure measure;

    public boolean totals;
    public @Nullable String reported;
    public @Nullable String versions;

    /** Null if it was not stated. */
    public @Nullable Boolean absentIsZero;

    /** Whether each version is a file of its own, and so holds all the rows of its dates. */
    public boolean releases;

    /** Whether the dates in the files' names have turned out to be those of the periods that they cover, and not of releases. */
    public boolean namesDatePeriods;

    /** The model that the table is to update. */
    public @Nullable Provenance updated;

    /** Whether a row of separators alone is a row, as it is to a hub. */
    public boolean keepsEmptyRows;

    public boolean asReported;
    public boolean percent;
    public @Nullable Double maximum;
    public NegativePolicy negatives = NegativePolicy.KEEP;

    public @Nullable Double population;

    /** Gives a series its population, if a table of them was named. */
    public @Nullable Function<SeriesKey, Optional<Double>> populations;

    /** Gives a location's name for people, or the empty text. */
    public UnaryOperator<String> locationNames = location -> "";

    public Consumer<Notice> warnings =
            warning -> LoggerFactory.getLogger("dev.epitide.io.Table").warn("{}", warning);

    /** Whether the user can give this table options, so that a message may name them. */
    public boolean adjustable = true;

    /** Set by {@link Advice} while it tries answers, to gather the doubts that would not stop a reading by themselves. */
    @Nullable
    Consumer<Question> hints;

    public boolean zeroWhereAbsent() {
        return Boolean.TRUE.equals(absentIsZero);
    }

    /** Returns whether only some dates are wanted. */
    public boolean limitsDates() {
        return !from.equals(LocalDate.MIN) || !until.equals(LocalDate.MAX);
    }

    /** Returns the weekday on which the weeks end that days are summed into. */
    public DayOfWeek lastDayOfWeek() {
        return Objects.requireNonNullElse(weeks, WeekSystem.MMWR).lastDay;
    }

    /** Warns of a question, which joins the other questions if there are any. */
    public void hint(Question question) {
        if (hints == null) {
            warnings.accept(question.notice());
        } else {
            hints.accept(question);
        }
    }

    /** Returns the parts of a message that name an option, or none if the table takes no options. */
    public List<?> advice(Object... parts) {
        return adjustable ? List.of(parts) : List.of();
    }

    /** Adds values to those kept in a column. */
    public void keep(String column, List<String> values) {
        Map<String, List<String>> more = new LinkedHashMap<>(where);
        more.merge(
                column,
                values,
                (before, added) ->
                        Stream.concat(before.stream(), added.stream()).toList());
        where = more;
    }

    /** Names the column that has a role. */
    public void assign(String role, String column) {
        Map<String, String> more = new LinkedHashMap<>(columns);
        more.put(role, column);
        columns = more;
    }

    public TableOptions with(Consumer<TableOptions> change) {
        try {
            TableOptions copy = (TableOptions) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

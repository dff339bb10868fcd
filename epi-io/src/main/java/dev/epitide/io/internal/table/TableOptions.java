package dev.epitide.io.internal.table;

import dev.epitide.core.Measure;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
    public boolean severalSeries;
    public boolean countRows;
    public @Nullable Boolean dayFirst;
    public @Nullable WeekSystem weeks;
    public char decimalMark;
    public Set<String> missing = Set.of();
    public List<String> only = List.of();
    public LocalDate from = LocalDate.MIN;
    public LocalDate until = LocalDate.MAX;

    public @Nullable LocalDate asOf;

    public boolean sum;
    public boolean weekly;

    public @Nullable Measure measure;

    public boolean totals;
    public @Nullable String reported;
    public boolean absentIsZero;
    public boolean asReported;
    public boolean percent;
    public @Nullable Double maximum;
    public NegativePolicy negatives = NegativePolicy.KEEP;

    public @Nullable Double population;

    public Map<String, Double> populations = Map.of();
    public Consumer<String> warnings =
            warning -> LoggerFactory.getLogger("dev.epitide.io.Table").warn("{}", warning);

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

package dev.epitide.io;

import dev.epitide.core.Measure;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What a {@link Table} has been told. A table never changes its options; it copies them. */
final class TableOptions implements Cloneable {
    @Nullable
    String sheet;

    @Nullable
    Charset encoding;

    @Nullable
    String date;

    @Nullable
    String value;

    @Nullable
    String target;

    List<String> location = List.of();
    Map<String, String> columns = Map.of();
    boolean severalSeries;
    boolean countRows;
    Table.@Nullable DateOrder dateOrder;
    Table.@Nullable Weeks weeks;
    char decimalMark;
    Set<String> missing = Set.of();
    List<String> only = List.of();
    LocalDate from = LocalDate.MIN;
    LocalDate until = LocalDate.MAX;

    @Nullable
    LocalDate asOf;

    boolean sum;
    boolean weekly;

    @Nullable
    Measure measure;

    boolean totals;
    Table.Negatives negatives = Table.Negatives.KEEP;

    @Nullable
    Double population;

    Map<String, Double> populations = Map.of();
    Consumer<String> warnings = warning -> LoggerFactory.getLogger(Table.class).warn("{}", warning);

    TableOptions with(Consumer<TableOptions> change) {
        try {
            TableOptions copy = (TableOptions) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

package dev.epitide.io.internal.table;

import dev.epitide.io.internal.option.TableOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** Holds back the faults of dated rows until the dates are known, since a row outside the range that the user wants is no cause for an error. */
final class RowFaults {
    /** Enough for one message to name the marks that a date has for missing values. */
    private static final int MOST_A_DATE = 4;

    private final boolean holdsBack;
    private final Map<Integer, List<Runnable>> byDate = new LinkedHashMap<>();

    RowFaults(TableOptions options) {
        holdsBack = options.limitsDates();
    }

    /** Takes the number of the row's date, and what raises the fault. */
    void add(int date, Runnable fault) {
        if (!holdsBack) {
            fault.run();
            return;
        }
        List<Runnable> own = byDate.computeIfAbsent(date, unseen -> new ArrayList<>());
        if (own.size() < MOST_A_DATE) {
            own.add(fault);
        }
    }

    Set<Integer> dates() {
        return byDate.keySet();
    }

    void raise(IntPredicate wanted) {
        byDate.forEach((date, faults) -> (wanted.test(date) ? faults : List.<Runnable>of()).forEach(Runnable::run));
    }
}

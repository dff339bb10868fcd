package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The results of a method for a panel, and what their reader should know. A series that could not be used has a notice of the kind {@link
 * Notice.Kind#LEFT_OUT}, and no result. Immutable.
 *
 * @param <T> the type of a result
 * @since 0.3.0
 */
public final class Analysis<T> {
    private final List<T> results;
    private final List<Notice> notices;

    Analysis(List<T> results, List<Notice> notices) {
        this.results = List.copyOf(results);
        this.notices = List.copyOf(notices);
    }

    /** The work on one series. It throws an {@link InputException} if the series cannot be used. */
    interface Method<T> {
        List<T> apply(Location location, Consumer<Notice> notices);
    }

    /**
     * Applies a method to each series, and leaves out those that it refuses.
     *
     * @param task starts the message if it refuses all, as in "The trend"
     */
    static <T> Analysis<T> ofEach(
            String task, Panel panel, List<Notice> shared, Execution execution, Method<T> method) {
        List<Analysis<T>> parts = execution.map(task, panel.locations().size(), i -> {
            Location location = panel.locations().get(i);
            List<Notice> own = new ArrayList<>();
            try {
                return new Analysis<>(method.apply(location, notice -> own.add(notice.at(location.key()))), own);
            } catch (InputException e) {
                return new Analysis<>(
                        List.of(), List.of(Notice.of(Kind.LEFT_OUT, e.notice()).at(location.key())));
            }
        });
        List<T> results = parts.stream().flatMap(part -> part.results.stream()).toList();
        List<Notice> notices =
                parts.stream().flatMap(part -> part.notices.stream()).toList();
        if (results.isEmpty()) {
            throw new InputException(Kind.LEFT_OUT, task + " cannot be estimated for any series. ", notices.get(0));
        }
        return new Analysis<>(
                results, Stream.concat(shared.stream(), notices.stream()).toList());
    }

    /** Returns the results. */
    public List<T> results() {
        return results;
    }

    /** Returns the warnings. */
    public List<Notice> notices() {
        return notices;
    }

    @Override
    public String toString() {
        return Phrases.count(results.size(), "result") + " and " + Phrases.count(notices.size(), "notice");
    }
}

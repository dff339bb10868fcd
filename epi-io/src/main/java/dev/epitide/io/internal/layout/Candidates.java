package dev.epitide.io.internal.layout;

import java.util.List;
import java.util.function.Predicate;

/** Narrowing a choice of columns. */
final class Candidates {
    private Candidates() {}

    /** Keeps those that are preferred, if there are any. */
    static <T> List<T> narrowed(List<T> all, Predicate<T> preferred) {
        List<T> kept = all.stream().filter(preferred).toList();
        return kept.isEmpty() ? all : kept;
    }
}

package dev.epitide.compartmental.internal.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps generated code, which the JIT has optimised by the time that it is used again. The oldest is dropped. Thread-safe. */
final class CodeCache<T> {
    private final int capacity;
    private final Map<List<?>, T> kept = new LinkedHashMap<>();

    CodeCache(int capacity) {
        this.capacity = capacity;
    }

    synchronized T get(List<?> key, Supplier<T> generator) {
        if (kept.size() > capacity) {
            kept.remove(kept.keySet().iterator().next());
        }
        return kept.computeIfAbsent(key, absent -> generator.get());
    }
}

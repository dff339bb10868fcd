package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.InputException;
import java.util.Optional;
import java.util.function.Supplier;

/** A result, or the reason why there is none, kept so that many tasks can be given the same. */
public record Attempt<T>(Optional<T> value, String problem) {
    public static <T> Attempt<T> of(Supplier<T> work) {
        try {
            return new Attempt<>(Optional.of(work.get()), "");
        } catch (InputException e) {
            return new Attempt<>(Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    public T get() {
        return value.orElseThrow(() -> new InputException(problem));
    }
}

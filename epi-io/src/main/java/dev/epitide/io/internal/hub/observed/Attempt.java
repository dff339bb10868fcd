package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import java.util.Optional;
import java.util.function.Supplier;

/** A result, or the reason why there is none, kept so that many tasks can be given the same. */
public record Attempt<T>(Optional<T> value, Optional<Notice> failure) {
    public static <T> Attempt<T> of(Supplier<T> work) {
        try {
            return new Attempt<>(Optional.of(work.get()), Optional.empty());
        } catch (InputException e) {
            return new Attempt<>(Optional.empty(), Optional.of(e.notice()));
        }
    }

    public T get() {
        return value.orElseThrow(() -> new InputException(problem()));
    }

    /** Returns the reason, which there is only if there is no value. */
    public Notice problem() {
        return failure.orElseThrow();
    }
}

package dev.epitide.core.internal.calendar;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The origins of a rolling-origin evaluation (Tashman 2000), as indices of steps. Backtests, and the models that try themselves on their own past,
 * all take theirs from here.
 *
 * @param spacing the fewest steps between two origins
 * @param most how many there are at most
 */
public record RollingOrigins(int latest, int earliest, int spacing, int most) {
    /** Returns the origins, the latest first. */
    public IntStream stream() {
        return where(origin -> true);
    }

    /** Returns them with each moved back to the nearest step that can serve, such as one on which a report came. */
    public IntStream where(IntPredicate eligible) {
        IntStream.Builder origins = IntStream.builder();
        int origin = latest;
        for (int count = 0; count < most && origin >= earliest; ) {
            if (eligible.test(origin)) {
                origins.add(origin);
                count++;
                origin -= spacing;
            } else {
                origin--;
            }
        }
        return origins.build();
    }
}

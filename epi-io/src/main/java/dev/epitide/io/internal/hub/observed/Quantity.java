package dev.epitide.io.internal.hub.observed;

import dev.epitide.io.internal.hub.config.Target;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a task asks of a series. Put to the observed values it gives the truth, and put to each sample path the forecast.
 *
 * @param source the target whose series it is
 * @param dates the values that it needs, in order
 * @param classes the possible answers, lowest first; none if the answer is a number
 * @param answer takes the values on the dates, and gives the number or the place of the class; {@code NaN} if they do not tell
 */
public record Quantity(Target source, List<LocalDate> dates, List<String> classes, ToDoubleFunction<double[]> answer) {
    /** Returns whether the answer is one value of the series, as it is. */
    public boolean isPlain() {
        return classes.isEmpty() && dates.size() == 1;
    }
}

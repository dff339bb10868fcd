package dev.epitide.spark;

import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What has been said about a DataFrame's values.
 *
 * @param maximum null if none was stated
 */
record TargetOptions(
        Measure measure,
        boolean asReported,
        boolean percent,
        @Nullable Double maximum) implements Serializable {
    static final TargetOptions USUAL = new TargetOptions(Measure.NEW_COUNTS, false, false, null);

    Panel apply(Panel given) {
        Panel panel = asReported ? given.asReported() : given;
        panel = percent ? panel.asPercent() : panel;
        return maximum == null ? panel : panel.withMaximum(maximum);
    }
}

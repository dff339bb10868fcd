package dev.epitide.spark;

import dev.epitide.core.Panel;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Makes the panel of a block, on an executor.
 *
 * @param part whether there are other blocks
 */
record BlockPanels(TableForm form, boolean part, @Nullable Related related) implements Serializable {
    /** A sample of the related table. */
    record Related(TableForm form, Broadcast<byte[][]> places) implements Serializable {}

    Panel of(Iterator<byte[]> places) {
        Panel panel = form.panel(places, part);
        return related == null
                ? panel
                : panel.withRelated(
                        related.form().panel(List.of(related.places().value()).iterator(), false));
    }
}

package dev.epitide.core;

import java.util.List;
import java.util.stream.Stream;

/**
 * The data of an update, joined with the model's own.
 *
 * @param notices what the user should know of how the two were joined
 * @param absent see {@link GivenData#absent()}
 */
record UpdatedData(Panel panel, List<Notice> notices, List<Location> absent) {
    UpdatedData with(Notice notice) {
        return new UpdatedData(
                panel, Stream.concat(notices.stream(), Stream.of(notice)).toList(), absent);
    }

    /** Fits a method again, and has the model give the notices and keep the absent data too. */
    Model refit(Provenance provenance, Execution execution) {
        Model model = provenance.forecaster().fit(panel, execution);
        if (model instanceof LocalModel<?> local) {
            return local.after(this);
        }
        return model instanceof PooledModel pooled ? pooled.after(this) : model;
    }
}

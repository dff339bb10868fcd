package dev.epitide.core;

import java.util.List;

/** The data of an update, with the model's own before it, and what the user should know of how the two were joined. */
record UpdatedData(Panel panel, List<Notice> notices) {
    /** Fits a method again, and has the model give the notices too. */
    Model refit(Provenance provenance, Execution execution) {
        Model model = provenance.forecaster().fit(panel, execution);
        if (model instanceof LocalModel<?> local) {
            return local.withNotices(notices);
        }
        return model instanceof PooledModel pooled ? pooled.withNotices(notices) : model;
    }
}

package dev.epitide.core.internal.model;

import dev.epitide.core.Location;
import java.util.Set;

/** The rule for when a location's series give its active cases; see {@link Location#withActiveCases()}. */
public final class ActiveCases {
    private ActiveCases() {}

    /** Returns whether series of these names are enough. */
    public static boolean followFrom(Set<String> series) {
        return series.contains("confirmed") && series.contains("recovered");
    }
}

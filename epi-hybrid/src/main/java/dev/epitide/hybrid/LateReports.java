package dev.epitide.hybrid;

import dev.epitide.core.Measure;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the latest values of versioned data by fixed factors, from its {@link Nowcast}, which also has intervals. Immutable.
 *
 * @see Nowcast
 * @since 0.1.0
 */
public final class LateReports {
    /** Where next to nothing is in, no factor can complete a value. */
    private static final double LARGEST_FACTOR = 100;

    private final Panel learntFrom;
    private final @Nullable Nowcast nowcast;

    private LateReports(Panel learntFrom) {
        this.learntFrom = learntFrom;
        nowcast = Nowcast.learn(learntFrom).orElse(null);
    }

    /** Learns from a panel's {@link Panel#versions()}. Without any, all factors are 1. */
    public static LateReports learn(Panel panel) {
        return new LateReports(panel);
    }

    /** Returns what a location's value is expected to be multiplied by in the end, at an age of so many steps from 0. */
    public double factor(String location, int age) {
        return nowcast == null || age < 0 || learntFrom.find(location).isEmpty()
                ? 1
                : Math.min(LARGEST_FACTOR, 1 / nowcast.completeness(location, age));
    }

    /**
     * Returns the panel with its target's latest values completed, and without its versions, so that no model completes them again.
     * Running totals have their new counts completed.
     */
    public Panel correct(Panel panel) {
        if (nowcast == null || nowcast.openSteps() == 0) {
            return panel;
        }
        Panel corrected = Panel.of(panel.locations().stream()
                .map(location -> {
                    TimeSeries target = location.target();
                    TimeSeries counts = target.toIncreases();
                    double[] values = target.values();
                    double added = 0;
                    for (int i = 0; i < values.length; i++) {
                        double late = counts.value(i)
                                * (factor(location.name(), target.frequency().between(target.date(i), panel.end()))
                                        - 1);
                        added = (target.measure() == Measure.RUNNING_TOTAL ? added : 0)
                                + (Double.isNaN(late) ? 0 : late);
                        values[i] += added;
                    }
                    return location.withSeries(location.targetName(), target.withValues(values));
                })
                .toList());
        return panel.related().map(corrected::withRelated).orElse(corrected);
    }
}

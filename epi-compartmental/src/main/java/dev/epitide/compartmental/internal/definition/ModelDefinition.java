package dev.epitide.compartmental.internal.definition;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that is stated about a model.
 *
 * @param rules how each parameter gets its value, in the order of first use
 * @param starts the stated starting sizes, by compartment
 * @param observed the series that are matched to compartments of another name
 */
public record ModelDefinition(
        Diagram diagram,
        Map<String, ParameterRule> rules,
        Map<String, Formula> starts,
        Map<String, Observed> observed) {
    /** The compartments that a series is read from, and its weight in the loss. */
    public record Observed(List<String> compartments, double weight) {}

    public ModelDefinition {
        rules = Collections.unmodifiableMap(new LinkedHashMap<>(rules));
        starts = Collections.unmodifiableMap(new LinkedHashMap<>(starts));
        observed = Collections.unmodifiableMap(new LinkedHashMap<>(observed));
    }

    public List<String> compartments() {
        return diagram.compartments();
    }

    public List<String> parameters() {
        return List.copyOf(rules.keySet());
    }

    public ModelDefinition withRules(Map<String, ParameterRule> others) {
        return new ModelDefinition(diagram, others, starts, observed);
    }
}

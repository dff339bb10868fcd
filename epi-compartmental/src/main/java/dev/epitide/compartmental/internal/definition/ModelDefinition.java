package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that is stated about a model.
 *
 * @param rules how each parameter gets its value, in the order of first use
 * @param starts the stated starting sizes, by compartment
 * @param observed how series are read, by name
 * @param stages the number of Erlang stages of the compartments that are still to be split
 * @param drifting the parameters that wander in time
 */
public record ModelDefinition(
        Diagram diagram,
        Map<String, ParameterRule> rules,
        Map<String, Formula> starts,
        Map<String, ObservationRule> observed,
        Map<String, Integer> stages,
        List<String> drifting) {
    public ModelDefinition {
        rules = Collections.unmodifiableMap(new LinkedHashMap<>(rules));
        starts = Collections.unmodifiableMap(new LinkedHashMap<>(starts));
        observed = Collections.unmodifiableMap(new LinkedHashMap<>(observed));
        stages = Map.copyOf(stages);
        drifting = List.copyOf(drifting);
        for (String name : drifting) {
            if (rules.get(name) instanceof ParameterRule.Varying
                    || rules.get(name) instanceof ParameterRule.Covariate) {
                throw new InputException(name
                        + " has its course given, so it cannot drift. Multiply it by another parameter, which does.");
            }
        }
    }

    public List<String> compartments() {
        return diagram.compartments();
    }

    public List<String> parameters() {
        return List.copyOf(rules.keySet());
    }

    public ModelDefinition withRules(Map<String, ParameterRule> others) {
        return new ModelDefinition(diagram, others, starts, observed, stages, drifting);
    }

    /** Returns the model with these readings alone, and without the parameters that only others needed. */
    public ModelDefinition reading(Map<String, ObservationRule> others) {
        ModelDefinition read = new ModelDefinition(diagram, rules, starts, others, stages, List.of());
        List<String> moving =
                drifting.stream().filter(read.usedParameters()::contains).toList();
        Map<String, ParameterRule> kept = new LinkedHashMap<>(rules);
        List<String> used = new ModelDefinition(diagram, rules, starts, others, stages, moving).usedParameters();
        kept.keySet().removeIf(name -> !used.contains(name) && !name.startsWith("$"));
        return new ModelDefinition(diagram, kept, starts, others, stages, moving);
    }

    Stream<Formula> formulas() {
        return Stream.of(
                        diagram.rates(),
                        starts.values().stream(),
                        diagram.pools().stream().map(Diagram.Pool::size),
                        observed.values().stream().flatMap(ObservationRule::formulas))
                .flatMap(formulas -> formulas);
    }

    /** Returns the parameters that its formulas and drifts use, in the order of first use. */
    List<String> usedParameters() {
        return Stream.concat(
                        formulas().flatMap(Formula::names).filter(name -> !name.startsWith("$")),
                        drifting.stream()
                                .flatMap(name -> Stream.of(DriftTerm.values()).map(term -> term.of(name))))
                .distinct()
                .toList();
    }

    /** Returns whether a flow or a start would be negative if a parameter were. */
    public boolean needsPositive(String parameter) {
        return Stream.concat(diagram.rates(), starts.values().stream())
                        .anyMatch(rate -> Algebra.hasSignOf(rate, parameter))
                || drifting.stream()
                        .anyMatch(name -> Stream.of(DriftTerm.values())
                                .anyMatch(term -> term.of(name).equals(parameter)));
    }

    /** Refuses a rule that would make a flow or a start negative. */
    public void requireSign(String parameter, ParameterRule rule) {
        if (rule.reachesBelowZero() && needsPositive(parameter)) {
            throw new InputException(parameter
                    + " is a factor of a rate or a start, which cannot be negative. Give it values of 0 or more.");
        }
    }

    /** Returns whether anything in it depends on the days since day 0. */
    public boolean hasClock() {
        return rules.values().stream().anyMatch(ParameterRule.Varying.class::isInstance)
                || formulas().anyMatch(formula -> formula.reads(Formula.TIME));
    }

    /** Returns the covariates that it reads. */
    public List<String> covariates() {
        return rules.values().stream()
                .flatMap(rule -> rule instanceof ParameterRule.Covariate covariate
                        ? Stream.of(covariate.name())
                        : Stream.empty())
                .distinct()
                .toList();
    }
}

package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds to a model the chains of stages through which events pass before they are reported. */
public final class ReportDelays {
    /** How full a chain starts, as a multiple of what steady numbers would leave in it. It is fitted, and is of no interest itself. */
    private static final ParameterRule FULLNESS = ParameterRule.fitted("", 0, 3, false);

    private ReportDelays() {}

    /** Returns the compartment that a delayed series is read from. */
    public static String end(String series) {
        return "$" + series;
    }

    /**
     * Returns the model with one more chain.
     *
     * @param counted whether the series counts the entrants of its compartments, and is not their sum
     */
    public static ModelDefinition add(
            ModelDefinition model,
            String series,
            List<String> compartments,
            ObservationRule.Delay delay,
            boolean counted) {
        Diagram diagram = model.diagram();
        Formula pace = Formula.constant(delay.stages()).dividedBy(delay.days());
        Formula inflow = counted
                ? entrants(diagram, series, compartments)
                : Formula.sum(compartments.stream().map(Formula::size)).times(pace);
        // A level is the chain's last stage, and counts are those who have left it.
        List<String> chain = Stream.concat(
                        IntStream.range(counted ? 0 : 1, delay.stages()).mapToObj(i -> end(series) + " " + i),
                        Stream.of(end(series)))
                .toList();
        String fullness = end(series) + " under way";
        List<Flow> flows = new ArrayList<>(diagram.flows());
        Map<String, Formula> starts = new LinkedHashMap<>(model.starts());
        flows.add(Flow.of(Flow.Kind.INFLOW, Flow.OUTSIDE, chain.get(0), inflow));
        for (int i = 0; i < delay.stages(); i++) {
            flows.add(Flow.of(
                    Flow.Kind.PER_PERSON, chain.get(i), i + 1 < chain.size() ? chain.get(i + 1) : Flow.OUTSIDE, pace));
            starts.put(
                    chain.get(i),
                    Formula.named(fullness).times(inflow.dividedBy(pace).atStart()));
        }
        Map<String, ParameterRule> rules = new LinkedHashMap<>(model.rules());
        rules.put(fullness, FULLNESS);
        List<Diagram.Pool> pools = new ArrayList<>(diagram.pools());
        pools.add(new Diagram.Pool(Diagram.Pool.REPORTS, "", chain, Formula.ZERO, 1));
        return new ModelDefinition(
                new Diagram(List.copyOf(pools), List.copyOf(flows), diagram.cases(), diagram.infected()),
                rules,
                starts,
                model.observed(),
                model.stages(),
                model.drifting());
    }

    private static Formula entrants(Diagram diagram, String series, List<String> compartments) {
        Populations populations = new Populations(diagram);
        return Formula.sum(diagram.flows().stream()
                .filter(Diagram.entering(compartments))
                .map(flow -> switch (flow.kind()) {
                    case INFLOW -> flow.rate();
                    case PER_PERSON, INFECTION -> populations.rate(flow).times(Formula.size(flow.from()));
                    case CONSTANT ->
                        throw new InputException(
                                series
                                        + " counts a constant outflow, which cannot have a delay. Leave the delay out, or give a rate per person.");
                }));
    }
}

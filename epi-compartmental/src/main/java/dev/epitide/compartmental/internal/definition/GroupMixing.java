package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Groups with their shares of the population and their contacts, over which a model can be spread. */
public final class GroupMixing {
    private final List<String> names;
    private final double[] shares;
    private final double[][] contacts;

    public GroupMixing(List<String> names, double[] shares, double[][] contacts) {
        this.names = List.copyOf(names);
        this.shares = shares;
        this.contacts = contacts;
    }

    /** Returns a copy of the model for each group, with infection between them. */
    public ModelDefinition expand(ModelDefinition model) {
        Diagram plain = model.diagram();
        if (plain.pools().size() > 1) {
            throw new InputException(
                    "The model has groups already. For ages within regions, give one group for each pair.");
        }
        List<Diagram.Pool> pools = new ArrayList<>();
        List<Flow> flows = new ArrayList<>();
        Map<String, Formula> starts = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            int group = i;
            pools.add(new Diagram.Pool(
                    plain.compartments().stream().map(name -> in(name, group)).toList(), shares[group]));
            plain.flows()
                    .forEach(flow -> flows.add(
                            new Flow(flow.kind(), in(flow.from(), group), in(flow.to(), group), terms(flow, group))));
            model.starts()
                    .forEach((compartment, people) -> starts.put(
                            in(compartment, group),
                            people.names().anyMatch(name -> name.startsWith(Formula.START))
                                    ? people.rename(name -> name.startsWith(Formula.START) ? in(name, group) : name)
                                    : people.times(shares[group])));
        }
        Map<String, ModelDefinition.Observed> observed = new LinkedHashMap<>();
        model.observed()
                .forEach((series, rule) -> observed.put(
                        series, new ModelDefinition.Observed(everywhere(rule.compartments()), rule.weight())));
        return new ModelDefinition(
                new Diagram(List.copyOf(pools), List.copyOf(flows), everywhere(plain.cases())),
                model.rules(),
                starts,
                observed);
    }

    private List<Flow.Term> terms(Flow flow, int group) {
        if (flow.kind() != Flow.Kind.INFECTION) {
            return List.of(new Flow.Term(
                    flow.rate().times(flow.kind() == Flow.Kind.CONSTANT ? shares[group] : 1), in(flow.from(), group)));
        }
        return IntStream.range(0, names.size())
                .filter(other -> other == group || contacts[group][other] > 0)
                .boxed()
                .flatMap(other -> flow.terms().stream()
                        .map(term -> new Flow.Term(
                                term.rate().times(contacts[group][other] / shares[other]), in(term.source(), other))))
                .toList();
    }

    private List<String> everywhere(List<String> compartments) {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(group -> compartments.stream().map(name -> in(name, group)))
                .toList();
    }

    private String in(String compartment, int group) {
        return compartment + "[" + names.get(group) + "]";
    }
}

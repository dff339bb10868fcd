package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The linear chain trick: splits a compartment into stages in a row, which makes the stay Erlang-distributed with the same mean. */
public final class ErlangStages {
    private static final int MOST = 50;

    private final ModelDefinition model;

    private ErlangStages(ModelDefinition model) {
        this.model = model;
    }

    static int requireCount(int stages) {
        if (stages < 1 || stages > MOST) {
            throw new InputException(
                    "The number of Erlang stages is " + stages + ". Choose one from 1 to " + MOST + ".");
        }
        return stages;
    }

    /** Returns the model that is solved. */
    public static ModelDefinition expand(ModelDefinition model) {
        return model.stages().isEmpty() ? model : new ErlangStages(model).expand();
    }

    private ModelDefinition expand() {
        Diagram plain = model.diagram();
        Map<String, Formula> starts = new LinkedHashMap<>();
        model.starts()
                .forEach((name, people) -> stagesOf(name)
                        .forEach(stage -> starts.put(
                                stage, whole(people).times(1.0 / stagesOf(name).size()))));
        Map<String, ObservationRule> observed = new LinkedHashMap<>();
        model.observed()
                .forEach((series, reading) -> observed.put(series, reading.from(stagesOf(reading.compartments()))));
        List<Flow> flows = new ArrayList<>();
        plain.flows().forEach(flow -> split(flow, flows));
        return new ModelDefinition(
                new Diagram(
                        plain.pools().stream()
                                .map(pool -> new Diagram.Pool(
                                        pool.population(),
                                        pool.group(),
                                        stagesOf(pool.compartments()),
                                        pool.size(),
                                        pool.share()))
                                .toList(),
                        List.copyOf(flows),
                        stagesOf(plain.cases()),
                        stagesOf(plain.infected())),
                model.rules(),
                starts,
                observed,
                Map.of(),
                model.drifting());
    }

    private void split(Flow flow, List<Flow> flows) {
        List<String> from = stagesOf(flow.from());
        String to = stagesOf(flow.to()).get(0);
        if (from.size() > 1 && flow.kind() == Flow.Kind.CONSTANT) {
            throw new InputException(flow.from() + " has both Erlang stages and a constant outflow. Keep one.");
        }
        if (flow.kind() == Flow.Kind.INFECTION) {
            List<Flow.Term> terms = flow.terms().stream()
                    .flatMap(term ->
                            stagesOf(term.source()).stream().map(stage -> new Flow.Term(whole(term.rate()), stage)))
                    .toList();
            from.forEach(stage -> flows.add(new Flow(flow.kind(), stage, to, terms)));
        } else if (endsStay(flow)) {
            for (int i = 0; i < from.size(); i++) {
                flows.add(Flow.of(
                        flow.kind(),
                        from.get(i),
                        i + 1 < from.size() ? from.get(i + 1) : to,
                        whole(flow.rate()).times(from.size())));
            }
        } else {
            from.forEach(stage -> flows.add(Flow.of(flow.kind(), stage, to, whole(flow.rate()))));
        }
    }

    /** Infection and background deaths strike at any stage. Leaving the model ends the stay only where nothing else does. */
    private boolean endsStay(Flow flow) {
        return flow.runsAlone()
                && (!flow.crossesEdge()
                        || model.diagram().flows().stream()
                                .noneMatch(other ->
                                        other.from().equals(flow.from()) && other.runsAlone() && !other.crossesEdge()));
    }

    private Formula whole(Formula formula) {
        Formula summed = formula;
        for (String prefix : List.of(Formula.SIZE, Formula.START)) {
            summed = summed.replace(
                    prefix, name -> Formula.sum(stagesOf(name).stream().map(stage -> Formula.named(prefix + stage))));
        }
        return summed;
    }

    private List<String> stagesOf(List<String> compartments) {
        return compartments.stream().flatMap(name -> stagesOf(name).stream()).toList();
    }

    private List<String> stagesOf(String compartment) {
        int count = model.stages().getOrDefault(compartment, 1);
        return count == 1
                ? List.of(compartment)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(i -> compartment + Diagram.STAGE + i)
                        .toList();
    }
}

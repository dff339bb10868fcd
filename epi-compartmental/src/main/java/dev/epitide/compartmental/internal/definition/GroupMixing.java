package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups with their shares of the population and their contacts, over which a model can be spread. Within a group, a formula sees
 * sizes scaled up to the whole population, and a number of people that it gives is scaled down again.
 */
public final class GroupMixing {
    private final List<String> names;
    private final double[] shares;
    private final double[][] contacts;

    public GroupMixing(List<String> names, double[] populations, double[][] contacts) {
        this.names = List.copyOf(names);
        this.shares = shares(names, populations, contacts);
        this.contacts = Arrays.stream(contacts).map(double[]::clone).toArray(double[][]::new);
    }

    /** Takes the share of their time that residents of the row's region spend in the column's. */
    public static GroupMixing ofTravel(List<String> names, double[] populations, double[][] time) {
        double[] shares = shares(names, populations, time);
        int size = shares.length;
        double[][] contacts = new double[size][size];
        for (int place = 0; place < size; place++) {
            if (Math.abs(DoubleArrays.sum(time[place]) - 1) > 1e-6) {
                throw new InputException("The row of " + names.get(place) + " sums to "
                        + NumberText.rounded(DoubleArrays.sum(time[place]))
                        + ". Give shares of time that sum to 1, time at home included.");
            }
            double present = 0;
            for (int home = 0; home < size; home++) {
                present += time[home][place] * shares[home];
            }
            for (int i = 0; i < size && present > 0; i++) {
                for (int j = 0; j < size; j++) {
                    contacts[i][j] += time[i][place] * time[j][place] * shares[j] / present;
                }
            }
        }
        return new GroupMixing(names, populations, contacts);
    }

    private static double[] shares(List<String> names, double[] populations, double[][] matrix) {
        int size = names.size();
        if (size == 0
                || Set.copyOf(names).size() != size
                || populations.length != size
                || matrix.length != size
                || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
            throw new InputException(
                    "The groups do not match their numbers. Give each group its own name, a population, a row and a column.");
        }
        if (!Arrays.stream(populations).allMatch(people -> people > 0 && Double.isFinite(people))
                || !Arrays.stream(matrix)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(entry -> entry >= 0 && Double.isFinite(entry))) {
            throw new InputException(
                    "A group has an impossible number. Give positive populations, and a matrix that is finite and not negative.");
        }
        double total = DoubleArrays.sum(populations);
        return DoubleArrays.fill(size, i -> populations[i] / total);
    }

    /** Returns a copy of the model for each group, with infection between them, and with each group's own copy of some parameters. */
    public ModelDefinition expand(ModelDefinition model, List<String> own) {
        Diagram plain = model.diagram();
        if (!plain.pools().get(0).group().isEmpty()) {
            throw new InputException(
                    "The model has groups already. For ages within regions, give one group for each pair.");
        }
        own.stream()
                .filter(name -> !model.rules().containsKey(name))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.unknown("parameter", name, model.parameters());
                });
        Transmission transmission = new Transmission(plain);
        List<Diagram.Pool> pools = new ArrayList<>();
        List<Flow> flows = new ArrayList<>();
        Map<String, Formula> starts = new LinkedHashMap<>();
        Map<String, Integer> stages = new HashMap<>();
        Map<String, ParameterRule> rules = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Copy copy = new Copy(i, own, transmission);
            plain.pools().forEach(pool -> pools.add(copy.of(pool)));
            plain.flows().forEach(flow -> flows.add(copy.of(flow)));
            model.starts().forEach((name, people) -> starts.put(copy.in(name), copy.start(people)));
            model.stages().forEach((name, count) -> stages.put(copy.in(name), count));
        }
        Function<String, Stream<String>> copies =
                name -> own.contains(name) ? everywhere(List.of(name)).stream() : Stream.empty();
        model.rules()
                .forEach((name, rule) ->
                        Stream.concat(Stream.of(name), copies.apply(name)).forEach(each -> rules.put(each, rule)));
        Map<String, ObservationRule> observed = new LinkedHashMap<>();
        model.observed()
                .forEach((series, reading) -> observed.put(series, reading.from(everywhere(reading.compartments()))));
        ModelDefinition all = new ModelDefinition(
                new Diagram(
                        List.copyOf(pools),
                        List.copyOf(flows),
                        everywhere(plain.cases()),
                        everywhere(plain.infected())),
                rules,
                starts,
                observed,
                stages,
                model.drifting().stream()
                        .flatMap(name -> own.contains(name) ? copies.apply(name) : Stream.of(name))
                        .toList());
        rules.keySet().retainAll(all.usedParameters());
        return all.withRules(rules);
    }

    private List<String> everywhere(List<String> compartments) {
        return names.stream()
                .flatMap(group -> compartments.stream().map(name -> name + "[" + group + "]"))
                .toList();
    }

    /** Makes the parts of one group. */
    private final class Copy {
        private final int group;
        private final List<String> own;
        private final Transmission transmission;

        Copy(int group, List<String> own, Transmission transmission) {
            this.group = group;
            this.own = own;
            this.transmission = transmission;
        }

        String in(String name) {
            return in(name, group);
        }

        private String in(String name, int other) {
            return name.equals(Flow.OUTSIDE) ? name : name + "[" + names.get(other) + "]";
        }

        private Formula parameters(Formula formula) {
            return formula.replace("", name -> Formula.named(own.contains(name) ? in(name) : name));
        }

        Diagram.Pool of(Diagram.Pool pool) {
            return new Diagram.Pool(
                    pool.population(),
                    names.get(group),
                    pool.compartments().stream().map(this::in).toList(),
                    parameters(pool.size()),
                    shares[group]);
        }

        Formula start(Formula people) {
            return people.reads(Formula.START)
                    ? parameters(people).replace(Formula.START, name -> Formula.named(Formula.START + in(name)))
                    : parameters(people).times(shares[group]);
        }

        Flow of(Flow flow) {
            if (flow.kind() != Flow.Kind.INFECTION) {
                boolean mixes = flow.kind() == Flow.Kind.PER_PERSON && transmission.infects(flow);
                Formula rate = local(flow.rate(), mixes);
                return Flow.of(
                        flow.kind(),
                        in(flow.from()),
                        in(flow.to()),
                        flow.kind() == Flow.Kind.PER_PERSON ? rate : rate.times(shares[group]));
            }
            return new Flow(
                    flow.kind(),
                    in(flow.from()),
                    in(flow.to()),
                    met().boxed()
                            .flatMap(other -> flow.terms().stream()
                                    .map(term -> new Flow.Term(
                                            local(term.rate(), false).times(contacts[group][other] / shares[other]),
                                            in(term.source(), other))))
                            .toList());
        }

        private IntStream met() {
            return IntStream.range(0, names.size()).filter(other -> other == group || contacts[group][other] > 0);
        }

        /** Where a rate mixes, its sources are those whom this group meets. */
        private Formula local(Formula rate, boolean mixes) {
            Formula everyone = transmission.populations.live(Formula.population());
            IntFunction<Formula> living = other -> everyone.reads(Formula.SIZE)
                    ? everyone.replace(Formula.SIZE, name -> Formula.size(in(name, other)))
                            .times(1 / shares[other])
                    : Formula.ONE;
            Formula own = Algebra.replaceSizes(
                    parameters(rate),
                    (name, drives) -> mixes && drives && transmission.isInfected(name)
                            // As a divisor, the group's own size is not taken for a source of infection.
                            ? Formula.sum(met().mapToObj(other -> Formula.size(in(name, other))
                                            .times(contacts[group][other] / shares[other])
                                            .dividedBy(living.apply(other))))
                                    .dividedBy(Formula.ONE.dividedBy(living.apply(group)))
                            : Formula.size(in(name)).times(1 / shares[group]));
            return everyone.reads(Formula.SIZE) ? own.replace(Formula.POPULATION, rest -> living.apply(group)) : own;
        }
    }
}

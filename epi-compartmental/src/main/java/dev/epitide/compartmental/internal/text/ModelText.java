package dev.epitide.compartmental.internal.text;

import dev.epitide.compartmental.internal.definition.Algebra;
import dev.epitide.compartmental.internal.definition.DefinitionBuilder;
import dev.epitide.compartmental.internal.definition.DriftTerm;
import dev.epitide.compartmental.internal.definition.ErlangStages;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.GroupMixing;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StartingState;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a whole model. The lines may stand in any order; those that name a single group are carried out once the groups are made. */
public final class ModelText {
    private final List<Statement> lines;
    private final Names names;

    private ModelText(List<Statement> lines, Set<String> settings) {
        this.lines = lines;
        names = new Names(settings);
    }

    /**
     * Reads a text.
     *
     * @param source what messages call it
     * @param settings the names that no parameter can have
     */
    public static ModelDefinition parse(String text, String source, Set<String> settings) {
        ModelText reader = new ModelText(Statement.all(text, source), settings);
        return reader.read(reader.only(Statement.Kind.COMPARTMENTS)
                .orElseThrow(() -> new InputException(
                        source + " names no compartments. Begin with a line such as: compartments S I R")));
    }

    private Stream<Statement> lines(Statement.Kind... kinds) {
        return lines.stream().filter(line -> List.of(kinds).contains(line.kind()));
    }

    private Optional<Statement> only(Statement.Kind kind) {
        requireOnce(lines(kind), line -> "");
        return lines(kind).findFirst();
    }

    private static void requireOnce(Stream<Statement> lines, Function<Statement, String> subject) {
        Map<String, Statement> seen = new HashMap<>();
        lines.forEach(line -> {
            Statement earlier = seen.putIfAbsent(subject.apply(line), line);
            if (earlier != null) {
                throw line.slip("Line " + earlier.line() + " says that already. Keep one.");
            }
        });
    }

    private ModelDefinition read(Statement first) {
        DefinitionBuilder plain =
                first.read(() -> DefinitionBuilder.of(names.declareCompartments(first.part(1), first)));
        lines(Statement.Kind.POPULATION).forEach(names::declarePopulation);
        lines(Statement.Kind.VALUE, Statement.Kind.FITTED, Statement.Kind.COVARIATE)
                .forEach(line -> line.run(() -> names.declareValue(line)));
        lines(Statement.Kind.POPULATION)
                .forEach(line -> line.run(() -> plain.population(
                        line.part(1), names.formula(line.part(2)), names.compartmentsOf(line.part(1)))));
        only(Statement.Kind.CASES);
        only(Statement.Kind.INFECTED);
        requireWholeFlows();
        Stream.of(Statement.Kind.START, Statement.Kind.OBSERVE, Statement.Kind.ERLANG, Statement.Kind.DRIFT)
                .forEach(kind -> requireOnce(lines(kind), line -> line.part(1)));
        lines.stream().filter(line -> !line.namesGroup()).forEach(line -> line.run(() -> carryOut(line, plain)));
        DefinitionBuilder whole = new DefinitionBuilder(grouped(first.read(plain::loosely)));
        lines.stream().filter(Statement::namesGroup).forEach(line -> line.run(() -> carryOut(line, whole)));
        ModelDefinition model = names.ruled(whole.loosely());
        lines(Statement.Kind.ERLANG).findFirst().orElse(first).run(() -> ErlangStages.expand(model));
        lines(Statement.Kind.START)
                .reduce((one, later) -> later)
                .ifPresent(line -> line.run(() -> requireStarts(model)));
        return model;
    }

    /** An infection that is written as a loss here and a gain there would count as deaths and as a reservoir. */
    private void requireWholeFlows() {
        Map<Formula, Statement> losses = new HashMap<>();
        for (Statement line : lines(Statement.Kind.FLOW)
                .filter(flow -> flow.part(2).isEmpty())
                .toList()) {
            Formula flux = line.read(() -> names.formula(line.part(3)));
            if (Algebra.drivers(flux).stream().anyMatch(name -> !name.equals(line.part(1)))) {
                losses.put(flux, line);
            }
        }
        for (Statement line : lines(Statement.Kind.FLOW)
                .filter(flow -> flow.part(1).isEmpty())
                .toList()) {
            Statement loss = losses.get(line.read(() -> names.formula(line.part(3))));
            if (loss != null && !loss.part(1).equals(line.part(2))) {
                throw line.slip("It adds to " + line.part(2) + " what line " + loss.line() + " takes from "
                        + loss.part(1) + ". Write the two as one flow, " + loss.part(1) + " -> " + line.part(2) + ".");
            }
        }
    }

    private static void requireStarts(ModelDefinition model) {
        new StartingState(model, SolverInputs.of(model, LocalDate.EPOCH, 0, new int[1], 0, 1));
    }

    private void carryOut(Statement line, DefinitionBuilder draft) {
        switch (line.kind()) {
            case FLOW -> flow(line, draft);
            case INFECTED -> draft.infected(List.of(line.part(1).split("[ ,]+")));
            case ERLANG -> draft.erlang(line.part(1), Integer.parseInt(line.part(2)));
            case START -> draft.start(line.part(1), names.formula(line.part(2)));
            case DRIFT -> {
                if (!names.canDrift(line.part(1))) {
                    throw line.slip(
                            line.part(1)
                                    + " is no parameter with a value, bounds or a prior, so it cannot drift. Name one that is.");
                }
                draft.drift(line.part(1), line.part(2).isEmpty() ? 0 : DriftTerm.SMOOTH);
            }
            case CASES -> {
                ObservationRule reading = ObservationText.parse(line.part(1), names);
                if (reading.measure().equals(Optional.of(Measure.RUNNING_TOTAL))) {
                    throw line.slip(
                            "This line does not say how a table is read. Write new for total, and use ",
                            Action.CUMULATIVE,
                            ".");
                }
                draft.cases(reading);
            }
            case OBSERVE -> {
                ObservationRule reading = ObservationText.parse(line.part(2), names);
                if (reading.measure().isEmpty()) {
                    throw line.slip("It does not say what " + line.part(1)
                            + " holds. Put new, total or level before the compartments.");
                }
                draft.observe(line.part(1), reading);
            }
            default -> {}
        }
    }

    private void flow(Statement line, DefinitionBuilder draft) {
        String from = line.part(1).isEmpty() ? Flow.OUTSIDE : draft.known(line.part(1));
        String to = line.part(2).isEmpty() ? Flow.OUTSIDE : draft.known(line.part(2));
        Formula flux = names.formula(line.part(3));
        if (from.equals(to) && from.equals(Flow.OUTSIDE)) {
            throw line.slip("The flow has no compartment. Name one on either side of the arrow, or on both.");
        } else if (from.equals(Flow.OUTSIDE)) {
            draft.flow(Flow.Kind.INFLOW, from, to, flux);
        } else if (!line.part(4).isEmpty()) {
            draft.flow(Flow.Kind.CONSTANT, from, to, flux);
        } else {
            draft.flow(
                    Flow.Kind.PER_PERSON,
                    from,
                    to,
                    Algebra.perPerson(flux, from)
                            .orElseThrow(() -> line.slip("The flow would go on when " + from
                                    + " is empty. Give the people a day, as in rate * " + from
                                    + ", or end the line with \"until empty\".")));
        }
    }

    private ModelDefinition grouped(ModelDefinition plain) {
        Optional<Statement> stated = only(Statement.Kind.GROUPS);
        if (stated.isEmpty()) {
            Stream.concat(
                            lines(Statement.Kind.CONTACTS),
                            names.byGroup.stream()
                                    .map(own -> names.lineOf(name -> name.equals(own) || name.startsWith(own + "["))))
                    .findFirst()
                    .ifPresent(line -> {
                        throw line.slip("The model has no groups. Add a line such as: groups young 30, old 70");
                    });
            return plain;
        }
        Statement line = stated.get();
        Map<String, Double> sizes = new LinkedHashMap<>();
        for (String item : FormulaText.items(line.part(1))) {
            String[] words = item.split(" ", 2);
            if (words.length < 2 || sizes.put(words[0], line.read(() -> FormulaText.number(words[1]))) != null) {
                throw line.slip("\"" + item + "\" is no new group with a size. Write it like: groups young 30, old 70");
            }
        }
        List<String> groups = List.copyOf(sizes.keySet());
        double[] people =
                sizes.values().stream().mapToDouble(Double::doubleValue).toArray();
        double[][] matrix = matrix(line, groups);
        Statement row = lines(Statement.Kind.CONTACTS).findFirst().orElseThrow();
        GroupMixing mixing = (Arrays.stream(people).allMatch(size -> size > 0) ? row : line)
                .read(() -> row.part(1).equals("travel")
                        ? GroupMixing.ofTravel(groups, people, matrix)
                        : new GroupMixing(groups, people, matrix));
        return mixing.expand(
                plain,
                names.byGroup.stream().filter(plain.parameters()::contains).toList());
    }

    private double[][] matrix(Statement stated, List<String> groups) {
        requireOnce(lines(Statement.Kind.CONTACTS), line -> line.part(2));
        Map<String, double[]> rows = new HashMap<>();
        Set<String> kinds = new HashSet<>();
        lines(Statement.Kind.CONTACTS).forEach(line -> {
            double[] row = line.read(() -> Stream.of(line.part(3).split("[ ,]+"))
                    .mapToDouble(FormulaText::number)
                    .toArray());
            kinds.add(line.part(1));
            if (!groups.contains(line.part(2))) {
                throw line.slip(
                        InputException.unknown("group", line.part(2), groups).notice());
            }
            if (row.length != groups.size() || Arrays.stream(row).anyMatch(entry -> entry < 0) || kinds.size() > 1) {
                throw line.slip("The row does not suit the groups. Give " + Phrases.count(groups.size(), "number")
                        + ", none negative, and contacts or travel alone.");
            }
            rows.put(line.part(2), row);
        });
        return groups.stream()
                .map(group -> Optional.ofNullable(rows.get(group))
                        .orElseThrow(() -> stated.slip(group + " has no contacts. Add a line such as: contacts " + group
                                + ":" + " 1".repeat(groups.size()))))
                .toArray(double[][]::new);
    }
}

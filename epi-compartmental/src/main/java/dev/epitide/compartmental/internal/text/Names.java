package dev.epitide.compartmental.internal.text;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.Phrases;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each name in a model's text stands for. A name may be used above the line that declares it. */
final class Names {
    private static final Set<String> BUILT_IN = Set.of("t", "N", "pi");

    /** The line that declares each name. */
    private final Map<String, Statement> declared = new LinkedHashMap<>();

    private final Map<String, ParameterRule> rules = new LinkedHashMap<>();
    private final Set<String> compartments = new LinkedHashSet<>();
    private final Map<String, List<String>> populations = new HashMap<>();
    private final Map<String, Formula> shorthands = new HashMap<>();
    private final Set<String> pending = new HashSet<>();

    /** The parameters of which each group has its own. */
    final Set<String> byGroup = new LinkedHashSet<>();

    private final Set<String> settings;

    /** Takes the names of the settings, which no parameter can have. */
    Names(Set<String> settings) {
        this.settings = settings;
    }

    private void declare(String name, Statement line) {
        if (!name.matches(FormulaText.NAME) || BUILT_IN.contains(name)) {
            throw line.slip(
                    "\"" + name
                            + "\" cannot be a name. Start with a letter, use letters, digits and _ alone, and leave t, N and pi as they are.");
        }
        Statement earlier = declared.putIfAbsent(name, line);
        if (earlier != null) {
            throw line.slip(name + " is declared on line " + earlier.line() + " already. Keep one.");
        }
    }

    List<String> declareCompartments(String list, Statement line) {
        List<String> names = List.of(list.split("[\\s,]+"));
        names.forEach(name -> declare(name, line));
        compartments.addAll(names);
        return names;
    }

    void declarePopulation(Statement line) {
        declare(line.part(1), line);
        populations.put(line.part(1), declareCompartments(line.part(3), line));
    }

    List<String> compartmentsOf(String population) {
        return Objects.requireNonNull(populations.get(population));
    }

    /** A name that equals numbers is a fixed parameter, and one that equals any other formula is short for it. */
    void declareValue(Statement line) {
        String name = line.part(1);
        declare(name, line);
        if (line.kind() == Statement.Kind.COVARIATE) {
            rules.put(name, new ParameterRule.Covariate(line.part(2).isEmpty() ? name : line.part(2)));
        } else if (line.kind() == Statement.Kind.FITTED) {
            ParameterRule rule = RuleText.parse(name, line.part(2));
            rules.put(
                    name,
                    rule instanceof ParameterRule.Fitted fitted
                            ? fitted.inStages(line.part(3).contains("stage"))
                            : rule);
            byGroup.addAll(line.part(3).contains("group") ? List.of(name) : List.of());
        } else if (line.part(2).contains("..")) {
            throw line.slip(name + " cannot equal a range. To fit it, write " + name + " in " + line.part(2) + ".");
        } else if (FormulaText.items(line.part(2)).stream()
                .allMatch(item -> FormulaText.parse(item, Formula::named)
                        .names()
                        .findAny()
                        .isEmpty())) {
            rules.put(name, RuleText.parse(name, line.part(2)));
        }
        if (rules.containsKey(name) && settings.contains(name)) {
            throw line.slip(name + " is the name of a setting. Give the parameter another.");
        }
        if (!plain(name).equals(name)) {
            if (!rules.containsKey(name)) {
                throw line.slip(name
                        + " is a group's parameter, and cannot be a formula. Give it a number, bounds or a prior.");
            }
            byGroup.add(plain(name));
        }
    }

    private static String plain(String name) {
        return name.replaceFirst("\\[.*", "");
    }

    Formula formula(String text) {
        return FormulaText.parse(text, this::meaning);
    }

    private Formula meaning(String name) {
        if (name.equals("t") || name.equals("N")) {
            return Formula.named(name.equals("t") ? Formula.TIME : Formula.POPULATION);
        }
        if (compartments.contains(plain(name))) {
            return Formula.size(name);
        }
        if (populations.containsKey(name)) {
            return Formula.sum(compartmentsOf(name).stream().map(Formula::size));
        }
        if (rules.containsKey(name) || byGroup.contains(plain(name))) {
            return Formula.named(name);
        }
        Statement line = declared.get(name);
        if (line == null) {
            throw new InputException("Nothing declares " + name + ". Correct it, or add a line such as " + name
                    + " = 0.2 or " + name + " in 0..1. Declared are: " + Phrases.list(declared.keySet()) + ".");
        }
        if (!shorthands.containsKey(name)) {
            if (!pending.add(name) || pending.size() > 20) {
                throw line.slip(name + " is defined by itself, or through too many other names. Write it out.");
            }
            shorthands.put(name, line.read(() -> formula(line.part(2))));
            pending.remove(name);
        }
        return Objects.requireNonNull(shorthands.get(name));
    }

    /** Gives a model's parameters their rules, and refuses a name that nothing uses. */
    ModelDefinition ruled(ModelDefinition model) {
        Map<String, ParameterRule> all = new LinkedHashMap<>(model.rules());
        all.replaceAll((name, usual) -> {
            ParameterRule rule = rules.getOrDefault(name, rules.get(plain(name)));
            if (rule == null && byGroup.contains(plain(name))) {
                throw lineOf(each -> plain(each).equals(plain(name)))
                        .slip(name + " has no value. Give it a line too, or give one to " + plain(name) + ".");
            }
            return rule == null ? usual : rule;
        });
        Set<String> joined = model.diagram().flows().stream()
                .flatMap(flow -> Stream.of(flow.from(), flow.to()))
                .map(Names::plain)
                .collect(Collectors.toSet());
        declared.forEach((name, line) -> {
            if (rules.containsKey(name)) {
                line.run(() -> all.keySet().stream()
                        .filter(used -> used.equals(name) || (plain(used).equals(name) && !rules.containsKey(used)))
                        .forEach(used -> model.requireSign(used, Objects.requireNonNull(all.get(used)))));
            }
            if (compartments.contains(name)
                    && !joined.contains(name)
                    && !model.starts().containsKey(name)) {
                throw line.slip("No flow leads to or from " + name + ". Add one, or take it out.");
            }
            if (!compartments.contains(name)
                    && !populations.containsKey(name)
                    && !shorthands.containsKey(name)
                    && all.keySet().stream()
                            .noneMatch(used -> used.equals(name) || plain(used).equals(name))) {
                throw line.slip(
                        "Nothing uses " + name + ". Use it in a formula, correct its name, or take the line out.");
            }
        });
        return model.withRules(all);
    }

    Statement lineOf(Predicate<String> name) {
        return declared.entrySet().stream()
                .filter(line -> name.test(line.getKey()))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    boolean canDrift(String name) {
        return (rules.containsKey(name) || byGroup.contains(plain(name)))
                && !(rules.get(name) instanceof ParameterRule.Covariate);
    }
}

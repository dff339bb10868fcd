package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.simulation.Interventions;
import dev.epitide.core.Comparison;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Provenance;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NumberText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Named interventions on a fitted model; see {@link CompartmentalFit#compare}. Each acts from the start of its date.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class Scenario {

    private static final String NUMBER = "((?:\\d++(?:\\.\\d++)?|\\.\\d++)(?:[eE][-+]?\\d+)?)";
    private static final Pattern SCALE = Pattern.compile(
            "scale\\s+(\\S+)\\s+(?:by\\s+)?" + NUMBER + "\\s+from\\s+(\\S+)(?:\\s+(?:until|to)\\s+(\\S+))?");
    private static final Pattern MOVE =
            Pattern.compile("move\\s+" + NUMBER + "(%?)\\s+(?:from\\s+|of\\s+)?(\\S+)\\s+to\\s+(\\S+)\\s+on\\s+(\\S+)");

    private final String name;
    final Interventions interventions;

    private Scenario(String name, Interventions interventions) {
        this.name = name;
        this.interventions = interventions;
    }

    /** Returns a scenario in which nothing is done yet. */
    public static Scenario named(String name) {
        return new Scenario(name, Interventions.NONE);
    }

    /**
     * Reads a scenario such as {@code masks: scale beta 0.7 from 2020-02-24 until 2020-04-30; move 20% S to R on 2020-03-01}.
     * The name and the end are optional, and a move without {@code %} is a number of people.
     */
    public static Scenario parse(String text) {
        int colon = text.lastIndexOf(':');
        Scenario scenario = named((colon < 0 ? text : text.substring(0, colon)).strip());
        for (String action : text.substring(colon + 1).split(";", -1)) {
            Matcher scale = SCALE.matcher(action.strip());
            Matcher move = MOVE.matcher(action.strip());
            if (scale.matches()) {
                scenario = scenario.scale(
                        scale.group(1),
                        Double.parseDouble(scale.group(2)),
                        date(scale.group(3)),
                        scale.group(4) == null ? LocalDate.MAX : date(scale.group(4)));
            } else if (move.matches()) {
                double amount = Double.parseDouble(move.group(1));
                scenario = move.group(2).isEmpty()
                        ? scenario.move(move.group(3), move.group(4), amount, date(move.group(5)))
                        : scenario.moveShare(move.group(3), move.group(4), amount / 100, date(move.group(5)));
            } else {
                throw new InputException(
                        "\"" + action.strip()
                                + "\" is no intervention. Write \"scale beta 0.7 from 2020-02-24\", with \"until 2020-04-30\" if it ends, or \"move 20% S to R on 2020-03-01\", with ; between several.");
            }
        }
        return scenario;
    }

    private static LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeException e) {
            throw new InputException("The scenario's date \"" + text + "\" cannot be read. Write it as 2020-02-24.", e);
        }
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Multiplies a parameter from a date on. The plain name of one that each group has stands for them all. */
    public Scenario scale(String parameter, double factor, LocalDate from) {
        return scale(parameter, factor, from, LocalDate.MAX);
    }

    /**
     * Multiplies a parameter from one date to another, both included.
     *
     * @throws InputException if it ends before it begins
     */
    public Scenario scale(String parameter, double factor, LocalDate from, LocalDate until) {
        if (until.isBefore(from)) {
            throw new InputException("The measure ends on " + until + ", before it begins on " + from
                    + ". Give the earlier date first.");
        }
        return plus(new Interventions.Scale(parameter, within("factor", factor, 100), from, until));
    }

    /** Moves a number of people, or all there are, between compartments, as vaccination does. */
    public Scenario move(String from, String to, double people, LocalDate on) {
        return plus(new Interventions.Move(from, to, within("number of people", people, 1e15), false, on));
    }

    /** Moves a share, from 0 to 1, of a compartment to another. */
    public Scenario moveShare(String from, String to, double share, LocalDate on) {
        return plus(new Interventions.Move(from, to, within("share", share, 1), true, on));
    }

    /**
     * Compares this scenario with doing nothing at every location of a compartmental model.
     *
     * @throws InputException if the model is of another kind, or the scenario does not suit it
     */
    public List<Comparison> compare(Model model, int horizon) {
        Forecast.requireHorizon(horizon);
        return CompartmentalFit.byLocation(model).values().stream()
                .map(fit -> fit.compareAfter((LocalModel<?>) model, this, horizon))
                .toList();
    }

    /**
     * Returns what it assumes, in sentences.
     *
     * @since 0.3.0
     */
    public String description() {
        return interventions.actions().stream().map(Scenario::describe).collect(Collectors.joining(" "));
    }

    private static String describe(Interventions.Action action) {
        if (action instanceof Interventions.Scale scale) {
            return "The parameter " + scale.parameter() + " is multiplied by " + NumberText.rounded(scale.factor())
                    + " from " + scale.date()
                    + (scale.until().equals(LocalDate.MAX) ? ", for good." : " until " + scale.until() + ".");
        }
        Interventions.Move move = (Interventions.Move) action;
        return "On " + move.date() + ", "
                + (move.share()
                        ? NumberText.rounded(100 * move.amount()) + "% of those"
                        : NumberText.rounded(move.amount()) + " people")
                + " in " + move.from() + " move to " + move.to() + ".";
    }

    /**
     * Returns a warning if it acts after the last date of a forecast of so many steps. A comparison counts nothing after that date, so over a
     * longer horizon scenarios may change places.
     *
     * @since 0.3.0
     */
    public List<Notice> notices(Model model, int horizon) {
        Provenance source = model.provenance();
        LocalDate last = source.frequency().plus(source.dataEnd(), horizon);
        LocalDate acts = interventions.actions().stream()
                .map(action -> action instanceof Interventions.Scale scale ? scale.until() : action.date())
                .reduce(last, (one, other) -> other.isAfter(one) ? other : one);
        return acts.equals(last)
                ? List.of()
                : List.of(Notice.of(
                        Kind.BEYOND_HORIZON,
                        "The scenario \"" + name + "\" outlasts the horizon: it "
                                + (acts.equals(LocalDate.MAX) ? "has no end" : "acts until " + acts)
                                + ", and the forecast ends on " + last
                                + ". What it averts or only delays after that is not counted, so scenarios may change places over a longer time. Compare them with ",
                        Action.HORIZON,
                        " too."));
    }

    private static double within(String what, double value, double most) {
        if (!(value >= 0 && value <= most)) {
            throw new InputException(
                    "The " + what + " is " + value + ". Give one from 0 to " + NumberText.exact(most) + ".");
        }
        return value;
    }

    private Scenario plus(Interventions.Action action) {
        return new Scenario(name, interventions.plus(action));
    }
}

package dev.epitide.compartmental;

import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A forecaster's settings, with each "auto" decided for one location.
 *
 * @param reporting the share of the population that the data speaks for, or nothing if it is to be fitted
 */
record FitOptions(Settings settings, Loss loss, OptionalDouble reporting, boolean fitsObservedStarts) {
    private static final String AUTO = "auto";

    static final Setting<String> LOSS = Setting.ofChoice(
            "loss",
            "auto is negative-binomial for a lone series of counts or totals, else squares",
            AUTO,
            "squares",
            "poisson",
            "negative-binomial");
    static final Setting<String> REPORTING = Setting.of(
            Problem.REPORTING,
            "1",
            "share of the population that the data speaks for; auto fits it for a lone series",
            "auto, fit, or a share above 0 and at most 1",
            FitOptions::share);
    static final Setting<String> START = Setting.ofChoice(
            "start",
            "whether observed compartments start at their first value; auto fits it for a lone series",
            AUTO,
            "observed",
            "fitted");
    static final Setting<Stages> STAGES = Setting.of(
            "stages",
            "1",
            "when staged parameters change",
            "auto, a number of stages to find (1 to 10), or the first dates of the later stages with commas between",
            Stages::parse);
    static final Setting<Boolean> RESTART =
            Setting.ofFlag("restart", false, "fit each stage by itself, from its own starting state");
    static final Setting<String> SPAN = Setting.ofChoice(
            "span",
            "the data to fit; wave is the latest wave of a lone series, unless its stages are given",
            "all",
            "wave");
    static final Setting<Integer> PARTICLES = Setting.ofInteger("particles", 200, 2, 100_000, "size of the swarm");
    static final Setting<Integer> ITERATIONS =
            Setting.ofInteger("iterations", 200, 0, 1_000_000, "most moves of the swarm");
    static final Setting<Integer> STALL =
            Setting.ofInteger("stall", 20, 0, 1_000_000, "moves without progress that stop a swarm; 0 never does");
    static final Setting<Integer> SWARMS =
            Setting.ofInteger("swarms", 4, 1, 1_000, "independent swarms, of which the best counts");
    static final Setting<Boolean> POLISH = Setting.ofFlag("polish", true, "finish with a local least-squares search");
    static final Setting<Integer> SAMPLING = Setting.ofInteger(
            "sampling", 400, 0, 1_000_000, "moves of the chains that give parameter uncertainty; 0 leaves it out");

    static Settings defaults() {
        return Settings.of(
                LOSS, REPORTING, START, STAGES, RESTART, SPAN, PARTICLES, ITERATIONS, STALL, SWARMS, POLISH, SAMPLING);
    }

    private static String share(String text) {
        if (!text.equals(AUTO)
                && !text.equals("fit")
                && !(Double.parseDouble(text) > 0 && Double.parseDouble(text) <= 1)) {
            throw new IllegalArgumentException(text);
        }
        return text;
    }

    static FitOptions decide(Settings settings, List<Observation> observations) {
        boolean lone = observations.size() == 1;
        Loss automatic = lone && observations.get(0).counted() ? Loss.NEGATIVE_BINOMIAL : Loss.SQUARES;
        Loss loss = Arrays.stream(Loss.values())
                .filter(choice -> choice.word().equals(settings.get(LOSS)))
                .findFirst()
                .orElse(automatic);
        OptionalDouble reporting = switch (settings.get(REPORTING)) {
            case "fit" -> OptionalDouble.empty();
            case AUTO -> lone ? OptionalDouble.empty() : OptionalDouble.of(1);
            default -> OptionalDouble.of(Double.parseDouble(settings.get(REPORTING)));
        };
        return new FitOptions(
                settings,
                loss,
                reporting,
                settings.get(START).equals(AUTO) ? lone : settings.get(START).equals("fitted"));
    }

    /** Returns a setting that changes one of the model's parameters. */
    static Setting<Consumer<CompartmentalModel.Builder>> forParameter(String name, Parameter rule) {
        String current = rule instanceof Parameter.Fixed fixed
                ? fixed.values().stream().map(NumberText::exact).collect(Collectors.joining(","))
                : rule instanceof Parameter.Fitted fitted
                        ? NumberText.exact(fitted.lower()) + ".." + NumberText.exact(fitted.upper())
                        : "";
        boolean eachStage = rule instanceof Parameter.Fitted fitted && fitted.eachStage();
        return Setting.of(
                name,
                current,
                "parameter of the model",
                "a value such as 0.2, one for each stage such as 14,14,7, or bounds such as 0..1, none negative",
                text -> {
                    Consumer<CompartmentalModel.Builder> change = parameterChange(name, text, eachStage);
                    change.accept(CompartmentalModel.builder(
                            "from", "to")); // so that bad numbers are refused when they are set
                    return change;
                });
    }

    private static Consumer<CompartmentalModel.Builder> parameterChange(String name, String text, boolean eachStage) {
        String[] bounds = text.split("\\.\\.", 2);
        if (bounds.length == 2) {
            double lower = Double.parseDouble(bounds[0]);
            double upper = Double.parseDouble(bounds[1]);
            return eachStage
                    ? builder -> builder.fitEachStage(name, lower, upper)
                    : builder -> builder.fit(name, lower, upper);
        }
        double[] values =
                CommaList.split(text).stream().mapToDouble(Double::parseDouble).toArray();
        return values.length == 0 ? builder -> {} : builder -> builder.fix(name, values);
    }
}

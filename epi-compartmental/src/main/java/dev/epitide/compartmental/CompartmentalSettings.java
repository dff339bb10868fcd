package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.inference.FitOptions;
import dev.epitide.compartmental.internal.inference.ReportedShare;
import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.observation.StagePlan;
import dev.epitide.compartmental.internal.search.SwarmOptimizer;
import dev.epitide.compartmental.internal.text.RuleText;
import dev.epitide.core.Execution;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link CompartmentalForecaster}: their values, their form as text, and the options they amount to. */
final class CompartmentalSettings {
    private static final String AUTO = "auto";

    static final Setting<Optional<Loss>> LOSS = ChoiceSettings.of(
            "loss",
            "auto is negative-binomial for a lone series of counts or totals, else squares",
            List.of(
                    Optional.empty(),
                    Optional.of(Loss.SQUARES),
                    Optional.of(Loss.POISSON),
                    Optional.of(Loss.NEGATIVE_BINOMIAL)),
            loss -> loss.map(ChoiceSettings::word).orElse(AUTO));
    static final Setting<ReportedShare> REPORTING = Setting.ofValue(
            EstimationProblem.REPORTING,
            new ReportedShare.Stated(1),
            "share of the population that the data speaks for; auto fits it for a lone series",
            "auto, fit, or a share above 0 and at most 1",
            CompartmentalSettings::parseShare,
            CompartmentalSettings::format,
            reporting ->
                    !(reporting instanceof ReportedShare.Stated stated) || (stated.share() > 0 && stated.share() <= 1));
    static final Setting<Double> ATTACK_RATE = Setting.ofNumber(
            "attack-rate",
            0,
            0,
            10,
            "share of people infected in a typical year, as a prior for a fitted reporting share; 0 is none");
    static final Setting<CompartmentalForecaster.Start> START = ChoiceSettings.ofEnum(
            "start",
            "whether observed compartments start at their first value; auto fits it for a lone series",
            CompartmentalForecaster.Start.class);
    static final Setting<StagePlan> STAGES = Setting.ofValue(
            "stages",
            StagePlan.ofCount(1),
            "when staged parameters change",
            "auto, a number of stages to find (1 to 10), or the first dates of the later stages with commas between",
            CompartmentalSettings::parseStages,
            CompartmentalSettings::format,
            plan -> true);
    static final Setting<Boolean> RESTART =
            Setting.ofFlag("restart", false, "fit each stage by itself, from its own starting state");
    static final Setting<CompartmentalForecaster.Span> SPAN = ChoiceSettings.ofEnum(
            "span",
            "the data to fit; wave is the latest wave of a lone series, unless its stages are given",
            CompartmentalForecaster.Span.class);
    static final Setting<Integer> LAST_DAYS =
            Setting.ofInteger("last-days", 0, 0, 100_000, "the days at the end of the data that are fitted; 0 is all");
    static final Setting<Integer> PARTICLES = Setting.ofInteger("particles", 200, 2, 100_000, "size of the swarm");
    static final Setting<Integer> ITERATIONS =
            Setting.ofInteger("iterations", 200, 0, 1_000_000, "most moves of the swarm");
    static final Setting<Integer> STALL =
            Setting.ofInteger("stall", 20, 0, 1_000_000, "moves without progress that stop a swarm; 0 never does");
    static final Setting<Integer> SWARMS =
            Setting.ofInteger("swarms", 4, 1, 1_000, "independent swarms, of which the best counts");
    static final Setting<Boolean> POLISH = Setting.ofFlag("polish", true, "finish with a local least-squares search");
    static final Setting<Integer> SAMPLING = Setting.ofInteger(
            "sampling",
            1_600,
            0,
            1_000_000,
            "most moves of the chains that give parameter uncertainty; 0 leaves it out");

    static final Set<String> NAMES = defaults(List.of()).values().keySet();

    private CompartmentalSettings() {}

    static Settings defaults(Collection<Setting<ParameterRule>> parameters) {
        Settings settings = Settings.of(
                LOSS,
                REPORTING,
                ATTACK_RATE,
                START,
                STAGES,
                RESTART,
                SPAN,
                LAST_DAYS,
                PARTICLES,
                ITERATIONS,
                STALL,
                SWARMS,
                POLISH,
                SAMPLING);
        for (Setting<ParameterRule> parameter : parameters) {
            settings = settings.plus(parameter);
        }
        return settings;
    }

    static FitOptions options(Settings settings, Execution execution) {
        return new FitOptions(
                settings.get(LOSS).map(loss -> NoiseFamily.valueOf(loss.name())),
                settings.get(REPORTING),
                settings.get(ATTACK_RATE),
                switch (settings.get(START)) {
                    case AUTO -> Optional.empty();
                    case OBSERVED -> Optional.of(false);
                    case FITTED -> Optional.of(true);
                },
                settings.get(STAGES),
                settings.get(RESTART),
                settings.get(SPAN) == CompartmentalForecaster.Span.WAVE,
                settings.get(LAST_DAYS),
                new FitOptions.Effort(
                        settings.get(PARTICLES),
                        new SwarmOptimizer(settings.get(ITERATIONS), settings.get(STALL)),
                        settings.get(SWARMS),
                        settings.get(POLISH),
                        settings.get(SAMPLING),
                        execution));
    }

    /** Returns the setting for one of a model's parameters. The empty text stands for the model's own rule. */
    static Setting<ParameterRule> forParameter(String name, ParameterRule own, boolean positive) {
        return Setting.ofValue(
                name,
                own,
                "parameter of the model",
                "a value such as 0.2, one for each stage such as 14,14,7, bounds such as 0..1, or a prior such as lognormal(0.2,0.3)"
                        + (positive ? ", none negative" : ""),
                text -> parseRule(name, own, text),
                RuleText::format,
                rule -> !(positive && rule.reachesBelowZero()));
    }

    /** Returns a new rule for a parameter, which keeps a value for each stage if it is fitted and its model gives it one. */
    static ParameterRule inPlaceOf(@Nullable ParameterRule own, ParameterRule rule) {
        return rule instanceof ParameterRule.Fitted fitted
                ? fitted.inStages(own instanceof ParameterRule.Fitted && own.staged())
                : rule;
    }

    private static ParameterRule parseRule(String name, ParameterRule own, String text) {
        return CommaList.split(text).isEmpty() ? own : inPlaceOf(own, RuleText.parse(name, text));
    }

    private static ReportedShare parseShare(String text) {
        return switch (text) {
            case AUTO -> ReportedShare.Unstated.AUTO;
            case "fit" -> ReportedShare.Unstated.FIT;
            default -> new ReportedShare.Stated(Double.parseDouble(text));
        };
    }

    private static StagePlan parseStages(String text) {
        if (text.equals(AUTO)) {
            return StagePlan.AUTOMATIC;
        }
        return text.matches("[1-9]\\d?")
                ? StagePlan.ofCount(Integer.parseInt(text))
                : StagePlan.ofDates(
                        CommaList.split(text).stream().map(LocalDate::parse).toList());
    }

    private static String format(ReportedShare reporting) {
        if (reporting instanceof ReportedShare.Stated stated) {
            return NumberText.exact(stated.share());
        }
        return reporting == ReportedShare.Unstated.FIT ? "fit" : AUTO;
    }

    private static String format(StagePlan plan) {
        if (plan.equals(StagePlan.AUTOMATIC)) {
            return AUTO;
        }
        return plan.dates().isEmpty()
                ? Integer.toString(plan.count())
                : CommaList.join(plan.dates(), LocalDate::toString);
    }
}

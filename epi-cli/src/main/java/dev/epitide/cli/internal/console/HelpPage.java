package dev.epitide.cli.internal.console;

import dev.epitide.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help: what it does, examples, and its options in groups, the common ones first. */
public final class HelpPage {
    private record Group(String heading, List<String> options) {
        Group(String heading, String options) {
            this(heading, List.of(options.split(" ")));
        }
    }

    /** The options that most calls of a command need, in the order in which they are shown. */
    private static final Map<String, String> COMMON = Map.ofEntries(
            Map.entry("read", "--date --location --value --format"),
            Map.entry("check", "--report --out --format"),
            Map.entry("nowcast", "--nowcast --out --format"),
            Map.entry("forecast", "--horizon --model --report --out --format"),
            Map.entry("bulletin", "--init --as-of --until --out"),
            Map.entry("fit", "--model --population --report --out --format"),
            Map.entry("backtest", "--model --horizon --origins --by --report --format"),
            Map.entry("score", "--truth --by --compare --baseline --report --format"),
            Map.entry("submit", "--as --round --out --model"),
            Map.entry("validate", "--arrival --locations --format"),
            Map.entry("ensemble", "--method --member --without --out --format"),
            Map.entry("alerts", "--last --false-alarms --fdr --exclude --method --set --report --out --format"),
            Map.entry("season", "--outlook --exclude --report --out --format"),
            Map.entry("trend", "--interval --delay --imported --horizon --report --out --format"),
            Map.entry("delay", "--start --end --as-of --report --out --format"),
            Map.entry("severity", "--value --follows --delay --window --report --out --format"),
            Map.entry("rt", "--interval --window --report --out --format"),
            Map.entry("models", "--format"));

    private static final List<Group> GROUPS = List.of(
            new Group(
                    "What to answer",
                    "--show --per --capacity --peak --scenario --series --samples --nowcast --draws --prior-mean --prior-sd"),
            new Group("Replay and scores", "--rounds --spacing --compare --baseline"),
            new Group("The report", "--title --unit"),
            new Group("Columns", "--date --location --value --column --target --count --reported --versions"),
            new Group("Linked series", "--key --total --covariate --follows --stay --holidays --known"),
            new Group("Rows to keep", "--only --where --from --until --as-of"),
            new Group(
                    "What the values are",
                    "--weekly --sum --cumulative --totals --level --percent --max --population --locations --hierarchy"),
            new Group("Gaps and repairs", "--absent --missing --negatives --as-reported"),
            new Group("If the file is misread", "--sheet --date-order --weeks --decimal --encoding"),
            new Group("The model", "--horizon --set --seed --related --save --load --update"),
            new Group(
                    "Forecast hubs",
                    "--as --round --overwrite --out --hub-target --submit --reference-date --target-data --thresholds"));

    private HelpPage() {}

    public static String of(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (!spec.subcommands().isEmpty()) {
            return command.getUsageMessage(Ansi.OFF);
        }
        Help help = new Help(spec, Help.defaultColorScheme(Ansi.OFF));
        StringBuilder page = new StringBuilder("Usage: " + spec.qualifiedName());
        spec.positionalParameters()
                .forEach(parameter -> page.append(
                        parameter.arity().min() == 0
                                ? " [%s]%s".formatted(parameter.paramLabel(), dots(parameter))
                                : " " + parameter.paramLabel() + dots(parameter)));
        page.append(" [OPTIONS]\n")
                .append(help.description())
                .append('\n')
                .append(help.parameterList())
                .append("\nExamples:\n");
        // They are not wrapped, so that they can be copied.
        Arrays.stream(spec.usageMessage().footer())
                .forEach(example -> page.append("  ").append(example).append('\n'));
        List<OptionSpec> left = new ArrayList<>(spec.options());
        List<Group> groups =
                new ArrayList<>(List.of(new Group("Common options", COMMON.getOrDefault(spec.name(), ""))));
        groups.addAll(GROUPS);
        groups.add(new Group(
                "Other options", left.stream().map(OptionSpec::longestName).toList()));
        for (Group group : groups) {
            List<OptionSpec> own = group.options().stream()
                    .flatMap(name ->
                            left.stream().filter(option -> option.longestName().equals(name)))
                    .toList();
            left.removeAll(own);
            if (!own.isEmpty()) {
                page.append('\n')
                        .append(group.heading())
                        .append(":\n")
                        .append(help.optionListExcludingGroups(
                                own, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
            }
        }
        return page.toString();
    }

    private static String dots(PositionalParamSpec parameter) {
        return parameter.isMultiValue() ? "..." : "";
    }

    /** Says what was not understood, and what may have been meant. */
    public static String slip(CommandLine.ParameterException error) {
        CommandSpec spec = error.getCommandLine().getCommandSpec();
        String word = error instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unmatched.getUnmatched().get(0)
                : "";
        String cause = error.getMessage() + ".";
        if (word.matches("--?\\p{L}.*")
                && spec.findOption(word) == null
                && spec.subcommands().isEmpty()) {
            cause = unknown(word.replaceFirst("=.*", ""), spec);
        } else if (!word.isEmpty()
                && !word.startsWith("-")
                && !spec.subcommands().isEmpty()) {
            cause = InputException.unknown("command", word, spec.subcommands().keySet())
                    .notice()
                    .message();
        }
        return cause + " See " + spec.qualifiedName() + " --help.";
    }

    private static String unknown(String option, CommandSpec spec) {
        List<String> others = spec.root().subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .filter(other -> other.optionsMap().containsKey(option))
                .map(CommandSpec::name)
                .toList();
        List<String> known =
                spec.options().stream().map(OptionSpec::longestName).toList();
        return others.isEmpty()
                ? "There is no option \"" + option + "\"."
                        + InputException.unknown("option", option, known).notice().remedies().stream()
                                .map(nearest -> " Did you mean " + nearest.wording() + "?")
                                .collect(Collectors.joining())
                : option + " is not an option of " + spec.name() + ", but of " + String.join(", ", others) + ".";
    }
}

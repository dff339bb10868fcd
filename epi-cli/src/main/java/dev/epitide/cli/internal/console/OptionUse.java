package dev.epitide.cli.internal.console;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Keeps track of the options that a run has used. An option counts as unused until the code that acts on it says otherwise, so none can be
 * accepted and then ignored in silence.
 */
public final class OptionUse {
    private final Set<String> used = new HashSet<>();
    private final Map<String, String> reasons = new HashMap<>();

    /** Says that the run acts on some options, if they were given. */
    public void use(String... options) {
        used.addAll(List.of(options));
    }

    /** Says why the run does not act on some options, in words that follow "since". It overrides an earlier {@link #use}. */
    public void ignore(String reason, String... options) {
        for (String option : options) {
            used.remove(option);
            reasons.put(option, reason);
        }
    }

    public void useIf(boolean condition, String otherwise, String... options) {
        if (condition) {
            use(options);
        } else {
            ignore(otherwise, options);
        }
    }

    /** Returns a warning for each given option that was not used. */
    public List<Notice> unused(ParseResult given) {
        return given.matchedOptions().stream()
                .map(OptionSpec::longestName)
                .distinct()
                .filter(option -> !used.contains(option))
                .map(option -> Notice.of(
                        Kind.UNUSED_INPUT,
                        option + " has no effect on this run of "
                                + given.commandSpec().name()
                                + (reasons.containsKey(option) ? ", since " + reasons.get(option) : "")
                                + ". Leave it out."))
                .toList();
    }
}

package dev.epitide.cli.internal.settings;

import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.core.Notice;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** Writes settings as lines of TOML. */
final class TomlText {
    private TomlText() {}

    /**
     * Returns the settings that would read a table which was refused. A bulletin is of every series, so rows that differ in a column are kept apart, where
     * other commands suggest choosing some.
     */
    static Map<String, List<String>> answers(Notice refusal) {
        List<Remedy> keys = refusal.remedies().stream()
                .filter(remedy ->
                        remedy.action() == Action.KEY && !remedy.arguments().isEmpty())
                .toList();
        Map<String, List<String>> settings = new LinkedHashMap<>();
        (keys.isEmpty() || refusal.suggestion().isEmpty() ? refusal.suggestion() : keys)
                .forEach(remedy ->
                        add(settings, OptionWording.option(remedy).substring(2), OptionWording.values(remedy)));
        return settings;
    }

    static void add(Map<String, List<String>> settings, String key, List<String> values) {
        settings.merge(
                key,
                values,
                (earlier, more) -> Stream.concat(earlier.stream(), more.stream())
                        .distinct()
                        .toList());
    }

    static List<String> lines(Map<String, List<String>> settings) {
        return settings.entrySet().stream()
                .map(setting -> line(setting.getKey(), setting.getValue()))
                .toList();
    }

    /** Writes a switch if there is no value, and a list if there are several. */
    static String line(String key, List<String> values) {
        List<String> quoted = values.stream()
                .map(value -> "\"" + Toml.tomlEscape(value).toString().replace("\\'", "'") + "\"")
                .toList();
        return key + " = "
                + (quoted.isEmpty()
                        ? "true"
                        : quoted.size() == 1 ? quoted.get(0) : "[" + String.join(", ", quoted) + "]");
    }
}

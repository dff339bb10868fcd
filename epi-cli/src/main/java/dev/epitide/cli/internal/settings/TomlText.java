package dev.epitide.cli.internal.settings;

import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.core.Remedy;
import java.util.List;
import org.tomlj.Toml;

/** Writes settings as lines of TOML. */
final class TomlText {
    private TomlText() {}

    /** Writes the setting that a remedy stands for. */
    static String of(Remedy remedy) {
        return line(OptionWording.option(remedy).substring(2), OptionWording.values(remedy));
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

package dev.epitide.cli.internal.settings;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.Parsers;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import java.io.File;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A TOML file whose keys are the names of options. Paths are relative to the file, and every slip is reported with its line. */
public final class SettingsFile {
    /** The key of a setting, and a value for each time that its option would be given. */
    private record Setting(String key, int line, List<String> arguments) {}

    /** The settings as options, and what they come to. */
    public record Prepared(BulletinSettings settings, BulletinSettings.Job job) {}

    private static final String DEFAULT_FOLDER = "bulletins";

    private final Path file;
    private final CommandSpec known = Parsers.of(new BulletinSettings()).getCommandSpec();
    private final Map<String, Setting> settings = new LinkedHashMap<>();

    public SettingsFile(Path file) {
        this.file = file;
        TomlParseResult toml = parse();
        settings.put("out", new Setting("out", 0, List.of("--out=" + file.resolveSibling(DEFAULT_FOLDER))));
        for (String key : toml.keySet()) {
            int line =
                    Objects.requireNonNull(toml.inputPositionOf(List.of(key))).line();
            try {
                Setting setting =
                        new Setting(key, line, arguments(key, Objects.requireNonNull(toml.get(List.of(key)))));
                parsed(List.of(setting));
                settings.put(key, setting);
            } catch (InputException e) {
                throw new InputException(Notice.of(e.notice().kind(), at(line), e.notice()), e);
            } catch (CommandLine.ParameterException e) {
                throw new InputException(at(line) + e.getMessage() + ". Correct the value of " + key + ".", e);
            }
        }
        if (settings.getOrDefault("data", new Setting("data", 0, List.of()))
                .arguments()
                .isEmpty()) {
            throw new InputException(file + " names no data. Add a line like data = \"releases\".");
        }
    }

    private TomlParseResult parse() {
        TomlParseResult toml;
        try {
            // Notepad starts a file with a byte-order mark.
            toml = Toml.parse(Files.readString(file).replaceFirst("^\uFEFF", ""));
        } catch (CharacterCodingException e) {
            throw new InputException(file + " is not UTF-8, as TOML must be. Save it as that.", e);
        } catch (IOException e) {
            throw new InputException(
                    file + (Files.exists(file) ? " is not a file that can be read." : " does not exist.")
                            + " To write a first one, run epi bulletin --init DATA.",
                    e);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new InputException(
                    at(error.position().line()) + error.getMessage()
                            + ". Write each setting once, like title = \"Influenza\" or key = [\"disease\", \"age\"], and a Windows path in single quotes.");
        }
        return toml;
    }

    private String at(int line) {
        return file + ", line " + line + ": ";
    }

    private List<String> arguments(String key, Object value) {
        OptionSpec option = known.optionsMap().get("--" + key);
        if (option == null) {
            throw InputException.unknown(
                    "setting",
                    key,
                    known.optionsMap().keySet().stream()
                            .map(name -> name.substring(2))
                            .sorted()
                            .toList());
        }
        if (option.arity().max() == 0) {
            if (!(value instanceof Boolean on)) {
                throw new InputException(key + " is on or off. Give true or false, without quotes.");
            }
            return on ? List.of("--" + key) : List.of();
        }
        List<String> texts =
                value instanceof TomlTable pairs && option.paramLabel().contains("=")
                        ? pairs.keySet().stream()
                                .flatMap(name -> texts(key, Objects.requireNonNull(pairs.get(List.of(name))))
                                        .map(text -> name + "=" + text))
                                .toList()
                        : texts(key, value).toList();
        if (option.paramLabel().startsWith("MEAN,SD")
                && value instanceof TomlArray pair
                && pair.toList().stream().allMatch(Number.class::isInstance)) {
            texts = List.of(String.join(",", texts));
        }
        if (texts.size() != 1 && !option.isMultiValue()) {
            throw new InputException(key + " takes one value, and has " + texts.size() + ". Keep one.");
        }
        return texts.stream()
                .map(text -> "--" + key + "=" + located(option, text))
                .toList();
    }

    private static Stream<String> texts(String key, Object value) {
        if (value instanceof TomlArray several) {
            return several.toList().stream().flatMap(one -> texts(key, one));
        }
        if (value instanceof TomlTable || value instanceof Boolean) {
            throw new InputException(key + " takes text, a number or a date. Write it like " + key
                    + " = \"...\", above any heading in brackets.");
        }
        return Stream.of(value.toString());
    }

    /** Some options take a file or something else, such as a number, a column or a country. For those, what lies beside the settings is a file. */
    private String located(OptionSpec option, String text) {
        try {
            if (option.auxiliaryTypes()[0] == Path.class) {
                return file.resolveSibling(text).toString();
            }
            boolean mayBeFile =
                    option.paramLabel().contains("FILE") || option.longestName().equals("--model");
            int start = text.indexOf('=') + 1;
            File beside = new File(text.substring(start)).isAbsolute()
                    ? new File(text.substring(start))
                    : new File(file.toFile().getParentFile(), text.substring(start));
            return mayBeFile && text.matches(".*[./\\\\].*") && beside.exists()
                    ? text.substring(0, start) + beside
                    : text;
        } catch (InvalidPathException e) {
            throw new InputException("That is no path on this system. Correct it.", e);
        }
    }

    /** Gives a setting a value from the command line, if there is one. */
    public void override(String key, @Nullable Object value) {
        if (value != null) {
            settings.put(key, new Setting(key, 0, List.of("--" + key + "=" + value)));
        }
    }

    /** Reads the data. The console gets its notices, and a warning for each setting that has no effect. */
    public Prepared prepare(Console console) {
        BulletinSettings options = parsed(settings.values()).getCommand();
        try {
            BulletinSettings.Job job = options.prepare(console);
            for (Setting setting : settings.values()) {
                console.options()
                        .unused(parsed(List.of(setting)).getParseResult())
                        .forEach(unused -> console.warnInFull(Notice.of(unused.kind(), at(setting.line()), unused)));
            }
            return new Prepared(options, job);
        } catch (InputException e) {
            List<String> lines = TomlText.lines(TomlText.answers(e.notice()));
            throw new InputException(
                    Notice.of(
                            e.notice().kind(),
                            lines.isEmpty() ? blame(e.notice()) : "",
                            e.notice().suggesting(List.of()),
                            lines.isEmpty()
                                    ? ""
                                    : "\nThese settings are the likeliest answers. Check them, and add them to " + file
                                            + ":\n  " + String.join("\n  ", lines)),
                    e);
        }
    }

    private static CommandLine parsed(Collection<Setting> settings) {
        CommandLine parser = Parsers.of(new BulletinSettings());
        parser.parseArgs(settings.stream()
                .flatMap(setting -> setting.arguments().stream())
                .toArray(String[]::new));
        return parser;
    }

    /**
     * Finds the line behind a fault by leaving out one setting at a time. Those without which all is well come first, and then those without which
     * the fault is another. If there are none, it lies with the data.
     */
    private String blame(Notice fault) {
        Map<Boolean, List<Setting>> byCure = new HashMap<>();
        for (Setting suspect : settings.values()) {
            if (suspect.line() > 0 && !suspect.key().equals("data")) {
                Optional<Notice> without = faultWithout(suspect);
                if (without.filter(fault::equals).isEmpty()) {
                    byCure.computeIfAbsent(without.isEmpty(), cured -> new ArrayList<>())
                            .add(suspect);
                }
            }
        }
        List<Setting> blamed = byCure.getOrDefault(
                true, byCure.getOrDefault(false, List.of(Objects.requireNonNull(settings.get("data")))));
        return file + ", "
                + blamed.stream()
                        .map(setting -> "line " + setting.line() + " (" + setting.key() + ")")
                        .collect(Collectors.joining(" or "))
                + ": ";
    }

    private Optional<Notice> faultWithout(Setting left) {
        try {
            parsed(settings.values().stream()
                            .filter(setting -> !setting.equals(left))
                            .toList())
                    .<BulletinSettings>getCommand()
                    .prepare(Console.silent());
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.notice());
        }
    }
}

package dev.epitide.cli.internal.settings;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.Parsers;
import dev.epitide.cli.internal.option.FileArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.Outputs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drafts the settings of a bulletin from its data. Each one that it adds has been tried. */
public final class FirstSettings {
    /** The keys whose values are groups of people, and so add up. A total over diseases or measures seldom means anything. */
    private static final Pattern OF_PEOPLE =
            Pattern.compile("(?i)(.*[^a-z])?(ages?|agegroup|alter|altersgruppe|sex|gender|geschlecht)([^a-z].*)?");

    private static final String LOCATIONS = "locations.csv";

    private static final String FURTHER = """

            # The options that read a table, link series or choose a model stand here under their own names.
            # capacity = "capacities.csv"   # one number, or a table of location,capacity and any keys
            # holidays = "US"
            # covariate = "visits"          # a column or a table that leads the values
            # interval = "3,1.5"            # the generation interval in days, for Rt
            # exclude = "2020..2021"        # dates to leave out of the baselines of alerts and seasons
            # stale-after = 14              # exit with 3 if the data ends more days ago than this
            # fail-on = ["left-out", "suspect-data"]   # exit with 4, and write nothing
            """;

    private final Path data;
    private final Map<String, List<String>> found = new LinkedHashMap<>();

    private FirstSettings(Path data) {
        this.data = data;
    }

    /** Writes the file, which must not exist. */
    public static void write(Path data, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    file + " exists, and was left as it is. Name another file after the data, or delete it.");
        }
        Outputs.requireWritable(file);
        String text = new FirstSettings(data)
                .draft(Objects.requireNonNull(file.toAbsolutePath().normalize().getParent()));
        Outputs.write(file, out -> out.write(text));
    }

    private String draft(Path folder) {
        Panel panel = settled();
        List<String> guesses = TomlText.lines(found);

        List<String> further = new ArrayList<>();
        Path place = data.toAbsolutePath().normalize();
        Path locations = place.resolveSibling(LOCATIONS);
        if (Files.isRegularFile(locations) && !locations.equals(place) && accepts("locations", locations.toString())) {
            further.add(TomlText.line("locations", List.of(relative(locations, folder))));
        } else {
            further.add("# locations = \"locations.csv\"   # location,location_name,population: names and rates");
        }
        List<String> totals = totals(panel);
        if (!totals.isEmpty()) {
            further.add(TomlText.line("total", totals));
        }
        String unit = panel.targetName().replace('_', ' ');
        boolean named = !unit.equals("value");
        // A folder within the data would be read as releases.
        Path out =
                FileArguments.isWithin(folder, data) ? place.resolveSibling("bulletins") : folder.resolve("bulletins");
        return Stream.of(
                                List.of(
                                        "# The settings of epi bulletin. Paths are relative to this file.",
                                        TomlText.line("title", List.of(named ? "Bulletin of " + unit : "Bulletin")),
                                        named ? TomlText.line("unit", List.of(unit)) : "# unit = \"cases\"",
                                        TomlText.line("data", List.of(relative(place, folder))),
                                        TomlText.line("out", List.of(relative(out, folder))),
                                        "",
                                        "# These are the likeliest answers for this data. Check them."),
                                guesses,
                                further)
                        .flatMap(List::stream)
                        .collect(Collectors.joining("\n", "", "\n"))
                + FURTHER;
    }

    /** Takes the likeliest answers until the data can be read. */
    private Panel settled() {
        while (true) {
            try {
                return read(found);
            } catch (InputException e) {
                Map<String, List<String>> before = Map.copyOf(found);
                TomlText.answers(e.notice()).forEach((key, values) -> TomlText.add(found, key, values));
                if (found.equals(before)) {
                    throw new InputException(e.notice().suggesting(List.of()), e);
                }
            }
        }
    }

    private List<String> totals(Panel panel) {
        Stream<String> keys = panel.keys().get(0).dimensions().keySet().stream().filter(OF_PEOPLE.asMatchPredicate());
        boolean several =
                panel.keys().stream().map(SeriesKey::location).distinct().count() > 1;
        return Stream.concat(keys, several ? Stream.of("location") : Stream.empty())
                .filter(key -> panel.inWholeNumbers() && accepts("total", key))
                .toList();
    }

    /** Returns whether the data can be read with one more value of a setting. A table of locations must also know some of them. */
    private boolean accepts(String key, String value) {
        Map<String, List<String>> more = new LinkedHashMap<>(found);
        TomlText.add(more, key, List.of(value));
        try {
            Panel panel = read(more);
            return !key.equals("locations")
                    || panel.locations().stream()
                            .anyMatch(location -> location.population().isPresent()
                                    || location.key().locationName().isPresent());
        } catch (InputException e) {
            return false;
        }
    }

    private Panel read(Map<String, List<String>> settings) {
        BulletinSettings options = new BulletinSettings();
        Parsers.of(options)
                .parseArgs(settings.entrySet().stream()
                        .flatMap(setting -> setting.getValue().isEmpty()
                                ? Stream.of("--" + setting.getKey())
                                : setting.getValue().stream().map(value -> "--" + setting.getKey() + "=" + value))
                        .toArray(String[]::new));
        return options.table.read(List.of(data), Purpose.FIT, Console.silent());
    }

    /** A path far from the settings stays absolute, since the two will not be moved together. */
    private static String relative(Path path, Path folder) {
        Path near = Objects.requireNonNullElse(folder.getParent(), folder);
        String text = (path.startsWith(near) && near.getNameCount() > 0 ? folder.relativize(path) : path).toString();
        return text.isEmpty() ? "." : text.replace(File.separatorChar, '/');
    }
}

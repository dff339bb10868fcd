package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Panel;
import dev.epitide.holidays.PublicHolidays;
import dev.epitide.io.Table;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table's series are linked. */
public final class LinkArguments {
    /** The covariate that a compartmental model gets from the holidays. */
    private static final String HOLIDAY = "holiday";

    @Option(
            names = "--key",
            paramLabel = "COL",
            description = "Another column that names a series, such as disease or age. Repeatable.")
    List<String> keys = new ArrayList<>();

    @Option(
            names = "--total",
            paramLabel = "KEY[=LABEL]",
            description =
                    "Also give the total over this key, or over location, as all. LABEL is the data's own total. Repeatable.")
    List<String> totals = new ArrayList<>();

    @Option(
            names = "--covariate",
            paramLabel = "COL|FILE",
            description = "A column or a further table that may lead the values, such as wastewater. Repeatable.")
    List<String> covariates = new ArrayList<>();

    @Option(
            names = "--follows",
            paramLabel = "COL",
            description = "The values follow from this column after a delay or, with --level, for a stay.")
    @Nullable
    String follows;

    @Option(
            names = "--known",
            paramLabel = "COL",
            description = "A covariate whose future is in the table, such as school terms. Repeatable.")
    List<String> known = new ArrayList<>();

    @Option(
            names = "--holidays",
            paramLabel = "CODE|FILE",
            description = "A country's holidays, such as US or DE-BY, or a table of dates.")
    @Nullable
    String holidays;

    /** Takes the covariates that the texts of some models name. */
    Table applyTo(Table given, List<String> ofModels, Console console) {
        console.use("--key", "--total");
        Stream<String> needed = ofModels.stream().filter(name -> holidays == null || !name.equalsIgnoreCase(HOLIDAY));
        Table table = given.key(keys.toArray(String[]::new))
                .known(known.toArray(String[]::new))
                .covariate(Stream.concat(covariates.stream().filter(text -> !LeadFiles.isFile(text)), needed)
                        .toArray(String[]::new));
        for (String total : totals) {
            String[] sides = total.split("=", 2);
            table = sides.length == 1 ? table.total(total) : table.total(sides[0], sides[1]);
        }
        table = follows == null ? table : table.follows(follows);
        if (holidays == null) {
            return table;
        }
        return holidays.matches("\\p{L}+([-_]\\w+)*") && !new File(holidays).isFile()
                ? table.holidays(PublicHolidays.of(holidays))
                : table.holidays(Path.of(holidays));
    }

    /** Adds the leads that come in files of their own, as they stood on a date if one is given. */
    Panel withLeadFiles(Panel read, @Nullable LocalDate asOf, Console console) {
        Panel panel = read;
        for (Map.Entry<String, Panel> lead : LeadFiles.read(
                        covariates.stream().filter(LeadFiles::isFile).toList(), console)
                .entrySet()) {
            Panel own = lead.getValue();
            panel = panel.withCovariate(
                    lead.getKey(),
                    asOf == null
                            ? own
                            : own.versions()
                                    .map(versions -> versions.asOf(asOf))
                                    .orElse(own));
        }
        return panel;
    }
}

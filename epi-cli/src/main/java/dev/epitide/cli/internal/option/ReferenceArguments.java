package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says from which date horizons are counted. */
public final class ReferenceArguments {
    @Option(
            names = "--reference-date",
            paramLabel = "DATE",
            description = "The date of horizon 0, for when the data comes late. Default: the step after the data.")
    @Nullable
    LocalDate date;

    public Panel applyTo(Panel panel, Console console) {
        if (date == null) {
            return panel;
        }
        console.use("--reference-date");
        if (!panel.end().isBefore(date)) {
            console.warn(
                    Kind.ROWS_LEFT_OUT,
                    "The values from " + date + " on are left out, since those dates are forecast.");
            if (panel.versions().isPresent()) {
                console.warn(
                        Kind.HINDSIGHT,
                        "The values before " + date
                                + " hold the reports that came later, so the forecast has hindsight. For the data as it stood, use ",
                        Action.AS_OF,
                        ".");
            }
        }
        return panel.before(date);
    }
}

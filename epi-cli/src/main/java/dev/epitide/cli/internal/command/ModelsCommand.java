package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.ModelArguments;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "models",
        description = "List the models, what each needs, and its settings.",
        footer = {"epi models", "epi models seir"})
public final class ModelsCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "Explain the settings of these models.")
    List<String> names = new ArrayList<>();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Override
    public void run(Console console) throws IOException {
        List<Forecaster> listed = names.isEmpty()
                ? Forecasters.all()
                : names.stream().map(ModelArguments::named).toList();
        if (format.chosen == null) {
            describe(listed, console.out());
        } else {
            format.print(table(listed), null, console);
        }
    }

    private static ResultTable table(List<Forecaster> listed) {
        List<List<String>> rows = new ArrayList<>();
        for (Forecaster forecaster : listed) {
            Settings settings = forecaster.settings();
            for (Setting<?> setting : settings.known()) {
                rows.add(List.of(
                        forecaster.name(),
                        forecaster.description(),
                        setting.name(),
                        settings.values().getOrDefault(setting.name(), ""),
                        setting.domain(),
                        setting.description()));
            }
        }
        return ResultTable.of(List.of("model", "description", "setting", "default", "domain", "meaning"), rows)
                .named("models");
    }

    private void describe(List<Forecaster> listed, Writer out) throws IOException {
        for (Forecaster forecaster : listed) {
            Settings settings = forecaster.settings();
            out.write(forecaster.name() + "\n  " + forecaster.description() + "\n");
            if (names.isEmpty()) {
                out.write("  Settings: " + String.join(", ", settings.values().keySet()) + "\n");
            } else {
                for (Setting<?> setting : settings.known()) {
                    out.write("  --set " + setting.name() + "="
                            + settings.values().get(setting.name()) + "\n      " + setting.description() + " ("
                            + setting.domain() + ")\n");
                }
            }
        }
    }
}

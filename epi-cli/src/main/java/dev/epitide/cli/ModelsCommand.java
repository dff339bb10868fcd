package dev.epitide.cli;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "models", description = "List the models, what each needs, and its settings.")
final class ModelsCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "Explain the settings of these models.")
    List<String> names = new ArrayList<>();

    @Override
    public void run(Console console) throws IOException {
        Writer out = console.out();
        for (Forecaster forecaster : names.isEmpty()
                ? Forecasters.all()
                : names.stream().map(ModelArguments::named).toList()) {
            Settings settings = forecaster.settings();
            out.write(forecaster.name() + "\n  " + OptionWording.of(forecaster.description()) + "\n");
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

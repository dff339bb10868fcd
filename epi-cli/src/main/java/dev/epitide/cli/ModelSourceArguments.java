package dev.epitide.cli;

import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.io.ModelFile;
import dev.epitide.io.Report;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work that forecast and fit share: getting a model, from a table or from a file. */
final class ModelSourceArguments {
    /** A model, and its data if that was given. */
    record Fitted(Model model, Optional<Panel> data, int horizon) {
        Report addTo(Report report) {
            return data.map(report::withData).orElse(report).withModel(model);
        }
    }

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The table, or - for standard input.")
    @Nullable
    Path file;

    @Mixin
    ModelArguments models = new ModelArguments();

    @Option(names = "--save", paramLabel = "FILE", description = "Save the fitted model.")
    @Nullable
    Path save;

    @Option(names = "--load", paramLabel = "FILE", description = "Use a saved model in the place of fitting one.")
    @Nullable
    Path load;

    @Mixin
    TableArguments table = new TableArguments();

    Fitted run(Console console) {
        Console.requireWritable(save);
        Fitted fitted = load == null ? fit(console) : load(load, console);
        console.warn(fitted.model().warnings());
        if (save != null) {
            ModelFile.save(fitted.model(), save);
        }
        return fitted;
    }

    private Fitted fit(Console console) {
        if (file == null) {
            throw new InputException("There is nothing to work on. Name a table, or a saved model with --load.");
        }
        Forecaster forecaster = models.single();
        Panel panel = table.read(file, console, forecaster.readsSeveralSeries());
        int horizon = models.horizon(panel.frequency());
        return new Fitted(
                models.execute(
                        console, execution -> forecaster.forHorizon(horizon).fit(panel, execution)),
                Optional.of(panel),
                horizon);
    }

    private Fitted load(Path saved, Console console) {
        if (models.choosesModel()) {
            throw new InputException(
                    "A saved model has its settings already. Leave out --model, --seed and --set, or --load.");
        }
        Model model = ModelFile.load(saved);
        Provenance provenance = model.provenance();
        Optional<Panel> data = Optional.ofNullable(file)
                .map(path -> table.read(path, console, provenance.target().equals("active")));
        if (data.isPresent() && !data.get().end().equals(provenance.dataEnd())) {
            console.warn("The saved model is not refitted. It forecasts from its own data, which ends on "
                    + provenance.dataEnd() + ".");
        }
        return new Fitted(model, data, models.horizon(provenance.frequency()));
    }
}

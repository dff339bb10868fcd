package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.ModelFile;
import dev.epitide.io.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work that forecast and fit share: getting a model, from a table or from a file. */
public final class ModelSourceArguments {
    /** A model, and its data if that was given. */
    public record Fitted(Model model, Optional<Panel> data, int horizon) {
        /** Returns the data with all its history, and with its versions where the table is all that the model has. */
        public Optional<Panel> wholeData() {
            return data.filter(own -> model.givenData()
                            .filter(kept -> !kept.locations().equals(own.locations()))
                            .isEmpty())
                    .or(model::givenData)
                    .or(() -> data);
        }

        public Report addTo(Report report) {
            return data.map(report::withData).orElse(report).withModel(model);
        }
    }

    @Parameters(paramLabel = "FILE", arity = "0..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Mixin
    public ModelArguments models = new ModelArguments();

    @Mixin
    HorizonArguments ahead = new HorizonArguments();

    @Option(names = "--save", paramLabel = "FILE", description = "Save the fitted model.")
    @WrittenFile(replaces = {"--update", "--load"})
    @Nullable
    Path save;

    @Option(names = "--load", paramLabel = "FILE", description = "Use a saved model in the place of fitting one.")
    @Nullable
    Path load;

    @Option(
            names = "--update",
            paramLabel = "FILE",
            description = "Take a saved model forward on the table, which may hold only new or corrected rows.")
    @Nullable
    Path update;

    @Mixin
    public ShowArguments show = new ShowArguments();

    @Mixin
    TableArguments table = new TableArguments();

    /** Takes whether the command shows the data beside a model that is loaded. */
    public Fitted run(Console console, ReferenceArguments reference, boolean showsData) {
        console.use("--save", "--load", "--update", "--reference-date");
        if (load != null && update != null) {
            throw new InputException("--load forecasts from a model's own data, and --update from new data. Keep one.");
        }
        Fitted fitted = update != null
                ? update(update, console, reference)
                : load != null ? load(load, console, showsData) : fit(console, reference);
        Provenance made = fitted.model().provenance();
        if (reference.date != null && !made.frequency().plus(made.dataEnd(), 1).equals(reference.date)) {
            throw new InputException(
                    "The saved model forecasts from " + made.frequency().plus(made.dataEnd(), 1)
                            + ". For another --reference-date, name the table and use --update.");
        }
        fitted.model().notices().forEach(console::warn);
        fitted.model().givenData().ifPresent(data -> console.keys().addAll(data.keys()));
        show.applyTo(console);
        if (save != null) {
            ModelFile.save(fitted.model(), save);
        }
        return fitted;
    }

    private Fitted fit(Console console, ReferenceArguments reference) {
        if (files.isEmpty()) {
            throw new InputException("There is nothing to work on. Name a table, or a saved model with --load.");
        }
        Forecaster forecaster = models.single(console);
        Panel panel = reference.applyTo(table.read(files, Purpose.FIT, console, List.of(forecaster)), console);
        show.applyTo(console);
        int horizon = ahead.steps(panel.frequency());
        Forecaster method = forecaster.forHorizon(horizon);
        console.options()
                .useIf(
                        !method.equals(forecaster),
                        "the fit of " + forecaster.name() + " is the same for any horizon",
                        "--horizon");
        return new Fitted(
                models.execute(console, execution -> method.fit(panel, execution)), Optional.of(panel), horizon);
    }

    private Model open(Path saved, String option) {
        if (models.choosesModel()) {
            throw new InputException(
                    "A saved model has its settings already. Leave out --model, --seed and --set, or " + option + ".");
        }
        return ModelFile.load(saved);
    }

    private Fitted update(Path saved, Console console, ReferenceArguments reference) {
        if (files.isEmpty()) {
            throw new InputException(
                    "--update needs new data. Name a table, or use --load to forecast from the model's own.");
        }
        Model model = open(saved, "--update");
        Panel panel = reference.applyTo(table.read(files, Purpose.UPDATE, console, model), console);
        // A table of one date does not show its calendar.
        Frequency frequency = model.provenance().frequency();
        return new Fitted(
                models.execute(console, execution -> model.update(panel, execution)),
                Optional.of(panel).filter(data -> data.frequency() == frequency),
                ahead.steps(frequency));
    }

    private Fitted load(Path saved, Console console, boolean showsData) {
        Model model = open(saved, "--load");
        Provenance provenance = model.provenance();
        Optional<Panel> data = Optional.of(files)
                .filter(named -> !named.isEmpty())
                .map(named -> table.read(named, Purpose.VALUES, console, model));
        console.keys().clear(); // The results have the model's series, whatever the table's.
        String reason = "a loaded model is not fitted again";
        console.options().ignore(reason, showsData && data.isPresent() ? new String[] {"--only"} : table.names());
        if (data.isPresent() && !data.get().end().equals(provenance.dataEnd())) {
            console.warn(
                    Kind.STALE_MODEL,
                    "The saved model is not refitted. It forecasts from its own data, which ends on "
                            + provenance.dataEnd() + ". To take it forward, use ",
                    Action.UPDATE,
                    ".");
        }
        return new Fitted(model, data, ahead.steps(provenance.frequency()));
    }
}

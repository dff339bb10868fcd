package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.CapacityArguments;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HubArguments;
import dev.epitide.cli.internal.option.ModelSourceArguments;
import dev.epitide.cli.internal.option.NowcastArguments;
import dev.epitide.cli.internal.option.ReferenceArguments;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.SampleArguments;
import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.Scenario;
import dev.epitide.core.Comparison;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Prediction;
import dev.epitide.io.HubFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Forecast: a short table on a terminal, a hub file otherwise.",
        footer = {
            "epi forecast cases.csv",
            "epi forecast cases.csv --horizon 8 --capacity 150 --report report.html",
            "epi forecast cases.csv --save flu.model --out forecast.parquet",
            "epi forecast this-week.csv --update flu.model --format json"
        })
public final class ForecastCommand implements Subcommand {
    @Option(
            names = "--scenario",
            paramLabel = "TEXT",
            description =
                    "For a compartmental model: \"NAME: scale beta 0.7 from DATE until DATE; move 20%% S to R on DATE\". Repeatable.")
    List<String> scenarioTexts = new ArrayList<>();

    @Mixin
    CapacityArguments capacity = new CapacityArguments();

    @Option(
            names = "--series",
            paramLabel = "NAME",
            description = "Also forecast this series, which a compartmental model was fitted to. Repeatable.")
    List<String> series = new ArrayList<>();

    @Option(names = "--peak", description = "Give the date and height of the peak within the horizon, with intervals.")
    boolean peak;

    @Mixin
    NowcastArguments nowcast = new NowcastArguments();

    @Mixin
    SampleArguments samples = new SampleArguments();

    @Mixin
    HubArguments hub = new HubArguments();

    @Mixin
    ReferenceArguments reference = new ReferenceArguments();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    ModelSourceArguments source = new ModelSourceArguments();

    @Override
    public void run(Console console) throws IOException {
        hub.check(format);
        format.check(hub.out, console);
        if (!series.isEmpty() && hub.target != null) {
            throw new InputException("--hub-target names one target, and --series adds others. Keep one.");
        }
        capacity.read();
        List<Scenario> scenarios = scenarioTexts.stream().map(Scenario::parse).toList();
        ModelSourceArguments.Fitted fitted =
                source.run(console, reference, report.file != null || nowcast.steps != null);
        console.use("--horizon", "--scenario", "--series", "--peak", "--nowcast", "--samples");
        Model model = fitted.model();
        if (scenarios.stream()
                        .map(Scenario::name)
                        .filter(name -> !name.equals(model.provenance().model()))
                        .distinct()
                        .count()
                < scenarios.size()) {
            throw new InputException(
                    "Two scenarios share a name, or one has the model's. Give each its own, before a colon.");
        }
        List<Prediction> predictions =
                new ArrayList<>(nowcast.steps == null ? List.of() : nowcast(fitted, nowcast.steps));
        Forecast forecast = source.models.execute(console, execution -> model.forecast(fitted.horizon(), execution));
        predictions.addAll(forecast.predictions());
        if (nowcast.steps != null) {
            predictions.sort(Comparator.comparing(Prediction::location));
        }
        List<Forecast> others = series.stream()
                .distinct()
                .filter(name -> !name.equals(forecast.target()))
                .map(name -> CompartmentalFit.forecast(model, name, fitted.horizon()))
                .toList();
        List<Comparison> comparisons = scenarios.stream()
                .flatMap(scenario -> scenario.compare(model, fitted.horizon()).stream())
                .toList();

        boolean whole = model.provenance().wholeNumbers();
        Forecast counted = whole ? forecast.inWholeNumbers() : forecast;
        List<ResultTable> extras = new ArrayList<>();
        if (!comparisons.isEmpty()) {
            extras.add(ResultTable.comparisons(comparisons).withKeys(forecast.keys()));
        }
        if (peak) {
            extras.add(ResultTable.peaks(counted));
        }
        // A capacity is that of the series that was asked for, such as beds beside cases.
        boolean ofTarget = series.isEmpty() || series.get(0).equals(forecast.target());
        Forecast limited = ofTarget ? counted : others.get(0);
        capacity.table(limited, console).ifPresent(milestones -> {
            extras.add(milestones);
            if (!series.isEmpty()) {
                console.warn(
                        Kind.ASSUMPTION,
                        "--capacity was tested against " + limited.target() + ", the first --series."
                                + (ofTarget || report.file == null
                                        ? ""
                                        : " The report shows " + forecast.target() + ", and so has no capacity."));
            }
        });
        report.write(
                "Forecast: " + forecast.target(),
                console,
                page -> fitted.addTo(ofTarget ? capacity.addTo(page) : page)
                        .withForecast(forecast)
                        .withComparisons(comparisons));

        boolean readable = samples.count == null && format.isText(hub.out, console);
        if (readable) {
            console.options().ignore("a terminal gets a short table, and no hub file", "--hub-target");
            console.print(ResultTable.summaryOf(predictions, whole));
            for (Forecast other : others) {
                ResultTable.summary(other, ofCounts(other))
                        .writeText(console.out()
                                .append('\n')
                                .append(other.target())
                                .append('\n'));
            }
        } else {
            others.forEach(other -> predictions.addAll(other.predictions()));
            hub.write(
                    samples.addTo(
                            HubFile.of(byModel(model, predictions, comparisons)),
                            model.provenance().model(),
                            forecast),
                    whole && others.stream().allMatch(ForecastCommand::ofCounts),
                    format,
                    rows -> ResultJson.of(Stream.concat(Stream.of(rows), extras.stream())
                                    .toArray(ResultTable[]::new))
                            .withModel(model),
                    console);
        }
        // Standard output must stay a hub file when it is one.
        Writer aside = readable || hub.out != null ? console.out() : console.err();
        for (ResultTable extra : extras) {
            extra.writeText(aside.append('\n'));
        }
        aside.flush();
    }

    private static boolean ofCounts(Forecast forecast) {
        return forecast.at(forecast.locations().get(0)).paths().stream()
                .flatMapToDouble(path -> Arrays.stream(path.values()))
                .allMatch(value -> value == Math.rint(value));
    }

    private static List<Prediction> nowcast(ModelSourceArguments.Fitted fitted, int steps) {
        return Nowcast.of(
                        fitted.data()
                                .filter(data -> data.end()
                                        .equals(fitted.model().provenance().dataEnd()))
                                .orElseThrow(
                                        () -> new InputException(
                                                "--nowcast needs the versions that the saved model was fitted to. Name that table too.")))
                .predictions(steps);
    }

    private static Map<String, List<Prediction>> byModel(
            Model model, List<Prediction> predictions, List<Comparison> comparisons) {
        Map<String, List<Prediction>> all =
                new LinkedHashMap<>(Map.of(model.provenance().model(), predictions));
        comparisons.forEach(one -> all.computeIfAbsent(one.name(), name -> new ArrayList<>())
                .addAll(Forecast.of(model.provenance().target(), Map.of(one.location(), one.intervention()))
                        .predictions()));
        return all;
    }
}

package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.CapacityArguments;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HubArguments;
import dev.epitide.cli.internal.option.ModelSourceArguments;
import dev.epitide.cli.internal.option.NowcastArguments;
import dev.epitide.cli.internal.option.RateArguments;
import dev.epitide.cli.internal.option.ReferenceArguments;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.SampleArguments;
import dev.epitide.cli.internal.option.StayArguments;
import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.Scenario;
import dev.epitide.core.Comparison;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Model;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesKey;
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
import java.util.Optional;
import java.util.stream.Collectors;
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
            "epi forecast cases.csv --total location --show all --holidays DE",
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

    @Option(
            names = "--peak",
            description = "Give the date and height of the highest value ahead, and whether the peak has passed.")
    boolean peak;

    @Mixin
    StayArguments stay = new StayArguments();

    @Mixin
    RateArguments rates = new RateArguments();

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

    /** What was worked out, for the locations that are shown. */
    private record Answers(
            ModelSourceArguments.Fitted fitted,
            List<Prediction> nowcast,
            Forecast forecast,
            Optional<Forecast> beds,
            List<Forecast> others,
            List<Comparison> comparisons) {}

    @Override
    public void run(Console console) throws IOException {
        hub.check(format);
        format.check(hub.out, console);
        Optional<LengthOfStay> length = stay.read(console);
        if ((!series.isEmpty() || length.isPresent()) && hub.target != null) {
            throw new InputException("--hub-target names one target, and " + (series.isEmpty() ? "--stay" : "--series")
                    + " adds others. Keep one.");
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
        List<Prediction> past = nowcast.steps == null ? List.of() : nowcast(fitted, nowcast.steps);
        Forecast all = source.models.execute(console, execution -> model.forecast(fitted.horizon(), execution));
        Forecast forecast = source.show.of(all);
        Optional<Forecast> beds = length.map(
                own -> source.show.of(
                        own.occupancy(
                                all,
                                fitted.wholeData()
                                        .orElseThrow(
                                                () -> new InputException(
                                                        "--stay needs the past admissions, and the saved model has none. Name the table too.")))));
        List<Forecast> others = series.stream()
                .distinct()
                .filter(name -> !name.equals(forecast.target()))
                .map(name -> source.show.of(CompartmentalFit.forecast(model, name, fitted.horizon())))
                .toList();
        List<Comparison> comparisons = scenarios.stream()
                .flatMap(scenario -> scenario.compare(model, fitted.horizon()).stream())
                .filter(one -> console.shows(one.location()))
                .toList();
        scenarios.forEach(scenario -> scenario.notices(model, fitted.horizon()).forEach(console::warn));
        Answers answers = new Answers(
                fitted,
                past.stream()
                        .filter(prediction -> console.shows(prediction.location()))
                        .toList(),
                forecast,
                beds,
                others,
                comparisons);
        List<ResultTable> extras = extras(answers, console);
        writeReport(answers, scenarios, console);
        boolean readable = samples.count == null && format.isText(hub.out, console);
        if (readable) {
            printSummaries(answers, console);
        } else {
            writeHubFile(answers, extras, console);
        }
        // Standard output must stay a hub file when it is one.
        Writer aside = readable || hub.out != null ? console.out() : console.err();
        for (ResultTable extra : extras) {
            extra.writeText(aside.append('\n'));
        }
        aside.flush();
    }

    /** Returns the target's forecast and any beds, as rates if those are asked for. */
    private Forecast printed(Answers answers) {
        Optional<Panel> data = answers.fitted().wholeData();
        Forecast own = rates.of(answers.forecast(), data);
        return answers.beds().map(beds -> own.and(rates.of(beds, data))).orElse(own);
    }

    private boolean printsCounts(Answers answers) {
        return answers.fitted().model().provenance().wholeNumbers() && !rates.isGiven();
    }

    /** A capacity is that of the series that was asked for, such as beds beside cases. */
    private boolean limitsTarget(Answers answers) {
        return series.isEmpty() || series.get(0).equals(answers.forecast().target());
    }

    private List<ResultTable> extras(Answers answers, Console console) {
        List<ResultTable> extras = new ArrayList<>();
        Forecast forecast = answers.forecast();
        if (!answers.comparisons().isEmpty()) {
            extras.add(ResultTable.comparisons(answers.comparisons()).withKeys(forecast.keys()));
        }
        if (peak) {
            Forecast printed = printed(answers);
            Forecast rounded = printsCounts(answers) ? printed.inWholeNumbers() : printed;
            extras.add(answers.fitted()
                    .wholeData()
                    .map(data -> ResultTable.peaks(rounded, rates.of(data, console)))
                    .orElseGet(() -> ResultTable.peaks(rounded)));
            if (!answers.others().isEmpty()) {
                Forecast both = printed;
                for (Forecast other : answers.others()) {
                    both = both.and(rates.of(other, answers.fitted().wholeData()));
                }
                extras.add(ResultTable.peaks(both.only(both.locations()
                                .subList(
                                        printed.locations().size(),
                                        both.locations().size())))
                        .named("series_peaks"));
            }
        }
        Forecast limited = answers.beds()
                .orElse(
                        !limitsTarget(answers)
                                ? answers.others().get(0)
                                : answers.fitted().model().provenance().wholeNumbers()
                                        ? forecast.inWholeNumbers()
                                        : forecast);
        capacity.table(
                        limited,
                        answers.fitted()
                                .wholeData()
                                .filter(data -> answers.beds().isEmpty() && limitsTarget(answers)),
                        console)
                .ifPresent(milestones -> {
                    extras.add(milestones);
                    if (answers.beds().isPresent()) {
                        console.warn(Kind.ASSUMPTION, "The capacity was tested against the beds.");
                    } else if (!series.isEmpty()) {
                        console.warn(
                                Kind.ASSUMPTION,
                                "The capacity was tested against " + limited.target() + ", the first further series."
                                        + (limitsTarget(answers) || report.file == null
                                                ? ""
                                                : " The report shows " + forecast.target()
                                                        + ", and so has no capacity."));
                    }
                });
        return extras;
    }

    private void writeReport(Answers answers, List<Scenario> scenarios, Console console) {
        Forecast own = answers.forecast();
        Forecast both = answers.beds().map(own::and).orElse(own);
        List<SeriesKey> limited = answers.beds().isPresent()
                ? both.keys().subList(own.keys().size(), both.keys().size())
                : limitsTarget(answers) ? own.keys() : List.of();
        report.write(
                ReportArguments.title("Forecast", own.target()),
                console,
                page -> answers.fitted()
                        .addTo(page.withCapacities(capacity.of(limited, own.target())))
                        .withForecast(both)
                        .withComparisons(answers.comparisons())
                        .withAssumptions(
                                scenarios.stream().collect(Collectors.toMap(Scenario::name, Scenario::description))));
    }

    /** Returns the target's nowcast and forecast, by location. */
    private List<Prediction> predictions(Answers answers, Console console) {
        List<Prediction> predictions = new ArrayList<>(answers.nowcast());
        predictions.addAll(answers.forecast().predictions());
        if (nowcast.steps != null) {
            predictions.sort(Comparator.comparing(Prediction::location));
        }
        return new ArrayList<>(rates.of(predictions, answers.fitted().wholeData(), console));
    }

    private void printSummaries(Answers answers, Console console) throws IOException {
        console.options().ignore("a terminal gets a short table, and no hub file", "--hub-target");
        console.print(ResultTable.summaryOf(predictions(answers, console), printsCounts(answers)));
        for (Forecast other : Stream.concat(answers.others().stream(), answers.beds().stream())
                .toList()) {
            ResultTable.summary(rates.of(other, answers.fitted().wholeData()), ofCounts(other) && !rates.isGiven())
                    .writeText(console.out().append('\n').append(other.target()).append('\n'));
        }
    }

    private void writeHubFile(Answers answers, List<ResultTable> extras, Console console) throws IOException {
        Model model = answers.fitted().model();
        Forecast printed = printed(answers);
        List<Prediction> predictions = predictions(answers, console);
        if (answers.beds().isPresent()) {
            List<Prediction> both = printed.predictions();
            predictions.addAll(both.subList(both.size() / 2, both.size()));
            console.keys().addAll(printed.keys());
            console.shown().clear();
        }
        answers.others()
                .forEach(other -> predictions.addAll(
                        rates.of(other.predictions(), answers.fitted().wholeData(), console)));
        Map<String, List<Prediction>> byModel = byModel(model, predictions, answers.comparisons());
        byModel.replaceAll((name, own) -> name.equals(model.provenance().model())
                ? own
                : rates.of(own, answers.fitted().wholeData(), console));
        hub.write(
                samples.addTo(HubFile.of(byModel), model.provenance().model(), printed),
                printsCounts(answers) && answers.others().stream().allMatch(ForecastCommand::ofCounts),
                format,
                rows -> ResultJson.of(
                                Stream.concat(Stream.of(rows), extras.stream()).toArray(ResultTable[]::new))
                        .withModel(model),
                console);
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

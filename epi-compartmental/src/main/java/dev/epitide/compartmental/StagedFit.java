package dev.epitide.compartmental;

import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Settings;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits one location: matches its series to the model, cuts them into stages, and gathers the searches' results. */
final class StagedFit {
    private final CompartmentalModel model;
    private final Location location;
    private final double population;
    private final FitOptions options;
    private final List<Observation> observations;
    private final List<LocalDate> stages;
    private final int stagesBefore;
    private final List<String> warnings = new ArrayList<>();

    StagedFit(CompartmentalModel model, Settings settings, Location location, double population) {
        this.model = model;
        this.location = location;
        this.population = population;
        List<Observation> matched = Observation.match(model, location);
        options = FitOptions.decide(settings, matched);
        observations = matched.stream()
                .map(observation -> observation.forLoss(options.loss()))
                .toList();
        TimeSeries target = observations.get(0).data().trimmed();
        Requirements.requireValues(target, 2);
        if (!target.end().equals(location.target().end())) {
            throw new InputException(
                    "Its last total follows a gap, so the last new count is unknown. End the data before the gap, or set loss=squares.");
        }
        if (options.loss() != Loss.SQUARES) {
            warnings.addAll(Requirements.warnOfFractions(target));
        }
        Stages plan = settings.get(FitOptions.STAGES);
        LocalDate wave = matched.size() == 1
                        && plan.count() <= 1
                        && settings.get(FitOptions.SPAN).equals("wave")
                ? Stages.latestWave(target)
                : target.start();
        if (DoubleArrays.sum(target.toNewCounts().until(wave.minusDays(1)).values()) > 0) {
            warnings.add("Only the latest wave, from " + wave + ", was fitted. Set span=all to fit everything.");
        }
        stages = plan.in(target.from(wave));
        stagesBefore = plan.before(target);
        model.rules().forEach((name, rule) -> {
            if (rule instanceof Parameter.Fixed fixed
                    && fixed.values().size() > 1
                    && fixed.values().size() != plan.count()) {
                throw new InputException(name + " has " + fixed.values().size()
                        + " values, which is not the number of stages. Set stages to match, or give one value.");
            }
        });
        if (stages.size() > 1
                && !settings.get(FitOptions.RESTART)
                && model.rules().values().stream()
                        .noneMatch(rule -> rule instanceof Parameter.Fitted fitted
                                ? fitted.eachStage()
                                : rule instanceof Parameter.Fixed fixed
                                        && fixed.values().size() > 1)) {
            throw new InputException(
                    "There are stages, but no parameter changes between them. Use fitEachStage() for one, or set restart=true.");
        }
    }

    CompartmentalFit run(long seed, @Nullable CompartmentalFit earlier) {
        int stretches = options.settings().get(FitOptions.RESTART) ? stages.size() : 1;
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < stretches; i++) {
            LocalDate first = stages.get(i);
            LocalDate last = i + 1 < stretches
                    ? stages.get(i + 1).minusDays(1)
                    : location.target().end();
            Requirements.requireValues(observations.get(0).between(first, last).data(), 2);
            List<Observation> part = observations.stream()
                    .map(observation -> observation.between(first, last))
                    .filter(observation -> observation.data().observedCount() > 0)
                    .toList();
            Problem problem = new Problem(
                    model,
                    options,
                    part,
                    stretches > 1 ? List.of(first) : stages,
                    stagesBefore + i,
                    location.target().start(),
                    population);
            segments.add(new Search(problem, options.settings(), SeededRandom.seed(seed, i))
                    .run(earlier == null ? Map.of() : earlier.unknowns(i)));
        }
        return gather(segments, seed);
    }

    private CompartmentalFit gather(List<Segment> segments, long seed) {
        List<Estimate> estimates = new ArrayList<>();
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        List<Snapshot> unknowns = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            int stage = i;
            Segment segment = segments.get(i);
            estimates.addAll(segment.estimates(
                    model,
                    location.name(),
                    location.population().orElse(Double.NaN),
                    name -> segments.size() > 1 ? Problem.inStage(name, stage) : name));
            segment.warnings()
                    .forEach(warning ->
                            warnings.add(segments.size() > 1 ? "Stage " + (stage + 1) + ": " + warning : warning));
            List<TimeSeries> curves = segment.fitted(model);
            for (int o = 0; o < curves.size(); o++) {
                fitted.merge(segment.observations().get(o).name(), curves.get(o), StagedFit::join);
            }
            Snapshot values = Snapshot.empty();
            for (Map.Entry<String, Double> value : segment.values().entrySet()) {
                values = values.with(value.getKey(), value.getValue());
            }
            unknowns.add(Snapshot.empty().with("loss", segment.loss()).with("values", values));
        }
        Segment last = segments.get(segments.size() - 1);
        Observation target = last.observations().get(0);
        TimeSeries given = location.target();
        double totalSoFar = given.measure() == target.data().measure() ? Double.NaN : given.value(given.end());
        Projection projection = new Projection(
                model,
                target,
                last.best(),
                last.draws(),
                last.stepsPerDay(),
                last.noise(),
                population,
                totalSoFar,
                seed);
        return new CompartmentalFit(location.name(), projection, estimates, fitted, stages, warnings, unknowns);
    }

    private static TimeSeries join(TimeSeries first, TimeSeries second) {
        TimeSeries both = first.paddedTo(second.end());
        return both.withValues(
                DoubleArrays.fill(both.size(), i -> i < first.size() ? first.value(i) : second.value(both.date(i))));
    }
}

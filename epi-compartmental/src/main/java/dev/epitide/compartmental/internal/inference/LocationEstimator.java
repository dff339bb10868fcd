package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.definition.Transmission;
import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.likelihood.Segment;
import dev.epitide.compartmental.internal.observation.CovariateRates;
import dev.epitide.compartmental.internal.observation.SeriesMatch;
import dev.epitide.compartmental.internal.observation.Waves;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits one location: matches its series to the model, cuts them into stages, and gathers the searches' results. */
public final class LocationEstimator {
    /** A fit, and the segment from which its forecasts go on. */
    public record Result(FitSummary summary, SegmentEstimate last) {}

    /**
     * The dates from which a location's model may have to run, before its first known value.
     *
     * @param dayZero the first date of all the data
     * @param first the location's own, whether it has a value or not
     */
    public record Clock(LocalDate dayZero, LocalDate first) {}

    private final Location location;
    private final double population;
    private final FitOptions options;
    private final Clock clock;
    private final SeriesMatch match;
    private final ModelDefinition model;
    private final Transmission transmission;
    private final TimeSeries target;
    private final List<Notice> warnings = new ArrayList<>();

    public LocationEstimator(
            ModelDefinition stated, FitOptions options, Location location, Clock clock, double population) {
        this.location = location;
        this.population = population;
        this.options = options;
        this.clock = clock;
        match = new SeriesMatch(
                CovariateRates.bind(stated, location, clock.dayZero(), warnings::add), location, options.loss());
        warnings.addAll(match.warnings);
        model = match.model;
        transmission = new Transmission(model.diagram());
        List<List<String>> contagions = transmission.guessedContagions();
        if (contagions.size() > 1) {
            warnings.add(Notice.of(
                    Kind.ASSUMPTION,
                    "By the flows, " + contagions.size() + " things spread on their own, " + contagions
                            + ", and R0 and Rt are those of the strongest. To choose, name the infected compartments, as in: infected "
                            + String.join(" ", contagions.get(0))));
        }
        target = match.observations.get(0).data().trimmed();
        Requirements.requireValues(target, 2);
        if (!target.end().equals(location.target().end())) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "Its last total follows a gap, so the last new count is unknown. End the data before the gap, or use ",
                    Action.SETTING.as("withLoss(Loss.SQUARES)", "loss", "squares"),
                    ".");
        }
    }

    /** Fits the data, starting from an earlier fit if there is one. */
    public Result run(long seed, @Nullable FitSummary earlier) {
        LocalDate from = firstFitted();
        // A stage with its own starting state needs more values than there are unknowns.
        int neededSteps = options.restart() ? unknowns() / match.observations.size() + 1 : 0;
        List<LocalDate> stages = new ArrayList<>(options.stages().in(target.from(from), neededSteps));
        requireStagesToMatter(stages.size());
        stages.set(0, from.equals(target.start()) ? statedStart() : from);
        int count = options.restart() ? stages.size() : 1;
        List<SegmentEstimate> segments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LocalDate first = stages.get(i);
            LocalDate last = i + 1 < count ? target.frequency().plus(stages.get(i + 1), -1) : target.end();
            Requirements.requireValues(target.from(first).until(last), 2);
            EstimationProblem problem = new EstimationProblem(new Segment(
                    model,
                    match.observations.stream()
                            .map(series -> series.between(first, last))
                            .filter(series -> series.data().observedCount() > 0)
                            .toList(),
                    match.loss,
                    options.reportingOf(match.observations),
                    options.attackRate(),
                    options.fitsStartsOf(match.observations) || first.isBefore(target.start()),
                    count > 1 ? List.of(first) : List.copyOf(stages),
                    options.stages().before(target.from(from)) + i,
                    clock.dayZero(),
                    population));
            if (problem.lacksReports) {
                warnings.add(
                        Notice.of(
                                Kind.TOO_FEW_VALUES,
                                "There are too few reports from " + first
                                        + " for the unknowns, so the steps that they were spread over stand in for them, and the intervals are too narrow. Give a longer series, or fix some parameters."));
            }
            Map<String, Double> values = earlier == null ? Map.of() : earlier.bestValues(i);
            long own = SeededRandom.seed(seed, i);
            segments.add(
                    problem.segment.drifts()
                            ? new DriftEstimator(problem, options.effort(), own).run(values)
                            : new SegmentEstimator(problem, options.effort(), own).run(values));
        }
        return new Result(FitSummary.of(location, segments, stages, warnings), segments.get(count - 1));
    }

    private LocalDate firstFitted() {
        TimeSeries recent = options.lastDays() == 0
                ? target
                : target.from(target.end().minusDays(options.lastDays() - 1L)).trimmed();
        boolean oneStage = options.stages().count() <= 1;
        Waves waves = new Waves(recent);
        if (!options.latestWaveOnly() || !oneStage || match.observations.size() > 1) {
            if (waves.count() > 1
                    && options.stages().count() == 1
                    && !transmission.replenishes()
                    && !model.hasClock()
                    && model.drifting().isEmpty()) {
                warnings.add(Notice.of(
                        Kind.MODEL_MISMATCH,
                        "The data has " + waves.count()
                                + " waves, and nothing in the model brings a second. Fit the latest alone with ",
                        Action.FROM,
                        ", or use stages or a rate that drifts."));
            }
            return recent.start();
        }
        LocalDate wave = waves.latestStart(
                Math.max(recent.frequency() == Frequency.DAILY ? 10 : 0, stepsOfLastReports(recent, unknowns() + 2L)));
        if (DoubleArrays.sum(recent.toNewCounts().until(wave.minusDays(1)).values()) > 0) {
            warnings.add(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    "Only the latest wave, from " + wave + ", was fitted. Set span=all to fit everything."));
        }
        return wave;
    }

    /** Returns about how many unknowns one stage has: its fitted parameters, its starting state and the people at risk. */
    private int unknowns() {
        return (int) model.rules().values().stream()
                        .filter(ParameterRule.Fitted.class::isInstance)
                        .count()
                + transmission.infected.size()
                + 1;
    }

    private int stepsOfLastReports(TimeSeries series, long reports) {
        return (int) IntStream.iterate(series.size() - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> location.endsReport(series.date(i)))
                .skip(reports)
                .mapToLong(i -> series.size() - 1L - i)
                .findFirst()
                .orElse(Math.max(reports, series.size()));
    }

    /**
     * Returns the first date of a fit to all the data. A stated number of infected holds at the start of the data, whether that has
     * values or not: on day 0 if the model has a clock, and otherwise on the location's own first date.
     */
    private LocalDate statedStart() {
        if (transmission.infected.stream()
                .map(model.starts()::get)
                .noneMatch(people -> people != null && !people.reads(Formula.START))) {
            return target.start();
        }
        LocalDate first = model.hasClock() ? clock.dayZero() : clock.first();
        // A total that became new counts has lost its first value.
        boolean differenced = match.observations.get(0).given().measure() != target.measure();
        LocalDate from = Collections.min(
                List.of(target.start(), differenced ? target.frequency().plus(first, 1) : first));
        if (from.isBefore(target.start())) {
            warnings.add(Notice.of(
                    Kind.ASSUMPTION,
                    "The stated starting sizes hold at the start of the data, " + first
                            + ", and its values begin on " + target.start()
                            + ". If its outbreak began later, fit it from then, or leave the starts to be fitted."));
        }
        return from;
    }

    private void requireStagesToMatter(int stages) {
        model.rules().forEach((name, rule) -> {
            if (rule instanceof ParameterRule.Fixed fixed
                    && fixed.staged()
                    && fixed.values().size() != options.stages().count()) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        name + " has " + fixed.values().size() + " values, which is not the number of stages. Use ",
                        Action.SETTING.as("withStages(...)", "stages", "DATES"),
                        " to match, or give one value.");
            }
        });
        if (stages > 1 && !model.drifting().isEmpty()) {
            throw new InputException(
                    "There are stages, and " + model.drifting().get(0) + " drifts. Use one or the other.");
        }
        if (stages > 1 && !options.restart() && model.rules().values().stream().noneMatch(ParameterRule::staged)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "There are stages, but no parameter changes between them. Give one a value for each stage, as with ",
                    Action.SETTING.as("Builder.fitEachStage(...)", "beta", "0.4,0.2"),
                    ", or use ",
                    Action.SETTING.as("withRestart(true)", "restart", "true"),
                    ".");
        }
    }
}

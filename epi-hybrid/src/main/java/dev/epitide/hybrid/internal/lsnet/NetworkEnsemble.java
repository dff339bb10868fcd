package dev.epitide.hybrid.internal.lsnet;

import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** LS-Net's trained networks for one location, and the medians over them. Immutable. */
public final class NetworkEnsemble implements LocationFit {
    /** The most that the settings allow. */
    private static final int MOST_UNITS = 1_024;

    private final String location;
    private final TimeSeries target;
    private final double[][] states;
    private final SeirStates.Reading reading;
    private final boolean estimatedExposed;
    private final double population;
    private final List<RateNetwork> networks;
    private final ErrorBands bands;

    NetworkEnsemble(
            String location,
            TimeSeries target,
            double[][] states,
            SeirStates.Reading reading,
            boolean estimatedExposed,
            double population,
            List<RateNetwork> networks,
            ErrorBands bands) {
        this.location = location;
        this.target = target;
        this.states = states;
        this.reading = reading;
        this.estimatedExposed = estimatedExposed;
        this.population = population;
        this.networks = networks;
        this.bands = bands;
    }

    NetworkEnsemble withBands(ErrorBands other) {
        return new NetworkEnsemble(location, target, states, reading, estimatedExposed, population, networks, other);
    }

    /** Returns the median of something read from each step's state and the one before, after the first window. */
    private double[] median(int horizon, ToDoubleBiFunction<double[], double[]> read) {
        double[][] byNetwork = networks.stream()
                .map(network -> network.run(
                        states, horizon, population, target.frequency().days()))
                .map(steps -> DoubleArrays.fill(
                        steps.length,
                        i -> read.applyAsDouble(
                                i + RateNetwork.WINDOW <= states.length
                                        ? states[i + RateNetwork.WINDOW - 1]
                                        : steps[i - 1],
                                steps[i])))
                .toArray(double[][]::new);
        return DoubleArrays.fill(byNetwork[0].length, i -> Quantiles.of(DoubleArrays.column(byNetwork, i), 0.5));
    }

    private double[] targetValues(int horizon) {
        return median(horizon, (before, state) -> SeirStates.read(reading, before, state));
    }

    double[] medians(int horizon) {
        return DoubleArrays.last(targetValues(horizon), horizon);
    }

    private TimeSeries series(Measure measure, double[] values) {
        return TimeSeries.of(target.date(RateNetwork.WINDOW), target.frequency(), measure, values);
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return bands.around(target, medians(horizon));
    }

    @Override
    public List<TimeSeries> pastForecasts() {
        return bands.trials();
    }

    /** Returns b1, the daily rate at which the exposed infect, through the data and a number of steps beyond. */
    public TimeSeries exposedTransmissionRate(int horizon) {
        return rate(3, horizon);
    }

    /** Returns b2, the daily rate at which active cases infect, through the data and a number of steps beyond. */
    public TimeSeries activeTransmissionRate(int horizon) {
        return rate(4, horizon);
    }

    private TimeSeries rate(int column, int horizon) {
        Forecast.requireHorizon(horizon == 0 ? 1 : horizon);
        return series(Measure.LEVEL, median(horizon, (before, state) -> state[column]));
    }

    /** Returns the history of E that the networks were trained on, whether reported or estimated. */
    public TimeSeries exposed() {
        return target.withMeasure(Measure.LEVEL).withValues(DoubleArrays.column(states, 0));
    }

    /** Returns the two transmission rates at each date of the data. */
    @Override
    public List<Estimate> estimates() {
        TimeSeries exposed = exposedTransmissionRate(0);
        TimeSeries active = activeTransmissionRate(0);
        return IntStream.range(0, exposed.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        Estimate.of(location, "b1 on " + exposed.date(i), exposed.value(i)),
                        Estimate.of(location, "b2 on " + active.date(i), active.value(i))))
                .toList();
    }

    @Override
    public Optional<TimeSeries> fitted() {
        return Optional.of(series(target.measure(), targetValues(0)));
    }

    @Override
    public List<Notice> notices() {
        return Stream.concat(
                        estimatedExposed
                                ? Stream.of(
                                        Notice.of(
                                                Kind.ASSUMPTION,
                                                "There are too few suspected counts, so the exposed were estimated from the following days' new cases."))
                                : Stream.<Notice>empty(),
                        Requirements.warnOfFractions(target).stream())
                .toList();
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("location", location)
                .with("target", target)
                .with("states", states)
                .with("reading", reading.name())
                .with("exposed", estimatedExposed ? "estimated" : "reported")
                .with("population", population)
                .with("bands", bands.snapshot())
                .with(
                        "networks",
                        networks.stream()
                                .map(network -> Snapshot.empty()
                                        .with("units", network.units)
                                        .with("weights", network.layers.snapshot()))
                                .toList());
    }

    public static NetworkEnsemble restore(Snapshot saved) {
        List<RateNetwork> networks = new ArrayList<>();
        for (Snapshot weights : saved.children("networks")) {
            RateNetwork network = new RateNetwork(Bounds.saved(weights.integer("units"), MOST_UNITS), 0);
            network.layers.load(weights.children("weights"));
            networks.add(network);
        }
        return new NetworkEnsemble(
                saved.text("location"),
                saved.series("target"),
                saved.matrix("states"),
                SeirStates.Reading.valueOf(saved.text("reading")),
                saved.text("exposed").equals("estimated"),
                saved.number("population"),
                networks,
                ErrorBands.restore(saved.child("bands")));
    }
}

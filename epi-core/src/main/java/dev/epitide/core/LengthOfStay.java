package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.GammaDelay;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.paths.Occupancy;
import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.text.NumberText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A gamma distribution of the days that a patient stays, which turns admissions into occupied beds. The beds at the end of a step are the
 * earlier admissions, each times the chance of still being in: in a steady state, the admissions of a day times the mean stay (Little's law).
 * Each sample path adds the binomial noise of who has left. Immutable.
 *
 * <pre>{@code
 * Forecast beds = LengthOfStay.of(7, 5).occupancy(model, 14);
 * }</pre>
 *
 * @since 0.3.0
 */
public final class LengthOfStay {
    private static final double LONGEST_DAYS = 365;

    private final GammaDelay stay;

    private LengthOfStay(GammaDelay stay) {
        this.stay = stay;
    }

    /**
     * Returns the stay with a mean and a standard deviation in days.
     *
     * @throws InputException unless both are above 0 and at most 365
     */
    public static LengthOfStay of(double meanDays, double deviationDays) {
        if (!(meanDays > 0 && deviationDays > 0 && meanDays <= LONGEST_DAYS && deviationDays <= LONGEST_DAYS)) {
            throw new InputException("A stay cannot have a mean of " + NumberText.rounded(meanDays)
                    + " days and a deviation of " + NumberText.rounded(deviationDays)
                    + ". Give two numbers above 0 and at most 365, such as 7 and 5.");
        }
        return new LengthOfStay(new GammaDelay(meanDays, deviationDays));
    }

    /**
     * Forecasts the target {@code beds} from a model of admissions, and from the data that it holds; see {@link #occupancy(Forecast, Panel)}.
     *
     * @throws InputException if the model does not hold its data
     */
    public Forecast occupancy(Model model, int horizon) {
        return occupancy(
                model.forecast(horizon),
                model.givenData()
                        .orElseThrow(
                                () -> new InputException(
                                        "The model does not hold its admissions, so the beds cannot be worked out. Fit it again.")));
    }

    /**
     * Forecasts the target {@code beds}, a level, from a forecast of admissions and their history. Its paths belong with those of the
     * same number, and totals still add up in each. Gaps in the history are interpolated, late reports are completed if it has versions,
     * and the time before it is taken to be like its first week.
     *
     * @throws InputException unless the forecast has paths and is of new counts
     */
    public Forecast occupancy(Forecast admissions, Panel history) {
        if (history.locations().stream()
                .anyMatch(
                        location -> location.target().measure() != Measure.NEW_COUNTS || location.options.percent())) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "A stay turns new admissions into beds, and the values are a level, a running total or percentages. For beds that are reported, name the admissions with ",
                    Action.FOLLOWS,
                    ".");
        }
        Optional<Nowcast> nowcast = Nowcast.learn(history);
        Map<String, SeriesForecast> beds = new LinkedHashMap<>();
        admissions.locations().forEach(name -> occupancy(name, admissions, history, nowcast, beds));
        Map<String, SeriesForecast> ordered = new LinkedHashMap<>();
        admissions.locations().forEach(name -> ordered.put(name, Objects.requireNonNull(beds.get(name))));
        return Forecast.of("beds", ordered).withKeys(admissions.keys());
    }

    private void occupancy(
            String name,
            Forecast admissions,
            Panel history,
            Optional<Nowcast> nowcast,
            Map<String, SeriesForecast> beds) {
        if (beds.containsKey(name)) {
            return;
        }
        Location location = history.at(name);
        SeriesForecast own = admissions.at(name);
        List<String> parts = location.parts.names();
        if (!parts.isEmpty() && parts.stream().allMatch(admissions::has)) {
            parts.forEach(part -> occupancy(part, admissions, history, nowcast, beds));
            List<SamplePaths> paths = parts.stream()
                    .map(part -> Objects.requireNonNull(beds.get(part)).requirePaths())
                    .toList();
            beds.put(
                    name,
                    own.from(
                            new SamplePaths(
                                    own.requirePaths().usual(),
                                    count -> SamplePaths.sum(paths.stream().map(part -> part.draw(count)))),
                            Measure.LEVEL));
            return;
        }
        TimeSeries completed = CompletedTarget.of(location, history.end(), nowcast)
                .completed()
                .until(own.date(-1))
                .paddedTo(own.date(-1));
        Occupancy occupancy = new Occupancy(
                stay.survival(own.frequency().days()),
                DoubleArrays.interpolated(DoubleArrays.nonNegative(completed.values())),
                completed.steps().week(),
                own.horizon(),
                DoubleArrays.allWhole(location.target().values()));
        beds.put(
                name,
                own.from(
                        new SamplePaths(
                                own.requirePaths().usual(),
                                count -> occupancy.of(own.requirePaths().draw(count), SeededRandom.seed(0, name))),
                        Measure.LEVEL));
    }
}

package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.derived.JoinedPaths;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.observed.Quantity;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the forecast of a quantity into one output type. */
final class Answers {
    /** Puts the sampling error of a chance at 1.6 points or less. */
    private static final int PATHS = 1_000;

    /** Stands in for the levels 0 and 1, where a distribution has no end. */
    static final double OUTERMOST = 1e-6;

    /** An outcome that is possible but came in no path gets the chance of this many paths. */
    private static final double UNSEEN = 0.1;

    private final Quantity quantity;
    private final JoinedPaths joined;
    private final List<LocalDate> dates;
    private final LocalDate firstAhead;
    private final boolean counts;

    /** Takes the quantity's dates as the data has them, and whether that is in whole numbers. */
    Answers(Quantity quantity, JoinedPaths joined, List<LocalDate> dates, boolean counts) {
        this.quantity = quantity;
        this.joined = joined;
        this.dates = dates;
        this.counts = counts;
        firstAhead = joined.firstAhead();
    }

    /** Samples get the ids 1 to their number. */
    Output in(OutputType type, Task task) {
        List<String> ids = type.orderedIds();
        if (!quantity.classes().isEmpty()) {
            return new Output(task, type.name(), ids, chances(type, ids));
        }
        return switch (type.name()) {
            case OutputType.QUANTILE ->
                new Output(
                        task,
                        type.name(),
                        ids,
                        reportable(distribution()
                                .quantiles(ids.stream()
                                        .mapToDouble(id -> Bounds.clamp(Cells.number(id), OUTERMOST, 1 - OUTERMOST))
                                        .toArray())));
            case OutputType.MEDIAN ->
                new Output(
                        task,
                        type.name(),
                        List.of(""),
                        reportable(distribution().median()));
            case OutputType.MEAN ->
                new Output(task, type.name(), List.of(""), new double[] {
                    distribution().mean()
                });
            case OutputType.CDF -> {
                Distribution values = distribution();
                yield new Output(
                        task,
                        type.name(),
                        ids,
                        ids.stream()
                                .mapToDouble(Cells::number)
                                .map(limit -> values.cdf(counts ? Math.floor(limit) + 0.5 : limit))
                                .toArray());
            }
            case OutputType.SAMPLE ->
                new Output(
                        task,
                        type.name(),
                        IntStream.rangeClosed(1, type.sampling().count())
                                .mapToObj(Integer::toString)
                                .toList(),
                        reportable(outcomes(type.sampling().count())));
            default -> throw new InputException("The output type " + type.name() + " is not one of the hubverse's.");
        };
    }

    private double[] reportable(double... values) {
        return counts ? Arrays.stream(values).map(Math::rint).toArray() : values;
    }

    private Distribution distribution() {
        return quantity.isPlain()
                ? joined.distribution(dates.get(0), PATHS).orElseThrow(Answers::tooEarly)
                : Distribution.ofSamples(outcomes(PATHS));
    }

    private static InputException tooEarly() {
        return new InputException("The target data starts after a date that they need.");
    }

    /** Classes and peaks are of what will be reported, so counts are made whole first. */
    private double[] outcomes(int count) {
        double[] outcomes = joined.paths(count, dates)
                .map(this::reportable)
                .mapToDouble(quantity.answer())
                .toArray();
        if (Arrays.stream(outcomes).anyMatch(Double::isNaN)) {
            throw tooEarly();
        }
        return outcomes;
    }

    private double[] chances(OutputType type, List<String> ids) {
        List<String> classes = quantity.classes();
        double[] tally = new double[classes.size()];
        Arrays.stream(outcomes(PATHS)).forEach(outcome -> tally[(int) outcome]++);
        for (int i = 0; i < tally.length; i++) {
            boolean passed =
                    Cells.date(classes.get(i)).filter(firstAhead::isAfter).isPresent();
            tally[i] = tally[i] > 0 || passed ? tally[i] : UNSEEN;
        }
        double total = DoubleArrays.sum(tally);
        if (type.is(OutputType.PMF)) {
            return ids.stream()
                    .mapToDouble(id -> classes.contains(id) ? tally[classes.indexOf(id)] / total : 0)
                    .toArray();
        }
        double[] cumulative = new double[ids.size()];
        Arrays.setAll(
                cumulative,
                i -> Math.max(
                        cumulative[Math.max(0, i - 1)],
                        Arrays.stream(tally, 0, classes.indexOf(ids.get(i)) + 1).sum() / total));
        return cumulative;
    }
}

package dev.epitide.hybrid.internal.stack;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import dev.epitide.core.internal.numbers.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One location's regression on its members' predictions at earlier origins, in one form. */
final class StackRegression {
    /**
     * The predictions from one origin.
     *
     * @param last the last value known then
     * @param medians by member
     */
    record Trial(double last, List<TimeSeries> medians) {
        double[] at(int step) {
            return medians.stream().mapToDouble(median -> median.value(step)).toArray();
        }
    }

    /** It is empty if there are too few predictions. */
    final Optional<LinearRegression.Fit> fit;

    final StackModel.Combination combination;

    /** For each origin, the forecast by the weights that the others give. */
    final List<TimeSeries> heldOut;

    private final StackForm form;
    private final TimeSeries target;
    private final List<String> names;
    private final double unit;

    StackRegression(StackForm form, TimeSeries target, List<String> names, List<Trial> trials) {
        this.form = form;
        this.target = target;
        this.names = names;
        unit = Units.of(target.values());
        fit = regress(trials.stream());
        combination = combination(fit);
        heldOut = IntStream.range(0, trials.size())
                .mapToObj(held -> {
                    StackModel.Combination others = combination(regress(IntStream.range(0, trials.size())
                            .filter(other -> other != held)
                            .mapToObj(trials::get)));
                    Trial trial = trials.get(held);
                    TimeSeries dates = trial.medians().get(0);
                    return dates.withValues(
                            DoubleArrays.fill(dates.size(), step -> others.of(trial.at(step), trial.last())));
                })
                .toList();
    }

    /** Returns the sum of the held-out errors on the log scale. */
    double error() {
        return DoubleArrays.sum(ErrorBands.errors(target, heldOut, unit).stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .toArray());
    }

    private Optional<LinearRegression.Fit> regress(Stream<Trial> trials) {
        // Each row has the observed value, and then the members' medians.
        double[][] rows = trials.flatMap(trial -> IntStream.range(
                                0, trial.medians().get(0).size())
                        .mapToObj(step -> DoubleStream.concat(
                                        DoubleStream.of(target.value(
                                                trial.medians().get(0).date(step))),
                                        Arrays.stream(trial.at(step)))
                                .map(value -> form.of(value, trial.last(), unit))
                                .toArray()))
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);

        return rows.length > names.size() + 2
                ? Optional.of(LinearRegression.ordinary(
                        Arrays.stream(rows)
                                .map(row -> Arrays.copyOfRange(row, 1, row.length))
                                .toArray(double[][]::new),
                        DoubleArrays.column(rows, 0)))
                : Optional.empty();
    }

    private StackModel.Combination combination(Optional<LinearRegression.Fit> regression) {
        return new StackModel.Combination(
                form,
                regression
                        .map(found -> found.coefficients().stream()
                                .map(LinearRegression.Coefficient::value)
                                .toList())
                        .orElseGet(() -> IntStream.rangeClosed(0, names.size())
                                .mapToObj(j -> j == 0 ? 0 : 1.0 / names.size())
                                .toList()),
                unit);
    }
}

package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.reporting.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Replaces the latest values by their nowcast. A forecast is of complete values too, so the inverse changes nothing. The nowcast's uncertainty
 * enters through {@link MeasurementError}.
 *
 * @param deviation the standard deviation of the logarithm of the latest level, as it was nowcast
 */
public record LateReportCorrection(double deviation) implements Stage {
    /** Returns the nowcast's medians, without the last steps if too little of them is in, and adds a finding if that changes any value. */
    public static double[] forward(
            double[] reported,
            double[] medians,
            int usableSteps,
            String location,
            Steps steps,
            List<Finding> findings) {
        double[] completed = Arrays.copyOf(medians, Math.min(medians.length, usableSteps));
        int[] changed = IntStream.range(0, reported.length)
                .filter(i -> !Double.isNaN(reported[i]) && (i >= completed.length || completed[i] != reported[i]))
                .toArray();
        if (changed.length == 0) {
            return completed;
        }
        int first = changed[0];
        int last = changed[changed.length - 1];
        int lastKept = Math.min(last, completed.length - 1);
        Function<double[], String> sum =
                values -> NumberText.rounded(DoubleArrays.sum(Arrays.copyOfRange(values, first, lastKept + 1)));
        String raised = lastKept < first
                ? ""
                : "Earlier versions suggest that the " + sum.apply(reported) + " reported "
                        + steps.range(first, lastKept) + " will become " + sum.apply(completed) + ", which was used. ";
        String dropped = lastKept == last
                ? ""
                : "What was reported " + steps.range(Math.max(first, lastKept + 1), last)
                        + " is too incomplete to use.";
        findings.add(new Finding(
                location,
                Finding.Kind.LATE_REPORTS,
                steps.date(first),
                steps.date(last),
                reported[last],
                lastKept == last ? completed[last] : Double.NaN,
                (raised + dropped).strip()));
        return completed;
    }

    @Override
    public boolean affects(ModelOutput output) {
        return false;
    }

    @Override
    public void invert(ForecastRows rows) {}

    @Override
    public double[] parameters() {
        return new double[] {deviation};
    }
}

package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Vectors;
import dev.epitide.surveillance.internal.trend.DayEstimate.Range;
import dev.epitide.surveillance.internal.trend.StepRegression.Marginals;
import dev.epitide.surveillance.internal.trend.StepRegression.Outputs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The posterior for some months of data: a {@link LaplaceFit}, averaged over priors and steps by the {@link StepSampler}. */
final class WindowPosterior {
    private WindowPosterior() {}

    /** Returns an estimate for each day of the data and the horizon. Takes the standard error of the mean delay, which moves the curves in time. */
    static List<DayEstimate> of(TrendData data, int horizon, double delayError) {
        ReportModel model = new ReportModel(data, horizon);
        LaplaceFit fit = new LaplaceFit(model);
        int stepDays = model.lead + data.days();
        Outputs outputs = outputs(model, fit.state());
        double least = fit.candidates().get(0).logWeight() - LaplaceFit.NEGLIGIBLE_LOG_WEIGHT;
        // A nearly constant Rt fits badly until it may step.
        List<Marginals> draws = StepSampler.draw(
                fit.candidates().stream()
                        .filter(own -> own.logWeight() > least
                                || (own.prior().isRough() && own.prior().scale() < RtPrior.USUAL_SCALE))
                        .map(own -> new StepRegression(own, outputs))
                        .toList(),
                stepDays);
        int days = data.days() + horizon;
        double[] means = DoubleArrays.fill(
                2 * days,
                output -> DoubleArrays.mean(
                        DoubleArrays.fill(draws.size(), i -> draws.get(i).means()[output])));
        IntFunction<NormalMixture> mixture = output -> {
            int before = output % days == 0 ? output : output - 1;
            double[] ahead = Arrays.copyOfRange(outputs.byStep()[output], stepDays, model.basis.length);
            double added = Math.pow(delayError * (means[before + 1] - means[before]), 2)
                    + Vectors.dot(ahead, ahead)
                            * Math.pow(StepRegression.STEP_DEVIATION, 2)
                            / StepSampler.DAYS_PER_STEP;
            return new NormalMixture(
                    DoubleArrays.fill(draws.size(), i -> draws.get(i).means()[output]),
                    DoubleArrays.fill(draws.size(), i -> draws.get(i).variances()[output] + added));
        };
        return IntStream.range(0, days)
                .mapToObj(day -> {
                    NormalMixture logRt = mixture.apply(day);
                    return new DayEstimate(
                            Range.of(mixture.apply(days + day)::roughQuantile),
                            Range.of(logRt::quantile),
                            logRt.chanceAbove(0));
                })
                .toList();
    }

    /** The outputs are the logarithms of Rt on each day from the first of the data, and then those of infections. */
    private static Outputs outputs(ReportModel model, ReportModel.State state) {
        int all = model.basis.length;
        double[][] steps = new double[all][];
        Arrays.setAll(steps, day -> DoubleArrays.fill(all, start -> start <= day ? 1 : 0));
        double[][] infectionsByStep = state.renewal.derivatives(steps, -1);
        double[][] reportsByStep = state.throughDelay(infectionsByStep);
        double[][] byParameter = joined(model.basis, state.infectionDerivatives(), model.lead);
        int days = all - model.lead;
        return new Outputs(
                DoubleArrays.fill(
                        2 * days,
                        output -> output < days
                                ? 0
                                : state.renewal.logInfections[model.lead + output - days]
                                        - Vectors.dot(byParameter[output], state.parameters)),
                byParameter,
                joined(steps, infectionsByStep, model.lead),
                IntStream.range(0, model.lead + model.data.days())
                        .mapToObj(day -> DoubleArrays.column(reportsByStep, day))
                        .toArray(double[][]::new));
    }

    private static double[][] joined(double[][] ofRt, double[][] ofInfections, int lead) {
        return Stream.concat(
                        Arrays.stream(ofRt).skip(lead),
                        Arrays.stream(ofInfections).skip(lead))
                .toArray(double[][]::new);
    }
}

package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A report that covers several days is one observation. The model is a steady stream of arrivals, so SciPy can give its likelihood. */
class ReportCalendarTest {
    private static final String ARRIVALS = "A B; -> B: rate; A -> B: 0 * A; ";
    private static final double[] DAILY = {
        31, 52, 44, 38, 61, 35, 47, 58, 40, 29, 55, 43, 49, 36, 63, 41, 33, 50, 46, 57, 39
    };
    private static final double[] WEEKLY = {352, 281, 330, 296, 368};

    /** Returns some daily reports, and then weekly ones with zeros between them. */
    private static TimeSeries reports(double[] daily, double... weekly) {
        return TimeSeries.daily(START, DoubleArrays.fill(daily.length + 7 * weekly.length, day -> {
            int later = day - daily.length;
            return later < 0 ? daily[day] : later % 7 == 6 ? weekly[later / 7] : 0;
        }));
    }

    private static CompartmentalForecaster forecaster(String statements) {
        return CompartmentalForecaster.of("arrivals", Outbreaks.model(ARRIVALS + statements));
    }

    @ParameterizedTest
    @CsvSource({"NEGATIVE_BINOMIAL, 208.6313", "POISSON, 219.7518", "SQUARES, 209.0792"})
    void theLikelihoodIsThatOfTheReports(Loss loss, double aic) {
        // SciPy, with seven times a day's mean, size and variance for a week.
        CompartmentalFit fit = forecaster("rate in 0..200; cases = B")
                .withLoss(loss)
                .withSampling(0)
                .fit(Outbreaks.panel(reports(DAILY, WEEKLY), 1e6))
                .at("X");
        assertThat(fit.estimate("AIC").value()).isCloseTo(aic, within(0.01));
        assertThat(fit.estimate("rate").value()).isCloseTo(45.9643, within(0.001));
    }

    @Test
    void theFilterAddsUpTheDaysOfAReport() {
        CompartmentalFit fit = forecaster("rate = 1e4; drift rate; rate.volatility = 0.01; cases = B")
                .withLoss(Loss.POISSON)
                .fit(Outbreaks.panel(reports(new double[0], 70_400, 69_100, 68_700, 69_900, 71_300, 70_800), 1e9))
                .at("X");
        // SciPy, from the joint normal distribution of the weekly sums of a daily walk.
        assertThat(fit.estimate("loss").value()).isCloseTo(101.12, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"counts", "stale totals", "totals with gaps"})
    void aSecondSeriesHasItsOwnCalendar(String form) {
        TimeSeries counts =
                reports(new double[0], 140, 352, 281, 330, 296, 368, 305, 319).paddedTo(START.plusDays(58));
        counts = counts.withValues(Arrays.stream(counts.values())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray());
        // The first report only opens the totals.
        TimeSeries totals = counts.toRunningTotal().from(START.plusDays(6));
        TimeSeries second = switch (form) {
            case "counts" -> counts.from(START.plusDays(7));
            case "stale totals" -> totals;
            default ->
                totals.withValues(DoubleArrays.fill(totals.size(), i -> i % 7 == 0 ? totals.value(i) : Double.NaN));
        };
        Location location = Location.of("X", "cases", TimeSeries.daily(START, DoubleArrays.fill(59, day -> 1_000)))
                .withSeries("admissions", second)
                .withPopulation(1e7);
        CompartmentalFit fit = forecaster(
                        "rate = 1000; share in 0..1; observe cases = new B, noise poisson; observe admissions = new B, reporting share, noise normal")
                .fit(Panel.of(List.of(location)))
                .at("X");
        // SciPy: Student's interval from the seven weeks, each of 7,000 arrivals.
        Estimate share = fit.estimate("share");
        assertThat(share.value()).isCloseTo(0.045939, within(1e-5));
        assertThat(share.lower()).isCloseTo(0.04185, within(5e-4));
        assertThat(share.upper()).isCloseTo(0.05002, within(5e-4));
        // The three days since the last report count toward a total.
        assertThat(fit.forecast("admissions", 1).quantile(0, 0.5))
                .isCloseTo(form.equals("counts") ? 45.9 : 2_391 + 4 * 45.9, within(8.0));
    }

    @Test
    void tooFewReportsAreNamed() {
        Panel panel = Outbreaks.panel(reports(new double[0], 140, 352, 810, 1_500), 1e6);
        assertThat(Presets.seir().withSampling(0).fit(panel).at("X").warnings())
                .anyMatch(warning -> warning.startsWith("There are too few reports"));
    }

    @Test
    void totalsThatCannotBeTakenAsIndependentCountsAreNamed() {
        TimeSeries totals = TimeSeries.daily(START, DAILY).toRunningTotal();
        CompartmentalForecaster forecaster =
                forecaster("rate in 0..200; cases = B").withSampling(0);
        assertThat(forecaster
                        .withLoss(Loss.SQUARES)
                        .fit(Outbreaks.panel(totals, 1e6))
                        .at("X")
                        .warnings())
                .anyMatch(warning -> warning.startsWith("The errors of a running total add up"));
        assertThat(forecaster
                        .withLoss(Loss.NEGATIVE_BINOMIAL)
                        .fit(Outbreaks.panel(totals, 1e6))
                        .at("X")
                        .warnings())
                .noneMatch(warning -> warning.contains("running total"));

        Location sparse = Location.of("X", "cases", TimeSeries.daily(START, DAILY))
                .withSeries(
                        "deaths", totals.withValues(DoubleArrays.fill(totals.size(), i -> i % 7 == 0 ? i : Double.NaN)))
                .withPopulation(1e6);
        assertThat(forecaster("rate in 0..200; observe cases = new B; observe deaths = total B, reporting 0.02")
                        .withSampling(0)
                        .fit(Panel.of(List.of(sparse)).asReported())
                        .at("X")
                        .warnings())
                .anyMatch(warning -> warning.startsWith("deaths has no two totals in a row"));
    }
}

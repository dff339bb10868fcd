package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Reporting;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.pointprocess.internal.renewal.CoriChecks;
import dev.epitide.pointprocess.internal.renewal.CoriEstimator;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Estimates Rt over sliding windows (Cori, Ferguson, Fraser and Cauchemez 2013). Cases are Poisson with mean Rt times the
 * past cases weighted by the generation interval, and Rt has a gamma prior. The cases go through {@link Reporting} first.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class ReproductionNumber {
    private final GenerationInterval interval;
    private final int windowDays;
    private final double priorMean;
    private final double priorDeviation;

    private ReproductionNumber(GenerationInterval interval, int windowDays, double priorMean, double priorDeviation) {
        if (windowDays < 1 || !(priorMean > 0 && priorDeviation > 0 && Double.isFinite(priorMean + priorDeviation))) {
            throw new InputException("The window is " + windowDays + " days and the prior " + priorMean + " +- "
                    + priorDeviation + ". Give positive numbers.");
        }
        this.interval = interval;
        this.windowDays = windowDays;
        this.priorMean = priorMean;
        this.priorDeviation = priorDeviation;
    }

    /** Returns the estimator with windows of 7 days, and a prior of mean 5 and standard deviation 5. */
    public static ReproductionNumber of(GenerationInterval interval) {
        return new ReproductionNumber(interval, 7, 5, 5);
    }

    /** Sets the days over which Rt is taken as constant. They are rounded up to whole reports, such as weeks. */
    public ReproductionNumber withWindow(int days) {
        return new ReproductionNumber(interval, days, priorMean, priorDeviation);
    }

    /** Sets the gamma prior. */
    public ReproductionNumber withPrior(double mean, double deviation) {
        return new ReproductionNumber(interval, windowDays, mean, deviation);
    }

    /**
     * Estimates Rt at every location; see {@link #estimate(Location)}. Those that cannot be used are left out, with a
     * warning. Where the latest values were nowcast, the intervals allow for that.
     *
     * @throws InputException if none can
     */
    public List<RtEstimate> estimate(Panel panel, Consumer<String> warnings) {
        return estimateWithNotices(panel, notice -> warnings.accept(notice.message()));
    }

    /** Does the same as {@link #estimate(Panel, Consumer)}, and gives the warnings as notices. */
    public List<RtEstimate> estimateWithNotices(Panel panel, Consumer<Notice> notices) {
        List<RtEstimate> all = new ArrayList<>();
        List<Notice> problems = new ArrayList<>();
        List<SeriesKey> unknown = new ArrayList<>();
        List<SeriesKey> overdispersed = new ArrayList<>();
        Reporting reporting = Reporting.of(panel.mapSeries(TimeSeries::toIncreases));
        reporting.notices().forEach(notices);
        int open = reporting.nowcast().map(Nowcast::openSteps).orElse(0);
        for (Location location : reporting.repaired().locations()) {
            try {
                List<RtEstimate> own = estimate(
                        location,
                        open == 0 || location.target().observedCount() == 0
                                ? List.of()
                                : reporting
                                        .nowcast()
                                        .orElseThrow()
                                        .at(location.name(), open)
                                        .paths());
                all.addAll(own);
                if (Double.isNaN(own.get(own.size() - 1).mean())) {
                    unknown.add(location.key());
                }
                if (CoriChecks.isOverdispersed(location.target())) {
                    overdispersed.add(location.key());
                }
                warnOfFastGrowth(own).ifPresent(notice -> notices.accept(notice.at(location.key())));
                Requirements.warnOfFractions(location.target())
                        .forEach(notice -> notices.accept(notice.at(location.key())));
            } catch (InputException e) {
                problems.add(Notice.of(Kind.LEFT_OUT, e.notice()).at(location.key()));
            }
        }
        if (all.isEmpty()) {
            throw new InputException(Kind.LEFT_OUT, "Rt cannot be estimated anywhere. ", problems.get(0));
        }
        problems.forEach(notices);
        if (!unknown.isEmpty()) {
            notices.accept(Notice.of(
                            Kind.TOO_FEW_VALUES,
                            "The last window has no estimate for ",
                            unknown,
                            ": too few cases came before it, or the data is shorter than a generation.")
                    .concerning(unknown));
        }
        if (!overdispersed.isEmpty()) {
            notices.accept(Notice.of(
                            Kind.MODEL_MISMATCH,
                            "The counts of ",
                            overdispersed,
                            " scatter far more than this method assumes, so its intervals are too narrow. It also dates Rt by report. To allow for both, use ",
                            Action.TREND,
                            ".")
                    .concerning(overdispersed));
        }
        return List.copyOf(all);
    }

    private Optional<Notice> warnOfFastGrowth(List<RtEstimate> estimates) {
        return estimates.stream()
                .filter(own -> own.lower() > 1)
                .max(Comparator.comparingDouble(RtEstimate::mean))
                .flatMap(highest -> interval.continuousRt(highest.mean()).stream()
                        .mapToObj(continuous -> Notice.of(
                                        Kind.MODEL_MISMATCH,
                                        "Its Rt of " + NumberText.tenths(highest.mean())
                                                + " up to " + highest.end()
                                                + " rests on no case infecting another within a day. The gamma interval itself gives "
                                                + NumberText.tenths(continuous)
                                                + " at that growth. For that, use ",
                                        Action.TREND,
                                        ".")
                                .between(highest.start(), highest.end()))
                        .findFirst());
    }

    /**
     * Estimates Rt for each window that ends with a report. Reports of a week or more are first shared out over their days. A
     * missing day adds no evidence, and is interpolated where it causes later cases.
     *
     * <p>The windows start once a generation has passed since the first case, and cases from before the data no longer
     * matter. After that, a window with less than one case's infectiousness in it would only repeat the prior, and has
     * {@code NaN} for its figures. So have all the windows of a series that ends before they could start.
     *
     * @throws InputException if no window has cases before it
     */
    public List<RtEstimate> estimate(Location location) {
        return estimate(Reporting.of(Panel.of(location)).repaired().at(location.name()), List.of());
    }

    /** Takes the nowcast's draws of the last steps, if there is one. */
    private List<RtEstimate> estimate(Location repaired, List<TimeSeries> draws) {
        return new CoriEstimator(windowDays, priorMean, priorDeviation)
                .estimate(
                        repaired,
                        interval.probabilities(),
                        (first, last) -> lateVariance(repaired.target(), draws, first, last));
    }

    private static double lateVariance(TimeSeries repaired, List<TimeSeries> draws, LocalDate first, LocalDate last) {
        if (draws.isEmpty() || last.isBefore(draws.get(0).start())) {
            return 0;
        }
        double[] sums = draws.stream()
                .mapToDouble(
                        draw -> DoubleArrays.sum(draw.from(first).until(last).values()))
                .toArray();
        double deviation =
                (Quantiles.of(sums, 0.975) - Quantiles.of(sums, 0.025)) / (2 * Quantiles.ofStandardNormal(0.975));
        return Math.pow(
                deviation / (DoubleArrays.sum(repaired.from(first).until(last).values()) + 1), 2);
    }
}

package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.delay.DelayEstimate;
import dev.epitide.surveillance.internal.delay.ObservedDelays;
import dev.epitide.surveillance.internal.delay.ParametricDelay;
import dev.epitide.surveillance.internal.series.Normal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A delay's distribution, fitted to a list of cases by maximum likelihood. It allows for both dates being whole days, and for the long delays that have not
 * ended yet (Park and others 2024).
 *
 * <pre>{@code
 * Panel cases = Table.read(path).count().date("onset").reported("death").toPanel();
 * DelayDistribution delay = DelayFit.of(cases).results().get(0).best();
 * }</pre>
 *
 * @param location the series' label
 * @param casesByDelay the cases by the days between their two dates
 * @param candidates the fits of the gamma, log-normal and Weibull distributions that the data determines, the lowest AIC first
 * @since 0.3.0
 */
public record DelayFit(String location, SortedMap<Integer, Double> casesByDelay, List<Candidate> candidates) {
    private static final int FEWEST_CASES = 10;

    /** A mean whose logarithm has a larger standard error is not known to within a factor of three. */
    private static final double MOST_ERROR = 0.55;

    /** Fits that differ by less in AIC are about equally well supported (Burnham and Anderson 2002). */
    private static final double CLOSE_AIC = 2;

    /**
     * The fit of one family.
     *
     * @param distribution with the standard errors of its mean and deviation
     * @param aic Akaike's information criterion
     */
    public record Candidate(DelayDistribution distribution, double aic) {}

    /** Copies the collections. */
    public DelayFit {
        casesByDelay = Collections.unmodifiableSortedMap(new TreeMap<>(casesByDelay));
        candidates = List.copyOf(candidates);
    }

    /** Returns the number of delays. */
    public double cases() {
        return ObservedDelays.total(casesByDelay, 0);
    }

    /** Returns the mean of the days between the dates, which is too short while an outbreak grows. */
    public double plainMean() {
        return ObservedDelays.total(casesByDelay, 1) / cases();
    }

    /** Returns the distribution with the lowest AIC. */
    public DelayDistribution best() {
        return candidates.get(0).distribution();
    }

    /**
     * Fits each series of a panel whose dates are those of the first events, and whose {@linkplain Panel#versions() versions} are dated by the second. The
     * list is taken to be complete up to the later of the panel's end and its last version.
     *
     * @throws InputException if it has no versions, or no series has enough cases
     */
    public static Analysis<DelayFit> of(Panel panel) {
        VersionedPanel versions = panel.versions()
                .orElseThrow(() -> new InputException(
                        Kind.MISSING_INPUT,
                        "The data has one date for each case, and a delay needs two. Name the column of the later dates with ",
                        Action.REPORTED,
                        "."));
        Map<String, ObservedDelays> all = ObservedDelays.of(panel, versions);
        return Analysis.ofEach(
                "The delay",
                panel,
                List.of(),
                Execution.serial(),
                (location, notices) ->
                        List.of(of(location.name(), Objects.requireNonNull(all.get(location.name())), notices)));
    }

    private static DelayFit of(String location, ObservedDelays seen, Consumer<Notice> notices) {
        if (seen.cases() < FEWEST_CASES || seen.byDays().size() < 3) {
            throw new InputException(
                    Kind.TOO_FEW_VALUES,
                    "It has " + Phrases.count(Math.round(seen.cases()), "case") + " with both dates, and "
                            + Phrases.count(seen.byDays().size(), "length") + " of delay among them. Give at least "
                            + FEWEST_CASES
                            + " cases and 3 lengths.");
        }
        List<DelayEstimate> fits = Arrays.stream(ParametricDelay.Family.values())
                .map(seen::fit)
                .sorted(Comparator.comparingDouble(fit -> -fit.logLikelihood()))
                .toList();
        if (!isDetermined(fits.get(0))) {
            throw new InputException(
                    Kind.NOT_IDENTIFIED,
                    "Too few of its cases have had time for a long delay, so the mean may be far above the "
                            + NumberText.tenths(seen.plainMean())
                            + " days seen so far. Give more early cases, or wait until the first have had twice the usual delay.");
        }
        DelayEstimate best = fits.get(0);
        if (fits.stream()
                .anyMatch(other -> aic(other) < aic(best) + CLOSE_AIC
                        && Math.abs(Math.log(other.delay().mean / best.delay().mean))
                                > Normal.Z_95 * best.meanError())) {
            notices.accept(
                    Notice.of(
                            Kind.NOT_IDENTIFIED,
                            "Another family fits about as well, with a mean outside the best one's interval. The long delays have not been seen yet, so trust the median more than the mean."));
        }
        return new DelayFit(
                location,
                seen.byDays(),
                fits.stream()
                        .filter(DelayFit::isDetermined)
                        .map(fit -> new Candidate(DelayDistribution.of(fit), aic(fit)))
                        .toList());
    }

    private static boolean isDetermined(DelayEstimate fit) {
        return fit.meanError() <= MOST_ERROR && Double.isFinite(fit.deviationError());
    }

    private static double aic(DelayEstimate fit) {
        return 2 * 2 - 2 * fit.logLikelihood();
    }
}

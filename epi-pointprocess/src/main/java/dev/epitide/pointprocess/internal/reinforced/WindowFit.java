package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/**
 * The reinforced Poisson process (Shen, Wang, Song and Barabási 2014), fitted to one window by Newton's method. Times are in steps from the
 * window's start.
 */
public final class WindowFit {
    /**
     * A normal prior on the decay: the rate per step at which growth per case is falling at the window's end. The curvature
     * b has a weak one too, without which a handful of cases could give any shape.
     */
    public record Prior(double decay, double deviation) {
        public static final Prior NONE = new Prior(0, Double.POSITIVE_INFINITY);
        private static final double CURVATURE = -0.3;
        private static final double CURVATURE_DEVIATION = 1;
    }

    /** The objective, its gradient, and the upper triangular root {@code [[p, q], [0, r]]} of its curvature. */
    private record Local(double cost, double byA, double byB, double p, double q, double r) {}

    private static final int MOST_EVALUATIONS = 100;
    /** The search ends when a step promises less than this for each case. */
    private static final double TOLERANCE = 1e-12;

    final WindowCases observed;
    private final double dispersion;
    final Prior prior;

    /** The likelihood's weight: the cases, counted as fewer if they vary more than Poisson counts do. */
    private final double evidence;

    private LogNormalRelaxation best;

    private WindowFit(WindowCases observed, double dispersion, Prior prior, double a, double b) {
        this.observed = observed;
        this.dispersion = dispersion;
        this.prior = prior;
        evidence = observed.cases / dispersion;
        best = observed.relaxation(a, b);
    }

    /** Returns a fit whose optimum is already known. */
    static WindowFit at(WindowCases observed, double dispersion, Prior prior, double a, double b) {
        return new WindowFit(observed, dispersion, prior, a, b);
    }

    static WindowFit of(WindowCases observed, double dispersion, Prior prior) {
        // Without cases only a prior can decide the shape.
        Prior deciding = observed.cases < 1 && prior.equals(Prior.NONE) ? new Prior(0, 0.05) : prior;
        WindowFit fit = new WindowFit(observed, dispersion, deciding, 0.6 * Math.log(observed.length), -0.3);
        fit.search();
        return fit;
    }

    LogNormalRelaxation relaxation() {
        return best;
    }

    private Local local(LogNormalRelaxation f) {
        WindowCases.Slope slope = observed.slope(f);
        double logLength = Math.log(observed.length);
        double decayByA = -1 / (observed.length * prior.deviation());
        double decayByB = 2 * logLength * decayByA;
        double decay = ((1 - f.a - 2 * f.b * logLength) / observed.length - prior.decay()) / prior.deviation();
        double bendByB = Double.isInfinite(prior.deviation()) ? 0 : 1 / Prior.CURVATURE_DEVIATION;
        double bend = (f.b - Prior.CURVATURE) * bendByB;
        double p = Math.sqrt(Math.max(1e-9, evidence * slope.curveAA() + decayByA * decayByA));
        double q = (evidence * slope.curveAB() + decayByA * decayByB) / p;
        double r =
                Math.sqrt(Math.max(1e-9, evidence * slope.curveBB() + decayByB * decayByB + bendByB * bendByB - q * q));
        return new Local(
                evidence * slope.cost() + (decay * decay + bend * bend) / 2,
                evidence * slope.byA() + decay * decayByA,
                evidence * slope.byB() + decay * decayByB + bend * bendByB,
                p,
                q,
                r);
    }

    /** Newton's method, with steps that are halved until they lower the cost. The likelihood of a few cases can rise without end, and then the best point reached stands. */
    private void search() {
        Local here = local(best);
        double length = 1;
        for (int evaluation = 0; evaluation < MOST_EVALUATIONS; evaluation++) {
            double first = here.byA() / here.p();
            double second = (here.byB() - here.q() * first) / here.r();
            // A step that would cross a bound of b ends on it, and a does what is best there.
            double stepB = Bounds.clamp(
                            best.b - second / here.r(), LogNormalRelaxation.LOWEST_B, LogNormalRelaxation.HIGHEST_B)
                    - best.b;
            double stepA = -(first + here.q() * stepB) / here.p();
            double promised = -length * (here.byA() * stepA + here.byB() * stepB);
            if (!(promised > TOLERANCE * (evidence + 1))) {
                return;
            }
            LogNormalRelaxation tried = observed.relaxation(best.a + length * stepA, best.b + length * stepB);
            Local there = local(tried);
            if (there.cost() < here.cost() && Double.isFinite(there.cost() + there.byA() + there.byB() + there.r())) {
                best = tried;
                here = there;
                length = Math.min(1, 4 * length);
            } else {
                length /= 2;
            }
        }
    }

    /** One set of parameters. The strength is the rate L, in the relaxation's own scale. */
    record Curve(LogNormalRelaxation relaxation, double strength) {
        double logRate() {
            return Math.log(strength) - relaxation.logScale();
        }

        /** Returns the logarithm of the factor by which the infectious grow between two times. */
        double growth(double from, double to) {
            return growthFrom(relaxation.before(to) - relaxation.before(from));
        }

        double[] growthByStep(double from, int steps) {
            double[] masses = DoubleArrays.fill(steps + 1, step -> relaxation.before(from + step));
            return DoubleArrays.fill(steps, step -> growthFrom(masses[step + 1] - masses[step]));
        }

        private double growthFrom(double mass) {
            return strength * mass > 0 ? Math.min(100, strength * mass) : 0;
        }
    }

    /** Returns the best parameters, with the rate in its closed form. */
    Curve curve() {
        return new Curve(best, observed.cases / observed.slope(best).exposure());
    }

    /** Draws parameters from the normal approximation, in mirrored pairs, and the rate from its gamma distribution. */
    List<Curve> draw(int pairs, SeededRandom random) {
        Local local = local(best);
        List<Curve> curves = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            double first = random.normal();
            double second = random.normal();
            for (int sign = -1; sign <= 1; sign += 2) {
                double b = Bounds.clamp(
                        best.b + sign * second / local.r(),
                        LogNormalRelaxation.LOWEST_B,
                        LogNormalRelaxation.HIGHEST_B);
                LogNormalRelaxation f =
                        observed.relaxation(best.a + (sign * first - local.q() * (b - best.b)) / local.p(), b);
                // Half a case keeps a window without any from promising that there will never be another.
                curves.add(new Curve(
                        f,
                        dispersion
                                * random.gamma(evidence + 0.5)
                                / observed.slope(f).exposure()));
            }
        }
        return curves;
    }
}

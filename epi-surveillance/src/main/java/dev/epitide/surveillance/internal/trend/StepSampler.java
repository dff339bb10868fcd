package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.surveillance.internal.trend.StepRegression.Marginals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A collapsed Gibbs sampler over the prior of Rt and the days on which it steps. There are a few slots, each of which is empty or holds a day. The seed is
 * fixed, so the same data gives the same result.
 */
final class StepSampler {
    /** Beforehand, a step is expected once in so many days. */
    static final double DAYS_PER_STEP = 90;

    private static final int DAYS_PER_SLOT = 20;
    private static final int WARM_UP = 10;
    private static final int DRAWS = 80;
    private static final int EMPTY = -1;

    private StepSampler() {}

    /** Returns equally likely draws. */
    static List<Marginals> draw(List<StepRegression> priors, int days) {
        SeededRandom random = new SeededRandom(1);
        int[] slots = new int[Math.max(2, days / DAYS_PER_SLOT)];
        Arrays.fill(slots, EMPTY);
        double filled = days / DAYS_PER_STEP / slots.length;
        double logOdds = Math.log(filled / (1 - filled) / days);
        StepRegression prior = priors.get(0);
        List<Marginals> draws = new ArrayList<>();
        for (int sweep = 0; sweep < WARM_UP + DRAWS; sweep++) {
            for (int slot = 0; slot < slots.length; slot++) {
                slots[slot] = EMPTY;
                double[] factors = prior.logFactorsOfAnother(steps(slots));
                slots[slot] = pick(DoubleArrays.fill(days + 1, i -> i == 0 ? 0 : logOdds + factors[i - 1]), random) - 1;
            }
            int[] steps = steps(slots);
            prior = priors.get(pick(
                    priors.stream().mapToDouble(own -> own.logWeight(steps)).toArray(), random));
            if (sweep >= WARM_UP) {
                draws.add(prior.marginals(steps));
            }
        }
        return draws;
    }

    private static int[] steps(int[] slots) {
        return Arrays.stream(slots).filter(day -> day != EMPTY).toArray();
    }

    private static int pick(double[] logWeights, SeededRandom random) {
        double peak = DoubleArrays.max(logWeights);
        double[] weights = DoubleArrays.fill(logWeights.length, i -> Math.exp(logWeights[i] - peak));
        double left = random.uniform() * DoubleArrays.sum(weights) - weights[0];
        int index = 0;
        while (left > 0 && index < weights.length - 1) {
            left -= weights[++index];
        }
        return index;
    }
}

package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.compartmental.Rate;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Three years of an invented disease in several places: SEIRS models whose contact rates wander, jump and follow the seasons,
 * partly together. Some are new diseases, and most of those meet measures of control. Its parameters are drawn from wide ranges, and none comes from data.
 */
final class SimulatedEpidemic {
    static final int PLACES = 8;
    static final int DAYS = 1_092;

    /** The time in which a new disease has its first wave. */
    static final int FIRST_DAYS = 120;

    private static final int WEEKS = DAYS / 7 + 2;
    private static final double PEOPLE = 1e8;

    private SimulatedEpidemic() {}

    static double between(SeededRandom random, double low, double high) {
        return low + (high - low) * random.uniform();
    }

    /** Draws evenly on the log scale. */
    static double spanning(SeededRandom random, double low, double high) {
        return Math.exp(between(random, Math.log(low), Math.log(high)));
    }

    /** Returns a stationary first-order autoregression of some standard normal draws. */
    static double[] autoregression(int size, double memory, IntToDoubleFunction draws) {
        double[] values = new double[size];
        Arrays.setAll(
                values,
                t -> t == 0
                        ? draws.applyAsDouble(0)
                        : memory * values[t - 1] + Math.sqrt(1 - memory * memory) * draws.applyAsDouble(t));
        return values;
    }

    /** Returns each place's new cases by day, as shares of its highest or, for a new disease that is brought under control, of the first wave's. */
    static double[][] run(long seed) {
        SeededRandom random = new SeededRandom(seed);
        double generation = spanning(random, 3, 14);
        double lag = between(random, 0.5, 3);
        double imports = spanning(random, 1e-7, 1e-4);
        boolean emerging = random.uniform() < 0.4;
        boolean controlled = emerging && random.uniform() < 0.7;
        double reproduction = 1 + (controlled ? spanning(random, 0.5, 3) : spanning(random, 0.1, 2));
        double immune = emerging ? 0 : Math.max(0, 1 - between(random, 0.8, 1.3) / reproduction);
        double recovery = 1 / (0.55 * generation);
        CompartmentalModel disease = CompartmentalModel.builder("S", "E", "I", "R")
                .infection("S", "E", Rate.parameter("beta"), "I")
                .flow("S", "E", Rate.parameter("imports"))
                .flow("E", "I", Rate.constant(1 / (0.45 * generation)))
                .flow("I", "R", Rate.constant(recovery))
                .flow("R", "S", Rate.constant(1 / spanning(random, 80, 1_500)))
                .fix("beta", 0)
                .fix("imports", 0)
                .start("R", immune * PEOPLE)
                .build();
        return Arrays.stream(logContacts(random))
                .map(contacts -> {
                    double transmission = reproduction * recovery * Math.exp(0.05 * random.normal());
                    double own = imports * Math.exp(random.normal());
                    // Measures begin after two to seven generations, and bring the reproduction number to about 1 over
                    // some weeks.
                    double begin = generation * between(random, 2, 7);
                    double cut = controlled ? Math.log(between(random, 0.6, 1.15) / reproduction) : 0;
                    double[] cases = disease.toBuilder()
                            .vary(
                                    "beta",
                                    day -> transmission
                                            * Math.exp(onDay(contacts, day)
                                                    + cut / (1 + Math.exp((begin - day) / (2 * lag)))))
                            .fix("imports", own * recovery)
                            .start("I", Math.min(0.01, 20 * own) * PEOPLE)
                            .build()
                            .simulate(PEOPLE, LocalDate.EPOCH, DAYS)
                            .newCases()
                            .values();
                    double highest = DoubleArrays.max(controlled ? Arrays.copyOf(cases, FIRST_DAYS) : cases);
                    return DoubleArrays.fill(DAYS, day -> Math.min(100, cases[day] / highest));
                })
                .toArray(double[][]::new);
    }

    /** Returns the logarithm of each place's relative contact rate, by week. */
    private static double[][] logContacts(SeededRandom random) {
        double together = between(random, 0.1, 0.9);
        double memory = Math.exp(-1 / spanning(random, 2, 30));
        double wander = spanning(random, 0.03, 0.3);
        double inertia = between(random, 0, 0.7);
        double season = random.uniform() < 0.6 ? between(random, 0, 0.35) : 0;
        double phase = between(random, 0, 2 * Math.PI);
        double jumpChance = between(random, 0, 0.06);
        double[] shared = DoubleArrays.fill(WEEKS, week -> random.normal());
        double[] jumps = DoubleArrays.fill(WEEKS, week -> random.uniform() < jumpChance ? 0.35 : 0);
        double[] sharedJumps = DoubleArrays.fill(WEEKS, week -> random.normal());
        DoubleUnaryOperator draw = common -> Math.sqrt(together) * common + Math.sqrt(1 - together) * random.normal();
        double[][] contacts = new double[PLACES][WEEKS];
        for (double[] own : contacts) {
            double[] drift = autoregression(WEEKS, memory, week -> draw.applyAsDouble(shared[week]));
            double smooth = drift[0];
            double jumped = 0;
            for (int week = 0; week < WEEKS; week++) {
                smooth = inertia * smooth + (1 - inertia) * drift[week];
                jumped = 0.95 * jumped + jumps[week] * draw.applyAsDouble(sharedJumps[week]);
                own[week] = wander * smooth + jumped + season * Math.sin(phase + 2 * Math.PI * week * 7 / 365.25);
            }
        }
        return contacts;
    }

    private static double onDay(double[] weekly, double day) {
        double week = Bounds.clamp(day / 7, 0, WEEKS - 1.001);
        int before = (int) week;
        return weekly[before] + (week - before) * (weekly[before + 1] - weekly[before]);
    }
}

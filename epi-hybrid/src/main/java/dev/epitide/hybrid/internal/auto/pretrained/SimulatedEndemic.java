package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;

/**
 * Three years of an invented disease that is always there, in several places. Its level is steady or wanders, with or without seasons. Some meet
 * point-source outbreaks, surges or collapses. Its parameters are drawn from wide ranges, and none comes from data.
 */
final class SimulatedEndemic {
    private static final int DAYS = SimulatedEpidemic.DAYS;

    /** A surge stops growing at this multiple of the usual level, at the latest. */
    private static final double HIGHEST_SURGE = 3_000;

    private final SeededRandom random;

    private SimulatedEndemic(long seed) {
        random = new SeededRandom(seed);
    }

    private double between(double low, double high) {
        return SimulatedEpidemic.between(random, low, high);
    }

    private double spanning(double low, double high) {
        return SimulatedEpidemic.spanning(random, low, high);
    }

    /** Returns each place's expected cases by day, as multiples of its usual level. */
    static double[][] run(long seed) {
        return new SimulatedEndemic(seed).places();
    }

    private double[][] places() {
        double wander = random.uniform() < 0.35 ? 0 : spanning(0.03, 0.5);
        double memory = Math.exp(-1 / spanning(10, 400));
        double season = random.uniform() < 0.5 ? 0 : spanning(0.1, 1.2);
        double phase = between(0, 2 * Math.PI);
        double event = random.uniform();
        double[][] places = new double[SimulatedEpidemic.PLACES][];
        Arrays.setAll(places, place -> {
            double[] drift = SimulatedEpidemic.autoregression(DAYS, memory, day -> random.normal());
            double[] cases = DoubleArrays.fill(
                    DAYS, day -> Math.exp(wander * drift[day] + season * Math.sin(phase + 2 * Math.PI * day / 365.25)));
            for (double day = waitingTime(400); day < DAYS; day += 60 + waitingTime(400)) {
                if (event < 0.25) {
                    addPointSource(cases, day);
                } else if (event < 0.45) {
                    addSurge(cases, (int) day);
                } else if (event < 0.55) {
                    collapse(cases, (int) day);
                }
            }
            return cases;
        });
        return places;
    }

    /** Draws from the exponential distribution, so that the time since the last event says nothing of the next. */
    private double waitingTime(double meanDays) {
        return -meanDays * Math.log(1 - random.uniform());
    }

    /** One exposure, and onsets after a log-normal incubation period (Sartwell 1950). */
    private void addPointSource(double[] cases, double exposure) {
        double median = spanning(2, 30);
        double spread = between(0.2, 0.5);
        double height = spanning(3, 300) * spanning(0.3, 1);
        for (int day = (int) exposure + 1; day < DAYS; day++) {
            cases[day] += height * Math.exp(-0.5 * Math.pow(Math.log((day - exposure) / median) / spread, 2));
        }
    }

    /** Unsteady exponential growth from under the usual level, which lasts for a random time and then turns into a decline. */
    private void addSurge(double[] cases, int start) {
        double growth = spanning(0.04, 0.3);
        double decline = growth * between(0.2, 0.7);
        double turn = Math.min(Math.log(HIGHEST_SURGE), 1 + waitingTime(3.5)) / growth;
        double sharpness = between(2, 6);
        double log = Math.log(0.3);
        double[] wander =
                SimulatedEpidemic.autoregression(DAYS, Math.exp(-1 / spanning(5, 30)), day -> random.normal());
        double unsteadiness = between(0.05, 0.4);
        for (int day = start; day < DAYS; day++) {
            cases[day] += Math.exp(log);
            log += Math.exp(unsteadiness * wander[day])
                    * (growth - (growth + decline) / (1 + Math.exp((turn - (day - start)) / sharpness)));
        }
    }

    /** A fall to a lower level, as under measures of control, from which it comes back slowly. */
    private void collapse(double[] cases, int start) {
        double depth = Math.log(spanning(0.02, 0.5));
        double fall = spanning(7, 60);
        double lasting = spanning(100, 1_000);
        for (int day = start; day < DAYS; day++) {
            cases[day] *= Math.exp(depth * (1 - Math.exp((start - day) / fall)) * Math.exp((start - day) / lasting));
        }
    }
}

package dev.epitide.proving;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Kinds of series with a known shape. They are written apart from the simulations that the pretrained network learns from. */
enum SimulatedFamily {
    /** A level that holds, or wanders a little. */
    STEADY,
    /** A peak each year, from the same every time to one that varies in height and date. */
    SEASONAL,
    /** Under two cases a week, at times in clusters. */
    SPARSE,
    /** One exposure, whose onsets are log-normal (Sartwell 1950). The origin lies in it or after it. */
    POINT_SOURCE,
    /** Exponential growth that turns at a random time. The origin lies after its start. */
    SURGING,
    /** A fall to a fraction of the level, which begins shortly before the origin. */
    COLLAPSING,
    /** A change of the case definition, which multiplies all later counts. */
    REDEFINED,
    /** Waves at irregular times, with quiet spells between them. */
    EPIDEMIC;

    private static final LocalDate START = LocalDate.of(2011, 1, 1);

    /** The steps after the origin. */
    private static final int AHEAD = 64;

    String label() {
        return "simulated " + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static boolean hasLabel(String panel) {
        return Arrays.stream(values()).anyMatch(family -> family.label().equals(panel));
    }

    /** Returns so many trials of each family. */
    static List<Trial> trials(int each, long seed) {
        return Arrays.stream(values())
                .flatMap(family -> IntStream.range(0, each)
                        .mapToObj(i -> family.trial(SeededRandom.seed(SeededRandom.seed(seed, family.name()), i))))
                .toList();
    }

    /** Draws a calendar, a length, and one or a few places. */
    Trial trial(long seed) {
        SeededRandom random = new SeededRandom(seed);
        boolean brief = this == POINT_SOURCE || this == SURGING || this == COLLAPSING;
        double calendar = random.uniform();
        Frequency frequency = calendar < (this == POINT_SOURCE ? 0.6 : this == SEASONAL ? 0.05 : 0.25)
                ? Frequency.DAILY
                : calendar < 0.8 || brief ? Frequency.WEEKLY : Frequency.MONTHLY;
        double years =
                frequency == Frequency.DAILY ? spanning(random, 0.04, 1.5) : spanning(random, brief ? 0.12 : 0.7, 10);
        int known = (int) (Steps.perYear(frequency.days())
                * (this == SEASONAL ? spanning(random, 2, frequency == Frequency.DAILY ? 4 : 11) : years));
        return trial(frequency, known, random.uniform() < 0.75 ? 1 : 5, random);
    }

    /** Returns a trial with so many known steps at so many places. */
    Trial trial(Frequency frequency, int known, int places, SeededRandom random) {
        double size = random.uniform() < 0.4 ? 1e6 : spanning(random, 8, 300);
        long disease = random.bits();
        return new Trial(
                label(),
                Panel.of(IntStream.range(0, places)
                        .mapToObj(place -> {
                            double[] means = means(frequency, known, new SeededRandom(disease), random);
                            return Location.of(
                                    "place " + (place + 1),
                                    TimeSeries.of(
                                            START,
                                            frequency,
                                            Measure.NEW_COUNTS,
                                            DoubleArrays.fill(
                                                    means.length, t -> random.negativeBinomial(means[t], size))));
                        })
                        .toList()),
                frequency.plus(START, known - 1L));
    }

    private static double spanning(SeededRandom random, double low, double high) {
        return low * Math.pow(high / low, random.uniform());
    }

    /** Returns the expected counts. What all places share is drawn from one generator, and the rest from the other. */
    private double[] means(Frequency frequency, int known, SeededRandom shared, SeededRandom own) {
        double weeks = frequency.days() / 7.0;
        double level = spanning(own, 0.5, 2)
                * switch (this) {
                    case SPARSE -> spanning(shared, 0.05, 1.5) * Math.sqrt(weeks);
                    case POINT_SOURCE, SURGING, EPIDEMIC -> spanning(shared, 0.5, 50);
                    default -> spanning(shared, 5, 1_500);
                };
        IntToDoubleFunction shape = switch (this) {
            case STEADY -> t -> 1;
            case SEASONAL -> seasons(weeks, known, shared);
            case SPARSE -> clusters(shared.uniform() < 0.5 ? 0 : 0.02 * weeks, known, own);
            case POINT_SOURCE -> pointSource(frequency, known, shared, own);
            case SURGING -> surge(weeks, known, shared, own);
            case COLLAPSING -> collapse(weeks, known, shared);
            case REDEFINED -> redefinition(known, shared);
            case EPIDEMIC -> waves(weeks, known, shared);
        };
        double wander = shared.uniform() < 0.55 ? 0 : spanning(shared, 0.04, 0.3);
        double memory = Math.exp(-weeks / spanning(shared, 4, 100));
        double[] means = new double[known + AHEAD];
        double drift = own.normal();
        for (int t = 0; t < means.length; t++) {
            drift = memory * drift + Math.sqrt(1 - memory * memory) * own.normal();
            means[t] = level * Math.exp(wander * drift) * shape.applyAsDouble(t);
        }
        return means;
    }

    private static double bell(double distance) {
        return Math.exp(-0.5 * distance * distance);
    }

    private static IntToDoubleFunction seasons(double weeks, int known, SeededRandom random) {
        double year = 365.2425 / 7;
        double irregularity = random.uniform() < 0.35 ? 0 : random.uniform();
        double width = spanning(random, 3, 11);
        double floor = spanning(random, 0.02, 0.8);
        double phase = year * random.uniform();
        int count = (int) ((known + AHEAD) * weeks / year) + 3;
        double[] peaks = DoubleArrays.fill(count, k -> (k - 1) * year + phase + 4 * irregularity * random.normal());
        double[] heights = DoubleArrays.fill(count, k -> Math.exp(0.5 * irregularity * random.normal()));
        return t -> floor
                + DoubleArrays.sum(DoubleArrays.fill(count, k -> heights[k] * bell((t * weeks - peaks[k]) / width)));
    }

    private static IntToDoubleFunction clusters(double chance, int known, SeededRandom random) {
        double[] excess = new double[known + AHEAD];
        for (int t = 1; t < excess.length; t++) {
            excess[t] = 0.5 * excess[t - 1] + (random.uniform() < chance ? spanning(random, 2, 15) : 0);
        }
        return t -> 1 + excess[t];
    }

    private static IntToDoubleFunction pointSource(
            Frequency frequency, int known, SeededRandom shared, SeededRandom own) {
        double incubation = frequency == Frequency.DAILY ? spanning(shared, 2, 14) : spanning(shared, 1.5, 5);
        double spread = spanning(shared, 0.2, 0.45);
        double exposure = known - 1 - incubation * (0.8 + 2 * own.uniform());
        double height = spanning(own, 8, 200);
        return t -> 1 + (t > exposure ? height * bell(Math.log((t - exposure) / incubation) / spread) : 0);
    }

    /** The growth is unsteady and lasts for an exponential time, so its past says nothing of when it will turn. */
    private static IntToDoubleFunction surge(double weeks, int known, SeededRandom shared, SeededRandom own) {
        double growth = spanning(shared, 0.25, 1.8) * weeks;
        double start = known - 1 - (1 + 4 * own.uniform()) / growth;
        double turn = start + Math.min(10, 2 - 4 * Math.log(1 - own.uniform())) / growth;
        double decline = growth * spanning(shared, 0.3, 0.8);
        double[] clock = DoubleArrays.fill(known + AHEAD, t -> Math.exp(0.25 * own.normal()));
        for (int t = 1; t < clock.length; t++) {
            clock[t] += clock[t - 1];
        }
        return t -> {
            double time = clock[t] - clock[known - 1] + known - 1;
            return 1
                    + Math.exp(growth * (turn - start))
                            / (Math.exp(growth * (turn - time)) + Math.exp(decline * (time - turn)));
        };
    }

    private static IntToDoubleFunction collapse(double weeks, int known, SeededRandom random) {
        double rate = spanning(random, 0.15, 0.9) * weeks;
        double start = known - 1 - (0.5 + 3 * random.uniform()) / rate;
        double floor = spanning(random, 0.01, 0.3);
        return t -> floor + (1 - floor) * Math.exp(-rate * Math.max(0, t - start));
    }

    private static IntToDoubleFunction redefinition(int known, SeededRandom random) {
        double change = known - spanning(random, 2, Math.max(3, known / 2.0));
        double factor = Math.pow(spanning(random, 1.5, 5), random.uniform() < 0.5 ? -1 : 1);
        return t -> t < change ? 1 : factor;
    }

    private static IntToDoubleFunction waves(double weeks, int known, SeededRandom random) {
        double gap = spanning(random, 25, 120);
        double width = spanning(random, 3, 8);
        double[] peaks = DoubleStream.iterate(
                        -gap * random.uniform(),
                        week -> week < (known + AHEAD) * weeks + gap,
                        week -> week + 3 * width - gap * Math.log(1 - random.uniform()))
                .toArray();
        double[] heights = DoubleArrays.fill(peaks.length, k -> spanning(random, 5, 100));
        return t -> 1
                + DoubleArrays.sum(DoubleArrays.fill(
                        peaks.length, k -> heights[k] * bell((t * weeks - peaks[k]) / width)));
    }
}

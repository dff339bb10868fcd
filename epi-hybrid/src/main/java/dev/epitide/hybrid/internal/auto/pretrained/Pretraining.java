package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Training;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;

/** Trains the {@link OutbreakNetwork}s on simulated diseases alone. {@code scripts/pretrain} runs it. */
public final class Pretraining {
    private static final long SEED = 1;
    private static final int DISEASES = 1_500;

    /** One disease in so many is endemic. */
    private static final int ENDEMIC_EVERY = 3;

    private static final int EPOCHS = 8;

    /** Each epidemic is reported in so many ways, and so many windows are tried in each. */
    private static final int SYSTEMS = 5;

    private static final int WINDOWS = 160;
    private static final int ENDEMIC_WINDOWS = 800;

    /** The chance that a window of an endemic disease is kept when its level has not changed. */
    private static final double QUIET_CHANCE = 0.08;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sample(double[] inputs, double[] targets) {}

    private Pretraining() {}

    /** Takes the folder into which the weights are written. */
    public static void main(String[] arguments) throws IOException {
        Execution execution = Execution.on(ForkJoinPool.commonPool());
        List<double[][]> epidemics = simulate(DISEASES, execution);
        for (Frequency frequency : Frequency.values()) {
            Files.write(
                    Path.of(arguments[0], OutbreakNetwork.fileName(frequency)),
                    train(epidemics, frequency, EPOCHS, execution).toBytes());
        }
    }

    static List<double[][]> simulate(int count, Execution execution) {
        return execution.map(
                "Simulating",
                count,
                i -> isEndemic(i)
                        ? SimulatedEndemic.run(SeededRandom.seed(SEED, i))
                        : SimulatedEpidemic.run(SeededRandom.seed(SEED, i)));
    }

    private static boolean isEndemic(int disease) {
        return disease % ENDEMIC_EVERY == ENDEMIC_EVERY - 1;
    }

    static OutbreakNetwork train(List<double[][]> epidemics, Frequency frequency, int epochs, Execution execution) {
        long seed = SeededRandom.seed(SEED, frequency.name());
        List<Sample> samples = execution
                .map(
                        "Reporting",
                        SYSTEMS * epidemics.size(),
                        i -> samples(
                                SimulatedReports.of(
                                        epidemics.get(i / SYSTEMS),
                                        epidemics.get(
                                                ENDEMIC_EVERY * i % (epidemics.size() / ENDEMIC_EVERY * ENDEMIC_EVERY)),
                                        isEndemic(i / SYSTEMS),
                                        frequency,
                                        SeededRandom.seed(seed, i)),
                                isEndemic(i / SYSTEMS),
                                new SeededRandom(SeededRandom.seed(seed, -1L - i))))
                .stream()
                .flatMap(List::stream)
                .toList();
        double[][] inputs = samples.stream().map(Sample::inputs).toArray(double[][]::new);
        double[][] targets = samples.stream().map(Sample::targets).toArray(double[][]::new);
        OutbreakNetwork network = new OutbreakNetwork(frequency, seed);
        Training.defaults()
                .withEpochs(epochs)
                .withBatchSize(512)
                .withShards(2, execution)
                .withLearningRate(0.004)
                .withWeightDecay(0.01)
                .withSchedule(Training.Schedule.COSINE)
                .withBackend(Backend.JAVA)
                .withSeed(seed)
                .run(
                        network.layers.weights(),
                        inputs.length,
                        0,
                        (tape, chosen) -> network.layers
                                .apply(tape.constant(inputs, chosen))
                                .pinballLoss(Tape.select(targets, chosen), OutbreakNetwork.LEVELS));
        return network;
    }

    /** A fifth of an epidemic's windows end in the first months. The others end anywhere, so the network is not told that a wave is coming. */
    private static List<Sample> samples(List<Location> reports, boolean endemic, SeededRandom random) {
        TrainingHistory history = new TrainingHistory(reports, List.of());
        int[] steps = history.horizons.learnt(true);
        int week = Steps.perWeek(history.frequency.days());
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < (endemic ? ENDEMIC_WINDOWS : WINDOWS); i++) {
            int days = i % 5 == 0 && !endemic ? SimulatedEpidemic.FIRST_DAYS : SimulatedEpidemic.DAYS;
            Window window = new Window(random.below(reports.size()), random.below(days / history.frequency.days() - 1));
            NormalisedSeries normalised = history.of(window);
            int origin = window.origin();
            if (normalised.isOrigin(origin)
                    && random.uniform()
                            < (endemic ? chanceInEndemic(normalised, origin) : chanceInEpidemic(normalised, origin))) {
                int length = (int) SimulatedEpidemic.spanning(
                        random, endemic ? 4.0 * week : 1.5 * Math.sqrt(week), (endemic ? 250.0 : 150.0) * week);
                // Weekday effects cannot be estimated from less than three weeks.
                double[] values = length < 21 ? normalised.series.values() : normalised.values;
                OutbreakInputs inputs = OutbreakInputs.of(
                        history, window, values, Math.max(0, origin + 1 - length), random.uniform() < 0.5);
                samples.add(new Sample(
                        inputs.row(),
                        DoubleArrays.fill(
                                steps.length,
                                k -> origin + steps[k] <= normalised.last()
                                        ? Math.log(1 + values[origin + steps[k]]) - inputs.base()
                                        : Double.NaN)));
            }
        }
        return samples;
    }

    /** Returns the chance that a window is kept. Those with few cases are thinned, since they are most. */
    private static double chanceInEpidemic(NormalisedSeries normalised, int origin) {
        double level = normalised.smooth[origin];
        return Math.min(1, 0.2 + level / 3) * Math.pow(0.01 + level / (1 + DoubleArrays.max(normalised.smooth)), 0.1);
    }

    /** Here the quiet windows are thinned. The chance depends on the past alone, so it does not bias what follows. */
    private static double chanceInEndemic(NormalisedSeries normalised, int origin) {
        double before = normalised
                .smooth[
                Math.max(
                        0,
                        origin - 4 * Steps.perWeek(normalised.series.frequency().days()))];
        return QUIET_CHANCE + Math.pow(Math.log((normalised.smooth[origin] + 2) / (before + 2)) / 2, 2);
    }
}

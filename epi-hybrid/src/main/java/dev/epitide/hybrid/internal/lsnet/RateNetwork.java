package dev.epitide.hybrid.internal.lsnet;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Dense;
import dev.epitide.neural.Layer;
import dev.epitide.neural.Lstm;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Tensor;
import dev.epitide.neural.Training;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One LS-Net: an LSTM reads three states and gives the transmission rates of the next SEIR step. */
final class RateNetwork {
    static final int WINDOW = 3;

    private static final double[] ROOT_WEIGHTS = {Math.sqrt(3 * 0.1), Math.sqrt(3 * 0.5), Math.sqrt(3 * 0.4)};
    private static final double[][] WITHOUT_INFECTION = {
        {1 - SeirStates.ONSET, SeirStates.ONSET, 0}, {0, 1 - SeirStates.REMOVAL, SeirStates.REMOVAL}, {0, 0, 1}
    };
    private static final double[][] ONES = {{1}, {1}, {1}};

    final int units;
    final Layer layers;

    RateNetwork(int units, long seed) {
        this.units = units;
        layers = Layer.of(x -> x.asSequence(3))
                .then(Lstm.of(3, units, SeededRandom.seed(seed, 0)))
                .then(Layer.of(Tensor::lastStep))
                .then(Dense.of(units, 3, SeededRandom.seed(seed, 1)))
                .then(Layer.of(Tensor::softplus));
    }

    /** Returns {@code b1 = C exp(-t / a)} and {@code b2 = k b1}, where t is the window's number from 1. */
    private Tensor rates(Tensor windows, Tensor numbers) {
        Tensor outputs = layers.apply(windows);
        Tensor exposed = outputs.slice(0, 1)
                .times(numbers.times(-1)
                        .dividedBy(outputs.slice(1, 2).plus(1e-9))
                        .exp());
        return exposed.concat(exposed.times(outputs.slice(2, 3)));
    }

    private static double[] window(double[][] states, int first) {
        return DoubleArrays.fill(3 * WINDOW, i -> states[first + i / 3][i % 3]);
    }

    /** Trains through the SEIR step on {@code 0.1 MSE(E) + 0.5 MSE(I) + 0.4 MSE(R)}, one step ahead. */
    RateNetwork train(double[][] states, double population, int daysPerStep, Training training) {
        int count = states.length - WINDOW;
        double[][] windows =
                IntStream.range(0, count).mapToObj(i -> window(states, i)).toArray(double[][]::new);
        double[][] numbers =
                IntStream.range(0, count).mapToObj(i -> new double[] {i + 1}).toArray(double[][]::new);
        double[][] targets = IntStream.range(0, count)
                .mapToObj(i -> DoubleArrays.fill(3, j -> ROOT_WEIGHTS[j] * states[i + WINDOW][j]))
                .toArray(double[][]::new);
        training.withBatchSize(count).run(layers.weights(), count, 0, (tape, chosen) -> {
            Tensor input = tape.constant(windows, chosen);
            Tensor rates = rates(input, tape.constant(numbers, chosen));
            Tensor state = input.slice(3 * WINDOW - 3, 3 * WINDOW);
            for (int day = 0; day < daysPerStep; day++) {
                Tensor susceptible =
                        state.matmul(tape.constant(ONES)).times(-1 / population).plus(1);
                Tensor infections = rates.times(state.slice(0, 2))
                        .matmul(tape.constant(ONES[0], ONES[0]))
                        .times(susceptible);
                state = state.matmul(tape.constant(WITHOUT_INFECTION))
                        .plus(infections.matmul(tape.constant(new double[] {1, 0, 0})));
            }
            return state.times(tape.constant(ROOT_WEIGHTS)).squaredError(Tape.select(targets, chosen));
        });
        return this;
    }

    /**
     * Returns E, I, R, b1 and b2 for every step after the first window. Within the history each comes from the observed
     * states before it, and after the history from the network's own.
     */
    double[][] run(double[][] history, int horizon, double population, int daysPerStep) {
        double[][] states = Arrays.copyOf(history, history.length + horizon);
        double[][] steps = new double[states.length - WINDOW][];
        try (Tape tape = Tape.open(Backend.JAVA)) {
            for (int i = 0; i < steps.length; i++) {
                tape.reset();
                double[] rates = rates(tape.constant(window(states, i)), tape.constant(new double[] {i + 1}))
                        .values()[0];
                double[] next = SeirStates.advance(states[i + WINDOW - 1], rates, population, daysPerStep);
                states[i + WINDOW] = i + WINDOW < history.length ? history[i + WINDOW] : next;
                steps[i] = new double[] {next[0], next[1], next[2], rates[0], rates[1]};
            }
        }
        return steps;
    }
}

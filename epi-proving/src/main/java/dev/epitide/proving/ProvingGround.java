package dev.epitide.proving;

import dev.epitide.hybrid.Auto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs {@code auto} over the real and simulated panels, prints its scores, and writes a page of its worst forecasts. {@code scripts/prove} runs it. */
public final class ProvingGround {
    /** The stacking model is fitted to other simulations. */
    private static final long SIMULATION_SEED = 2;

    private static final int TRIALS_OF_A_FAMILY = 40;

    private ProvingGround() {}

    /** Takes the folder of the shared data, the page to write, and perhaps a word that the panels' names must hold. */
    public static void main(String[] arguments) throws IOException {
        List<Trial> trials = Stream.concat(
                        RealPanels.trials(Path.of(arguments[0]), FitStacking.SEED).stream(),
                        SimulatedFamily.trials(TRIALS_OF_A_FAMILY, SIMULATION_SEED).stream())
                .filter(trial -> arguments.length < 3 || trial.panel().contains(arguments[2]))
                .toList();
        List<TrialResult> results = Workers.map(
                        "Forecasting",
                        trials.size(),
                        i -> TrialResult.of(
                                trials.get(i), Auto.defaults().withSeed(FitStacking.SEED), TrialResult.SIMPLE))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        System.out.print(ScoreTable.of(results));
        Files.writeString(Path.of(arguments[1]), WorstPage.of(results));
        System.err.println("The worst forecasts are in " + arguments[1] + ".");
    }
}

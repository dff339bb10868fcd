package dev.epitide.proving;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import dev.epitide.hybrid.internal.auto.stacking.TailCorrections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Fits {@code auto}'s stacking model on the proving ground, and judges it by leaving out one whole panel at a time. {@code scripts/fit-stacking} runs it.
 */
public final class FitStacking {
    static final long SEED = 1;
    private static final int TRIALS_OF_A_FAMILY = 130;

    private FitStacking() {}

    /** Takes the folder of the shared data, and the one into which the coefficients are written. */
    public static void main(String[] arguments) throws IOException {
        List<Trial> trials = Stream.concat(
                        SimulatedFamily.trials(TRIALS_OF_A_FAMILY, SEED).stream(),
                        RealPanels.trials(Path.of(arguments[0]), SEED).stream())
                .toList();
        List<StackingExample> examples =
                Workers.map("Training the members", trials.size(), i -> StackingExample.of(trials.get(i), SEED))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
        Files.writeString(
                Path.of(arguments[1], StackingModel.RESOURCE),
                StackingFit.fit(examples, SEED).toText());
        System.out.print(crossValidation(examples));
    }

    /** Returns a table of each panel's scores under the model that was fitted to all the others, over those under equal weights. */
    static String crossValidation(List<StackingExample> examples) {
        List<String> panels = examples.stream()
                .map(example -> example.group().panel())
                .distinct()
                .toList();
        return "| Panel left out | To 4 steps | Further | 95% coverage | At 9 to 16 weeks, under 3 years |\n|---|---|---|---|---|\n"
                + String.join("", Workers.map("Leaving out panels", panels.size(), p -> {
                    Predicate<StackingExample> leftOut =
                            example -> example.group().panel().equals(panels.get(p));
                    StackingModel model = StackingFit.fit(
                            examples.stream().filter(leftOut.negate()).toList(), SEED);
                    List<StackingExample> own =
                            examples.stream().filter(leftOut).toList();
                    return String.join(
                                    " | ",
                                    "| " + panels.get(p),
                                    scores(model, own, false),
                                    scores(model, own, true),
                                    coverage(model, own),
                                    coverage(
                                            model,
                                            own.stream()
                                                    .filter(FitStacking::isFarAheadOfShortHistory)
                                                    .toList()))
                            + " |\n";
                }));
    }

    /** Months ahead with a short history, intervals are hardest to get right: from 9 to 16 weeks, with under three years. */
    private static boolean isFarAheadOfShortHistory(StackingExample example) {
        return example.group().frequency() != Frequency.MONTHLY
                && example.periods() >= 9
                && example.periods() <= 16
                && example.years() < 3;
    }

    private static Outcome outcome(StackingModel model, StackingExample example) {
        Distribution cases = Distribution.ofQuantiles(
                Distribution.hubLevels(),
                Arrays.stream(TailCorrections.forMonthsAhead(
                                model.combineTrimmed(example.inputs()).quantiles(),
                                example.periods()
                                        * Math.max(
                                                7, example.group().frequency().days()),
                                example.years(),
                                example.highestCases()))
                        .map(log -> Math.expm1(Math.min(log, example.ceiling())))
                        .sorted()
                        .toArray());
        return new Outcome("", 0, Math.rint(Math.expm1(example.truth())), cases, cases);
    }

    private static String scores(StackingModel model, List<StackingExample> all, boolean far) {
        List<StackingExample> examples =
                all.stream().filter(example -> example.group().far() == far).toList();
        Function<ToDoubleFunction<Outcome>, Double> relative = score -> examples.stream()
                        .mapToDouble(example -> score.applyAsDouble(outcome(model, example)))
                        .sum()
                / examples.stream()
                        .mapToDouble(example -> score.applyAsDouble(outcome(StackingLoss.EQUAL_WEIGHTS, example)))
                        .sum();
        return examples.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT, "%.2f / %.2f", relative.apply(Outcome::score), relative.apply(Outcome::logScore));
    }

    private static String coverage(StackingModel model, List<StackingExample> examples) {
        return examples.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "%.0f%%",
                        100.0
                                * examples.stream()
                                        .filter(example ->
                                                outcome(model, example).covered())
                                        .count()
                                / examples.size());
    }
}

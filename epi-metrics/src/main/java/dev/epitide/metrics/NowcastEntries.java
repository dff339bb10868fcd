package dev.epitide.metrics;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A backtest's predictions for the negative horizons. */
final class NowcastEntries {
    final List<Prediction> completed = new ArrayList<>();

    /** The baseline: each value as it stood, for certain. */
    final List<Prediction> asReported = new ArrayList<>();

    private final List<String> unlearnt = new ArrayList<>();

    NowcastEntries(int steps, List<Round> rounds, Function<Round, Panel> data) {
        for (Round round : rounds) {
            Panel known;
            try {
                known = data.apply(round);
            } catch (InputException tooEarly) {
                continue; // The models have failed in this round too, and said why.
            }
            List<Prediction> reported = reported(known, round.referenceDate(), steps);
            asReported.addAll(reported);
            Optional<Nowcast> nowcast = Nowcast.learn(known);
            int length = known.frequency().between(known.start(), round.referenceDate());
            completed.addAll(nowcast.map(learnt -> learnt.predictions(Math.min(steps, length)))
                    .orElse(reported));
            if (nowcast.isEmpty()) {
                unlearnt.add(round.referenceDate().toString());
            }
        }
    }

    Optional<Notice> warning() {
        return unlearnt.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.of(
                        Kind.MISSING_INPUT,
                        "No earlier version shows the delays for " + Phrases.list(unlearnt)
                                + ", so the values as reported stand as the nowcast."));
    }

    private static List<Prediction> reported(Panel known, LocalDate reference, int steps) {
        List<Prediction> all = new ArrayList<>();
        double[] levels = Distribution.hubLevels();
        for (Location location : known.locations()) {
            for (int step = -steps; step < 0; step++) {
                LocalDate date = known.frequency().plus(reference, step);
                double value = location.target().value(date);
                if (!Double.isNaN(value)) {
                    all.add(new Prediction(
                            reference,
                            known.targetName(),
                            location.name(),
                            step,
                            date,
                            Distribution.ofQuantiles(
                                    levels, DoubleArrays.fill(levels.length, level -> Math.max(0, value)))));
                }
            }
        }
        return all;
    }
}

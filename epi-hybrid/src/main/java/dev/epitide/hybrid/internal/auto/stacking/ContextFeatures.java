package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.SeriesFeatures;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the {@link StackingModel} knows of a forecast beside its members: the data, the series and the step. Each feature is scaled to about 1. */
public final class ContextFeatures {
    /** Those that are given a second time, multiplied by the distance ahead. */
    private static final List<String> INTERACTING = List.of(
            "monthly",
            "network share",
            "years",
            "headroom",
            "growth",
            "error growth",
            "position in range",
            "regularity");

    private static final List<String> OF_SERIES = Stream.concat(
                    Stream.of(
                            "constant",
                            "windows",
                            "daily",
                            "monthly",
                            "level",
                            "not counts",
                            "coarse reports",
                            "abundance",
                            "network share",
                            "maturity",
                            "related",
                            "peers",
                            "length",
                            "years",
                            "size",
                            "headroom",
                            "growth",
                            "speed"),
                    SeriesFeatures.NAMES.stream())
            .toList();

    private static final int[] INTERACTING_PLACES =
            INTERACTING.stream().mapToInt(OF_SERIES::indexOf).toArray();

    /** The distance ahead is a linear spline in the logarithm of the weeks or months, with these knots. */
    private static final double[] KNOTS = {1 / 7.0, 1, 4, 18, 54};

    static final List<String> NAMES = Stream.of(
                    OF_SERIES.stream(),
                    Stream.of("steps to 1", "steps to 4", "steps to 18", "steps to 54"),
                    INTERACTING.stream().map(name -> name + " x distance"))
            .flatMap(names -> names)
            .toList();

    /** The highest value of so many years tells how far a quiet series can rise. */
    private static final int HEADROOM_YEARS = 4;

    private final double[] ofSeries;
    private final int week;

    /** Describes a window, given the data that the members learnt from. */
    public ContextFeatures(TrainingHistory history, DataProfile data, Window window) {
        NormalisedSeries own = history.of(window);
        int origin = window.origin();
        int days = history.frequency.days();
        week = Steps.perWeek(days);
        double now = own.smooth[origin];
        double highest = DoubleArrays.max(
                Arrays.copyOfRange(own.smooth, Math.max(0, origin - HEADROOM_YEARS * Steps.perYear(days)), origin + 1));
        // The cases added to both keep a rise from one to three from counting as a tripling.
        double growth = Bounds.clamp(
                Math.log((week * now + 5) / (week * own.smooth[Math.max(0, origin - (week > 1 ? week : 2))] + 5)),
                -2,
                2);
        ofSeries = DoubleStream.concat(
                        DoubleStream.of(
                                1,
                                windows(data),
                                flag(history.frequency == Frequency.DAILY),
                                flag(history.frequency == Frequency.MONTHLY),
                                flag(own.series.measure() == Measure.LEVEL),
                                flag(!data.counts()),
                                flag(own.span(origin) > 1),
                                2 * data.abundance() - 1.5,
                                data.networkShare() - 0.5,
                                data.maturity() - 0.5,
                                flag(data.related()),
                                Math.min(
                                                        4,
                                                        Math.log(history.own(ScaledSeries.Scale.LOG)
                                                                .peers(window.series())))
                                                / 3
                                        - 0.5,
                                Bounds.clamp(Math.log((origin + 1.0) / week / 52) / 2, -1.5, 0.5),
                                DataProfile.ramp((origin + 1.0) / Steps.perYear(days), 1.5, 6) - 0.3,
                                Math.min(8, Math.log(1 + week * now)) / 4 - 1,
                                Math.min(2, Math.log((week * highest + 1) / (week * now + 1)) / 2) - 0.7,
                                growth,
                                Math.abs(growth) - 0.3),
                        Arrays.stream(own.features().at(origin)).map(feature -> feature / 2))
                .toArray();
    }

    /** Returns the logarithm of the training windows, from -1 for some 50 weeks of them to 1 for 20,000. */
    private static double windows(DataProfile data) {
        return Bounds.clamp((Math.log(data.abundance() / (1 - data.abundance())) - 2) / 3, -1, 1);
    }

    /** Returns that feature, which tells how far the pooled members' errors on their own training data can be trusted. */
    double windows() {
        return ofSeries[1];
    }

    private static double flag(boolean holds) {
        return holds ? 1 : 0;
    }

    /** Returns the distance of a step: 0 up to a week or a month ahead, and 1 from 18. */
    double distance(int step) {
        return between(step, KNOTS[1], KNOTS[3]);
    }

    private double between(int step, double from, double to) {
        return DataProfile.ramp(Math.log((double) step / week), Math.log(from), Math.log(to));
    }

    /** Returns the features at a step, in the order of their names. */
    double[] at(int step) {
        double[] features = Arrays.copyOf(ofSeries, NAMES.size());
        int next = ofSeries.length;
        for (int k = 1; k < KNOTS.length; k++) {
            features[next++] = between(step, KNOTS[k - 1], KNOTS[k]) - flag(k == 1);
        }
        double distance = distance(step);
        for (int place : INTERACTING_PLACES) {
            features[next++] = ofSeries[place] * distance;
        }
        return features;
    }
}

package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * A model's daily course. Immutable.
 *
 * @since 0.1.0
 */
public final class Trajectory {
    private static final int MOST_DAYS = 36_600;

    private final Diagram diagram;
    private final LocalDate start;

    /** By day, then the states of {@link Equations#counting}. */
    private final double[][] path;

    Trajectory(Diagram diagram, LocalDate start, double[][] path) {
        this.diagram = diagram;
        this.start = start;
        this.path = path;
    }

    static int requireDays(int days) {
        if (days < 1 || days > MOST_DAYS) {
            throw new InputException("The number of days is " + days + ". Choose one from 1 to " + MOST_DAYS + ".");
        }
        return days;
    }

    /** Returns the people in a compartment at the end of each day, from the starting state on. */
    public TimeSeries level(String compartment) {
        int[] states = diagram.resolve(compartment).stream()
                .mapToInt(diagram.compartments()::indexOf)
                .toArray();
        return TimeSeries.of(
                start,
                Frequency.DAILY,
                Measure.LEVEL,
                DoubleArrays.fill(
                        path.length,
                        day -> Arrays.stream(states)
                                .mapToDouble(state -> Math.max(0, path[day][state]))
                                .sum()));
    }

    /** Returns the people who become cases on each day after the start. */
    public TimeSeries newCases() {
        return counted(path[0].length - 2);
    }

    /** Returns the people who are infected on each day after the start. Vectors and other populations are left out, unless the cases are among them. */
    public TimeSeries newInfections() {
        return counted(path[0].length - 1);
    }

    /** Returns all of {@link #newInfections()}. It is the outbreak's final size once the outbreak is over. */
    public double finalSize() {
        return DoubleArrays.sum(newInfections().values());
    }

    private TimeSeries counted(int counter) {
        return TimeSeries.daily(
                start.plusDays(1),
                DoubleArrays.fill(path.length - 1, day -> Math.max(0, path[day + 1][counter] - path[day][counter])));
    }
}

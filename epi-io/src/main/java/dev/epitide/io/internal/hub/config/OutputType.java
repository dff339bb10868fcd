package dev.epitide.io.internal.hub.config;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.List;

/**
 * One form in which a task may be answered.
 *
 * @param required whether every task that is answered must have it
 * @param whole whether its values are integers
 */
public record OutputType(
        String name, boolean required, Choices ids, boolean whole, double minimum, double maximum, Sampling sampling) {
    public static final String QUANTILE = "quantile";
    public static final String SAMPLE = "sample";
    public static final String PMF = "pmf";
    public static final String CDF = "cdf";
    public static final String MEAN = "mean";
    public static final String MEDIAN = "median";

    /**
     * The rules for samples.
     *
     * @param compound the columns of which a sample id keeps one value; none if the hub does not say
     */
    public record Sampling(int fewest, int most, boolean integerIds, int longestId, List<String> compound) {
        /** Enough for a 95% interval, and small enough to send. */
        private static final int USUAL = 100;

        /** Each series' paths are held in memory together. */
        private static final int MOST_DRAWN = 100_000;

        /** Returns the number to give. */
        public int count() {
            return nearest(USUAL);
        }

        /** Returns the allowed number that is nearest to one. */
        public int nearest(int wanted) {
            if (fewest > MOST_DRAWN) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        "tasks.json asks for " + fewest + " samples of each task, and at most " + MOST_DRAWN
                                + " can be made. Correct it, or choose the other output types with ",
                        Action.WHERE.as("Hub.where(...)"),
                        ".");
            }
            return Math.min(most, Math.max(fewest, wanted));
        }
    }

    static OutputType read(String name, Json json) {
        Json ids = json.get("output_type_id");
        Json samples = json.get("output_type_id_params");
        Json value = json.get("value");
        // Before version 4 of the schema, a type was required by having required ids.
        boolean required = json.get("is_required").isEmpty()
                ? samples.get("is_required").isTrue() || !ids.get("required").isEmpty()
                : json.get("is_required").isTrue();
        boolean chance = holdsChances(name);
        return new OutputType(
                name,
                required,
                Choices.read(ids),
                value.get("type").text().equals("integer"),
                value.get("minimum").number(chance ? 0 : Double.NEGATIVE_INFINITY),
                value.get("maximum").number(chance ? 1 : Double.POSITIVE_INFINITY),
                new Sampling(
                        (int) samples.get("min_samples_per_task").number(1),
                        (int) samples.get("max_samples_per_task").number(Integer.MAX_VALUE),
                        samples.get("type").text().equals("integer"),
                        (int) samples.get("max_length").number(Integer.MAX_VALUE),
                        samples.get("compound_taskid_set").texts()));
    }

    public static boolean holdsChances(String type) {
        return type.equals(PMF) || type.equals(CDF);
    }

    public boolean is(String type) {
        return name.equals(type);
    }

    /** Returns the ids, lowest first. Numbers and dates have their own order, and other classes that of the list. */
    public List<String> orderedIds() {
        return idsAreNumbers() || !ids.dates().isEmpty()
                ? ids.all().stream().sorted(Cells::compare).toList()
                : List.copyOf(ids.all());
    }

    public boolean idsAreNumbers() {
        return ids.all().stream().noneMatch(id -> Double.isNaN(Cells.number(id)));
    }

    /** Returns the nearest value that the hub takes. */
    public double fit(double value) {
        return whole
                ? Bounds.clamp(Math.rint(value), Math.ceil(minimum), Math.floor(maximum))
                : Bounds.clamp(value, minimum, maximum);
    }
}

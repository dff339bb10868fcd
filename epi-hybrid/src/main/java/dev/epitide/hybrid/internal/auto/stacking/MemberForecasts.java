package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forecasts of all members for one target, with their track records there and on its peers. */
public final class MemberForecasts {
    /** So many series are held in memory at a time, and pool their track records. */
    private static final int BATCH = 256;

    private final TrainingHistory history;
    private final int series;
    private final int[] steps;
    private final List<MemberRole> roles;
    private final List<double[][]> forecasts;
    private final TrackRecord record;

    /** Takes what was found for one target. */
    public interface Reader<T> {
        /** The inputs are by step, and empty if no member could forecast. The members are the places of those that could. */
        T read(int series, int[] members, List<StackingInputs> inputs);
    }

    private MemberForecasts(
            TrainingHistory history,
            int series,
            int[] steps,
            List<MemberRole> roles,
            List<IntFunction<EnsembleMember.OfSeries>> applied) {
        this.history = history;
        this.series = series;
        this.steps = steps;
        this.roles = roles;
        List<EnsembleMember.OfSeries> members =
                applied.stream().map(member -> member.apply(series)).toList();
        int[] latest = {history.targets.get(series).last()};
        double ceiling = history.targets.get(series).ceiling();
        forecasts = members.stream()
                .map(member -> Arrays.stream(member.at(latest, steps).get(0))
                        .map(quantiles -> DoubleArrays.fill(quantiles.length, q -> Math.min(ceiling, quantiles[q])))
                        .toArray(double[][]::new))
                .toList();
        record = new TrackRecord(history, series, roles, members);
    }

    /**
     * Returns what a reader makes of each target's inputs after its last value.
     *
     * @param data what the members learnt from
     */
    public static <T> List<T> read(
            List<EnsembleMember> members,
            DataProfile data,
            TrainingHistory history,
            int[] steps,
            Execution execution,
            Reader<T> reader) {
        List<MemberRole> roles = members.stream().map(EnsembleMember::role).toList();
        List<IntFunction<EnsembleMember.OfSeries>> applied = execution.map(
                "Applying the members", members.size(), m -> members.get(m).on(history));
        Map<Integer, T> results = new TreeMap<>();
        for (List<Integer> batch : batches(history)) {
            List<MemberForecasts> all = execution.map(
                    "Forecasting",
                    batch.size(),
                    i -> new MemberForecasts(history, batch.get(i), steps, roles, applied));
            Map<Map<String, String>, double[][][]> panels = all.stream()
                    .collect(Collectors.groupingBy(
                            MemberForecasts::peers,
                            Collectors.collectingAndThen(
                                    Collectors.mapping(own -> own.record, Collectors.toList()), TrackRecord::pooled)));
            List<T> read = execution.map(
                    "Combining",
                    all.size(),
                    i -> all.get(i)
                            .read(
                                    data,
                                    Objects.requireNonNull(panels.get(all.get(i).peers())),
                                    reader));
            IntStream.range(0, batch.size()).forEach(i -> results.put(batch.get(i), read.get(i)));
        }
        return List.copyOf(results.values());
    }

    /** Peers stay together as far as they can, and the order of the panel makes no difference. */
    private static List<List<Integer>> batches(TrainingHistory history) {
        List<Integer> order = IntStream.range(0, history.targets.size())
                .boxed()
                .sorted(Comparator.comparing(history::peersOf)
                        .thenComparing(s -> history.targets.get(s).location.name()))
                .toList();
        int count = (order.size() + BATCH - 1) / BATCH;
        return IntStream.range(0, count)
                .mapToObj(b ->
                        order.subList((int) ((long) b * order.size() / count), (int) ((b + 1L) * order.size() / count)))
                .toList();
    }

    private Map<String, String> peers() {
        return history.targets.get(series).location.key().dimensions();
    }

    private <T> T read(DataProfile data, double[][][] panel, Reader<T> reader) {
        int[] able = IntStream.range(0, roles.size())
                .filter(m -> forecasts.get(m).length > 0)
                .toArray();
        List<MemberRole> theirs = Arrays.stream(able).mapToObj(roles::get).toList();
        List<IntFunction<double[]>> records =
                Arrays.stream(able).mapToObj(m -> record.features(m, panel)).toList();
        ContextFeatures context = new ContextFeatures(
                history, data, new Window(series, history.targets.get(series).last()));
        return reader.read(
                series,
                able,
                IntStream.range(0, able.length == 0 ? 0 : steps.length)
                        .mapToObj(k -> StackingInputs.of(
                                context,
                                steps[k],
                                history.horizons,
                                theirs,
                                records.stream().map(own -> own.apply(steps[k])).toArray(double[][]::new),
                                Arrays.stream(able)
                                        .mapToObj(m -> forecasts.get(m)[k])
                                        .toArray(double[][]::new)))
                        .toList());
    }
}

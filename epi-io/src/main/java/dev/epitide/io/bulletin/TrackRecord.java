package dev.epitide.io.bulletin;

import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.io.HubFile;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The forecasts of earlier bulletins against what has happened since. Each bulletin keeps its own and those of {@code flat} from the same data, so
 * neither has hindsight.
 *
 * @param overall of the series that are no totals, which would count their parts again
 * @param bySeries the bulletins' standing for each series, by label
 * @param nearest each series' forecasts of the first period ahead, by label
 */
record TrackRecord(
        int bulletins,
        Leaderboard overall,
        Map<String, Standing> bySeries,
        Map<String, List<Prediction>> nearest,
        Panel outcomes) {
    static final String OWN = "bulletin";
    static final String FLAT = "flat";

    /** A year of weeks. It bounds the time that a bulletin takes. */
    private static final int MOST_BULLETINS = 52;

    /** Takes the earlier bulletins in order. There is no record until a forecast has an outcome. */
    static Optional<TrackRecord> of(List<Edition> earlier, PeriodForecasts periods, Consumer<Notice> notices) {
        Panel outcomes = periods.outcomes(periods.data());
        // Of bulletins whose data ended on the same date, the last counts.
        SortedMap<LocalDate, Map<String, List<Prediction>>> rounds = new TreeMap<>();
        for (Edition edition : earlier.subList(Math.max(0, earlier.size() - MOST_BULLETINS), earlier.size())) {
            edition.read(
                            "it is left out of the track record",
                            folder -> HubFile.readWithNotices(folder.resolve(BulletinFiles.ISSUED), notice -> {})
                                    .byModel(),
                            notices)
                    .map(issued -> kept(
                            issued,
                            prediction -> prediction.target().equals(periods.target())
                                    && outcomes.find(prediction.location())
                                            .filter(own ->
                                                    !Double.isNaN(own.target().value(prediction.date())))
                                            .isPresent()))
                    .filter(issued -> !own(issued).isEmpty())
                    .ifPresent(issued -> rounds.put(own(issued).get(0).referenceDate(), issued));
        }
        Map<String, List<Prediction>> all = new LinkedHashMap<>();
        rounds.values()
                .forEach(round -> round.forEach((model, predictions) ->
                        all.computeIfAbsent(model, name -> new ArrayList<>()).addAll(predictions)));
        Set<String> totals = periods.data().totals().keySet();
        Map<String, List<Prediction>> parts = kept(all, prediction -> !totals.contains(prediction.location()));
        if (own(parts).isEmpty()) {
            return Optional.empty();
        }
        Map<String, Standing> bySeries = new HashMap<>();
        Leaderboard.of(all, outcomes)
                .byLocation()
                .forEach((label, standings) -> own(standings).ifPresent(standing -> bySeries.put(label, standing)));
        return Optional.of(new TrackRecord(
                rounds.size(),
                Leaderboard.of(parts, outcomes),
                bySeries,
                own(all).stream()
                        .filter(prediction -> prediction.horizon() == 0)
                        .collect(Collectors.groupingBy(Prediction::location)),
                outcomes));
    }

    private static Map<String, List<Prediction>> kept(
            Map<String, List<Prediction>> byModel, Predicate<Prediction> keep) {
        Map<String, List<Prediction>> kept = new LinkedHashMap<>();
        Stream.of(OWN, FLAT)
                .forEach(model -> kept.put(
                        model,
                        byModel.getOrDefault(model, List.of()).stream()
                                .filter(keep)
                                .toList()));
        return kept;
    }

    private static List<Prediction> own(Map<String, List<Prediction>> byModel) {
        return byModel.getOrDefault(OWN, List.of());
    }

    static Optional<Standing> own(List<Standing> standings) {
        return standings.stream()
                .filter(standing -> standing.model().equals(OWN))
                .findFirst();
    }
}

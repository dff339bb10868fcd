package dev.epitide.io.bulletin;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Notice;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.MovingEpidemicMethod;
import dev.epitide.surveillance.TrendEstimator;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What a bulletin is asked for. It is filled in anew for each one that is published. */
final class BulletinOptions {
    String title = "";
    Optional<String> unit = Optional.empty();
    Supplier<Forecaster> forecaster = () -> Forecasters.named("auto");
    Optional<Integer> horizon = Optional.empty();
    Map<String, Double> capacities = Map.of();
    Optional<LengthOfStay> stay = Optional.empty();
    AlertDetector alerts = AlertDetector.standard();
    MovingEpidemicMethod seasons = MovingEpidemicMethod.standard();
    Optional<TrendEstimator> trend = Optional.empty();
    List<Notice> notices = List.of();
    Set<Notice.Kind> fatal = Set.of();
    LocalDate staleBefore = LocalDate.MIN;
}

package dev.epitide.io.internal.bulletin;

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
public final class BulletinOptions {
    public String title = "";
    public Optional<String> unit = Optional.empty();
    public Supplier<Forecaster> forecaster = () -> Forecasters.named("auto");
    public Optional<Integer> horizon = Optional.empty();
    public Map<String, Double> capacities = Map.of();
    public Optional<LengthOfStay> stay = Optional.empty();
    public AlertDetector alerts = AlertDetector.standard();
    public MovingEpidemicMethod seasons = MovingEpidemicMethod.standard();
    public Optional<TrendEstimator> trend = Optional.empty();
    public List<Notice> notices = List.of();
    public Set<Notice.Kind> fatal = Set.of();
    public LocalDate staleBefore = LocalDate.MIN;
}

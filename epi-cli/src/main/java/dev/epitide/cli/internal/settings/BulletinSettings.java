package dev.epitide.cli.internal.settings;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AlertArguments;
import dev.epitide.cli.internal.option.CapacityArguments;
import dev.epitide.cli.internal.option.DelayArguments;
import dev.epitide.cli.internal.option.ExclusionArguments;
import dev.epitide.cli.internal.option.FileArguments;
import dev.epitide.cli.internal.option.HorizonArguments;
import dev.epitide.cli.internal.option.ModelArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.StayArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.cli.internal.option.TitleArguments;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.bulletin.Bulletin;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.Exclusion;
import dev.epitide.surveillance.MovingEpidemicMethod;
import dev.epitide.surveillance.TrendEstimator;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All that a bulletin's file can set. They are the options of the other commands, and a few of its own. */
@Command(name = "bulletin")
public final class BulletinSettings {
    /** A bulletin that is ready to be published. */
    public record Job(Bulletin bulletin, Panel data, Path folder, Set<Notice.Kind> fatal) {}

    @Option(names = "--data", paramLabel = "FILE")
    List<Path> data = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE")
    Path out = Path.of("");

    @Option(names = "--fail-on")
    List<String> failOn = new ArrayList<>();

    @Option(names = "--stale-after")
    @Nullable
    Integer staleAfter;

    @Option(names = "--interval", paramLabel = "MEAN,SD|FILE")
    @Nullable
    String interval;

    @Mixin
    TitleArguments heading = new TitleArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Mixin
    public ModelArguments models = new ModelArguments();

    @Mixin
    HorizonArguments ahead = new HorizonArguments();

    @Mixin
    CapacityArguments capacity = new CapacityArguments();

    @Mixin
    StayArguments stay = new StayArguments();

    @Mixin
    AlertArguments alerts = new AlertArguments();

    @Mixin
    ExclusionArguments exclusions = new ExclusionArguments();

    @Mixin
    DelayArguments delay = new DelayArguments();

    /** Reads the data, and does all else that a slip in the settings could fail. It writes nothing. */
    Job prepare(Console console) {
        console.use(
                "--data",
                "--out",
                "--fail-on",
                "--stale-after",
                "--interval",
                "--title",
                "--unit",
                "--horizon",
                "--capacity",
                "--threads");
        Set<Notice.Kind> fatal = failOn.stream().map(BulletinSettings::kind).collect(Collectors.toSet());
        Forecaster forecaster = models.single(console);
        Optional<LengthOfStay> length = stay.read(console);
        Bulletin bulletin = withTrend(Bulletin.titled(Objects.requireNonNullElse(heading.title, "Bulletin")), console)
                .withForecaster(forecaster)
                .withAlerts(exclusions.applyTo(alerts.detector(Map.of(), console), AlertDetector::excluding, console))
                .withSeasons(
                        exclusions.applyTo(MovingEpidemicMethod.standard(), MovingEpidemicMethod::excluding, console))
                .failingOn(fatal);
        bulletin = heading.unit == null ? bulletin : bulletin.withUnit(heading.unit);
        bulletin = length.map(bulletin::withStay).orElse(bulletin);
        if (staleAfter != null) {
            if (staleAfter < 0) {
                throw new InputException("The data cannot be stale after " + staleAfter + " days. Give 0 or more.");
            }
            bulletin = bulletin.staleBefore(table.asOf()
                    .orElseGet(() -> LocalDate.now(ZoneId.systemDefault()))
                    .minusDays(staleAfter));
        }
        requireOwnFolder();
        capacity.read();
        models.checkThreads();

        Panel panel = table.read(data, Purpose.FIT, console, List.of(forecaster));
        exclusions.applyTo(panel.keys(), BulletinSettings::requireKnown, console);
        Map<String, Double> capacities = capacity.of(panel.keys(), length.isPresent() ? "beds" : panel.targetName());
        if (capacity.isGiven() && capacities.isEmpty()) {
            throw new InputException(
                    "The table of capacities has none of the series. Spell its locations and keys as the data does.");
        }
        return new Job(
                bulletin.withHorizon(ahead.steps(panel.frequency())).withCapacities(capacities), panel, out, fatal);
    }

    private Bulletin withTrend(Bulletin bulletin, Console console) {
        Optional<DelayDistribution> toReport = delay.delay(console);
        if (interval == null) {
            if (toReport.isPresent()) {
                throw new InputException(
                        "A delay is for the trend, which then needs the generation interval too. Add one like interval = \"5,3\".");
            }
            return bulletin;
        }
        TrendEstimator trend = TrendEstimator.of(DelayArguments.read(interval));
        return bulletin.withTrend(toReport.map(trend::withDelay).orElse(trend));
    }

    private static List<SeriesKey> requireKnown(List<SeriesKey> keys, Exclusion exclusion) {
        List<String> names = keys.stream()
                .flatMap(key -> Stream.of(key.location(), key.label()))
                .distinct()
                .toList();
        if (!exclusion.location().isEmpty() && !names.contains(exclusion.location())) {
            throw InputException.unknown("location", exclusion.location(), names);
        }
        return keys;
    }

    /** Tables in a folder of releases would be read as releases. */
    private void requireOwnFolder() {
        for (Path input : data) {
            if (FileArguments.isWithin(out, input)) {
                throw new InputException("The bulletins' folder, " + out + ", lies within the data, " + input
                        + ". Set out to a folder beside it.");
            }
        }
    }

    private static Notice.Kind kind(String word) {
        return Arrays.stream(Notice.Kind.values())
                .filter(kind -> word(kind).equals(word.toLowerCase(Locale.ROOT).replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "kind of notice",
                        word,
                        Arrays.stream(Notice.Kind.values())
                                .map(BulletinSettings::word)
                                .toList()));
    }

    /** Returns a kind as JSON and the settings spell it. */
    public static String word(Notice.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

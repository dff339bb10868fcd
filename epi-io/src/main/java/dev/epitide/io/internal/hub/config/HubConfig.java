package dev.epitide.io.internal.hub.config;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A hub's folder and its configuration. */
public final class HubConfig {
    public static final String METADATA = "model-metadata";
    private static final String TASKS = "hub-config/tasks.json";

    private final Path folder;
    private final Json admin;
    private final String idType;
    private final List<RoundRules> rules;
    private final Map<String, HubRound> rounds = new LinkedHashMap<>();

    public HubConfig(Path folder) {
        if (!isHub(folder)) {
            throw new InputException(
                    folder + (Files.exists(folder) ? " is not a hub's folder: it has no " + TASKS : " does not exist")
                            + ". Name the top folder of the hub's repository.");
        }
        this.folder = folder;
        admin = Json.readIfPresent(folder.resolve("hub-config/admin.json"));
        Json tasks = Json.read(folder.resolve(TASKS));
        idType = tasks.get("output_type_id_datatype").text();
        List<String> formats = admin.get("file_format").isEmpty()
                ? List.of("csv", "parquet")
                : admin.get("file_format").texts();
        rules = tasks.get("rounds").required().items().stream()
                .map(round -> new RoundRules(round, formats))
                .toList();
        rules.stream()
                .flatMap(own -> own.rounds().stream())
                .sorted(Comparator.comparing(round -> round.date().orElse(LocalDate.MAX)))
                .forEach(round -> rounds.putIfAbsent(round.id(), round));
    }

    public static boolean isHub(Path folder) {
        return Files.isRegularFile(folder.resolve(TASKS));
    }

    public Path folder() {
        return folder;
    }

    /** Returns the folder of forecasts, relative to the hub's. */
    public Path outputFolder() {
        Json named = admin.get("model_output_dir");
        Path path = Path.of(named.isEmpty() ? "model-output" : named.text()).normalize();
        if (path.isAbsolute() || path.startsWith("..")) {
            throw named.invalid("a folder within the hub's");
        }
        return path;
    }

    public LocalDate today() {
        Json zone = admin.get("timezone");
        try {
            return LocalDate.now(zone.isEmpty() ? ZoneOffset.UTC : ZoneId.of(zone.text(), ZoneId.SHORT_IDS));
        } catch (DateTimeException e) {
            throw new InputException(
                    zone.invalid("a time zone such as US/Eastern").notice(), e);
        }
    }

    public List<RoundRules> rules() {
        return rules;
    }

    /** Returns the rounds in the order of their dates. */
    public List<HubRound> rounds() {
        return List.copyOf(rounds.values());
    }

    public Optional<HubRound> find(String id) {
        return Optional.ofNullable(rounds.get(id));
    }

    public HubRound round(String id) {
        return find(id).orElseThrow(() -> new InputException(unknownRound(id)));
    }

    public String unknownRound(String id) {
        return "The hub has no round " + CellText.quote(id) + ". "
                + roundsNear(Cells.date(id).orElse(today()));
    }

    public String roundsNear(LocalDate day) {
        return "The nearest in its tasks.json: "
                + Phrases.list(rounds.values().stream()
                        .sorted(Comparator.comparing(round -> Math.abs(
                                ChronoUnit.DAYS.between(day, round.date().orElse(day)))))
                        .limit(3)
                        .map(HubRound::id)
                        .sorted()
                        .toList())
                + ".";
    }

    public List<Target> targets() {
        return rules.stream().flatMap(RoundRules::targets).distinct().toList();
    }

    public List<String> columns() {
        return rules.stream()
                .flatMap(own -> own.columns().all().stream())
                .distinct()
                .toList();
    }

    public Choices choices(String column) {
        return Choices.union(rules.stream().map(own -> own.columns().of(column)));
    }

    /** Returns the columns that the hubverse reads as integers. It gives each column one type for all rounds. */
    public Set<String> integerColumns() {
        Set<String> integers = columns().stream()
                .filter(column -> choices(column).areIntegers())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (idType().equals("integer")) {
            integers.add("output_type_id");
        }
        if (outputTypes().stream().allMatch(OutputType::whole)) {
            integers.add("value");
        }
        return integers;
    }

    private List<OutputType> outputTypes() {
        return rules.stream()
                .flatMap(own -> own.entries().stream())
                .flatMap(entry -> entry.types().stream())
                .toList();
    }

    /** Returns the hubverse's word for the type of the column {@code output_type_id}: the simplest that holds all ids. */
    public String idType() {
        if (!idType.matches("auto|")) {
            return idType;
        }
        List<OutputType> types = outputTypes();
        if (types.stream()
                .anyMatch(type -> type.is(OutputType.SAMPLE)
                        ? !type.sampling().integerIds()
                        : !type.ids().isNone() && !type.ids().numeric())) {
            return "character";
        }
        return types.stream().anyMatch(type -> type.ids().all().stream().anyMatch(id -> id.contains(".")))
                ? "double"
                : "integer";
    }
}

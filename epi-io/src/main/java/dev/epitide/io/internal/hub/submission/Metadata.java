package dev.epitide.io.internal.hub.submission;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.epitide.core.Provenance;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.Json;
import dev.epitide.io.internal.hub.validation.FileCheck;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model's metadata for its team to complete, with the fields of the hub's schema, or else the hubverse's usual ones. */
public final class Metadata {
    private static final List<String> USUAL = List.of(
            "team_name",
            "team_abbr",
            "model_name",
            "model_abbr",
            "model_version",
            "model_contributors",
            "license",
            "data_inputs",
            "methods");

    private Metadata() {}

    public static String template(HubConfig hub, String teamAndModel, String methods) {
        Json schema = Json.readIfPresent(hub.folder().resolve("hub-config/model-metadata-schema.json"));
        Map<String, String> known = Map.of(
                "team_abbr",
                teamAndModel.substring(0, teamAndModel.indexOf('-')),
                "model_abbr",
                teamAndModel.substring(teamAndModel.indexOf('-') + 1),
                "model_id",
                teamAndModel,
                "model_version",
                Provenance.currentVersion(),
                "data_inputs",
                "The hub's own data.",
                "methods",
                methods);
        StringBuilder text = new StringBuilder("# Complete this before the model's first submission.\n");
        Stream<String> fields = schema.isEmpty()
                ? USUAL.stream()
                : Stream.concat(
                        schema.get("required").texts().stream(),
                        schema.get("properties").fields().keySet().stream().filter(known::containsKey));
        fields.distinct().forEach(field -> {
            Json property = schema.get("properties").get(field);
            String hint = property.get("enum").isEmpty()
                    ? property.get("description").text()
                    : "One of: " + Phrases.list(property.get("enum").texts());
            if (!hint.isEmpty() && !known.containsKey(field)) {
                text.append("# ")
                        .append(hint.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "))
                        .append('\n');
            }
            text.append(field.matches("\\w+") ? field : quoted(field))
                    .append(':')
                    .append(known.containsKey(field) ? " " + quoted(known.get(field)) + "\n" : blank(field, property));
        });
        return text.toString();
    }

    private static String blank(String field, Json property) {
        String blank = quoted(FileCheck.BLANK);
        List<String> parts = property.isEmpty() && field.equals("model_contributors")
                ? List.of("name", "affiliation", "email")
                : property.get("items").get("properties").fields().keySet().stream()
                        .filter(part -> part.matches("\\w+"))
                        .toList();
        if (!parts.isEmpty()) {
            return parts.stream()
                    .map(part -> part + ": " + blank + "\n")
                    .collect(Collectors.joining("    ", "\n  - ", ""));
        }
        return property.get("type").text().equals("array") ? " [" + blank + "]\n" : " " + blank + "\n";
    }

    /** A string of JSON is one of YAML too. */
    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}

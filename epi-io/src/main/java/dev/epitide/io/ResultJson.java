package dev.epitide.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Provenance;
import dev.epitide.io.internal.output.JsonText;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Results as one JSON object, with the model that gave them and its warnings. Each table is an array of objects under its name. Later releases
 * may add keys, and will not remove or change any while {@code format} is 1. Immutable.
 *
 * <pre>{@code
 * String json = ResultJson.of(ResultTable.forecast(forecast), ResultTable.peaks(forecast)).withModel(model).toString();
 * }</pre>
 */
public final class ResultJson {
    private static final int FORMAT = 1;

    private final List<ResultTable> tables;
    private final @Nullable Provenance model;
    private final List<String> warnings;
    private final UnaryOperator<String> wording;

    private ResultJson(
            List<ResultTable> tables,
            @Nullable Provenance model,
            List<String> warnings,
            UnaryOperator<String> wording) {
        this.tables = tables;
        this.model = model;
        this.warnings = warnings;
        this.wording = wording;
    }

    /**
     * Returns an object of some tables.
     *
     * @throws InputException if two have the same name, or one is named format, model or warnings
     */
    public static ResultJson of(ResultTable... tables) {
        Set<String> taken = new HashSet<>(Set.of("format", "model", "warnings"));
        for (ResultTable table : tables) {
            String name = table.rows.schema().name();
            if (!taken.add(name)) {
                throw new InputException(
                        "The key " + CellText.quote(name) + " is taken. Give the table another with named(...).");
            }
        }
        return new ResultJson(List.of(tables), null, List.of(), UnaryOperator.identity());
    }

    /** Adds where the results came from, and the model's warnings. */
    public ResultJson withModel(Model source) {
        return new ResultJson(tables, source.provenance(), warnings, wording).withWarnings(source.warnings());
    }

    /** Adds warnings, such as those of a table or a leaderboard. Each is written once. */
    public ResultJson withWarnings(List<String> more) {
        return new ResultJson(
                tables,
                model,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                wording);
    }

    /** Rewords the warnings, for readers who do not call the library's methods. */
    public ResultJson withWording(UnaryOperator<String> change) {
        return new ResultJson(tables, model, warnings, change);
    }

    /** Writes the object on one line, and leaves the writer open. */
    public void writeTo(Writer out) throws IOException {
        try (JsonGenerator json = JsonText.to(out)) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            if (model != null) {
                write(model, json);
            }
            json.writeFieldName("warnings");
            json.writeArray(warnings.stream().map(wording).toArray(String[]::new), 0, warnings.size());
            for (ResultTable table : tables) {
                json.writeFieldName(table.rows.schema().name());
                table.rows.writeJson(json);
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(Provenance model, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("model");
        json.writeStringField("name", model.model());
        json.writeObjectFieldStart("settings");
        for (Map.Entry<String, String> setting : new TreeMap<>(model.settings()).entrySet()) {
            json.writeStringField(setting.getKey(), setting.getValue());
        }
        json.writeEndObject();
        json.writeStringField("target", model.target());
        json.writeStringField("step", model.frequency().unit());
        json.writeStringField("data_start", model.dataStart().toString());
        json.writeStringField("data_end", model.dataEnd().toString());
        json.writeStringField("data_hash", model.dataHash());
        json.writeStringField("library_version", model.libraryVersion());
        json.writeEndObject();
    }

    /** Returns the JSON. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        Uncheck.run(() -> writeTo(text));
        return text.toString();
    }
}

package dev.epitide.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Provenance;
import dev.epitide.core.Remedy;
import dev.epitide.io.internal.output.JsonText;
import dev.epitide.io.internal.output.NoticeJson;
import dev.epitide.io.internal.output.Wording;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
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
 *
 * @since 0.2.0
 */
public final class ResultJson {
    private static final int FORMAT = 1;

    private final List<ResultTable> tables;
    private final @Nullable Provenance model;
    private final List<Notice> notices;
    private final Wording wording;

    private ResultJson(List<ResultTable> tables, @Nullable Provenance model, List<Notice> notices, Wording wording) {
        this.tables = tables;
        this.model = model;
        this.notices = notices;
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
        return new ResultJson(List.of(tables), null, List.of(), Wording.JAVA);
    }

    /** Adds where the results came from, and the model's warnings. */
    public ResultJson withModel(Model source) {
        return new ResultJson(tables, source.provenance(), notices, wording).withNotices(source.notices());
    }

    /** Adds notices, such as those of a table or a leaderboard. Each is written once, under {@code notices} and as text under {@code warnings}. */
    public ResultJson withNotices(List<Notice> more) {
        return new ResultJson(
                tables, model, Stream.concat(notices.stream(), more.stream()).toList(), wording);
    }

    /** Adds warnings as text alone; see {@link #withNotices}. */
    public ResultJson withWarnings(List<String> more) {
        return withNotices(Notice.ofMessages(more));
    }

    /** Words the remedies in messages, for readers who do not call the library's methods. */
    public ResultJson withRemedyWording(Function<Remedy, String> remedies) {
        return new ResultJson(tables, model, notices, new Wording(remedies, wording.messages()));
    }

    /** Rewrites whole messages. For their remedies, {@link #withRemedyWording} does not depend on the text. */
    public ResultJson withWording(UnaryOperator<String> change) {
        return new ResultJson(tables, model, notices, new Wording(wording.remedies(), change));
    }

    /** Writes the object on one line, and leaves the writer open. */
    public void writeTo(Writer out) throws IOException {
        try (JsonGenerator json = JsonText.to(out)) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            if (model != null) {
                write(model, json);
            }
            List<Notice> distinct = Wording.distinct(notices);
            json.writeFieldName("warnings");
            json.writeArray(distinct.stream().map(wording::message).toArray(String[]::new), 0, distinct.size());
            // Release 0.2.0 let a table have this name, which it keeps.
            if (tables.stream().noneMatch(table -> table.rows.schema().name().equals("notices"))) {
                NoticeJson.write(distinct, wording, json);
            }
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

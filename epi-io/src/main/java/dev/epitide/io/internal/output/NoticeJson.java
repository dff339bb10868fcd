package dev.epitide.io.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.Notice;
import dev.epitide.core.Remedy;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.model.ChoiceSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;

/** Writes the array {@code notices}. */
public final class NoticeJson {
    private NoticeJson() {}

    public static void write(List<Notice> notices, Wording wording, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("notices");
        for (Notice notice : notices) {
            List<String> labels = notice.keys().stream().map(SeriesKey::label).toList();
            json.writeStartObject();
            json.writeStringField("kind", ChoiceSettings.word(notice.kind()));
            json.writeStringField("location", labels.size() == 1 ? labels.get(0) : null);
            json.writeStringField("message", wording.message(notice));
            write("locations", labels, json);
            json.writeStringField(
                    "start", notice.start().map(LocalDate::toString).orElse(null));
            json.writeStringField("end", notice.end().map(LocalDate::toString).orElse(null));
            json.writeArrayFieldStart("remedies");
            for (Remedy remedy : notice.remedies()) {
                json.writeStartObject();
                json.writeStringField("action", ChoiceSettings.word(remedy.action()));
                write("arguments", remedy.arguments(), json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(String key, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(key);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}

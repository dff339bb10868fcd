package dev.epitide.io.internal.modelfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A {@link Snapshot} as JSON. Numbers read back exactly; a missing one is {@code null}, and an infinite one {@code 1e999}.
 * An empty array is a list of snapshots or of numbers, as its reader asks.
 */
final class SnapshotJson {
    private static final int MOST_KEYS = 10_000;
    static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(500).build())
            .build();

    private SnapshotJson() {}

    static String write(Snapshot snapshot) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            write(snapshot, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Snapshot snapshot) {
            json.writeStartObject();
            for (String key : snapshot.keys()) {
                json.writeFieldName(key);
                write(snapshot.get(key), json);
            }
            json.writeEndObject();
        } else if (value instanceof double[] numbers) {
            write(Arrays.stream(numbers).boxed().toList(), json);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Double number) {
            json.writeRawValue(
                    number.isNaN()
                            ? "null"
                            : number.toString().replace("Infinity", "1e999").replaceFirst("(?<!^-0)\\.0$", ""));
        } else {
            json.writeString(value.toString());
        }
    }

    static Snapshot read(InputStream in, String file) throws IOException {
        try (JsonParser json = JSON.createParser(in)) {
            json.nextToken();
            return object(json);
        } catch (JsonProcessingException e) {
            throw new InputException(file + " does not hold valid model data. Fit the model and save it again.", e);
        }
    }

    private static Snapshot object(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new JsonParseException(json, "Expected an object");
        }
        Snapshot snapshot = Snapshot.empty();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            snapshot = switch (json.nextToken()) {
                case START_OBJECT -> snapshot.with(key, object(json));
                case START_ARRAY -> withArray(snapshot, key, json);
                case VALUE_STRING -> snapshot.with(key, json.getText());
                default -> snapshot.with(key, number(json));
            };
            if (snapshot.keys().size() > MOST_KEYS) {
                throw new JsonParseException(json, "Too many entries");
            }
        }
        return snapshot;
    }

    private static Snapshot withArray(Snapshot snapshot, String key, JsonParser json) throws IOException {
        if (json.nextToken() == JsonToken.START_OBJECT) {
            List<Snapshot> children = new ArrayList<>();
            for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
                children.add(object(json));
            }
            return snapshot.with(key, children);
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            numbers.add(number(json));
        }
        return snapshot.with(key, numbers.build().toArray());
    }

    private static double number(JsonParser json) throws IOException {
        return json.currentToken() == JsonToken.VALUE_NULL ? Double.NaN : json.getDoubleValue();
    }
}

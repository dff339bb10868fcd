package dev.epitide.io.internal.hub.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.source.JsonSyntax;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file, which knows its place there for messages. What is absent reads as null, or as empty. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Path file;
    private final String place;
    private final Map<String, Json> fields = new LinkedHashMap<>();
    private final List<Json> items = new ArrayList<>();
    private @Nullable Object scalar;

    private Json(Path file, String place) {
        this.file = file;
        this.place = place;
    }

    public static Json read(Path file) {
        try (InputStream in = Files.newInputStream(file);
                JsonParser parser = FACTORY.createParser(in)) {
            Json root = new Json(file, "");
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw root.invalid("an object in braces");
            }
            return root.fill(parser);
        } catch (JsonProcessingException e) {
            throw JsonSyntax.fault(file.toString(), e);
        } catch (IOException e) {
            throw TableSource.unreadable(file.toString(), e);
        }
    }

    /** Reads a file that need not exist. */
    public static Json readIfPresent(Path file) {
        return Files.exists(file) ? read(file) : new Json(file, "");
    }

    private Json fill(JsonParser parser) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    parser.nextToken();
                    fields.put(key, get(key).fill(parser));
                }
            }
            case START_ARRAY -> {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(new Json(file, place + "[" + items.size() + "]").fill(parser));
                }
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> scalar = parser.getDoubleValue();
            case VALUE_NULL -> scalar = null;
            default -> scalar = parser.getText();
        }
        return this;
    }

    public Json get(String key) {
        return fields.getOrDefault(key, new Json(file, place.isEmpty() ? key : place + "." + key));
    }

    public Map<String, Json> fields() {
        return Collections.unmodifiableMap(fields);
    }

    /** A lone value is a list of one, as R writes it. */
    public List<Json> items() {
        return scalar == null ? Collections.unmodifiableList(items) : List.of(this);
    }

    public boolean isEmpty() {
        return scalar == null && items.isEmpty() && fields.isEmpty();
    }

    public Json required() {
        if (isEmpty()) {
            throw new InputException(file + " lacks " + place + ". Add it, or fetch the file again.");
        }
        return this;
    }

    public boolean isNumber() {
        return scalar instanceof Double;
    }

    public boolean isTrue() {
        return text().equals("true");
    }

    public String text() {
        return scalar instanceof Double number ? NumberText.exact(number) : Objects.toString(scalar, "");
    }

    public List<String> texts() {
        return items().stream().map(Json::text).toList();
    }

    public double number(double absent) {
        if (scalar instanceof Double number) {
            return number;
        }
        if (isEmpty()) {
            return absent;
        }
        throw invalid("a number");
    }

    public InputException invalid(String wanted) {
        return new InputException(
                file + ": " + (place.isEmpty() ? "its content" : place) + " is not valid. Give " + wanted + ".");
    }
}

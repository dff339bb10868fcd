package dev.epitide.io.internal.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.option.TableOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/**
 * The records of a JSON file as rows: those of one array, or the lines of JSON Lines. They are numbered from 1. Keys are headings, those of nested
 * objects too, and arrays within a record are passed over. The file is streamed, once for the keys and once for each visit.
 */
final class JsonRecords implements CellGrid {
    /** Apart, so that a file that is no JSON does not wait for Jackson to load. */
    private static final class Parsing {
        static final JsonFactory JSON = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    private static final Pattern START = Pattern.compile("(?s)\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{]|\\[\\s*]\\s*$).*");

    /** pandas and ArcGIS write dates as milliseconds since 1970. Under such a key, no other number has this many digits. */
    private static final Pattern DATE_KEY =
            Pattern.compile("(?i).*(dat[aeu]|time|week|day|month|fecha|onset|report|as_?of|version|issue).*");

    private static final double LEAST_MILLISECONDS = 1e11;
    private static final double MOST_MILLISECONDS = 1e13;

    private final Bytes bytes;
    private final String name;

    /** The keys that lead to the array. There are none if the records are at the top. */
    private final List<String> path;

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<String> instants = new LinkedHashSet<>();

    private JsonRecords(Bytes bytes, String name, List<String> path) {
        this.bytes = bytes;
        this.name = name;
        this.path = path;
    }

    /** Takes a file's first bytes, in UTF-8 or UTF-16. */
    static boolean startsWith(byte[] head) {
        return START.matcher(new String(head, StandardCharsets.ISO_8859_1).replaceAll("[\\x00\\x80-\\xFF]", ""))
                .matches();
    }

    /** Returns a sheet for each array of records. */
    static List<Sheet> sheets(Bytes bytes, String name) throws IOException {
        List<List<String>> paths = new ArrayList<>();
        parse(bytes, name, json -> {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                findArrays(json, List.of(), paths);
                if (json.nextToken() != null) {
                    paths.clear();
                }
            }
        });
        if (paths.size() > SizeLimits.ARCHIVE_FILES) {
            throw SizeLimits.exceeded(name, SizeLimits.ARCHIVE_FILES, "arrays of records");
        }
        return (paths.isEmpty() ? List.of(List.<String>of()) : paths)
                .stream()
                        .map(path -> new Sheet(
                                String.join(".", path), false, false, new JsonRecords(bytes, name, path)::open))
                        .toList();
    }

    private static void findArrays(JsonParser json, List<String> above, List<List<String>> found) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            List<String> path = Stream.concat(above.stream(), Stream.of(key)).toList();
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT) {
                findArrays(json, path, found);
            } else if (value == JsonToken.START_ARRAY) {
                if (json.nextToken() == JsonToken.START_OBJECT) {
                    found.add(path);
                }
                while (json.currentToken() != JsonToken.END_ARRAY) {
                    json.skipChildren().nextToken();
                }
            }
        }
    }

    private static void parse(Bytes bytes, String name, IOConsumer<JsonParser> reader) throws IOException {
        try (InputStream in = bytes.open();
                JsonParser json = Parsing.JSON.createParser(in)) {
            reader.accept(json);
        } catch (JsonProcessingException e) {
            throw JsonSyntax.fault(name, e);
        }
    }

    private CellGrid open(TableOptions options) throws IOException {
        if (columns.isEmpty()) {
            records(row -> true);
        }
        if (columns.isEmpty()) {
            throw noRecords();
        }
        instants.forEach(key -> options.warnings.accept(Notice.of(
                Kind.ASSUMPTION,
                name + ": the times under " + CellText.quote(key)
                        + " were dated in UTC. If that moves them to another day, write them as dates.")));
        return this;
    }

    private InputException noRecords() {
        return new InputException(name + " is JSON with no table in it. Give an array of records, such as "
                + "[{\"date\": \"2024-01-31\", \"value\": 5}], or one record on each line.");
    }

    /** A nested key goes by its last part, unless another has that too. */
    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        UnaryOperator<String> last = key -> CellText.trim(key.substring(key.lastIndexOf('\0') + 1));
        Map<String, Long> uses = columns.keySet().stream().collect(Collectors.groupingBy(last, Collectors.counting()));
        List<String> headings = columns.keySet().stream()
                .map(key -> uses.getOrDefault(last.apply(key), 0L) == 1 ? last.apply(key) : key.replace('\0', '.'))
                .toList();
        if (visitor.test(new CellRow(0, headings))) {
            records(visitor);
        }
    }

    private void records(Predicate<CellRow> visitor) throws IOException {
        parse(bytes, name, json -> {
            JsonToken token = json.nextToken();
            for (String key : path) {
                while (!key.equals(json.nextFieldName())) {
                    json.nextToken();
                    json.skipChildren();
                }
                token = json.nextToken();
            }
            int number = 0;
            for (; token != null && (path.isEmpty() || token != JsonToken.END_ARRAY); token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    if (!record(json, ++number, visitor)) {
                        return;
                    }
                } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    throw noRecords();
                }
            }
        });
    }

    private boolean record(JsonParser json, int number, Predicate<CellRow> visitor) throws IOException {
        Execution.stopIfInterrupted();
        if (number > SizeLimits.ROWS) {
            throw SizeLimits.exceeded(name, SizeLimits.ROWS, "rows");
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        BitSet stored = new BitSet();
        fields(json, "", cells, stored);
        CellRow row = new CellRow(number, cells, stored::get);
        return cells.stream().allMatch(String::isEmpty) || visitor.test(row);
    }

    private void fields(JsonParser json, String above, List<String> cells, BitSet stored) throws IOException {
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            String key = above.isEmpty() ? field : above + field;
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT) {
                fields(json, key + '\0', cells, stored);
            } else if (value == JsonToken.START_ARRAY) {
                json.skipChildren();
            } else {
                int column = columns.computeIfAbsent(key, unseen -> columns.size());
                if (column >= SizeLimits.COLUMNS) {
                    throw SizeLimits.exceeded(name, SizeLimits.COLUMNS, "columns");
                }
                if (column == cells.size()) {
                    cells.add("");
                }
                String text = value == JsonToken.VALUE_NULL ? "" : CellText.trim(json.getText());
                if (value.isNumeric() && Double.isFinite(json.getDoubleValue())) {
                    double number = json.getDoubleValue();
                    boolean date = number > LEAST_MILLISECONDS
                            && number < MOST_MILLISECONDS
                            && DATE_KEY.matcher(field).matches();
                    text = date
                            ? day(field, (long) number)
                            : value == JsonToken.VALUE_NUMBER_INT ? text : NumberText.exact(number);
                    stored.set(column, !date);
                }
                cells.set(column, text);
            }
        }
    }

    private String day(String key, long milliseconds) {
        OffsetDateTime time = Instant.ofEpochMilli(milliseconds).atOffset(ZoneOffset.UTC);
        if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            instants.add(key);
        }
        return time.toLocalDate().toString();
    }
}

package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies the result of a query, with each SQL type as the cell that a file would have. */
public final class QueryRows {
    private static final String NAME = "The query";
    private static final String JVM_ZONE = "the JVM's time zone";
    private static final Pattern DATE_OR_TIME = Pattern.compile("(?i)date|datetime|timestamp");
    private static final Pattern INSTANT = Pattern.compile("(?i)timestamptz|.* with (local )?time zone");

    private final ResultSet result;
    private final ResultSetMetaData columns;
    /** The columns with an instant that is not midnight where it was dated, so that another time zone might give another day. */
    private final Map<String, String> unsure = new LinkedHashMap<>();

    private QueryRows(ResultSet result) throws SQLException {
        this.result = result;
        columns = result.getMetaData();
    }

    public static TableSource read(ResultSet result) throws SQLException {
        return new QueryRows(result).copy();
    }

    private TableSource copy() throws SQLException {
        List<String> headings = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            headings.add(columns.getColumnLabel(column));
        }
        Optional<String> begun = begun();
        StoredRows rows = new StoredRows(NAME, headings);
        while (result.next()) {
            List<Object> cells = new ArrayList<>(headings.size());
            for (int column = 1; column <= headings.size(); column++) {
                cells.add(cell(column));
            }
            rows.add(cells);
        }
        if (rows.size() == 0) {
            throw new InputException(
                    NAME + " has no rows. Check its conditions, and that its result has not been read already.");
        }
        return rows.source(Stream.concat(
                        begun.stream().map(text -> Notice.of(Kind.ROWS_LEFT_OUT, text)),
                        unsure.entrySet().stream()
                                .map(
                                        column -> Notice.of(
                                                Kind.ASSUMPTION,
                                                NAME + " has instants in the column " + CellText.quote(column.getKey())
                                                        + ", which were dated in " + column.getValue()
                                                        + ". If the days are those of another time zone, some may be a day off. Cast the column to DATE in that zone.")))
                .toList());
    }

    /** A caller who asked whether there is any row has lost the first. */
    private Optional<String> begun() {
        try {
            int row = result.getRow();
            return row > 0
                    ? Optional.of(NAME + " was at row " + row
                            + " already, and is read from the next. Hand it over before any call of next().")
                    : Optional.empty();
        } catch (SQLException cannotTell) {
            // A cursor that only moves forward need not know its row, and Derby says so with a plain SQLException.
            return Optional.empty();
        }
    }

    private Object cell(int column) throws SQLException {
        Object value = result.getObject(column);
        if (value == null || value instanceof byte[] || value instanceof Blob) {
            return "";
        }
        if (value instanceof Number number) {
            return isMilliseconds(number, column)
                    ? day(result.getTimestamp(column).toLocalDateTime(), JVM_ZONE, column)
                    : number(number);
        }
        if (value instanceof Date date) {
            // Its own text has four digits of the year, which would make a real date of PostgreSQL's infinity.
            return date.toLocalDate();
        }
        if (value instanceof Clob text) {
            return text.getSubString(1, Math.toIntExact(text.length()));
        }
        if (value instanceof Timestamp time) {
            // A driver gives a clock time as it was stored, and an instant in the JVM's zone.
            return isDeclaredAs(INSTANT, column)
                    ? day(time.toLocalDateTime(), JVM_ZONE, column)
                    : time.toLocalDateTime().toLocalDate();
        }
        if (value instanceof OffsetDateTime time) {
            // The offset may be the one that was stored, or one of the driver's choosing.
            String zone = ZoneId.ofOffset("UTC", time.getOffset()).getId();
            return day(time.toLocalDateTime(), zone, column);
        }
        return value instanceof LocalDateTime time ? time.toLocalDate() : value;
    }

    /** SQLite has no type for dates, and its driver stores one as milliseconds. Seconds and the likes of 20240131 are far smaller. */
    private boolean isMilliseconds(Number number, int column) throws SQLException {
        return number instanceof Long
                && Math.abs(number.longValue()) > 100_000_000_000L
                && isDeclaredAs(DATE_OR_TIME, column);
    }

    private boolean isDeclaredAs(Pattern type, int column) throws SQLException {
        return type.matcher(columns.getColumnTypeName(column)).matches();
    }

    /** A long code keeps all its digits, and the float 0.1 is the number 0.1, and not 0.10000000149. */
    private static Object number(Number number) {
        if (number instanceof Double || number instanceof Float) {
            return Double.valueOf(number.toString());
        }
        return Math.abs(number.doubleValue()) < 0x1p53 ? (Object) number.doubleValue() : number.toString();
    }

    private LocalDate day(LocalDateTime time, String zone, int column) throws SQLException {
        if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            unsure.putIfAbsent(columns.getColumnLabel(column), zone);
        }
        return time.toLocalDate();
    }
}

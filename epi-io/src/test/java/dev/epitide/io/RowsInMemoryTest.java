package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Rows from a program or a database get the panel, the warnings and the refusals of the same rows in a file. */
class RowsInMemoryTest {
    private static final LocalDate SATURDAY = LocalDate.of(2024, 1, 6);
    private static final double NONE = Double.NaN;

    private final List<String> warnings = new ArrayList<>();

    private Table query(String sql) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            return Table.read(rows).onWarning(warnings::add);
        }
    }

    @Test
    void rowsInAnyOrderGiveTheFilesPanel() {
        Random random = new Random(3);
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, 3000).filter(i -> i % 7 != 3).boxed().toList());
        Collections.shuffle(order, random);
        TableBuilder rows = Table.builder("cases");
        StringBuilder file = new StringBuilder("location,date,cases\n");
        for (int i : order) {
            String location = List.of("NA", "01", "Köln").get(i % 3);
            double value = i % 11 == 0 ? NONE : random.nextInt(9000) / 1000.0;
            rows.add(location, SATURDAY.plusWeeks(i / 3), value);
            file.append(location + "," + SATURDAY.plusWeeks(i / 3) + "," + (Double.isNaN(value) ? "NA" : value) + "\n");
        }
        Panel panel = rows.build().toPanel();
        assertThat(panel.frequency()).isEqualTo(Frequency.WEEKLY);
        assertThat(panel)
                .isEqualTo(
                        Table.read(new ByteArrayInputStream(file.toString().getBytes(StandardCharsets.UTF_8)), "file")
                                .toPanel());
    }

    @Test
    void aBuiltTableIsUntouchedByLaterRows() {
        TableBuilder rows = Table.builder("cases").add("A", SATURDAY, 1.234).add("A", SATURDAY.plusDays(2), 2.345);
        Table first = rows.build();
        rows.add("A", SATURDAY.plusDays(1), 7);
        assertThat(first.toPanel().at("A").target().values()).containsExactly(1.234, NONE, 2.345);
        assertThat(rows.build().toPanel().at("A").target().values()).containsExactly(1.234, 7, 2.345);
    }

    @Test
    void versionsCovariatesAndPopulationsAreKept() {
        Panel panel = Table.builder("cases", "wastewater", "population")
                .add("A", SATURDAY, SATURDAY.plusDays(9), 7, 0.5, 1000)
                .add("A", SATURDAY.plusWeeks(1), SATURDAY.plusDays(9), 3, 0.7, 1000)
                .add("A", SATURDAY, SATURDAY.plusDays(2), 4, 0.5, 1000)
                .build()
                .covariate("wastewater")
                .toPanel();
        assertThat(panel.at("A").target().values()).containsExactly(7, 3);
        assertThat(panel.at("A").covariates().get("wastewater").values()).containsExactly(0.5, 0.7);
        assertThat(panel.at("A").population()).hasValue(1000);
        assertThat(panel.versions()
                        .orElseThrow()
                        .asOf(SATURDAY.plusDays(8))
                        .at("A")
                        .target()
                        .values())
                .containsExactly(4);
    }

    @Test
    void faultsNameTheRow() {
        Supplier<TableBuilder> one = () -> Table.builder("cases").add("A", SATURDAY, 5);
        Map<String, ThrowingCallable> faults = Map.of(
                "row 2: A has two values for 2024-01-06 (5 and 6)",
                        () -> one.get().add("A", SATURDAY, 6).build().toPanel(),
                "row 2: \"Infinity\"",
                        () -> one.get()
                                .add("B", SATURDAY, Double.POSITIVE_INFINITY)
                                .build()
                                .toPanel(),
                "row 2: its date is null", () -> one.get().add("A", null, 6),
                "row 2: it has 2 values", () -> one.get().add("B", SATURDAY, 6, 7),
                "row 2: some rows have a date of publication", () -> one.get().add("B", SATURDAY, SATURDAY, 6),
                "cannot be named \"Date\"", () -> Table.builder("Date"),
                "has no rows", () -> Table.builder("cases").build());
        faults.forEach((message, call) ->
                assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message));
    }

    @Test
    void sqlTypesKeepTheirValues() throws SQLException {
        String rows =
                " FROM (VALUES (9007199254740993, TIMESTAMP '2024-01-01 23:30:00', CAST(0.1 AS REAL), CAST(1.250 AS DECIMAL(6,3))),"
                        + " (9007199254740993, TIMESTAMP '2024-01-02 00:30:00', NULL, 2.125)) t(location, onset, share, amount)";
        assertThat(query("SELECT location, onset, share" + rows)
                        .toPanel()
                        .at("9007199254740993")
                        .target())
                .isEqualTo(TimeSeries.of(LocalDate.of(2024, 1, 1), Frequency.DAILY, Measure.NEW_COUNTS, 0.1, NONE));
        assertThat(query("SELECT onset, amount" + rows)
                        .toPanel()
                        .locations()
                        .get(0)
                        .target()
                        .values())
                .containsExactly(1.25, 2.125);
        assertThatThrownBy(() -> query("SELECT * " + rows + " WHERE FALSE")).hasMessageContaining("no rows");
    }

    @Test
    void anInstantKeepsItsOwnDayOrIsWarnedOf() throws SQLException {
        String sql = "SELECT TIMESTAMP WITH TIME ZONE '%s' AS date, 5 AS cases";
        assertThat(query(sql.formatted("2024-01-06 00:00:00+09")).toPanel().end())
                .isEqualTo(SATURDAY);
        assertThat(warnings).isEmpty();
        assertThat(query(sql.formatted("2024-01-05 23:00:00Z")).toPanel().end()).isEqualTo(SATURDAY.minusDays(1));
        assertThat(warnings).singleElement().asString().contains("dated in UTC.", "a day off");
        // As DuckDB's driver gives a midnight of UTC to a JVM in New York.
        assertThat(query(sql.formatted("2024-01-05 19:00:00-05")).toPanel().end())
                .isEqualTo(SATURDAY.minusDays(1));
        assertThat(warnings).hasSize(2).last().asString().contains("dated in UTC-05:00", "a day off");
    }

    @Test
    void datesThatSqliteStoresAsNumbersAreDates() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:");
                Statement statement = database.createStatement()) {
            statement.execute("CREATE TABLE t(location BIGINT, date DATE, cases INT)");
            try (PreparedStatement insert = database.prepareStatement("INSERT INTO t VALUES (360610001001000, ?, ?)")) {
                for (int day = 0; day < 3; day++) {
                    insert.setDate(1, Date.valueOf(SATURDAY.plusDays(day)));
                    insert.setInt(2, day + 4);
                    insert.execute();
                }
            }
            Table table = Table.read(statement.executeQuery("SELECT * FROM t")).onWarning(warnings::add);
            assertThat(table.toPanel().at("360610001001000").target())
                    .isEqualTo(TimeSeries.of(SATURDAY, Frequency.DAILY, Measure.NEW_COUNTS, 4, 5, 6));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aCursorThatCannotTellItsRowIsRead() throws SQLException {
        System.setProperty("derby.stream.error.field", "java.lang.System.err");
        try (Connection database = DriverManager.getConnection("jdbc:derby:memory:counts;create=true");
                Statement statement = database.createStatement()) {
            ResultSet rows = statement.executeQuery(
                    "SELECT * FROM (VALUES (DATE('2024-01-05'), 4), (DATE('2024-01-06'), 5)) t(onset, cases)");
            assertThat(TextTables.read(Table.read(rows))).isEqualTo("CASES,2024-01-05,4 CASES,2024-01-06,5");
        }
    }

    @Test
    void aYearOfFiveDigitsIsNotCutToFour() {
        assertThatThrownBy(() -> query(
                                "SELECT * FROM (VALUES (DATE '2024-01-05', 4), (DATE '12024-01-06', 5)) t(date, cases)")
                        .toPanel())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("12024");
    }

    @Test
    void aRowThatTheCallerPassedIsWarnedOf() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT * FROM (VALUES (DATE '2024-01-05', 4), (DATE '2024-01-06', 5)) t(date, cases)")) {
            assertThat(rows.next()).isTrue();
            assertThat(Table.read(rows).onWarning(warnings::add).toPanel().start())
                    .isEqualTo(SATURDAY);
        }
        assertThat(warnings).singleElement().asString().contains("at row 1 already");
    }
}

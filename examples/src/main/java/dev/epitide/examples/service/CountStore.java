package dev.epitide.examples.service;

import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.Table;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;

/** The counts, in an embedded H2 database. It is for one thread at a time. */
final class CountStore implements AutoCloseable {
    private final Connection database;

    CountStore(Path folder) throws SQLException {
        // The cache is in kilobytes. Without a delay, a commit is in the file before the caller is answered.
        database = DriverManager.getConnection("jdbc:h2:"
                + folder.toAbsolutePath().resolve("counts") + ";CACHE_SIZE=1024;WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE");
        try (Statement statement = database.createStatement()) {
            statement.execute(
                    "CREATE TABLE IF NOT EXISTS counts (location VARCHAR, date DATE, cases DOUBLE PRECISION, PRIMARY KEY (location, date))");
        }
        database.setAutoCommit(false);
    }

    /** Adds or corrects counts, until {@link #commit} or {@link #rollBack}. A gap in them leaves an earlier count as it is. */
    void merge(Panel counts) throws SQLException {
        try (PreparedStatement merge = database.prepareStatement("MERGE INTO counts VALUES (?, ?, ?)")) {
            for (Location location : counts.locations()) {
                TimeSeries series = location.target();
                for (int i = 0; i < series.size(); i++) {
                    if (!Double.isNaN(series.value(i))) {
                        merge.setString(1, location.name());
                        merge.setObject(2, series.date(i));
                        merge.setDouble(3, series.value(i));
                        merge.addBatch();
                    }
                }
            }
            merge.executeBatch();
        }
    }

    boolean isEmpty() throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery("SELECT 1 FROM counts LIMIT 1")) {
            return !rows.next();
        }
    }

    Panel read(Consumer<String> warnings) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery("SELECT location, date, cases AS \"cases\" FROM counts")) {
            return Table.read(rows).onWarning(warnings).toPanel();
        }
    }

    void commit() throws SQLException {
        database.commit();
    }

    void rollBack() throws SQLException {
        database.rollback();
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}

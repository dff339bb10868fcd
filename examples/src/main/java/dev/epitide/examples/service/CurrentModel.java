package dev.epitide.examples.service;

import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.hybrid.Auto;
import dev.epitide.io.ModelFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a saved model level with the database. Updates take turns, and readers wait for none: each gets one whole, immutable state. */
final class CurrentModel implements AutoCloseable {
    /** A model, its forecast, and the warnings about its data. */
    record State(Model model, Forecast forecast, List<String> warnings) {
        ResultJson json(ResultTable... tables) {
            return ResultJson.of(tables).withWarnings(warnings).withModel(model);
        }
    }

    private final CountStore counts;
    private final Path file;
    private volatile @Nullable State state;

    /** Goes on from what a folder holds. The model is taken forward at once, in case the last run was stopped between its two writes. */
    CurrentModel(Path folder) throws SQLException {
        counts = new CountStore(folder);
        file = folder.resolve("model.epi");
        if (!counts.isEmpty()) {
            state = next(Files.exists(file) ? ModelFile.load(file) : null, new ArrayList<>());
        }
    }

    Optional<State> state() {
        return Optional.ofNullable(state);
    }

    /** Adds a table of counts. If it or the model refuses them, nothing changes. */
    synchronized State add(InputStream table) throws SQLException {
        List<String> warnings = new ArrayList<>();
        State next;
        try {
            Panel posted =
                    Table.read(table, "The request").onWarning(warnings::add).toPanel();
            state().ifPresent(known -> requireSameWeekday(known.model().provenance(), posted));
            counts.merge(posted);
            next = next(state().map(State::model).orElse(null), warnings);
            counts.commit();
        } finally {
            counts.rollBack();
        }
        state = next;
        ModelFile.save(next.model(), file);
        return next;
    }

    /** An update keeps what was learnt, and is quick. So that the model goes on learning, each new quarter has a fit. */
    private State next(@Nullable Model earlier, List<String> warnings) throws SQLException {
        Panel all = counts.read(warnings::add);
        if (earlier != null && earlier.provenance().frequency() != all.frequency()) {
            throw misdated(earlier.provenance());
        }
        Model model = earlier != null && quarter(earlier.provenance().dataEnd()) == quarter(all.end())
                ? earlier.update(all)
                : Auto.defaults().fit(all);
        return new State(model, model.forecast(all.frequency().defaultHorizon()), List.copyOf(warnings));
    }

    /** The reader would mend a misdated week each time, but the store would keep it. */
    private static void requireSameWeekday(Provenance known, Panel posted) {
        if (known.frequency() == Frequency.WEEKLY
                && Stream.of(posted.start(), posted.end())
                        .anyMatch(date -> date.getDayOfWeek() != known.dataEnd().getDayOfWeek())) {
            throw misdated(known);
        }
    }

    private static InputException misdated(Provenance known) {
        return new InputException("The counts are by the " + known.frequency().unit()
                + ", and the new dates do not fit them. Date them as the others are.");
    }

    private static int quarter(LocalDate date) {
        return 4 * date.getYear() + date.get(IsoFields.QUARTER_OF_YEAR);
    }

    @Override
    public synchronized void close() throws SQLException {
        counts.close();
    }
}

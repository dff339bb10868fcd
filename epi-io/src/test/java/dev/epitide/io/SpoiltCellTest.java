package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesKey;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spoils one cell of a sound table in a usual way. The forecast must stay close, or a notice must name that row by its number or by its location and date. */
class SpoiltCellTest {
    private static final int TRIALS = Integer.getInteger("epitide.trials", 150);
    private static final LocalDate FIRST = LocalDate.of(2023, 9, 2);
    private static final List<String> PLACES = List.of("North", "South", "Western");

    /** The share by which a median may move. Noise moves it by about a tenth from one step to the next. */
    private static final double CLOSE = 0.25;

    enum Form {
        WEEKLY("location,date,value"),
        DAILY("date,value"),
        MONTHLY("date,value"),
        VERSIONS("location,date,value,as_of"),
        CASES("date,reported");

        final String headings;

        Form(String headings) {
            this.headings = headings;
        }

        List<String> rows(Random random) {
            List<String> rows = new ArrayList<>();
            for (String place : this == WEEKLY || this == VERSIONS ? PLACES : List.of("")) {
                for (int step = 0; step < 40; step++) {
                    long count = Math.round((200 + 40 * Math.sin(step / 6.0)) * (1 + 0.04 * random.nextGaussian()));
                    LocalDate week = FIRST.plusWeeks(step);
                    LocalDate day = FIRST.plusDays(step);
                    switch (this) {
                        case WEEKLY -> rows.add(place + "," + week + "," + count);
                        case DAILY -> rows.add(day + "," + count);
                        case MONTHLY -> rows.add(FIRST.withDayOfMonth(1).plusMonths(step) + "," + count);
                        case VERSIONS -> {
                            for (int age = 0; age < 3 && step + age < 40; age++) {
                                rows.add(place + "," + week + "," + Math.round(count * (0.6 + 0.2 * age)) + ","
                                        + week.plusDays(4 + 7L * age));
                            }
                        }
                        case CASES -> {
                            for (int i = 0; i < count / 4; i++) {
                                int delay = i % 4;
                                if (step + delay < 40) {
                                    rows.add(day + "," + day.plusDays(delay));
                                }
                            }
                        }
                    }
                }
            }
            return rows;
        }
    }

    private record Outcome(Map<String, Double> medians, List<Notice> notices) {}

    private static Outcome forecast(Form form, List<String> rows) {
        List<Notice> notices = new ArrayList<>();
        Map<String, Double> medians = new TreeMap<>();
        try {
            Table table = new TextTables()
                    .of(form.headings + "\n" + String.join("\n", rows))
                    .onNotice(notices::add);
            Model model = Flat.defaults()
                    .fit((form == Form.CASES ? table.count().date("date").reported("reported") : table).toPanel());
            notices.addAll(model.notices());
            model.forecast(3)
                    .predictions()
                    .forEach(one -> medians.put(
                            one.location() + " " + one.date(),
                            one.distribution().median()));
        } catch (InputException refusal) {
            notices.add(refusal.notice());
        }
        return new Outcome(medians, notices);
    }

    private static String spoilt(String cell, Random random) {
        List<String> ways;
        if (cell.matches("\\d{4}-.*")) {
            LocalDate date = LocalDate.parse(cell);
            ways = Stream.of(
                            date.plusYears(1),
                            date.minusYears(1),
                            date.plusYears(10),
                            date.withYear(2203),
                            date.plusMonths(1),
                            date.minusMonths(1),
                            date.plusMonths(3),
                            date.plusDays(1),
                            date.minusDays(3),
                            date.plusDays(10),
                            date.plusWeeks(1),
                            date.plusDays(20),
                            cell.substring(0, 5) + cell.substring(8) + "-" + cell.substring(5, 7),
                            cell.substring(0, 8) + "32",
                            cell.substring(1),
                            "1900-01-01",
                            "")
                    .map(Object::toString)
                    .toList();
        } else if (cell.matches("\\d+")) {
            ways = List.of(
                    cell + "0",
                    cell + cell,
                    cell.substring(1),
                    cell.substring(0, 2),
                    "-" + cell,
                    "0",
                    "",
                    "9999",
                    cell.charAt(0) + "O" + cell.substring(2),
                    cell + "," + 5);
        } else {
            ways = List.of(
                    cell.toUpperCase(Locale.ROOT),
                    cell + " ",
                    cell + ".",
                    cell.substring(1),
                    cell.charAt(0) + "" + cell.charAt(2) + cell.charAt(1) + cell.substring(3),
                    "",
                    "North");
        }
        return ways.get(random.nextInt(ways.size()));
    }

    /** The spoilt forecast may start a step earlier, for want of the row, or a step later, since a date that is one step off may be true. */
    private static boolean isClose(Outcome sound, Outcome spoilt) {
        List<String> shared = sound.medians().keySet().stream()
                .filter(spoilt.medians()::containsKey)
                .toList();
        return 3 * shared.size() >= 2 * sound.medians().size()
                && shared.stream()
                        .allMatch(task -> Math.abs(spoilt.medians().get(task)
                                                / sound.medians().get(task)
                                        - 1)
                                <= CLOSE);
    }

    private static boolean names(Notice notice, int row, Form form, String[] cells) {
        boolean placed = form.headings.startsWith("location");
        LocalDate written = LocalDate.parse(cells[placed ? 1 : 0]);
        LocalDate date = form == Form.MONTHLY ? YearMonth.from(written).atEndOfMonth() : written;
        return Pattern.compile("\\brow " + row + "\\b")
                        .matcher(notice.message())
                        .find()
                || ((!placed || notice.keys().contains(SeriesKey.of(cells[0])))
                        && notice.start().equals(Optional.of(date))
                        && notice.end().equals(Optional.of(date)));
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void theForecastStaysCloseOrTheRowIsNamed(Form form) {
        Random random = new Random(form.name().hashCode());
        List<String> rows = form.rows(random);
        Outcome sound = forecast(form, rows);
        assertThat(sound.medians()).isNotEmpty();
        assertThat(sound.notices()).noneMatch(notice -> notice.message().contains("row"));
        List<String> silent = new ArrayList<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            // The latest rows matter most.
            int index = random.nextBoolean() ? random.nextInt(rows.size()) : rows.size() - 1 - random.nextInt(6);
            String[] cells = rows.get(index).split(",", -1);
            String[] changed = cells.clone();
            int column = random.nextInt(cells.length);
            changed[column] = spoilt(cells[column], random);
            List<String> table = new ArrayList<>(rows);
            table.set(index, String.join(",", changed));
            Outcome outcome = forecast(form, table);
            if (!isClose(sound, outcome)
                    && outcome.notices().stream().noneMatch(notice -> names(notice, index + 2, form, cells))) {
                silent.add("\nrow " + (index + 2) + " of " + (rows.size() + 1) + ": " + rows.get(index) + " as "
                        + table.get(index) + " gave " + outcome);
            }
        }
        assertThat(silent).isEmpty();
    }
}

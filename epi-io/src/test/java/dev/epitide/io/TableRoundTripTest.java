package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dhatim.fastexcel.Workbook;

/** Writes random panels in random forms, with no help from the product, and reads them back. */
class TableRoundTripTest {
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "uuuu-MM-dd'T'18:00:00",
            "d/M/uuuu",
            "M/d/uu",
            "dd.MM.uuuu",
            "d MMM uuuu",
            "MMMM d, uuuu",
            "uuuu/M/d",
            "uuuu年M月d日");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
    void everyFormGivesTheSamePanel(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String encoding = pick(
                random, List.of("UTF-8", "UTF-16", "UTF-16LE", "GBK", "windows-1252", "windows-1251", "x-windows-949"));
        String local = Map.of("windows-1252", "Zürich", "windows-1251", "Московская область", "x-windows-949", "서울특별시")
                .getOrDefault(encoding, "云南");
        List<String> names =
                Stream.of("01", "Korea, South", "NA", local).sorted().toList();
        Frequency frequency = pick(random, List.of(Frequency.values()));
        LocalDate start = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(1500));
        int layout = random.nextInt(4);
        boolean cases = layout == 3;
        Panel panel = Panel.of(names.stream()
                .map(name -> Location.of(
                        name,
                        cases ? "cases" : "value",
                        TimeSeries.of(
                                start,
                                cases ? Frequency.DAILY : frequency,
                                Measure.NEW_COUNTS,
                                DoubleArrays.fill(
                                        20,
                                        i -> cases
                                                ? random.nextInt(3) + (i % 19 == 0 ? 1 : 0)
                                                : i == 0
                                                        ? 1_234_567.5
                                                        : random.nextInt(9) == 0
                                                                ? Double.NaN
                                                                : random.nextInt(20_000) / 2.0))))
                .toList());

        boolean workbook = random.nextInt(6) == 0;
        String separator = pick(random, List.of(",", ";", "\t"));
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(
                pick(random, DATES.subList(0, DATES.size() - (local.equals("云南") ? 0 : 1))), Locale.ENGLISH);
        NumberFormat numbers = NumberFormat.getInstance(pick(random, List.of(Locale.US, Locale.GERMANY, Locale.US)));
        numbers.setGroupingUsed(random.nextBoolean());
        String missing = pick(random, List.of("", "NA", "n/a", "-"));
        List<List<Object>> rows = rows(panel, layout);
        Collections.shuffle(rows.subList(1, rows.size()), random);
        if (random.nextBoolean()) {
            rows.addAll(0, List.of(List.of("Cases by place"), List.of("")));
            rows.add(List.of("Source: made up"));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (workbook) {
            writeWorkbook(rows, bytes);
        } else {
            boolean capitals = random.nextBoolean();
            String pad = pick(random, List.of("", " "));
            String text = rows.stream()
                    .map(row -> row.stream()
                            .map(cell -> cell instanceof LocalDate date
                                    ? capitals ? dates.format(date).toUpperCase(Locale.ROOT) : dates.format(date)
                                    : cell instanceof Double value
                                            ? value.isNaN() ? missing : numbers.format(value)
                                            : cell.toString())
                            .map(cell -> cell.contains(separator) ? '"' + cell + '"' : pad + cell + pad)
                            .collect(Collectors.joining(separator)))
                    .collect(Collectors.joining(pick(random, List.of("\n", "\r\n"))));
            try (OutputStream out = random.nextBoolean() ? new GZIPOutputStream(bytes) : bytes) {
                out.write(((encoding.equals("UTF-8") && random.nextBoolean() ? "\uFEFF" : "") + text)
                        .getBytes(Charset.forName(encoding)));
            }
        }
        byte[] file = random.nextInt(4) == 0 ? ArchiveTest.zip("data", bytes.toByteArray()) : bytes.toByteArray();
        assertThat(Table.read(new ByteArrayInputStream(file), "random")
                        .onWarning(warning -> {})
                        .toPanel())
                .isEqualTo(panel);
    }

    /** Returns a long table, one with locations across, one with dates across, or a list of cases. */
    private static List<List<Object>> rows(Panel panel, int layout) {
        List<LocalDate> dates = IntStream.range(0, 20)
                .mapToObj(panel.locations().get(0).target()::date)
                .toList();
        List<List<Object>> rows = new ArrayList<>();
        BiConsumer<Object, Stream<?>> add =
                (first, rest) -> rows.add(Stream.concat(Stream.of(first), rest).toList());
        if (layout == 1) {
            add.accept("DATE", panel.locations().stream().map(Location::name));
            dates.forEach(date -> add.accept(
                    date,
                    panel.locations().stream().map(location -> location.target().value(date))));
        } else if (layout == 2) {
            add.accept("Region", dates.stream());
            panel.locations()
                    .forEach(location ->
                            add.accept(location.name(), dates.stream().map(location.target()::value)));
        } else {
            rows.add(layout == 0 ? List.of("Location", "Date", "value") : List.of("county", "onset date"));
            panel.locations()
                    .forEach(location -> dates.forEach(date -> rows.addAll(
                            layout == 0
                                    ? List.of(List.of(
                                            location.name(),
                                            date,
                                            location.target().value(date)))
                                    : Collections.nCopies(
                                            (int) location.target().value(date), List.of(location.name(), date)))));
        }
        return rows;
    }

    private static void writeWorkbook(List<List<Object>> rows, OutputStream out) throws IOException {
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            var sheet = workbook.newWorksheet("Data");
            for (int r = 0; r < rows.size(); r++) {
                for (int c = 0; c < rows.get(r).size(); c++) {
                    Object cell = rows.get(r).get(c);
                    if (cell instanceof LocalDate date) {
                        sheet.value(r, c, date);
                        sheet.style(r, c).format("d/m/yy").set();
                    } else if (cell instanceof String text) {
                        sheet.value(r, c, text);
                    } else if (cell instanceof Double value && !value.isNaN()) {
                        sheet.value(r, c, value);
                    }
                }
            }
        }
    }
}

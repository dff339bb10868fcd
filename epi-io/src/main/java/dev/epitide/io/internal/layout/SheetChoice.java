package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.Sheet;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses the sheet of a workbook, or the file in an archive. Hidden sheets are read only if they are named. */
public final class SheetChoice {
    private static final int MOST_PROBED = 40;
    private static final int FEWEST_DATES = 3;

    /** What a glance at a sheet shows, the most promising first. */
    private enum Shape {
        DATES_DOWN,
        DATES_ACROSS,
        STRAY_DATES,
        NO_TABLE;

        boolean isTable() {
            return this == DATES_DOWN || this == DATES_ACROSS;
        }
    }

    public interface Reading<T> {
        T from(HeadedTable table) throws IOException;
    }

    private final List<Sheet> sheets;
    private final List<Sheet> visible;
    private final String file;
    private final TableOptions options;
    private final Map<Sheet, Shape> shapes = new HashMap<>();

    public SheetChoice(List<Sheet> sheets, String file, TableOptions options) {
        this.sheets = sheets;
        this.visible = sheets.stream().filter(sheet -> !sheet.hidden()).toList();
        this.file = file;
        this.options = options;
    }

    /** Without a name it takes a workbook's first sheet if that is a table, or else the only table, and otherwise asks. */
    public <T> T read(Reading<T> reading) throws IOException {
        if (options.sheet != null) {
            return reading.from(open(named(options.sheet)));
        }
        if (visible.isEmpty()) {
            throw question("has no visible sheet", sheets);
        }
        Sheet first = visible.get(0);
        if (visible.size() == 1) {
            return reading.from(open(first));
        }
        Sheet chosen = first;
        if (!first.leads() || !shape(first).isTable()) {
            List<Sheet> dated = ranked().stream()
                    .filter(sheet -> shape(sheet) != Shape.NO_TABLE)
                    .toList();
            if (dated.size() != 1) {
                throw dated.isEmpty()
                        ? question("has no table with dates", dated)
                        : new Question(List.of(file + " has several tables. ", offer(dated)), answers(dated));
            }
            chosen = dated.get(0);
        }
        options.hint(question(
                "has several parts, of which " + CellText.choices(List.of(chosen.name())) + " was read",
                List.of(chosen)));
        try {
            return reading.from(open(chosen));
        } catch (InputException error) {
            Sheet failed = chosen;
            List<Sheet> others = ranked().stream()
                    .filter(sheet -> !sheet.equals(failed) && shape(sheet).isTable())
                    .toList();
            if (others.isEmpty()) {
                throw error;
            }
            throw new Question(
                    List.of(error.notice(), " That is in " + CellText.choices(List.of(chosen.name())) + ". ", offer()),
                    answers(others));
        }
    }

    private HeadedTable open(Sheet sheet) throws IOException {
        return HeadedTable.of(sheet.open(options), file, sheet.name(), options);
    }

    /** Returns whether any sheet has dates, as a table of populations has not. */
    boolean hasDates() {
        return sheets.stream().anyMatch(sheet -> shape(sheet) != Shape.NO_TABLE);
    }

    private Question question(String finding, List<Sheet> likeliest) {
        return new Question(List.of(file + " " + finding + ". ", offer()), answers(likeliest));
    }

    private List<?> offer() {
        return offer(visible.isEmpty() ? sheets : visible);
    }

    private List<?> offer(List<Sheet> likely) {
        List<String> rest = visible.stream()
                .filter(sheet -> !likely.contains(sheet))
                .map(Sheet::name)
                .toList();
        return List.of(
                "Choose with ",
                Action.SHEET,
                " from: "
                        + CellText.choices(likely.stream().map(Sheet::name).toList()) + "."
                        + (rest.isEmpty() ? "" : " The others are " + CellText.choices(rest) + "."));
    }

    private static List<List<Call>> answers(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> List.of(Call.sheet(sheet.name()))).toList();
    }

    private List<Sheet> ranked() {
        return visible.stream()
                .limit(MOST_PROBED)
                .sorted(Comparator.comparing(this::shape))
                .toList();
    }

    /** A sheet within an archive may be named without its file, and a file without its folder. */
    private Sheet named(String name) {
        if (sheets.stream().allMatch(sheet -> sheet.name().isEmpty())) {
            throw new InputException(
                    Kind.INVALID_INPUT, file + " is one table and has no sheets. Leave out ", Action.SHEET, ".");
        }
        String wanted = NameMatching.fold(name);
        List<Sheet> found = sheets.stream()
                .filter(sheet -> NameMatching.fold(sheet.name()).equals(wanted))
                .limit(1)
                .toList();
        if (found.isEmpty()) {
            found = sheets.stream()
                    .filter(sheet -> ("/" + NameMatching.fold(sheet.name()) + "/").contains("/" + wanted + "/"))
                    .toList();
        }
        if (found.size() != 1) {
            throw new InputException(
                    Kind.UNKNOWN_NAME,
                    file + (found.isEmpty() ? " has no sheet " : " has more than one sheet ") + CellText.quote(name)
                            + ". ",
                    offer());
        }
        return found.get(0);
    }

    private Shape shape(Sheet sheet) {
        return shapes.computeIfAbsent(sheet, key -> {
            TableOptions quiet = options.with(each -> each.warnings = warning -> {});
            CellGrid grid;
            try {
                grid = sheet.open(quiet);
            } catch (Question encoding) {
                return Shape.DATES_DOWN;
            } catch (IOException e) {
                throw TableSource.unreadable(file, e);
            }
            try {
                HeaderRow header =
                        HeadedTable.of(grid, file, sheet.name(), quiet).header();
                if (HeaderSearch.datesAcross(header, quiet).size() >= FEWEST_DATES) {
                    return Shape.DATES_ACROSS;
                }
                long dates = new DateSearch(header, quiet)
                        .candidates()
                        .mapToLong(layout -> header.sample().stream()
                                .filter(row -> layout.read(row).isPresent())
                                .limit(FEWEST_DATES)
                                .count())
                        .max()
                        .orElse(0);
                return dates == FEWEST_DATES ? Shape.DATES_DOWN : Shape.STRAY_DATES;
            } catch (Question | InputException noTable) {
                return Shape.NO_TABLE;
            } catch (IOException e) {
                throw TableSource.unreadable(file, e);
            }
        });
    }
}

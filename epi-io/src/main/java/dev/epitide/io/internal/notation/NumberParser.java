package dev.epitide.io.internal.notation;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of a table. Whether "1,234" or "1.234" is a thousand or a fraction is decided from all the cells,
 * so such cells are first read as thousands and flagged.
 */
public final class NumberParser {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "missing", "unknown", "-", "--", "–", "—", ".",
            "..", "...", ":", "?", "\\n", "x");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d[\\d.,]{0,40}|[.,]\\d{1,40})(?:e[-+]?\\d{1,3})?");
    private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SPACED = Pattern.compile("[-+]?\\d{1,3}(?:[ '’]\\d{3}){1,6}(?:[.,]\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])(?:\\d{2,3}\\1){0,6}\\d{3}(?:(?!\\1)[.,]\\d*)?");

    private record Sighting(String cell, int row, int group) {}

    private final String file;
    private final CellGrid grid;
    private final char separator;
    private final TableOptions options;

    /** For '.' and ',', the first cell that shows it to be the decimal mark, and the first in which it is in doubt. */
    private final Map<Character, Sighting> decimal = new HashMap<>();

    private final Map<Character, Sighting> doubtful = new HashMap<>();
    /** For each group of cells, the marks that it shows to be decimal ones. */
    private final Map<Integer, Map<Character, Sighting>> byGroup = new LinkedHashMap<>();

    private boolean smallWhole;
    private boolean largeWhole;
    private char lastDoubt;

    private boolean storedFraction;
    private final BitSet percentColumns = new BitSet();

    public NumberParser(String file, CellGrid grid, TableOptions options) {
        this.file = file;
        this.grid = grid;
        separator = grid.separator();
        this.options = options;
    }

    public static boolean isMissing(String cell, TableOptions options) {
        return cell.isEmpty() || MISSING.contains(cell.toLowerCase(Locale.ROOT)) || options.missing.contains(cell);
    }

    /** Returns whether a number has had a % after it. */
    public boolean sawPercent(int column) {
        return percentColumns.get(column);
    }

    public static boolean isNumber(String cell) {
        return wholeNumber(cell) >= 0
                || isPlainFraction(cell)
                || NUMBER.matcher(plain(cell)).matches();
    }

    private static String plain(String cell) {
        String text = NameMatching.fold(CellText.unguard(cell))
                .replace('−', '-')
                .replaceFirst("^'", "")
                .replaceFirst(" ?%$", "")
                .replaceFirst("^\\((.*)\\)$", "-$1");
        return SPACED.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    }

    /** Returns the mark that was in doubt in the cell just read, or 0. */
    public char lastDoubt() {
        return lastDoubt;
    }

    /** Returns a cell's number, {@code NaN} if it is missing, or an infinite value if it is no number. */
    public double read(CellRow row, int column) {
        return read(row, column, 0);
    }

    /** Does the same for a cell of some group, such as those of one date, which may turn out not to be wanted. */
    public double read(CellRow row, int column, int group) {
        lastDoubt = 0;
        String cell = row.cell(column);
        if (!options.missing.isEmpty() && options.missing.contains(cell)) {
            return Double.NaN;
        }
        double whole = wholeNumber(cell);
        if (whole >= 0) {
            smallWhole |= whole > 0 && whole < 1000;
            largeWhole |= whole >= 1000;
            return whole;
        }
        if (isPlainFraction(cell) && !row.stored().test(column)) {
            sawDecimal('.', new Sighting(cell, row.number(), group));
            return Double.parseDouble(cell);
        }
        if (isMissing(cell, options)) {
            return Double.NaN;
        }
        boolean percent = cell.endsWith("%");
        if (percent) {
            percentColumns.set(column);
        }
        if (row.stored().test(column)) {
            storedFraction |= cell.contains(".");
            return Double.parseDouble(percent ? cell.substring(0, cell.length() - 1) : cell);
        }
        String text = plain(cell);
        return NUMBER.matcher(text).matches()
                ? withMarks(text, new Sighting(cell, row.number(), group))
                : Double.POSITIVE_INFINITY;
    }

    /** The quick way for the commonest cell. Returns -1 for any other. */
    private static double wholeNumber(String cell) {
        long value = 0;
        for (int i = 0; i < cell.length(); i++) {
            int digit = cell.charAt(i) - '0';
            if (digit < 0 || digit > 9 || i > 15) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return cell.isEmpty() ? -1 : (double) value;
    }

    /** The next commonest: digits, a point, and digits that are not three, and so cannot be thousands. */
    private static boolean isPlainFraction(String cell) {
        int point = cell.indexOf('.');
        return point > 0
                && cell.length() - point != ".000".length()
                && wholeNumber(cell.substring(0, point)) >= 0
                && wholeNumber(cell.substring(point + 1)) >= 0;
    }

    private double withMarks(String text, Sighting sighting) {
        Matcher grouped = GROUPED.matcher(text);
        String digits = text;
        if (DOUBTFUL.matcher(text).matches()) {
            lastDoubt = text.charAt(text.length() - 4);
            doubtful.putIfAbsent(lastDoubt, sighting);
            digits = text.replace(String.valueOf(lastDoubt), "");
        } else if (grouped.matches()) {
            sawDecimal(other(grouped.group(1).charAt(0)), sighting);
            digits = text.replace(grouped.group(1), "");
        } else if (text.contains(".") || text.contains(",")) {
            sawDecimal(text.contains(".") ? '.' : ',', sighting);
        }
        digits = digits.replace(',', '.');
        return digits.indexOf('.') == digits.lastIndexOf('.') ? Double.parseDouble(digits) : Double.POSITIVE_INFINITY;
    }

    private void sawDecimal(char mark, Sighting sighting) {
        decimal.putIfAbsent(mark, sighting);
        byGroup.computeIfAbsent(sighting.group(), group -> new HashMap<>()).putIfAbsent(mark, sighting);
    }

    private String where(Sighting sighting) {
        return file + ", " + grid.rowName(sighting.row()) + ": " + CellText.quote(sighting.cell());
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    /** Returns the decimal mark, once every cell under a heading has been read. Groups that are not wanted may settle it, but contradict nothing. */
    public char decimalMark(String heading, IntPredicate wanted) {
        char stated = options.decimalMark;
        if (decimal.size() > 1 || (stated != 0 && decimal.containsKey(other(stated)))) {
            decimal.clear();
            byGroup.forEach((group, marks) ->
                    (wanted.test(group) ? marks : Map.<Character, Sighting>of()).forEach(decimal::putIfAbsent));
        }
        Sighting contrary = stated == 0 ? decimal.size() > 1 ? decimal.get(',') : null : decimal.get(other(stated));
        if (contrary != null) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    where(contrary) + " has another decimal mark than ",
                    stated == 0
                            ? "the number in "
                                    + grid.rowName(Objects.requireNonNull(decimal.get('.'))
                                            .row())
                            : List.of(Action.DECIMAL, " says"),
                    ". Write all numbers one way.");
        }
        if (stated != 0 || !decimal.isEmpty()) {
            return stated != 0 ? stated : decimal.keySet().iterator().next();
        }
        if (doubtful.isEmpty()) {
            return '.';
        }
        char mark = doubtful.containsKey(',') ? ',' : '.';
        Sighting first = Objects.requireNonNull(doubtful.get(mark));
        String where = where(first);
        boolean counts = Topic.asTarget(heading) > 2;
        // Each kind of text has its usual marks, which hold unless the whole numbers in it speak against them.
        // A workbook has no such habit, except that a comma among whole numbers groups thousands.
        char usualDecimal = separator == ';' ? ',' : '.';
        boolean groups = mark != usualDecimal && !largeWhole && (smallWhole || separator == ',');
        boolean fractions = mark == usualDecimal && (largeWhole || (!smallWhole && separator == ','));
        boolean usual = separator == 0
                ? mark == ',' && !storedFraction
                : groups || fractions || (mark == ',' && separator == ',');
        char likelier = (smallWhole && !largeWhole && !storedFraction) || counts ? other(mark) : mark;
        if (doubtful.size() == 1 && usual) {
            if (!smallWhole && !largeWhole && likelier != usualDecimal) {
                options.warnings.accept(Notice.of(
                        Kind.ASSUMPTION,
                        where + " was read as " + (mark == usualDecimal ? "a fraction" : "thousands") + ".",
                        options.advice(" If it is not, use ", remedy(other(usualDecimal)), ".")));
            }
            return usualDecimal;
        }
        throw Question.of(
                List.of(
                        where + " could be a fraction or thousands.",
                        options.adjustable
                                ? List.of(" Name the decimal mark with ", remedy('.'), " or ", remedy(','))
                                : " Write it with no mark."),
                Call.decimal(likelier),
                Call.decimal(other(likelier)));
    }

    private static Remedy remedy(char mark) {
        return Action.DECIMAL.as("Table.decimal('" + mark + "')", String.valueOf(mark));
    }
}

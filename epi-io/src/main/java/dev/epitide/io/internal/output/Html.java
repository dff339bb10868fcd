package dev.epitide.io.internal.output;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup from users' text, which always stays text. */
public final class Html {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);

    public static final String UNKNOWN = "–";

    private Html() {}

    /** Escapes for content and for quoted attributes, in HTML and in XML, which has no place for control characters. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]", " ");
    }

    public static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    public static String note(String text) {
        return "<p class=\"note\">" + escape(text) + "</p>";
    }

    public static String date(LocalDate date) {
        return DATE.format(date);
    }

    /** Writes the day and month, which stay on one line. */
    public static String day(LocalDate date) {
        return date(date).replaceFirst(" \\S+$", "").replace(' ', '\u00A0');
    }

    public static String percent(double share) {
        return Double.isNaN(share) ? UNKNOWN : Math.round(100 * share) + "%";
    }

    /** Writes a chance from sample paths, which cannot show that anything is impossible or certain. */
    public static String chance(double share) {
        return share < 0.01 ? "<1%" : share > 0.99 ? ">99%" : percent(share);
    }

    /** Writes a share by which something has grown, with its sign. */
    public static String change(double share) {
        long percent = Math.round(100 * share);
        return (percent > 0 ? "+" : percent < 0 ? "\u2212" : "") + ReadableNumbers.count((double) Math.abs(percent))
                + "%";
    }

    /** Takes items that are markup already. Without any there is no list. */
    public static String list(Stream<String> items) {
        String all = items.map(item -> "<li>" + item + "</li>").collect(Collectors.joining());
        return all.isEmpty() ? "" : "<ul>" + all + "</ul>";
    }

    public static String cards(String... cards) {
        return "<div class=\"cards\">" + String.join("", cards) + "</div>";
    }

    public static String card(String label, String value, String detail) {
        return "<div class=\"card\">" + element("span", label) + element("strong", value) + element("span", detail)
                + "</div>";
    }

    public static String table(List<String> headings, Stream<? extends List<?>> rows) {
        return "<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>"
                + headings.stream().map(heading -> element("th", heading)).collect(Collectors.joining())
                + "</thead><tbody>"
                + rows.map(row -> "<tr>"
                                + row.stream()
                                        .map(cell -> "<td>" + escape(ReadableNumbers.cell(cell)))
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining())
                + "</tbody></table></div>";
    }

    public static String section(String heading, String content) {
        return "<section>" + element("h3", heading) + content + "</section>";
    }
}

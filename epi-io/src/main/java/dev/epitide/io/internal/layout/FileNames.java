package dev.epitide.io.internal.layout;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the path of one of several files says: the date of its release, and columns as in {@code state=CA}. */
public final class FileNames {
    private static final String DAY = "(?:0[1-9]|[12]\\d|3[01])";
    private static final Pattern DATE = Pattern.compile("(?<!\\d)(?:((?:19|20)\\d\\d)([-_./]?)(0[1-9]|1[0-2])\\2(" + DAY
            + ")(?=\\d{4}(?:\\d\\d)?(?!\\d)|\\D|$)" + "|(" + DAY + ")([-_.])(" + DAY + ")\\6((?:19|20)\\d\\d)(?!\\d))");

    private static final Pattern DATE_AND_TIME =
            Pattern.compile("(?:" + DATE.pattern() + ")(?:[-T_ ]?\\d\\d(?:[-:.]?\\d\\d){1,2}Z?)?");

    /** Hive's name for a partition whose value is missing. */
    private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

    private FileNames() {}

    /** Returns the last date in a path, as a cell would have it. */
    static Optional<String> date(String path) {
        return DATE.matcher(path.replaceAll("(?<=^|/)[^/=]*(?<!as_of|version|issue|vintage)=[^/]*/", ""))
                .results()
                .reduce((earlier, later) -> later)
                .map(date -> date.group(1) != null
                        ? date.group(1) + "-" + date.group(3) + "-" + date.group(4)
                        : date.group(5) + "-" + date.group(7) + "-" + date.group(8));
    }

    /** Returns a file's own name, without its date, its time and its endings. */
    static String stem(String path) {
        return DATE_AND_TIME
                .matcher(path.substring(path.lastIndexOf('/') + 1))
                .replaceAll("")
                .replaceFirst("(\\.\\p{Alnum}+)(\\.gz)?$", "")
                .replaceAll("^[-_. ]+|[-_. ]+$", "");
    }

    /** Returns the cells that the folders of a path give, by column, as Hive partitions do. */
    public static Map<String, String> partition(String path) {
        Map<String, String> cells = new LinkedHashMap<>();
        String[] parts = path.split("/", -1);
        for (int i = 0; i < parts.length - 1; i++) {
            String[] sides = parts[i].split("=", 2);
            if (sides.length == 2) {
                String encoded = sides[1].replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
                cells.put(
                        sides[0], sides[1].equals(NO_VALUE) ? "" : URLDecoder.decode(encoded, StandardCharsets.UTF_8));
            }
        }
        return cells;
    }
}

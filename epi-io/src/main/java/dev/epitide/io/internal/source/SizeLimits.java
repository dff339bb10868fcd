package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.util.Locale;

/** The sizes past which a file is refused, before it can exhaust time or memory. */
public final class SizeLimits {
    public static final long BYTES = 1L << 30;
    static final long WORKBOOK_BYTES = 256L << 20;
    static final long SHARED_TEXT_BYTES = 32L << 20;
    static final int LINE_BYTES = 4 << 20;
    public static final int ROWS = 20_000_000;
    public static final int COLUMNS = 16_384;
    static final int ARCHIVE_FILES = 1_000;
    static final int FOLDER_FILES = 10_000;
    static final int ARCHIVE_DEPTH = 3;
    public static final int LOCATIONS = 200_000;
    public static final int DATE_SPELLINGS = 500_000;
    public static final int YEARS = 120;
    public static final long VALUES = 25_000_000;

    private SizeLimits() {}

    public static InputException exceeded(String file, long limit, String unit) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s is past the limit of %,d %s. Split it, or keep only the rows and columns you need.",
                file,
                limit,
                unit));
    }
}

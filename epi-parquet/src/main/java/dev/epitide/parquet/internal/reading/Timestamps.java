package dev.epitide.parquet.internal.reading;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Dates a file's timestamps. Parquet keeps an instant without its time zone, so midnight in Berlin would fall on the day
 * before. Arrow notes the zone in the file's metadata, and Spark may.
 */
final class Timestamps {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** In Arrow's schema a text has its length before it, and a zero after it. */
    private static final Pattern ZONE =
            Pattern.compile("(?<=\\x00)(?:[A-Z][\\w/+-]{2,40}|[+-][01]\\d:[0-5]\\d)(?=\\x00)");

    private final Set<String> zones = new HashSet<>();
    private final ZoneId zone;
    private @Nullable String unsure;

    Timestamps(Map<String, String> metadata) {
        String schema;
        try {
            schema = new String(
                    Base64.getMimeDecoder().decode(Objects.requireNonNullElse(metadata.get("ARROW:schema"), "")),
                    StandardCharsets.ISO_8859_1);
        } catch (IllegalArgumentException notBase64) {
            schema = "";
        }
        Set<String> known = ZoneId.getAvailableZoneIds();
        // Zones named like a country, such as Japan, are likelier to be names of columns.
        Stream.concat(
                        ZONE.matcher(schema).results().map(MatchResult::group),
                        Stream.ofNullable(metadata.get("org.apache.spark.timeZone")))
                .filter(name ->
                        name.matches("UTC|[+-](0\\d|1[0-4]):[0-5]\\d") || (name.contains("/") && known.contains(name)))
                .forEach(zones::add);
        zone = zones.size() == 1 ? ZoneId.of(zones.iterator().next()) : ZoneOffset.UTC;
    }

    static Instant ofInt96(ByteBuffer bytes) {
        ByteBuffer parts = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = parts.getLong();
        return Instant.EPOCH
                .plus(parts.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .plusNanos(nanos);
    }

    /** A timestamp that is not an instant has its clock time stored as if in UTC. */
    String date(Instant time, boolean instant, String column) {
        ZonedDateTime local = time.atZone(instant ? zone : ZoneOffset.UTC);
        if (instant && zones.size() != 1 && !local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            unsure = column;
        }
        return local.toLocalDate().toString();
    }

    /** Returns a column whose dates may be a day off. */
    Optional<String> unsure() {
        return Optional.ofNullable(unsure);
    }
}

package dev.epitide.io.internal.notation;

import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.source.CellText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the labels of rows say: totals, bands of ages, and lengths of time. */
public final class Labels {
    private static final Pattern TOTAL = Pattern.compile(
            "(sub|grand)?tota(l|ls|le|al|lt)|(ins)?gesamt|summe|overall|combined|всего|итого|합계|총계|전체|合计|总计|合計|總計|総数|总数");
    private static final Pattern ALL = Pattern.compile(
            "all(ages?|sexes)?|both(sexes)?|any|sum|tot|t|alle|alla|tous|toutes|ensemble|tod[oa]s|tutt[ie]|ambos|persons|nat|national|nacional|nationwide|bundesweit|"
                    + "us|usa|uk|eu|england|world|global|все|계|전국|全国|全國|全部");
    private static final Pattern BAND = Pattern.compile(
            "(?:\\p{L}[\\p{L} _]*?)?(\\d{1,3}) ?(?:[-–_~]|to|a|bis|à) ?[ay]?(\\d{1,3})[ _]?(?:y|yrs?|years?|jahre|ans|años|anos)?");
    private static final Pattern FROM = Pattern.compile(
            "(?:ages?d? ?|[ay])?(?:(?:>=|≥) ?(\\d{1,3})|(\\d{1,3})(?: ?years?| ?yrs?)? ?(?:\\+|plus|(?:and|or|&) (?:over|older|above)))[\\p{L} ]*");
    private static final Pattern UNDER = Pattern.compile("(?:ages?d? ?)?(?:<|under) ?(\\d{1,3}) ?(?:y|yrs?|years?)?");
    private static final int OLDEST = 200;

    /** The ages from one number of years up to, but without, another. */
    public record Band(int from, int until) {
        /** Publishers also write adjacent bands as 0-5 and 5-15, so one shared year is no overlap unless it is all of a band. */
        public boolean overlaps(Band other) {
            int shared = Math.min(until, other.until) - Math.max(from, other.from);
            return shared > 1 || (shared == 1 && Math.min(width(), other.width()) == 1);
        }

        /** Returns whether it is of all ages, as "00+" is. */
        public boolean holdsAll() {
            return from == 0 && until == OLDEST;
        }

        public int width() {
            return until - from;
        }
    }

    /** Lengths of time, in the order in which a forecaster is likely to want them. */
    public enum Period {
        WEEK("week(ly)?|woche|semaine|semana"),
        DAY("day|daily"),
        MONTH("month(ly)?|monat|mois|mes"),
        QUARTER("quarter(ly)?"),
        YEAR("year(ly)?|annual|jahr|année|año");

        private final String words;

        Period(String words) {
            this.words = words;
        }
    }

    private Labels() {}

    /** Whether a label says that its row is a total. */
    public static boolean saysTotal(String label) {
        return HeadingVocabulary.words(label).stream().anyMatch(TOTAL.asMatchPredicate());
    }

    /** Whether a label may stand for all the others. "All ages" does and "All Saints" does not, which only the values tell. */
    public static boolean mayBeTotal(String label) {
        String[] parts = label.split(",", -1);
        if (parts.length > 1) {
            // "England, North" is a part of England.
            return Arrays.stream(parts).allMatch(part -> mayBeTotal(part) || saysTotal(part));
        }
        List<String> words = HeadingVocabulary.words(label);
        return !words.isEmpty()
                && (ALL.matcher(words.get(0)).matches()
                        || ALL.matcher(CellText.key(label)).matches());
    }

    /** The names of countries in some languages, made when first needed. */
    private static final class Countries {
        static final Set<String> NAMES = Stream.of(
                        "en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "ru", "ja", "ko", "zh")
                .map(Locale::forLanguageTag)
                .flatMap(language -> Arrays.stream(Locale.getISOCountries())
                        .map(code -> CellText.key(
                                new Locale.Builder().setRegion(code).build().getDisplayCountry(language))))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Lists write some names back to front, as in "Korea, South" and "Bahamas, The". */
    public static boolean isCountry(String label) {
        String[] parts = label.split(",", 2);
        return Stream.of(
                        label,
                        parts.length == 1 ? label : parts[1] + parts[0],
                        label.replaceFirst("(?i), ?(the|.*republic.*|.* of)$", ""))
                .map(CellText::key)
                .anyMatch(Countries.NAMES::contains);
    }

    public static Optional<Band> band(String label) {
        String text = NameMatching.fold(label);
        Matcher match = BAND.matcher(text);
        if (match.matches()) {
            return Optional.of(new Band(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)) + 1));
        }
        if (match.usePattern(FROM).matches()) {
            return Optional.of(
                    new Band(Integer.parseInt(Objects.requireNonNullElse(match.group(1), match.group(2))), OLDEST));
        }
        return match.usePattern(UNDER).matches()
                ? Optional.of(new Band(0, Integer.parseInt(match.group(1))))
                : Optional.empty();
    }

    /** Returns the length of time that a label names. */
    public static Optional<Period> period(String label) {
        String key = CellText.key(label).replaceFirst("^(by|per)", "");
        return Arrays.stream(Period.values())
                .filter(period -> key.matches(period.words))
                .findFirst();
    }
}

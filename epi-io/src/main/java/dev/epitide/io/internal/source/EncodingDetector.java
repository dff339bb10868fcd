package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how a text is encoded. A table repeats a few names, which is little for a detector to go on. So the code pages
 * in which the words are malformed are ruled out first, and one of the rest is taken only if it is well ahead.
 */
final class EncodingDetector {
    private static final double LEAST_FIT = 0.85;
    private static final double LEAST_CONFIDENCE = 0.2;
    private static final double LEAD = 1.5;

    /** The detector gives no opinion on less text than this, so a short sample is repeated. */
    private static final int LEAST_BYTES = 200;

    private static final int FEW_BYTES = 10;
    private static final int MOST_OFFERED = 5;
    private static final String SAVE_AS_UTF_8 = ". To be sure of its names, save it as UTF-8.";

    private record Reading(CodePage page, double fit, double confidence) {
        boolean fits() {
            return fit >= LEAST_FIT;
        }
    }

    private EncodingDetector() {}

    static Charset detect(TextSurvey survey, String name, TableOptions options) {
        Charset wide = utf16(survey.head);
        if (wide != null) {
            return wide;
        }
        if (IntStream.range(0, survey.head.length).anyMatch(i -> survey.head[i] == 0)) {
            throw new InputException(
                    name + " is not a text table. Give CSV, TSV, JSON, xlsx or Parquet, or a zip or gzip of those.");
        }
        if (survey.brokenLine == 0) {
            return StandardCharsets.UTF_8;
        }
        List<Reading> readings = readings(survey.words);
        if (readings.isEmpty() || (survey.utf8Bytes > 20 && survey.utf8Bytes > 0.75 * survey.highBytes)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    name + " is not valid UTF-8 from about line " + survey.brokenLine
                            + ", and its encoding is unclear or mixed. Save it as UTF-8",
                    options.advice(", or name the encoding with ", Action.ENCODING),
                    ".");
        }
        String example = survey.words.stream()
                .max(Comparator.comparingLong(word -> Math.min(8, highBytes(word))))
                .orElse("");
        Function<Reading, String> shown = reading -> reading.page().charset().name() + " ("
                + CellText.quote(reading.page().decode(example)) + ")";
        if (isSure(readings, highBytes(String.join("", survey.words)) < FEW_BYTES)) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    name + " is not UTF-8, and was read as " + shown.apply(readings.get(0)),
                    options.adjustable ? List.of(". If names look wrong, use ", Action.ENCODING, ".") : SAVE_AS_UTF_8));
            return readings.get(0).page().charset();
        }
        List<Reading> offered = readings.stream().limit(MOST_OFFERED).toList();
        throw Question.of(
                List.of(
                        name + " is not UTF-8, and its encoding is unclear. It could be "
                                + Phrases.list(offered.stream().map(shown).toList()),
                        options.adjustable ? List.of(". Name it with ", Action.ENCODING, ".") : SAVE_AS_UTF_8),
                offered.stream().map(reading -> Call.encoding(reading.page().charset())));
    }

    private static @Nullable Charset utf16(byte[] head) {
        String mark = HexFormat.of().formatHex(head, 0, Math.min(2, head.length));
        long even = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i] == 0 && head[2 * i + 1] != 0)
                .count();
        long odd = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + 1] == 0 && head[2 * i] != 0)
                .count();
        if (mark.equals("fffe") || odd > head.length / 5) {
            return StandardCharsets.UTF_16LE;
        }
        return mark.equals("feff") || even > head.length / 5 ? StandardCharsets.UTF_16BE : null;
    }

    /** Returns the code pages that have all the bytes, the likeliest first. */
    private static List<Reading> readings(Set<String> words) {
        String sample = String.join(" ", words) + " ";
        byte[] text = sample.repeat(1 + LEAST_BYTES / sample.length()).getBytes(StandardCharsets.ISO_8859_1);
        boolean hangul = CodePage.KOREAN.isAvailable() && CodePage.KOREAN.fit(words) == 1;
        return Arrays.stream(CodePage.values())
                .filter(CodePage::isAvailable)
                .map(page -> reading(page, page.fit(words), sample, text, hangul))
                .filter(reading -> reading.fit() >= 0)
                .sorted(Comparator.comparingDouble(
                        reading -> reading.fits() ? -1 - reading.confidence() : -reading.fit()))
                .toList();
    }

    private static Reading reading(CodePage page, double fit, String sample, byte[] text, boolean hangul) {
        long plain = sample.chars().filter(c -> c >= '@' && c < 0x80).count();
        boolean latin = highBytes(sample) <= 0.75 * plain;
        if (page.isLatin()) {
            // The detector has no statistics for these. Their mark is that most letters are plain.
            // The letters that are Icelandic in the western code page are common ones in Turkish.
            boolean turkish = page == CodePage.TURKISH && sample.chars().anyMatch(c -> "ÐÝÞðýþ".indexOf(c) >= 0);
            return new Reading(page, fit, (latin ? fit : fit - 1) + (turkish ? 0.04 : 0));
        }
        double confidence = page.confidence(text) / (latin ? 2 : 1);
        if (page == CodePage.KOREAN || page == CodePage.CHINESE) {
            // Names may be made of rare characters.
            confidence = Math.max(confidence, latin ? 0 : LEAST_CONFIDENCE / 2);
        }
        // About two in five Han characters lie outside the bytes of Hangul, and as many of Big5 end in a byte of ASCII.
        boolean byChance = (hangul && page.hasHan()) || (page == CodePage.TAIWANESE && plain == 0);
        long characters =
                page.decode(sample).chars().filter(c -> c >= 0x80).distinct().count();
        return new Reading(page, fit, byChance ? confidence * Math.pow(0.6, (double) characters) : confidence);
    }

    private static long highBytes(String word) {
        return word.chars().filter(c -> c >= 0x80).count();
    }

    /**
     * Latin code pages differ in a few letters, so only the western one is taken without asking. Chinese and Japanese seldom
     * keep to the bytes of Hangul, so what could be Korean is taken for nothing else. A few characters settle nothing, except
     * that they may be taken for Chinese.
     */
    private static boolean isSure(List<Reading> readings, boolean few) {
        Reading best = readings.get(0);
        boolean latin = best.page().isLatin();
        if (!best.fits() || (latin && best.page() != CodePage.WESTERN)) {
            return false;
        }
        return readings.stream()
                .skip(1)
                .filter(rival -> rival.fits() && !(latin && rival.page().isLatin()))
                .allMatch(rival -> best.confidence() >= Math.max(LEAST_CONFIDENCE, LEAD * rival.confidence())
                        && (latin || (rival.page() != CodePage.KOREAN && (!few || best.page() == CodePage.CHINESE))));
    }
}

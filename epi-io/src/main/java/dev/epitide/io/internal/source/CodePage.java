package dev.epitide.io.internal.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.prober.Big5Prober;
import org.mozilla.universalchardet.prober.CharsetProber;
import org.mozilla.universalchardet.prober.EUCJPProber;
import org.mozilla.universalchardet.prober.EUCKRProber;
import org.mozilla.universalchardet.prober.GB18030Prober;
import org.mozilla.universalchardet.prober.SJISProber;
import org.mozilla.universalchardet.prober.SingleByteCharsetProber;
import org.mozilla.universalchardet.prober.sequence.HebrewModel;
import org.mozilla.universalchardet.prober.sequence.Ibm866Model;
import org.mozilla.universalchardet.prober.sequence.Koi8rModel;
import org.mozilla.universalchardet.prober.sequence.ThaiModel;
import org.mozilla.universalchardet.prober.sequence.Win1251Model;
import org.mozilla.universalchardet.prober.sequence.Win1253Model;

/** The encodings from before Unicode that are recognised, the commoner first, each with the look of its words. */
enum CodePage {
    WESTERN(
            "windows-1252",
            "äöüßé àâæçéèêëîïôœùûüÿ áéíóúñüàèòïçºª áâãàçéêíóôõúüºª àèéìòù åäöæøéüóòšžõ áéíóúýþðæöø ëïéèöüáó"),
    CHINESE("GB18030", Script.HAN, GB18030Prober::new),
    KOREAN("x-windows-949", Script.HANGUL, EUCKRProber::new),
    CYRILLIC("windows-1251", Script.CYRILLIC, () -> new SingleByteCharsetProber(new Win1251Model())),
    JAPANESE("windows-31j", Script.KANA, SJISProber::new),
    TAIWANESE("Big5", Script.HAN, Big5Prober::new),
    JAPANESE_EUC("EUC-JP", Script.KANA, EUCJPProber::new),
    CYRILLIC_KOI("KOI8-R", Script.CYRILLIC, () -> new SingleByteCharsetProber(new Koi8rModel())),
    CYRILLIC_DOS("IBM866", Script.CYRILLIC, () -> new SingleByteCharsetProber(new Ibm866Model())),
    GREEK("windows-1253", Script.GREEK, () -> new SingleByteCharsetProber(new Win1253Model())),
    HEBREW("windows-1255", Script.HEBREW, () -> new SingleByteCharsetProber(new HebrewModel())),
    THAI("x-windows-874", Script.THAI, () -> new SingleByteCharsetProber(new ThaiModel())),
    ARABIC("windows-1256", Script.ARABIC, null),
    CENTRAL_EUROPEAN("windows-1250", CodePage.CENTRAL),
    CENTRAL_EUROPEAN_ISO("ISO-8859-2", CodePage.CENTRAL),
    TURKISH("windows-1254", "âçğıîöşûüi\u0307"),
    BALTIC("windows-1257", "āčēģīķļņšūž ąčęėįšųūž äöõüšž"),
    WESTERN_DOS("IBM850", "äöüß àâçéèêëîïôùûü áéíóúñü áâãàçéêíóôõú åäöæø");

    /** The accented letters of Polish, Czech and Slovak, Hungarian, Croatian and Romanian. */
    private static final String CENTRAL = "ąćęłńóśźż áäčďéěíĺľňóôŕřšťúůýž áéíóöőúüű čćđšž ăâîşţ";

    /** What a word counts for whose accents no one language has. */
    private static final double MIXED_ACCENTS = 0.9;

    /** What a word in a script is made of. */
    private enum Script {
        /** Accents come among plain letters. */
        LATIN(
                "(?!.*[\\p{L}&&\\P{ASCII}]{4}|\\P{ASCII}{2,}$|.*[\\p{Ll}&&\\P{ASCII}][\\p{Lu}&&\\P{ASCII}])\\p{IsLatin}+"),
        CYRILLIC("([А-ЯЁЄІЇҐЎЈЉЊЋЏЂЃЌЅ]+|[А-ЯЁЄІЇҐЎЈЉЊЋЏЂЃЌЅ]?[а-яёєіїґўјљњћџђѓќѕi]+)"),
        GREEK("(?=\\p{IsGreek}+$)(\\p{Lu}+|\\p{Lu}?\\p{Ll}+)"),
        HEBREW("\\p{IsHebrew}+"),
        THAI("[\\p{IsThai}&&\\P{M}]\\p{IsThai}*"),
        ARABIC("\\p{IsArabic}+"),
        HAN("[\\p{IsHan}\\p{Alpha}]+"),
        HANGUL("[\\p{InHangulSyllables}\\p{Alpha}]+"),
        KANA("[\\p{IsHan}\\p{InHiragana}\\p{InKatakana}\\p{Alpha}]+");

        private final Pattern word;

        Script(String word) {
            this.word = Pattern.compile(word);
        }
    }

    /** The signs that may stand beside or between words in any script. */
    private static final Pattern SIGNS = Pattern.compile(
            "[\\p{Punct}\\d\\p{Z}\\p{Pd}‘’“”„«»…•·´°€µ№≤≥（）：、，。・％～]+|^[£©®§±×÷¿¡†‡‰¼½¾¹²³]$|(?<=\\p{Alpha})[²³®™†]$");

    private final String charset;
    private final Script script;

    /** For the Latin script, the accented letters of each language, with spaces between them. */
    private final String alphabets;

    @SuppressWarnings("ImmutableEnumChecker") // It only makes probers.
    private final @Nullable Supplier<CharsetProber> prober;

    CodePage(String charset, String alphabets) {
        this.charset = charset;
        this.script = Script.LATIN;
        this.alphabets = alphabets;
        this.prober = null;
    }

    CodePage(String charset, Script script, @Nullable Supplier<CharsetProber> prober) {
        this.alphabets = "";
        this.charset = charset;
        this.script = script;
        this.prober = prober;
    }

    Charset charset() {
        return Charset.forName(charset);
    }

    boolean isLatin() {
        return script == Script.LATIN;
    }

    boolean hasHan() {
        return script == Script.HAN || script == Script.KANA;
    }

    /** A small Java runtime may lack some. */
    boolean isAvailable() {
        return Charset.isSupported(charset);
    }

    /** Takes a word with each byte as a character. */
    String decode(String word) {
        return new String(word.getBytes(StandardCharsets.ISO_8859_1), charset());
    }

    /** Returns the share of the words that look like words of the script, or -1 if any has bytes that the code page lacks. */
    double fit(Collection<String> words) {
        List<String> decoded = words.stream().map(this::decode).toList();
        if (decoded.stream().anyMatch(word -> word.chars().anyMatch(c -> c == 0xFFFD || Character.isISOControl(c)))) {
            return -1;
        }
        return decoded.stream()
                .flatMap(SIGNS::splitAsStream)
                .filter(word -> !word.chars().allMatch(c -> c < 0x80))
                .mapToDouble(word -> !script.word.matcher(word).matches()
                        ? 0
                        : !isLatin() || isInOneLanguage(word) ? 1 : MIXED_ACCENTS)
                .average()
                .orElse(this == WESTERN ? 1 : 0);
    }

    private boolean isInOneLanguage(String word) {
        return Arrays.stream(alphabets.split(" ", -1))
                .anyMatch(alphabet ->
                        word.toLowerCase(Locale.ROOT).chars().allMatch(c -> c < 0x80 || alphabet.indexOf(c) >= 0));
    }

    /** Returns how like the language the bytes are, from 0 to 1, by the statistics of Mozilla's detector. */
    double confidence(byte[] text) {
        if (prober == null) {
            return 0;
        }
        CharsetProber judge = prober.get();
        // Capitals in one Cyrillic code page are small letters in another, and the statistics are for small letters.
        byte[] small = judge instanceof SingleByteCharsetProber
                ? new String(text, charset()).toLowerCase(Locale.ROOT).getBytes(charset())
                : text;
        return judge.handleData(small, 0, small.length) == CharsetProber.ProbingState.NOT_ME
                ? 0
                : judge.getConfidence();
    }
}

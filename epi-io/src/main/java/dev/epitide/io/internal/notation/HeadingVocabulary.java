package dev.epitide.io.internal.notation;

import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.CellText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the usual column headings mean. */
public final class HeadingVocabulary {
    public static final List<String> RUNNING_TOTALS = List.of("confirmed", "recovered", "deaths");

    private static final Pattern DATE = Pattern.compile(
            ".*(date|datum|日期|时间|日付|fecha).*|day|data|dia|jour|tag|time|timestamp|timevalue|ds|onset|weekend(ing)?|weekstart");
    private static final Pattern WEEK = Pattern.compile(".*(week|woche|semaine|semana|vecka|周次).*|kw|周");
    private static final Pattern YEAR = Pattern.compile("(mmwr|iso|epi)?(year|jahr)|年|年份");
    private static final Pattern LOCATION = Pattern.compile(
            "(location|region|state|province|provincestate|country|countryregion|county|district|city|area|place|site|hospital|jurisdiction|geo|prefecture|municipality)(name|code|id|value)?|fips|bundesland|land|regione|省份|省|地区|城市|国家");
    private static final Pattern MEASURE = Pattern.compile(
            ".*(case|count$|death|confirm|recover|admission|admit|suspect|hospitali|incidence|infect|positiv|tests|value|确诊|死亡|治愈|疑似|病例).*");
    private static final Pattern NOT_A_COUNT = Pattern.compile(
            "|(case|patient|record|row)?(id|no)|index|unnamed\\d*|indexlevel\\d|age|ageyears|lat|latitude|long|lon|longitude|year|month|day|week|population|delay|lag|序号|年龄");
    private static final Map<String, List<String>> ROLES = Map.of(
            "confirmed",
            List.of("confirmed", "cumulativeconfirmed", "totalconfirmed", "累计确诊", "确诊"),
            "recovered",
            List.of("recovered", "cumulativerecovered", "totalrecovered", "cured", "累计治愈", "治愈"),
            "deaths",
            List.of("deaths", "cumulativedeaths", "totaldeaths", "dead", "累计死亡", "死亡"),
            "suspected",
            List.of("suspected", "currentsuspected", "当前疑似", "疑似"));

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final String YEAR_WORDS =
            "year|jahr|jaar|année|annee|anno|año|anio|vuosi|год|연도|년도|年份|yr|ano|år|rok|年|년";
    private static final String MONTH_WORDS = "month|monat|maand|månad|måned|месяц|miesiąc|mois|mese|mês|mes|月份|月|월";
    private static final String DAY_WORDS = "dayofmonth|day|tag|jour|giorno|día|dia|dag|день|日|일";
    private static final String WEEK_WORDS =
            "weekofyear|week|woche|semaine|semana|vecka|wk|kw|sem|settimana|uke|uge|viikko|tydzień|неделя|周|週|주차|주";
    private static final Pattern SAYS_YEAR = anyOf(YEAR_WORDS);
    private static final Pattern SAYS_MONTH = anyOf(MONTH_WORDS);
    private static final Pattern SAYS_DAY = anyOf(DAY_WORDS);
    private static final Pattern SAYS_WEEK = anyOf(WEEK_WORDS);
    private static final Pattern SAYS_DURATION = anyOf("age|birth|since|per");
    private static final Pattern SAYS_AMERICAS =
            anyOf("epi|epidemiol.*|episode|cdc|hhs|ili|ilitotal|fips|state|se|semana");
    private static final Pattern UNIT =
            Pattern.compile(String.join("|", WEEK_WORDS, YEAR_WORDS, MONTH_WORDS, DAY_WORDS));
    private static final Pattern START =
            Pattern.compile("start(ing)?|beginn?(ing)?|from|first|von|anfang|d[ée]but|in[ií]cio|desde|inizio|ini");
    private static final Pattern END = Pattern.compile("end(ing|ed|e)?|to|until|last|bis|fin(e|al)?|fim|hasta");

    private HeadingVocabulary() {}

    /** Returns a heading's words in lower case. */
    public static List<String> words(String heading) {
        return WORD_BREAK
                .splitAsStream(CellText.start(heading))
                .filter(word -> !word.isEmpty())
                .map(NameMatching::fold)
                .toList();
    }

    /** A word of four letters or more, or of an East Asian script, may also end a longer one, as in "Meldejahr". */
    private static Pattern anyOf(String words) {
        return Pattern.compile("(.+(?=\\p{L}{4}|[\\p{IsHan}\\p{IsHangul}]))?(" + words + ")");
    }

    private static boolean has(String heading, Pattern words) {
        return words.matcher(CellText.key(heading)).matches()
                || words(heading).stream().anyMatch(words.asMatchPredicate());
    }

    /** A year that starts in another month than January does not make a date. */
    public static boolean mayBeYear(String heading) {
        return has(heading, SAYS_YEAR)
                && !CellText.key(heading)
                        .matches(".*(birth|geburt|出生|출생|fiscal|financial|season|school|saison|weekofyear).*");
    }

    public static boolean mayBeMonth(String heading) {
        return has(heading, SAYS_MONTH) && !isMeasure(heading) && !has(heading, SAYS_DURATION);
    }

    public static boolean mayBeDayOfMonth(String heading) {
        return has(heading, SAYS_DAY)
                && !isMeasure(heading)
                && !isWeek(heading)
                && !has(heading, SAYS_DURATION)
                && !has(heading, SAYS_YEAR);
    }

    public static boolean mayBeWeek(String heading) {
        return (isWeek(heading)
                        || CellText.key(heading).equals("se")
                        || (has(heading, SAYS_WEEK) && !isMeasure(heading)))
                && !CellText.key(heading).matches(".*(weekday|dayofweek|wochentag).*");
    }

    /** Returns what a heading says beside its unit of time, which the columns of one date have in common. */
    public static String qualifier(String heading) {
        return UNIT.matcher(CellText.key(heading)).replaceAll("");
    }

    /** Whether two headings are those of the first and the last day of one period. */
    public static boolean boundPeriod(String first, String last) {
        List<String> from = words(first);
        List<String> to = words(last);
        if (from.stream().noneMatch(START.asMatchPredicate()) || to.stream().noneMatch(END.asMatchPredicate())) {
            String key = CellText.key(first);
            return key.contains("start") && key.replace("start", "end").equals(CellText.key(last));
        }
        return from.stream()
                .filter(START.asMatchPredicate().negate())
                .toList()
                .equals(to.stream().filter(END.asMatchPredicate().negate()).toList());
    }

    public static boolean isCode(String heading) {
        return words(heading).stream().anyMatch(word -> word.matches("id|code|codice|codigo|código|fips"));
    }

    /** Whether a heading is a usual one for the date of each version. */
    public static boolean isVersion(String heading) {
        return CellText.key(heading).matches("(date)?(asof|issued?|version|vintage)(date)?");
    }

    /** Whether a heading is that of the day on which a case or a count became known. */
    public static boolean isReport(String heading) {
        return CellText.key(heading)
                .matches(
                        ".*(report|notif|meld|confirm|diagnos|receiv|regist|entry|entered|digita|d[ée]clar|publi|releas|报告|報告|公表|신고).*|(date)?rep(date)?");
    }

    /** Whether a heading says that its numbers stand for classes, such as a final classification or an alert level. */
    public static boolean isClass(String heading) {
        return !isMeasure(heading)
                && words(heading).stream()
                        .anyMatch(
                                word -> word.matches(
                                        "class|clas+i.*|classe|categor.*|code|cod|codigo|código|type|tipo|tp|status|level|nivel|nível|niveau|stufe|grade|"
                                                + "sex|sexo|gender|race|raca|outcome|result|resultado|severity|criterio|evolucao|flag"));
    }

    /** Whether a word of a heading names something that is measured, and that no place is called. */
    public static boolean namesQuantity(String heading) {
        return words(heading).stream()
                .anyMatch(
                        word -> word.matches(
                                "casos|casi|cas|fälle|[óo]bitos|muertes|décès|todesfälle|pop|rate|tasa|taxa|taux|inc|rt|nivel|nível|level|icu|beds|visits|"
                                        + "(temp|tmp|umid|humid|precip|rain)(min|med|max|mean|avg)?|temperatur[ae]?|humidity|rainfall|precipitation|"
                                        + "min|max|mean|median|avg|average|lower|upper|smoothed|estimated?|cum|cumulative|pct|percent"));
    }

    /** Whether a heading is that of the day on which the table was made. */
    public static boolean isStamp(String heading) {
        return CellText.key(heading)
                .matches(".*(asof|updat|extract|publi|download|release|refresh|creat|stand|actualiz|miseàjour).*");
    }

    /** Returns the numbering of weeks that a heading states. Those letters inside a word, as in "episode", state none. */
    static Optional<WeekSystem> weekSystem(String heading) {
        String key = CellText.key(heading);
        if (key.contains("mmwr") || key.contains("epiweek")) {
            return Optional.of(WeekSystem.MMWR);
        }
        return words(heading).stream()
                        .anyMatch(word -> word.matches(
                                "iso(8601)?|.*iso(week|wk|year|yr|yw|woche|jahr|kw).*|.*(week|year|woche)iso"))
                ? Optional.of(WeekSystem.ISO)
                : Optional.empty();
    }

    /** Returns the numbering that is usual in a table whose headings state none: the Americas count from Sunday. */
    public static WeekSystem usualWeekSystem(List<String> headings) {
        return headings.stream().anyMatch(heading -> has(heading, SAYS_AMERICAS)) ? WeekSystem.MMWR : WeekSystem.ISO;
    }

    public static boolean isDate(String heading) {
        return DATE.matcher(CellText.key(heading)).matches();
    }

    public static boolean isWeek(String heading) {
        return WEEK.matcher(CellText.key(heading)).matches() && !isMeasure(heading);
    }

    public static boolean isYear(String heading) {
        return YEAR.matcher(CellText.key(heading)).matches();
    }

    public static boolean isLocation(String heading) {
        return LOCATION.matcher(CellText.key(heading)).matches();
    }

    public static boolean isMeasure(String heading) {
        return MEASURE.matcher(CellText.key(heading)).matches() && !isNotACount(heading);
    }

    public static boolean isNotACount(String heading) {
        return NOT_A_COUNT.matcher(CellText.key(heading)).matches();
    }

    public static boolean isTotal(String label) {
        return CellText.key(label).matches("(grand)?totals?|sum|summe|gesamt|合计|总计");
    }

    /** Returns the role that a heading names, or else the heading. */
    public static String role(String heading) {
        return ROLES.entrySet().stream()
                .filter(role -> role.getValue().contains(CellText.key(heading)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(heading);
    }
}

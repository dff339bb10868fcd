package dev.epitide.io.internal.table;

import dev.epitide.io.internal.source.CellText;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What the usual column headings mean. */
final class HeadingVocabulary {
    static final List<String> RUNNING_TOTALS = List.of("confirmed", "recovered", "deaths");

    private static final Pattern DATE = Pattern.compile(
            ".*(date|datum|日期|时间|日付|fecha).*|day|data|dia|jour|tag|time|timestamp|ds|onset|weekend(ing)?|weekstart");
    private static final Pattern WEEK = Pattern.compile(".*(week|woche|semaine|semana|vecka|周次).*|kw|周");
    private static final Pattern YEAR = Pattern.compile("(mmwr|iso|epi)?(year|jahr)|年|年份");
    private static final Pattern LOCATION = Pattern.compile(
            "(location|region|state|province|provincestate|country|countryregion|county|district|city|area|place|site|hospital|jurisdiction|geo|prefecture|municipality)(name|code|id|value)?|fips|bundesland|land|regione|省份|省|地区|城市|国家");
    private static final Pattern MEASURE = Pattern.compile(
            ".*(case|count$|death|confirm|recover|admission|admit|suspect|hospitali|incidence|infect|positiv|tests|value|确诊|死亡|治愈|疑似|病例).*");
    private static final Pattern NOT_A_COUNT = Pattern.compile(
            "|(case|patient|record|row)?(id|no)|index|unnamed\\d*|age|ageyears|lat|latitude|long|lon|longitude|year|month|day|week|population|序号|年龄");
    private static final Map<String, List<String>> ROLES = Map.of(
            "confirmed",
            List.of("confirmed", "cumulativeconfirmed", "totalconfirmed", "累计确诊", "确诊"),
            "recovered",
            List.of("recovered", "cumulativerecovered", "totalrecovered", "cured", "累计治愈", "治愈"),
            "deaths",
            List.of("deaths", "cumulativedeaths", "totaldeaths", "dead", "累计死亡", "死亡"),
            "suspected",
            List.of("suspected", "currentsuspected", "当前疑似", "疑似"));

    private HeadingVocabulary() {}

    static boolean isDate(String heading) {
        return DATE.matcher(CellText.key(heading)).matches();
    }

    static boolean isWeek(String heading) {
        return WEEK.matcher(CellText.key(heading)).matches() && !isMeasure(heading);
    }

    static boolean isYear(String heading) {
        return YEAR.matcher(CellText.key(heading)).matches();
    }

    static boolean isLocation(String heading) {
        return LOCATION.matcher(CellText.key(heading)).matches();
    }

    static boolean isMeasure(String heading) {
        return MEASURE.matcher(CellText.key(heading)).matches() && !isNotACount(heading);
    }

    static boolean isNotACount(String heading) {
        return NOT_A_COUNT.matcher(CellText.key(heading)).matches();
    }

    static boolean isTotal(String label) {
        return CellText.key(label).matches("(grand)?totals?|sum|summe|gesamt|合计|总计");
    }

    /** Returns the role that a heading names, or else the heading. */
    static String role(String heading) {
        return ROLES.entrySet().stream()
                .filter(role -> role.getValue().contains(CellText.key(heading)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(heading);
    }
}

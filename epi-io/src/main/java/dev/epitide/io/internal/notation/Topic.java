package dev.epitide.io.internal.notation;

import dev.epitide.io.internal.source.CellText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a heading or a label seems to be about. The words are matched loosely, so they serve to rank the answers to a
 * question and to notice rows that must not be added, where {@link HeadingVocabulary} serves to decide.
 */
public enum Topic {
    PLACE(
            ".*(countr|state|provin|region|région|county|distri|city|area|place|site|facility|clinic|klinik|jurisdiction|geo|prefect|municip|"
                    + "fips|land|kreis|canton|kanton|depart|départ|comun|commune|estado|entidad|pa[ií]s|pays|entity|territor|location|nuts|"
                    + "board|borough|adm(in)?\\d|регион|област|지역|시도|都道府県|省|地区|縣市).*|hospital(name)?|dep|reg|uf"),
    CODE(".*(id|code|cd|fips|iso\\d?|abbr|abbreviation|number|nr)|(iso|cod).*"),
    /** The kind of place, and not the place. */
    RANK(".*(type|level|res|resolution)"),
    /** A grouping of people whose parts add up. */
    PEOPLE(
            "(cl|classe|classed)?[aâ]ge(?!n[ct]).*|edad|idade|et[aà]|.*(agegroup|ageband|agecat.*|alter.*|(grupo|rango)(de)?edad|etaria|leeftijd.*|возраст|연령|年龄|年齢)|.*(sex|gender|geschlecht|sesso|race|ethnic|성별|性别|性別).*"),
    DISEASE(
            ".*(disease|pathogen|virus|condition|cause|syndrom|krankheit|erreger|maladie|enfermedad|evento|agravo|diagnos).*|label|topic"),
    INDICATOR(
            ".*(indicator|indikator|indicateur|indicador|indicatore|metric|measure|statistic|kennzahl|показатель|指标|지표)s?(name|code|type|id)?|target|signal|(value|data)type"),

    // What is counted. A label is of the first kind that it matches.
    RATE(
            ".*(?<!sepa|corpo|mode|st|emi)rates?(?!d).*|.*(percent|pct|prop|ratio(?!n)|share|per\\d|permillion|percapita|100k|inciden[czt]|inzidenz|positivity|preval|mean|average|avg|taux|tasa|taxa|anteil|quote|率|율).*|t[xi]"),
    POPULATION("pop.*|.*(population|denominator|einwohner|bevölkerung|providers|totalpatients|人口|인구).*"),
    RUNNING_TOTAL("cum.*|.*(cumul|kumul|acumul|todate|ytd|running|累计|累計|누적).*"),
    DEATHS(
            ".*(death|dead|died|fatal|deces|décès|deced|todes|verstorb|muert|fallec|defunc|[óo]bito|умер|смерт|死亡|사망).*"),
    RECOVERIES(".*(recover|cured|discharg|genesen|guéri|guarit|recuper|выздоров|治愈|완치).*"),
    INTENSIVE_CARE(".*(icu$|^icu|intensiv|ventilat|critical).*"),
    ADMISSIONS(".*(admis|admit|hosp|ricover|aufnahm|госпитал|住院|入院|입원).*"),
    CASES(
            ".*(case|confirm|positiv|infect|detection|fälle|faelle|fallzahl|anzahlfall|casos|casi|случа|зараж|заболе|确诊|病例|陽性|感染|확진).*|cas"),
    TESTS(".*(test|specimen|processed|sample|tamponi|prueba|检测|検査|검사).*"),
    DOSES(".*(dose|vaccinations).*"),

    NEW(".*(new|daily|neu|nuev|nuov|nov[oa]s|nouveau|нов|新增|新規|신규|추가).*"),
    AMOUNT(".*(count|number|total|anzahl|nombre|observ|value|wert|valor|valeur|visits).*|n|nb|num");

    private static final List<Topic> COUNTED = List.of(
            RATE, POPULATION, RUNNING_TOTAL, DEATHS, RECOVERIES, INTENSIVE_CARE, ADMISSIONS, CASES, TESTS, DOSES);

    private final Pattern key;

    Topic(String key) {
        this.key = Pattern.compile(key);
    }

    public boolean matches(String text) {
        return key.matcher(CellText.key(text)).matches() || (this == RATE && text.contains("%"));
    }

    /** Returns what a heading or a label counts. */
    public static Optional<Topic> counted(String text) {
        return COUNTED.stream().filter(topic -> topic.matches(text)).findFirst();
    }

    /** Scores a heading or a label by how likely it is to name the new counts that someone would forecast. */
    public static int asTarget(String text) {
        int kind = counted(text)
                .map(topic -> switch (topic) {
                    case CASES -> 6;
                    case ADMISSIONS -> 5;
                    case DEATHS, INTENSIVE_CARE -> 3;
                    case POPULATION -> -6;
                    default -> -3;
                })
                .orElse(AMOUNT.matches(text) ? 4 : 0);
        return kind + (NEW.matches(text) ? 1 : 0) - (PEOPLE.matches(text) ? 2 : 0);
    }
}

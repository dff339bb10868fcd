package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static dev.epitide.io.TextTables.suggestion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Panel;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters, and sums of rows that must not be added. */
class LongTablesTest {
    private static final String ROWS =
            "location,date,age,sex,n / A,2024-01-01,young,F,1 / A,2024-01-01,young,M,2 / A,2024-01-01,old,F,4"
                    + " / A,2024-01-01,Old ,M,8 / A,2024-01-01,,M,16";

    private final TextTables tables = new TextTables();

    /** Each label has a formula, which names the parts a, b and c that it adds up. */
    private Table stratified(String heading, String labels, int days) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("location,date," + heading + ",n");
        for (int day = 0; day < days; day++) {
            int[] parts = random.ints(3, 20, 200).toArray();
            for (String label : labels.split("; ", -1)) {
                int sum = label.substring(label.lastIndexOf('=') + 1)
                        .chars()
                        .map(part -> parts[part - 'a'])
                        .sum();
                text.append("\nA,")
                        .append(LocalDate.ofEpochDay(day))
                        .append(',')
                        .append(label, 0, label.lastIndexOf('='))
                        .append(',')
                        .append(sum);
            }
        }
        return tables.of(text.toString());
    }

    @Test
    void theSameColumnMeansOrAndAnotherMeansAnd() {
        assertThat(read(tables.of(ROWS).where("age", "OLD").where("Sex", "m"))).isEqualTo("A,2024-01-01,8");
        assertThat(read(tables.of(ROWS)
                        .where("age", "old")
                        .where("AGE", "young")
                        .where("sex", "F")
                        .sum()))
                .isEqualTo("A,2024-01-01,5");
        assertThat(read(tables.of(ROWS).where("age", "", "young").sum())).isEqualTo("A,2024-01-01,19");
        assertThat(tables.warnings).isEmpty();
    }

    @Test
    void aFilterThatMatchesNothingListsTheChoices() {
        assertThat(refusal(tables.of(ROWS).where("age", "old", "yuong").sum()))
                .contains("no row with \"yuong\"", "\"young\", \"old\"");
        assertThat(refusal(tables.of(ROWS).where("agegroup", "old"))).contains("no column \"agegroup\"", "\"age\"");
        assertThat(refusal(tables.of(ROWS).where("age", "").where("sex", "F"))).contains("no row that meets every");
    }

    @Test
    void rowsThatAreFilteredOutCannotSpoilTheRest() {
        String other = "soon,text,many / ".repeat(3_000);
        assertThat(read(tables.of("date,kind,n / 2024-01-01,x1,1 / " + "2024-01-01,text,many / ".repeat(3_000) + other
                                + "2024-01-02,x2,5")
                        .where("kind", "x2")))
                .isEqualTo("x2,2024-01-02,5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sex       | Total=ab; F=a; M=b                           | 1 | .where("sex", "Total")
            sex       | F=a; M=b; Both sexes=a                       | 1 | .where("sex", "Both sexes")
            group     | 00-14=a; 00+=ab; 15+=b                       | 1 | .where("group", "00+")
            ryhmä     | yksi=a; kaikki=abc; kaksi=b; kolme=c         | 4 | .where("ryhmä", "kaikki")
            band id   | 0=abc; 9=a; 19=b; 90=c                       | 9 | .where("band id", "0")
            area      | p=a; q=b; r=c; north=ab; south=c; realm=abc  | 4 | .where("area", "realm")
            region    | Deutschland=abc; Bayern=a                    | 2 | .where("region", "Deutschland")
            age       | 0-17=ab; 0-4=a; 5-17=b; 18+=c                | 2 | .where("age", "0-17", "18+")
            indicator | ILI=a; ARI=ab                                | 1 | .where("indicator", "ILI")
            variable  | tests=ab; deaths=c; new cases=a              | 1 | .where("variable", "new cases")
            unit      | percent=a; number=b                          | 1 | .where("unit", "number")
            """)
    void aSumOfTotalsOrOfUnlikeRowsIsRefusedWithAFilter(String heading, String labels, int days, String filter) {
        assertThat(suggestion(stratified(heading, labels, days).sum())).isEqualTo(filter);
        if (!heading.matches("area|region")) {
            assertThat(refusal(stratified(heading, labels, days))).contains(filter);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age     | 0-5=a; 5-15=b; 15+=c              | 0
            sex     | F=a; M=b; unknown=c               | 0
            county  | All Saints=a; Georgia=b; Clay=c   | 0
            subtype | H1=a; H3=b; B=c                   | 1
            """)
    void partsAreAddedUpAndThoseOfUnknownKindAreNamed(String heading, String labels, int warnings) {
        Panel sum = stratified(heading, labels, 30).sum().toPanel();
        assertThat(tables.warnings).hasSize(warnings).allMatch(warning -> warning.contains("\"H1\", \"H3\", \"B\""));
        assertThat(sum).isEqualTo(stratified(heading, "one=abc", 30).toPanel());
    }

    @Test
    void labelsThatAreNamedAreAddedUpWithAWarning() {
        assertThat(read(tables.of("location,date,metric,n / A,2024-01-01,flu,1 / A,2024-01-01,rsv,2")
                        .where("metric", "flu", "rsv")
                        .sum()))
                .isEqualTo("A,2024-01-01,3");
        assertThat(tables.warnings).singleElement().asString().contains("different things");
    }

    @Test
    void sumsOfRatesAndOfUnlabelledTotalsAreNotSilent() {
        tables.of("location,date,sex,incidence / A,2024-01-01,F,1.5 / A,2024-01-01,M,2.5")
                .sum()
                .toPanel();
        assertThat(tables.warnings).singleElement().asString().contains("rates or percentages");
        assertThat(refusal(stratified("note", "=ab; =a; =b", 5)))
                .contains("total of the others")
                .doesNotContain("sum()");
        stratified("note", "=ab; =a; =b", 5).sum().toPanel();
        assertThat(tables.warnings).last().asString().contains("total of the others");
    }

    @Test
    void indicatorsAreNotTakenForVersionsOfEachOther() {
        assertThat(
                        suggestion(
                                tables.of(
                                        "location,date,as_of,target,n / A,2024-01-01,2024-01-02,admissions,9 / A,2024-01-01,2024-01-09,prop visits,0.1")))
                .isEqualTo(".where(\"target\", \"admissions\")");
    }

    @Test
    void aTotalIsFoundAtTheFarEndOfALargeTable() {
        StringBuilder text = new StringBuilder("location,date,sex,n");
        for (String sex : List.of("F,1", "M,2", "Total,3")) {
            for (int i = 0; i < 40_000; i++) {
                text.append("\nL")
                        .append(i / 100)
                        .append(',')
                        .append(LocalDate.ofEpochDay(i % 100))
                        .append(',')
                        .append(sex);
            }
        }
        assertThat(suggestion(tables.of(text.toString()).sum())).isEqualTo(".where(\"sex\", \"Total\")");
        String once = text.substring(0, text.indexOf("\nL0,1970-01-01,M")) + "\nL7,1970-01-05,M,2";
        assertThat(refusal(tables.of(once))).contains("differ in \"sex\": \"F\", \"M\"");
    }
}

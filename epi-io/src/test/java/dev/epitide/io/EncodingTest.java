package dev.epitide.io;

import static dev.epitide.io.TextTables.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private final TextTables tables = new TextTables();

    private Table places(List<String> names, String encoding) {
        return tables.of(names.stream()
                .map(name -> name + ",2024-01-01,1\n")
                .collect(Collectors.joining("", "location,date,n\n", ""))
                .getBytes(Charset.forName(encoding)));
    }

    private static List<String> names(Table table) {
        return table.toPanel().locations().stream().map(Location::name).toList();
    }

    /** The names are those of countries, from the JDK.  */
    @ParameterizedTest
    @CsvSource({
        "ko,x-windows-949",
        "ru,windows-1251",
        "uk,windows-1251",
        "ru,IBM866",
        "zh,GBK",
        "zh-TW,Big5",
        "ja,windows-31j",
        "el,windows-1253",
        "th,x-windows-874",
        "de,windows-1252",
        "pt,windows-1252"
    })
    void tenNamesTellTheirCodePageInEitherCase(String language, String encoding) {
        Locale locale = Locale.forLanguageTag(language);
        List<String> all = Arrays.stream(Locale.getISOCountries())
                .map(code -> new Locale.Builder().setRegion(code).build().getDisplayCountry(locale))
                .filter(name -> !name.contains(",")
                        && !name.matches("\\p{ASCII}*")
                        && Charset.forName(encoding).newEncoder().canEncode(name + name.toUpperCase(locale)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int seed = 0; seed < 10; seed++) {
            Collections.shuffle(all, new Random(seed));
            boolean capitals = seed % 2 == 0;
            List<String> some = all.stream()
                    .limit(10)
                    .map(name -> capitals ? name.toUpperCase(locale) : name)
                    .toList();
            assertThat(names(places(some, encoding))).containsExactlyInAnyOrderElementsOf(some);
        }
        assertThat(tables.warnings).hasSize(10).allMatch(warning -> warning.contains("is not UTF-8, and was read as"));
    }

    @ParameterizedTest
    @CsvSource({
        "서울,x-windows-949",
        "Омск,windows-1251",
        "ОМСК,KOI8-R",
        "Łódź,windows-1250",
        "Středočeský,windows-1250",
        "İstanbul,windows-1254"
    })
    void tooLittleTextGivesAQuestionThatShowsEachReading(String name, String encoding) {
        assertThat(refusal(places(List.of(name), encoding)))
                .contains("encoding is unclear", encoding + " (\"" + name + "\")");
        assertThat(names(places(List.of(name), encoding).encoding(Charset.forName(encoding))))
                .containsExactly(name);
    }

    @Test
    void aStrayByteInUtf8IsNoReasonToReadAllOfItAnotherWay() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(("location,date,n\n" + "Zürich,2024-01-01,1\n".repeat(30)).getBytes(StandardCharsets.UTF_8));
        bytes.writeBytes("Genève,2024-01-01,1\n".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(refusal(tables.of(bytes.toByteArray()))).contains("line 32", "mixed");
    }

    @Test
    void aTableThatTakesNoOptionsIsNotOfferedAny(@TempDir Path folder) throws IOException {
        Path people = Files.write(
                folder.resolve("people.csv"),
                "location,population\nŁódź,650000\n".getBytes(Charset.forName("windows-1250")));
        assertThatThrownBy(() -> tables.of("").locations(people))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("save it as UTF-8.")
                .hasMessageNotContaining("Table.");
    }
}

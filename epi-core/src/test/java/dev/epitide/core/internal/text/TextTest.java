package dev.epitide.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {

    @ParameterizedTest
    @CsvSource({
        "3,3,3",
        "0.1,0.1,0.1",
        "1234.56789,1234.56789,1234.57",
        "123456.7,123456.7,123457",
        "1e15,1000000000000000,1000000000000000",
        "NaN,'',''"
    })
    void numbersAreWrittenWithoutAnExponent(double value, String exact, String rounded) {
        assertThat(NumberText.exact(value)).isEqualTo(exact);
        assertThat(NumberText.rounded(value)).isEqualTo(rounded);
    }

    @Property(seed = "1", tries = 200)
    void exactNumbersReadBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        assertThat(Double.isNaN(value) || Double.parseDouble(NumberText.exact(value)) == value)
                .as("%s", value)
                .isTrue();
    }

    @Test
    void longListsAreCutShortAndEmptyItemsDropped() {
        assertThat(Phrases.list(
                        IntStream.rangeClosed(1, 23).mapToObj(Integer::toString).toList()))
                .endsWith("19, 20 and 3 more");
        assertThat(CommaList.split(" a, ,b c,")).containsExactly("a", "b c");
    }

    @Test
    void theDigestMatchesTheStandardsExample() {
        assertThat(Sha256.of("abc")).isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }
}

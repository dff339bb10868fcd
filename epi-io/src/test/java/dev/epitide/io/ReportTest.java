package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Flat;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.support.Browser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String HOSTILE = "<script>document.title='run'</script>";

    @Test
    void thePickerAndHoverWorkAmongThousandsAndNamesStayText(@TempDir Path folder) throws Exception {
        Panel panel = Panel.of(IntStream.range(0, 3000)
                .mapToObj(i ->
                        Location.of(i == 0 ? HOSTILE : "Place " + i, TimeSeries.daily(LocalDate.of(2024, 1, 1), 7, 9)))
                .toList());
        Model model = Flat.defaults().fit(panel);
        Path report = folder.resolve("report.html");
        Report.titled("Forecast: cases")
                .withData(panel)
                .withModel(model)
                .withForecast(model.forecast(1))
                .write(report);
        assertThat(Files.readString(report).replace("http://www.w3.org/2000/svg", ""))
                .doesNotContain("http:", "https:", HOSTILE);
        assertThat(Browser.evaluate(report, """
                const heading = () => document.querySelector('h2').textContent, seen = [document.title, heading().length];
                const search = document.getElementById('search');
                search.value = 'place 2999';
                search.dispatchEvent(new Event('input'));
                const chart = document.querySelector('svg'), box = chart.getBoundingClientRect();
                chart.dispatchEvent(new PointerEvent('pointermove', {bubbles: true, clientX: box.right - 5, clientY: box.top}));
                return [...seen, heading(), tip.textContent, document.documentElement.scrollWidth <= innerWidth].join(';');
                """))
                .isEqualTo("Forecast: cases;" + HOSTILE.length() + ";Place 2999;3 Jan 2024\nForecast 9 (4 to 15);true");
    }

    @Test
    void everyWarningIsRewordedAndShownOnce() throws IOException {
        LocalDate day = LocalDate.of(2024, 1, 1);
        Model model = Flat.defaults()
                .fit(Panel.of(Location.of("A", TimeSeries.daily(day, 7, 9)), Location.of("B", TimeSeries.daily(day))));
        StringWriter page = new StringWriter();
        Report.titled("left out")
                .withWarnings(model.warnings())
                .withModel(model)
                .withWording(warning -> warning.replace("left out", "<dropped>"))
                .writeTo(page);
        assertThat(page.toString())
                .containsOnlyOnce("B was &lt;dropped&gt;")
                .doesNotContain("B was left out")
                .contains("<h1>left out</h1>");
    }
}

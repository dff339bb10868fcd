package dev.epitide.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** What is shown at given times. */
class ProgressBarTest {
    private final StringWriter shown = new StringWriter();

    @Test
    void aLogGetsALineAfterTwoSecondsAndThenEveryTen() {
        ProgressBar bar = new ProgressBar(new PrintWriter(shown, true), false);
        for (long time = 0; time < 25_000; time += 200) {
            if (time == 5_000 || time == 15_000) {
                bar.onProgress("Fitting", time == 5_000 ? 3 : 8, 8);
            }
            bar.show(time);
        }
        assertThat(shown.toString().lines())
                .containsExactly("Working, after 2 s", "Fitting: 3 of 8, after 12 s", "Working, after 22 s");
    }

    @Test
    void aTerminalGetsABarThatMakesWayForOutput() {
        ProgressBar bar = new ProgressBar(new PrintWriter(shown), true);
        bar.onProgress("Fitting", 1, 3);
        bar.show(800);
        assertThat(shown).hasToString("");
        bar.show(1_000);
        bar.hide();
        bar.show(5_000);
        assertThat(shown)
                .hasToString(Console.CLEAR_LINE + "Fitting [" + "#".repeat(10) + "-".repeat(20) + "] 1/3, 1 s"
                        + Console.CLEAR_LINE);
    }
}

package dev.epitide.compartmental;

import dev.epitide.support.Fuzzer;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelTextFuzzTest {
    @Test
    void modelTexts() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(SharedData.root().resolve("examples/models"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".model"))
                    .sorted()
                    .toList()) {
                texts.add(Files.readString(file).replaceAll("#.*", ""));
            }
        }
        Fuzzer.run(
                texts,
                600,
                text -> CompartmentalForecaster.of("own", CompartmentalModel.parse(text))
                        .settings());
    }

    @Test
    void formulas() throws IOException {
        Fuzzer.run(
                List.of(
                        "beta * (1 - 0.3 * step(t - 20)) * S * I / N",
                        "S * min(beta * I, 5e2) ^ 0.9 * (2 + exp(-t / 7) * sin(2 * t))"),
                600,
                formula -> CompartmentalModel.parse("compartments S I\nS -> I: " + formula + "\nbeta in 0..1"));
    }

    @Test
    void scenarios() throws IOException {
        Fuzzer.run(
                List.of("Close: scale beta 0.75 from 2024-10-07 until 2024-11-03; move 20% S to R on 2024-10-14"),
                600,
                Scenario::parse);
    }
}

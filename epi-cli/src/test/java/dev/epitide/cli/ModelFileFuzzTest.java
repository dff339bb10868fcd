package dev.epitide.cli;

import dev.epitide.core.internal.text.Sha256;
import dev.epitide.io.ModelFile;
import dev.epitide.support.Fuzzer;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each changed file gets a checksum that matches, so that it reaches the readers of the models. */
class ModelFileFuzzTest {
    @Test
    void modelFiles(@TempDir Path folder) throws IOException {
        List<String> models = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SharedData.root().resolve("epi-cli/src/test/resources/models"))) {
            for (Path file : files.filter(path ->
                            path.toString().endsWith(".epi") && path.toFile().length() < 400_000)
                    .sorted()
                    .toList()) {
                models.add(Files.readString(file).split("\n", 2)[1]);
            }
        }
        Path file = folder.resolve("changed.epi");
        Fuzzer.run(models, 300, json -> {
            String text = new String(json.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
            Files.writeString(file, "epitide-model 3 " + Sha256.of(text) + "\n" + text);
            ModelFile.load(file).estimates();
        });
    }
}

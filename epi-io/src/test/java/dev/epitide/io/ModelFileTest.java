package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    @TempDir
    Path folder;

    @Test
    void damagedAndNewerFilesGetClearErrors() throws IOException {
        Path file = folder.resolve("bad.epi");
        ModelFile.save(Flat.defaults().fit(Panel.of("A", TimeSeries.daily(LocalDate.of(2024, 1, 1), 3, 5, 4))), file);
        String good = Files.readString(file);
        String foreign =
                good.substring(good.indexOf('\n') + 1).replace("\"kind\":\"flat\"", "\"kind\":\"java.lang.Runtime\"");
        Map<String, String> cases = Map.of(
                good.substring(0, good.length() / 2),
                "cut short",
                good.replace("\"lag\":0", "\"lag\":1"),
                "altered",
                good.replace("epitide-model 3 ", "epitide-model 4 "),
                "newer release",
                "date,cases\n",
                "not a model file",
                "",
                "not a model file",
                "epitide-model 1 " + Sha256.of(foreign) + "\n" + foreign,
                "No module here can open");
        for (Map.Entry<String, String> each : cases.entrySet()) {
            Files.writeString(file, each.getKey());
            assertThatThrownBy(() -> ModelFile.load(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("bad.epi", each.getValue());
        }
    }
}

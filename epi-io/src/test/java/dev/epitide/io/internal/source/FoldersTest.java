package dev.epitide.io.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    /** The first file that is met deletes the other, which has by then been listed. */
    @Test
    void aFileThatVanishesMeanwhileIsPassedOver(@TempDir Path folder) throws IOException {
        Path one = Files.createFile(folder.resolve("a.csv"));
        Path other = Files.createFile(folder.resolve("b.csv"));
        List<Path> found = Folders.filesUnder(
                folder, file -> (file.equals(one) ? other : one).toFile().delete(), 10);
        assertThat(found).singleElement().matches(Files::exists);
    }
}

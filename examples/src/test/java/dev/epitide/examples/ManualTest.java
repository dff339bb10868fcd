package dev.epitide.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Provenance;
import dev.epitide.support.Manual;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    void theManualsJavaRuns(@TempDir Path folder) throws Exception {
        try (Stream<Path> docs = Files.list(SharedData.root().resolve("docs"))) {
            // The Spark page is run by the Spark module, the only one that may depend on Spark.
            List<Path> pages = Stream.concat(
                            Stream.of(SharedData.root().resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md") && !page.endsWith("spark.md")))
                    .toList();
            Manual.run(
                    pages,
                    Stream.concat(
                                    Stream.of("java.sql"),
                                    Stream.of(
                                                    "io",
                                                    "io.bulletin",
                                                    "compartmental",
                                                    "neural",
                                                    "pointprocess",
                                                    "hybrid",
                                                    "holidays",
                                                    "surveillance",
                                                    "testkit")
                                            .map(module -> "dev.epitide." + module))
                            .toList(),
                    folder);
        }
    }

    @Test
    void theInterventionsExampleWritesItsReport(@TempDir Path folder) {
        CompareInterventions.main(new String[] {
            SharedData.root().resolve("examples/data/flu-1918.csv").toString(),
            folder.resolve("report.html").toString()
        });
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("Close schools", "Protect a fifth");
    }

    @Test
    void theManualNamesTheCurrentVersion() throws IOException {
        String pages = Files.readString(SharedData.root().resolve("README.md"))
                + Files.readString(SharedData.root().resolve("docs/own-models.md"))
                + Files.readString(SharedData.root().resolve("docs/embedding.md"));
        assertThat(Pattern.compile("(?:<version>|dev\\.epitide:[a-z-]+:)([\\w.-]+)")
                        .matcher(pages)
                        .results()
                        .map(version -> version.group(1)))
                .containsOnly(Provenance.currentVersion());
    }
}

package dev.epitide.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each module to what it may depend on, both in its POM and in its imports. */
class ArchitectureTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            core          | ''
            metrics       | core
            compartmental | core
            pointprocess  | core
            neural        | core
            hybrid        | core metrics compartmental pointprocess neural
            io            | core metrics
            cli           | core metrics compartmental pointprocess neural hybrid io
            spark         | core metrics
            """)
    void dependsOnNothingElse(String module, String allowed) throws IOException {
        Path root = SharedData.root().resolve("epi-" + module);
        String dependencies = found("(?s)<dependency>(.*?)</dependency>", Files.readString(root.resolve("pom.xml")))
                .filter(dependency -> !dependency.contains("<scope>test"))
                .collect(Collectors.joining());
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(root.resolve("src/main/java/dev"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.append(Files.readString(file));
            }
        }
        String all = dependencies + sources;
        assertThat(found("(?:<artifactId>epi-|dev\\.epitide\\.)([a-z]+)", all).distinct())
                .contains(module)
                .isSubsetOf(List.of((module + " " + allowed).split(" ", -1)));
        assertThat(all.contains("org.nd4j")).isEqualTo(module.equals("neural"));
        assertThat(all.contains("org.apache.spark")).isEqualTo(module.equals("spark"));
        assertThat(all.contains("System.out") || all.contains("System.err")).isEqualTo(module.equals("cli"));
        assertThat(all).doesNotContain("ObjectInputStream", "Class.forName");
        if (Set.of("cli", "spark").contains(module)) {
            assertThat(all).doesNotContain(".internal.");
        }
    }

    private static Stream<String> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}

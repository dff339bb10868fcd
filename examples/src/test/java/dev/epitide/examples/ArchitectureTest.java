package dev.epitide.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import dev.epitide.support.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each module to what it may depend on, in its POM and in its imports, and each package to its place in the manual. */
class ArchitectureTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            core          | ''
            metrics       | core
            compartmental | core
            pointprocess  | core
            neural        | core
            hybrid        | core metrics compartmental pointprocess neural
            surveillance  | core
            io            | core metrics surveillance
            parquet       | core metrics io
            holidays      | core
            cli           | core metrics compartmental pointprocess neural hybrid surveillance io parquet holidays
            spark         | core metrics
            testkit       | core metrics io
            """)
    void dependsOnNothingElse(String module, String allowed) throws IOException {
        Path root = SharedData.root().resolve("epi-" + module);
        String dependencies = found("(?s)<dependency>(.*?)</dependency>", Files.readString(root.resolve("pom.xml")))
                .filter(dependency -> !dependency.contains("<scope>test"))
                .collect(Collectors.joining());
        StringBuilder sources = new StringBuilder();
        for (Path file : Sources.of(root)) {
            sources.append(Files.readString(file));
        }
        String all = dependencies + sources;
        assertThat(found("(?:<artifactId>epi-|dev\\.epitide\\.)([a-z]+)", all).distinct())
                .contains(module)
                .isSubsetOf(List.of((module + " " + allowed).split(" ", -1)));
        assertThat(all.contains("org.nd4j")).isEqualTo(module.equals("neural"));
        assertThat(all.contains("import org.apache.spark") || dependencies.contains("org.apache.spark"))
                .isEqualTo(module.equals("spark"));
        assertThat(all.contains("System.out") || all.contains("System.err")).isEqualTo(module.equals("cli"));
        // The command line alone reaches into the JDK, to add the Vector API.
        String checked = module.equals("cli") ? all.replace("Class.forName(\"jdk.internal.module.Modules\")", "") : all;
        assertThat(checked).doesNotContain("ObjectInputStream", "Class.forName");
        assertThat(found("loadClass\\(([^)]*)", all))
                .as("classes that are loaded by name: never one that a file names")
                .allMatch(name -> name.matches("\"jdk\\.[\\w.]+\""));
        assertThat(found(
                        "(?i)(\\w*(?:message|warning)(?:\\(\\)\\)?)?\\s*\\.(?:contains|startsWith|endsWith|indexOf|matches|split|substring)\\()",
                        all))
                .as("code that reads a message's text")
                .isEmpty();
        if (Set.of("cli", "spark", "testkit").contains(module)) {
            assertThat(checked.replace("dev.epitide." + module + ".internal", ""))
                    .doesNotContain(".internal.");
        }
    }

    @Test
    void everyModuleHasANameAndADescriptionOfItsOwn() throws IOException {
        List<String> entries = new ArrayList<>();
        for (String module : found(
                        "<module>(.*)</module>",
                        Files.readString(SharedData.root().resolve("pom.xml")))
                .toList()) {
            List<String> own = found(
                            "(?m)^  <(?:name|description)>([^<]+)<",
                            Files.readString(SharedData.root().resolve(module).resolve("pom.xml")))
                    .toList();
            assertThat(own).as(module).hasSize(2);
            entries.addAll(own);
        }
        assertThat(entries).isNotEmpty().doesNotHaveDuplicates();
    }

    static Stream<String> modules() throws IOException {
        return found(
                "<module>epi-(?!bom|benchmarks|proving|auto)(\\w+)",
                Files.readString(SharedData.root().resolve("pom.xml")));
    }

    /** A package that uses only those listed above it can be in no cycle, and the modules form none. */
    @ParameterizedTest
    @MethodSource("modules")
    void aPackageUsesOnlyThoseAboveItInTheManual(String module) throws IOException {
        String root = "dev.epitide." + module;
        List<String> order = found(
                        "(?m)^\\| `(" + module + "(?:\\.[a-z.]+)?)` \\|",
                        Files.readString(SharedData.root().resolve("docs/architecture.md")))
                .map(name -> "dev.epitide." + name)
                .toList();
        Set<String> present = new HashSet<>();
        for (Path file : Sources.of(SharedData.root().resolve("epi-" + module))) {
            String source = Files.readString(file);
            String own = found("(?m)^package (.*);", source).findFirst().orElseThrow();
            assertThat(order).as("the packages in docs/architecture.md").contains(own);
            assertThat(file.resolveSibling("package-info.java")).exists();
            String code = source.replaceAll("\"dev\\.epitide[\\w.]*\"", ""); // Loggers are named after public types.
            assertThat(found("(" + root + "(?:\\.[a-z]+)*)\\.[A-Z*]", code))
                    .as("the packages that %s uses", file.getFileName())
                    .isSubsetOf(order.subList(0, order.indexOf(own) + 1));
            present.add(own);
        }
        assertThat(order).containsExactlyInAnyOrderElementsOf(present);
        assertThat(order.subList(order.contains(root) ? order.indexOf(root) + 1 : order.size(), order.size()))
                .as("the packages that may use their module's root")
                .filteredOn(name -> name.contains(".internal"))
                .isSubsetOf("dev.epitide.core.internal.model", "dev.epitide.core.internal.derived");
    }

    private static Stream<String> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}

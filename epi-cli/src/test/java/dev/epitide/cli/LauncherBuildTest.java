package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher scripts build, with a stand-in for Maven that, like Maven, keeps a jar that is there already. */
@DisabledOnOs(OS.WINDOWS)
class LauncherBuildTest {
    @TempDir
    Path root;

    @BeforeEach
    void layOutAProject() throws IOException {
        Files.createDirectories(root.resolve("epi-cli/src/main"));
        Files.createDirectories(root.resolve("epi-cli/target"));
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("epi-cli/pom.xml"));
        Path scripts = Files.createDirectories(root.resolve("scripts"));
        Files.copy(Path.of(System.getProperty("epitide.root"), "scripts/launch.sh"), scripts.resolve("launch.sh"));
        Files.writeString(scripts.resolve("mvn"), """
                #!/bin/sh
                echo "$JAR" >> builds
                [ -f epi-cli/target/epi.jar ] || echo "$JAR" > epi-cli/target/epi.jar
                [ "$JAR" = whole ]
                """);
        Files.setPosixFilePermissions(scripts.resolve("mvn"), PosixFilePermissions.fromString("rwx------"));
    }

    private int build(String jar) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder(
                        "bash", "-ec", "source scripts/launch.sh; build epi-cli epi-cli/target/epi.jar")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        shell.environment().put("PATH", root.resolve("scripts") + File.pathSeparator + System.getenv("PATH"));
        shell.environment().put("JAR", jar);
        return shell.start().waitFor();
    }

    @Test
    void aBuildThatWasStoppedIsDoneAgainAndOneThatEndedIsNot() throws IOException, InterruptedException {
        assertThat(build("half")).isEqualTo(1);
        assertThat(build("whole")).isZero();
        assertThat(build("whole")).isZero();
        assertThat(root.resolve("epi-cli/target/epi.jar")).hasContent("whole");
        assertThat(Files.readAllLines(root.resolve("builds"))).containsExactly("half", "whole");
    }
}

package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the launcher scripts build and archive, with a stand-in for Maven that, like Maven, keeps a jar that is there already. */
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

    /** Returns the archive that the launcher would use, with a stand-in for Java that counts its runs and writes the archive if it works. */
    private String archive(boolean works) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder(
                        "bash",
                        "-ec",
                        "source scripts/launch.sh; archive $PWD/epi-cli/target/epi.jar Main; echo -n $archive")
                .directory(root.toFile());
        shell.environment().put("JAVA_HOME", root.toString());
        shell.environment().put("WORKS", Boolean.toString(works));
        Process process = shell.start();
        String chosen = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        return chosen;
    }

    @Test
    void anArchiveIsMadeOnceForEachBuildAndAFailureIsNotRepeated() throws IOException, InterruptedException {
        Path java = Files.writeString(Files.createDirectory(root.resolve("bin")).resolve("java"), """
                #!/bin/sh
                echo "$1" >> runs
                case $3 in -XX:SharedArchiveFile=*) echo classes > "${3#*=}" ;; esac
                $WORKS
                """);
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Path jar = Files.createFile(root.resolve("epi-cli/target/epi.jar"));
        Files.setLastModifiedTime(java, FileTime.fromMillis(0));
        Files.setLastModifiedTime(jar, FileTime.fromMillis(2_000));
        Path archive = Path.of(archive(true));
        assertThat(archive).hasContent("classes");
        assertThat(archive(true)).isEqualTo(archive.toString());
        Files.setLastModifiedTime(archive, FileTime.fromMillis(1_000));
        assertThat(archive(false)).isEmpty();
        assertThat(archive(false)).isEmpty();
        assertThat(Files.readAllLines(root.resolve("runs")))
                .containsExactly("-Xshare:off", "-Xshare:dump", "-Xshare:off");
        assertThat(jar.getParent().toFile().list())
                .containsExactlyInAnyOrder("epi.jar", archive.getFileName().toString());
    }

    @ParameterizedTest
    @CsvSource({
        "forecast small.csv, true",
        "forecast --weekly small.csv --related=small.csv --out large.csv --only Ohio, true",
        "check small.csv, true",
        "forecast large.csv, false",
        "forecast small.csv --related large.csv, false",
        "forecast half.csv half.csv, false",
        "forecast small.csv --model seir, false",
        "forecast --model=tcn small.csv, false",
        "forecast small.csv.gz, false",
        "forecast - --related small.csv, false",
        "forecast, false",
        "backtest small.csv, false"
    })
    void onlyTheDefaultModelOnSmallTextCountsAsShort(String arguments, boolean expected)
            throws IOException, InterruptedException {
        Files.write(root.resolve("small.csv"), new byte[1_000]);
        Files.write(root.resolve("small.csv.gz"), new byte[1_000]);
        Files.write(root.resolve("half.csv"), new byte[150_000]);
        Files.write(root.resolve("large.csv"), new byte[300_000]);
        Process shell = new ProcessBuilder(
                        "bash",
                        "-euo",
                        "pipefail",
                        "-c",
                        "source scripts/launch.sh; if is_short " + arguments + "; then echo true; else echo false; fi")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(shell.getInputStream()).hasContent(Boolean.toString(expected));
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

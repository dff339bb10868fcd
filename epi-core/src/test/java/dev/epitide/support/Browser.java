package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** Opens pages in headless Chromium, found on the PATH. Without it a test skips, except in CI. */
public final class Browser {
    private Browser() {}

    /** Runs a script at the end of the page, and returns the text that it gives. */
    public static String evaluate(Path report, String script) throws IOException, InterruptedException {
        Path folder = report.toAbsolutePath().getParent();
        Optional<Path> browser = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        Assumptions.assumeTrue(
                browser.isPresent() || Boolean.getBoolean("epitide.requireShared"), "Chromium is not on the PATH");
        Path page = Files.writeString(
                folder.resolve("page.html"),
                Files.readString(report) + "<script>document.body.textContent = 'RESULT' + (() => {" + script
                        + "})();</script>");
        List<String> command = new ArrayList<>(List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=500,800",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox"); // Chromium does not start as root without it.
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(folder.resolve("dom")).replaceFirst("(?s).*<body>RESULT(.*)</body>.*", "$1");
    }
}

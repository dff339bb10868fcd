package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, found on the PATH with its driver. Without them a test skips, except in CI. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path folder;
    private final ChromeDriver driver;

    /** Takes a folder for pages and downloads. */
    Browser(Path folder) {
        this.folder = folder;
        ChromeOptions options = new ChromeOptions();
        options.setBinary(program("chromium"));
        options.setScriptTimeout(PATIENCE);
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage");
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .withTimeout(PATIENCE)
                        .build(),
                options);
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    private static File program(String name) {
        Optional<File> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> new File(directory, name))
                .filter(File::canExecute)
                .findFirst();
        Assumptions.assumeTrue(
                found.isPresent() || Boolean.getBoolean("epitide.requireShared"), name + " is not on the PATH");
        return found.orElseThrow();
    }

    /** Returns the report's file. */
    Path open(Report report, int width) throws IOException {
        Path file = Files.createTempFile(folder, "report", ".html");
        report.write(file);
        return open(file, width);
    }

    Path open(Path file, int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        emulate("screen");
        driver.get(file.toUri().toString());
        return file;
    }

    void reload() {
        driver.navigate().refresh();
    }

    void choose(String selector, String option) {
        find(selector).findElement(By.xpath("option[.='" + option + "']")).click();
        settle();
    }

    /** Returns how far the page reaches beyond the right edge of the screen. */
    long overflow() {
        return (Long) evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth");
    }

    /** Returns whether an element lies within so many pixels from the top of the screen. */
    boolean isWithin(String selector, int height) {
        return (Boolean) evaluate(
                "(box => box.height > 0 && box.top >= 0 && box.bottom <= arguments[1])(document.querySelector(arguments[0]).getBoundingClientRect())",
                selector,
                height);
    }

    void emulate(String medium) {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Returns the text of each match that can be seen. */
    List<String> texts(String selector) {
        return ((List<?>) evaluate(
                        "[...document.querySelectorAll(arguments[0])].filter(one => one.checkVisibility()).map(one => one.innerText ?? one.textContent)",
                        selector))
                .stream()
                        .map(text -> text.toString()
                                .replace('\u00A0', ' ')
                                .replaceAll("\\s+", " ")
                                .strip())
                        .toList();
    }

    String focused() {
        return driver.switchTo().activeElement().getAccessibleName();
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
        settle();
    }

    void pressWithShift(CharSequence... keys) {
        new Actions(driver).keyDown(Keys.SHIFT).sendKeys(keys).keyUp(Keys.SHIFT).perform();
    }

    void click(String selector) {
        find(selector).click();
        settle();
    }

    /** Moves the pointer to the right edge of an element. */
    void hoverAtEnd(String selector) {
        WebElement element = find(selector);
        new Actions(driver)
                .moveToElement(element, element.getSize().getWidth() / 2 - 3, 0)
                .perform();
    }

    /** A link's page is shown by an event that comes after the click. */
    private void settle() {
        driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0], 50))");
    }

    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    /** Waits for a download, and returns its text. */
    String downloaded(String name) throws IOException, InterruptedException {
        Path file = folder.resolve(name);
        for (int tries = 0; tries < 10 * PATIENCE.toSeconds() && file.toFile().length() == 0; tries++) {
            Thread.sleep(100);
        }
        return Files.readString(file);
    }

    void assertNoErrors() {
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    @Override
    public void close() {
        driver.quit();
    }
}

package planish.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Headless Chromium, for the tests of one class. Each fails if its page logged anything to the
 * console or asked for anything but itself. Without a browser they skip, except in our own CI.
 */
public final class Browser implements BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private ChromeDriverService service;
  private RemoteWebDriver driver;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    boolean installed = chromium.isPresent() && chromedriver.isPresent();
    String absent = "needs chromium and chromedriver on the PATH (Debian: chromium-driver)";
    assertTrue(installed || System.getenv("PLANISH_REQUIRE_BROWSER") == null, absent);
    assumeTrue(installed, absent);
    if (driver == null) {
      start(chromium.orElseThrow(), chromedriver.orElseThrow());
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      assertEquals(List.of(), messages(LogType.BROWSER));
      assertEquals(List.of(), requests());
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (driver != null) {
      driver.quit();
    }
    if (service != null) {
      service.stop();
    }
  }

  /** Opens a page and waits until it is whole. */
  public void open(Path page) {
    requests();
    driver.get(page.toUri().toString());
    Object state =
        driver.executeAsyncScript(
            """
            const done = arguments[0];
            const poll = () => document.body.dataset.state ? done(document.body.dataset.state) : setTimeout(poll, 10);
            poll();
            """);
    assertEquals("ready", state, () -> text("#failure"));
    List<String> requests = requests();
    assertEquals(1, requests.size(), requests::toString);
    assertTrue(requests.get(0).startsWith("file:"), requests::toString);
  }

  public WebElement find(String selector) {
    WebElement element = driver.findElement(By.cssSelector(selector));
    run("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  public void click(String selector) {
    find(selector).click();
  }

  public String text(String selector) {
    return String.join("", texts(selector));
  }

  public List<String> texts(String selector) {
    return each(selector, "node.textContent");
  }

  /** A JavaScript expression of {@code node}, as text, for each node that matches. */
  public List<String> each(String selector, String expression) {
    String script =
        "return Array.from(document.querySelectorAll(arguments[0]), node => String(%s))"
            .formatted(expression);
    return ((List<?>) run(script, selector)).stream().map(String.class::cast).toList();
  }

  /** The captions of the maps that show. */
  public List<String> panes() {
    return texts("#panes figure:not([hidden]) figcaption");
  }

  public double number(String expression) {
    return ((Number) run("return " + expression)).doubleValue();
  }

  public Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  public Actions actions() {
    return new Actions(driver);
  }

  private void start(File chromium, File chromedriver) throws IOException {
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--window-size=1360,1000",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    // Chromium will not start as root inside its sandbox.
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    service = new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build();
    service.start();
    driver = new RemoteWebDriver(service.getUrl(), options, false);
    driver.get("about:blank");
    messages(LogType.BROWSER);
  }

  /** The addresses asked for since the last call. */
  private List<String> requests() {
    return messages(LogType.PERFORMANCE).stream()
        .map(text -> JsonParser.parseString(text).getAsJsonObject().getAsJsonObject("message"))
        .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
        .map(Browser::address)
        .filter(address -> !address.startsWith("data:"))
        .toList();
  }

  private static String address(JsonObject event) {
    return event.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString();
  }

  private List<String> messages(String log) {
    return driver.manage().logs().get(log).getAll().stream().map(LogEntry::getMessage).toList();
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}

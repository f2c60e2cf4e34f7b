package io.smilefeed.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import io.smilefeed.app.monitor.Reject;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.Slice;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Drives the page in headless Chromium. Each view is saved under {@code target/screenshots}, to be looked at. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
    private static final String MARKUP = "<img src=x onerror=document.title='ran'><!--<script>";
    private static final MarketSize SMALL = new MarketSize(5, 4, 0);

    private final List<String> faults = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private Playwright playwright;
    private Browser browser;
    private Page page;

    @BeforeAll
    void startBrowser() {
        Path chromium = Requires.program("chromium");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-quic",
                                "--no-first-run",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync")));
    }

    @AfterAll
    void stopBrowser() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @BeforeEach
    void openPage() {
        faults.clear();
        requests.clear();
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1600, 900));
        page.setDefaultTimeout(60_000);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            // Each test stops its server while the page still asks.
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> requests.add(request.url()));
    }

    @AfterEach
    void closePage() {
        page.close();
        assertThat(faults).isEmpty();
    }

    @Test
    void everyViewDrawsItsChartsWithNoRequestToAnyOtherHost() {
        String models = "models=covariance,hull-white,g2,svensson";
        try (ServedMarkets served = new ServedMarkets(
                SliceFormat.JSON, models, "covariance.horizon=10Y", "covariance.bounds=3Yx3Y", "http.staleAfter=0")) {
            served.open("USD", new MarketSize(9, 112, 25)).monitor.timed(Stage.END_TO_END, Lane.RATES, 900_000);
            page.navigate(served.server.address());
            Map<String, Integer> charts = Map.of(
                    "Overview",
                    6,
                    "Curves",
                    2,
                    "Caplets",
                    2,
                    "Swaptions",
                    2,
                    "Credit",
                    3,
                    "Sensitivities",
                    1,
                    "Latency",
                    2,
                    "Models",
                    3,
                    "Slices",
                    0);
            new TreeMap<>(charts).forEach((view, count) -> {
                show(view);
                page.waitForCondition(
                        () -> page.locator(".chart:visible canvas").count() == count);
                screenshot(view);
            });
            show("Models");
            Map.of("hull-white/USD-SOFR", "meanReversion", "g2/USD-SOFR", "eta", "svensson/USD-SOFR", "Residuals")
                    .forEach((model, ownWord) -> {
                        page.selectOption("select[title=model]", model);

                        page.locator("main :text-is('" + ownWord + "')").waitFor();
                        assertThat(page.locator(".empty:visible").count()).isZero();
                        screenshot(model.substring(0, model.indexOf('/')));
                    });
            assertThat(requests).isNotEmpty().allMatch(url -> url.startsWith(served.server.address()));
        }
    }

    @Test
    void aClickOnTheHeatMapShowsThatSmileAndATickMovesIt() {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            page.navigate(served.server.address());
            show("Swaptions");
            clickCell("Swaptions (bp)", 0, 0);
            panel("Quotes of 1Yx10Y").waitFor();
            served.tick("USD", "SWAPTION/RATE_NVOL/USD/SOFR/1Y/10Y/ATM", 0.009123);
            panel("Swaption smile").getByText("91.23 bp").waitFor();
            Slice smile = served.message("swaption-sabr/USD-SOFR/1Yx10Y").slice();
            assertThat(seriesLength("Swaption smile", "Quotes")).isEqualTo(smile.rows());
            assertThat(seriesLength("Swaption smile", "SABR fit")).isGreaterThan(20);

            show("Caplets");
            clickCell("Caplet vol (bp)", 2, 1);
            Slice caplets = served.message("caplet-sabr/USD-SOFR/1Y").slice();
            panel("Caplet smile")
                    .getByText(String.format(
                            Locale.ROOT, "%.2f bp", caplets.column("atmVol").number(2) * 1e4))
                    .waitFor();
            assertThat(seriesLength("Caplet smile", "Stripped from caps")).isEqualTo(SMALL.strikes());
        }
    }

    @Test
    void keysAndNotesThatLookLikeMarkupAreShownAsText() {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            page.navigate(served.server.address());
            addMarkup(served);
            served.monitor.rejected("USD", MARKUP + "</script>", MARKUP, MARKUP);
            assertMarkupIsText();
        }
    }

    @Test
    void aQuietFeedALostBrokerAndALostServiceAreEachSigned() {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON, "http.staleAfter=3s").open("USD", SMALL)) {
            page.navigate(served.server.address());
            page.getByText("The feed is stale: no USD quote for").waitFor();
            assertThat(page.title()).startsWith("STALE");
            screenshot("stale");
            page.waitForCondition(() -> {
                served.pulse("USD");
                return page.locator("#feed").textContent().equals("Live");
            });
            served.problems.add("The broker does not answer.");
            page.getByText("may be out of date. The broker does not answer.").waitFor();
        }
        page.getByText("Disconnected").waitFor();
        assertThat(page.locator("#banner").textContent()).contains("These numbers are from");
    }

    @Test
    void theReportShowsTheSameViewsFromOneFileAlone(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            addMarkup(served);
            HtmlReport.write(
                    report,
                    MARKUP,
                    served.messages(),
                    List.of(new Reject("USD", MARKUP + "</script>", MARKUP, MARKUP, "day.csv:7")));
        }
        page.navigate(report.toUri().toString());
        show("Swaptions");
        assertThat(seriesLength("Swaption smile", "SABR fit")).isGreaterThan(20);
        assertMarkupIsText();
        assertThat(page.locator("header").textContent()).contains("Report", MARKUP, "2026-03-19");
        assertThat(requests).allMatch(url -> url.startsWith(report.toUri().toString()));
    }

    /** A name whose curve is so inverted that its slice is partial, with a note that repeats the key. */
    private static void addMarkup(ServedMarkets served) {
        served.tick("USD", "CDS/CREDIT_SPREAD/" + MARKUP + "/SNRFOR/USD/3Y", 0.2);
        served.tick("USD", "CDS/CREDIT_SPREAD/" + MARKUP + "/SNRFOR/USD/5Y", 0.01);
    }

    private void assertMarkupIsText() {
        show("Problems");
        panel("Slices that are not ok")
                .getByText("CDS/CREDIT_SPREAD/" + MARKUP)
                .first()
                .waitFor();
        page.getByText(MARKUP + "</script>").waitFor();
        screenshot("Problems");
        show("Sensitivities");
        page.locator("select[title='sensitivity kind']").first().selectOption("sensitivity/hazard");
        panel("In decimals").locator("td").getByText(MARKUP).first().waitFor();
        clickCell("Change in each output per unit of each quote", 0, 0);
        page.locator(".chart").getByText(MARKUP).waitFor(); // the tooltip
        assertThat(page.locator("img").count()).isZero();
        assertThat(page.title()).endsWith("Smilefeed");
    }

    private void show(String view) {
        page.locator("#views").getByText(view).click();
        page.locator("body[data-shown$='" + view + "']").waitFor();
    }

    private Locator panel(String title) {
        return page.locator("section[aria-label='" + title + "']");
    }

    private void clickCell(String title, int column, int row) {
        Locator chart = panel(title).locator(".chart");
        List<?> at = (List<?>) chart.evaluate(
                "(node, cell) => echarts.getInstanceByDom(node).convertToPixel('grid', cell)", List.of(column, row));
        chart.click(new Locator.ClickOptions()
                .setPosition(((Number) at.get(0)).doubleValue(), ((Number) at.get(1)).doubleValue()));
    }

    private int seriesLength(String title, String series) {
        return (Integer) panel(title)
                .locator(".chart")
                .evaluate(
                        "(node, name) => echarts.getInstanceByDom(node).getOption().series.find(each => each.name === name).data.length",
                        series);
    }

    private void screenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions()
                .setPath(Path.of("target", "screenshots", name.toLowerCase(Locale.ROOT) + ".png")));
    }
}

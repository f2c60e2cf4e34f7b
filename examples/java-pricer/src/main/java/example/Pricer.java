package example;

import io.smilefeed.client.CapletView;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.Smile;
import io.smilefeed.client.SwaptionView;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;

/** Prices a cap and a swaption, and again whenever they move. Arguments: [HOST:PORT [MARKET [SECONDS]]]. */
public final class Pricer {
    private static final List<String> SURFACES = List.of("caplet/EUR-EURIBOR-6M", "swaption-sabr/EUR-EURIBOR");
    private static final double NOTIONAL = 10_000_000;
    private static final double STRIKE = 0.025;

    /** Five years of six-month periods, less the first, whose rate is known. */
    private static final int CAPLETS = 9;

    private Pricer() {}

    public static void main(String[] args) throws InterruptedException {
        String servers = args.length > 0 ? args[0] : "localhost:9092";
        String market = args.length > 1 ? args[1] : "EUR";
        long seconds = args.length > 2 ? Long.parseLong(args[2]) : 0;
        try (MarketFeed feed = MarketFeed.subscribe(servers, market)) {
            feed.await(snapshot -> snapshot.surfaces().containsAll(SURFACES), Duration.ofSeconds(30));
            AtomicReference<String> last = new AtomicReference<>();
            feed.addListener((snapshot, changedKeys) -> {
                String prices = price(snapshot) + (feed.isLive() ? "" : "  not live");
                if (!prices.equals(last.getAndSet(prices))) {
                    System.out.println(prices);
                }
            });
            Thread.sleep(1000 * seconds);
        }
    }

    private static String price(MarketSnapshot market) {
        CapletView caplets = market.caplets("EUR-EURIBOR-6M");
        double cap = caplets.caplets().stream()
                .limit(CAPLETS)
                .mapToDouble(caplet -> caplets.capletPrice(caplet, STRIKE))
                .sum();

        SwaptionView swaptions = market.swaptions("EUR-EURIBOR");
        Smile smile = swaptions.smile("5Yx10Y");
        double payer = swaptions.annuity("5Yx10Y") * smile.call(STRIKE);

        return String.format(
                Locale.ROOT,
                "%s  5Y cap %.2f (%s)  5Yx10Y payer %.2f at vol %.6f (%s)",
                caplets.asOf(),
                NOTIONAL * cap,
                caplets.status().label(),
                NOTIONAL * payer,
                smile.vol(STRIKE),
                swaptions.status().label());
    }
}

package io.smilefeed.ingest.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.testkit.Allocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class QuoteScreenTest {
    private static final QuoteKey CAP = QuoteKeys.parse("CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.02");
    private static final QuoteKey SWAP = QuoteKeys.parse("IR_SWAP/RATE/EUR/2D/6M/10Y");

    private QuoteScreen screen = new QuoteScreen(TestMarkets.eur("quotes.jump.normalVol=0.001", "quotes.maxAge=10s"));

    private Tick admit(QuoteKey key, double value, long timeMs) {
        Tick tick = new Tick().set(key, value);
        assertThat(screen.admit(tick, timeMs, timeMs)).isTrue();
        return tick;
    }

    private List<String> expire(long nowMs) {
        List<String> doubts = new ArrayList<>();
        screen.expire(nowMs, tick -> doubts.add(tick.doubt()));
        return doubts;
    }

    private boolean admits(String key, double value) {
        return screen.admit(new Tick().set(QuoteKeys.parse(key), value), 0, 0);
    }

    @Test
    void byDefaultNothingIsHeldBackOrTooOld() {
        screen = new QuoteScreen(TestMarkets.eur());
        admit(CAP, 0.008, 0);
        assertThat(admit(CAP, 0.08, 1).value()).isEqualTo(0.08);
        assertThat(screen.nextExpiryMs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aJumpWaitsForASecondTickNearIt() {
        admit(CAP, 0.008, 0);
        Tick held = admit(CAP, 0.02, 1);
        assertThat(held.value()).isEqualTo(0.008);
        assertThat(held.doubt()).contains(CAP.text(), "from 0.008 to 0.02");
        assertThat(screen.heldBack()).isTrue();
        assertThat(admit(CAP, 0.05, 2).value()).isEqualTo(0.008);

        assertThat(admit(CAP, 0.0505, 3).saysTheSame(new Tick().set(CAP, 0.0505)))
                .isTrue();
        assertThat(screen.heldBack()).isFalse();
    }

    @Test
    void anOutlierIsForgottenOnceTheMarketTicksWhereItWas() {
        admit(CAP, 0.008, 0);
        admit(CAP, 0.08, 1);
        assertThat(admit(CAP, 0.0081, 2).doubt()).isNull();
        assertThat(admit(CAP, 0.08, 3).value()).isEqualTo(0.0081);
    }

    @Test
    void aWithdrawalForgetsTheKey() {
        admit(CAP, 0.008, 0);
        admit(CAP, Double.NaN, 1);
        assertThat(expire(60_000)).isEmpty();
        assertThat(admit(CAP, 0.08, 60_000).value()).isEqualTo(0.08);
    }

    @Test
    void aQuoteExpiresOnceAndATickRenewsIt() {
        admit(CAP, 0.008, 0);
        admit(SWAP, 0.02, 0);
        admit(QuoteKeys.parse("INDEX_CDS/WEIGHT/I/A"), 0.5, 0);
        admit(SWAP, 0.02, 5_000);

        assertThat(expire(10_000)).isEmpty();
        assertThat(expire(10_001)).containsExactly(CAP.text() + " is older than the maximum age of 10 s.");
        assertThat(expire(15_000)).isEmpty();
        assertThat(admit(CAP, 0.008, 15_000).doubt()).isNull();
        assertThat(expire(15_001)).singleElement().asString().startsWith(SWAP.text());
        assertThat(expire(99_000)).singleElement().asString().startsWith(CAP.text());
    }

    @Test
    void aQuoteIsAsOldAsItsOwnTimeButNoYoungerThanNow() {
        Tick old = new Tick().set(CAP, 0.008);
        screen.admit(old, 0, 20_000);
        assertThat(old.doubt()).contains("older than");
        expire(20_000);

        screen.admit(new Tick().set(SWAP, 0.02), 9_000_000, 20_000);
        assertThat(expire(30_001)).hasSize(1);
    }

    @Test
    void afterAnyTicksExactlyTheOldQuotesAreInDoubt() {
        screen = new QuoteScreen(TestMarkets.eur("quotes.maxAge=10s"));
        SplittableRandom random = new SplittableRandom(5);
        Map<String, Long> times = new TreeMap<>();
        Map<String, Boolean> inDoubt = new TreeMap<>();
        for (long nowMs = 100_000; nowMs < 1_000_000; nowMs += random.nextInt(1000)) {
            Tick tick = new Tick()
                    .set(
                            QuoteKeys.parse("FRA/RATE/EUR/" + random.nextInt(12) + "M/6M"),
                            random.nextInt(5) == 0 ? Double.NaN : 0.02);
            long timeMs = nowMs - random.nextInt(12_000);
            screen.admit(tick, timeMs, nowMs);
            times.put(tick.key().text(), tick.isWithdrawal() ? Long.MAX_VALUE : timeMs);
            inDoubt.put(tick.key().text(), tick.doubt() != null);
            screen.expire(nowMs, old -> inDoubt.put(old.key().text(), old.doubt() != null));
            for (String key : times.keySet()) {
                assertThat(inDoubt.get(key))
                        .as("seed 5: %s at %d", key, nowMs)
                        .isEqualTo(times.get(key) < nowMs - 10_000);
            }
        }
    }

    @Test
    void aLimitRefusesNewKeysOnlyAndAWithdrawalMakesRoom() {
        screen = new QuoteScreen(TestMarkets.eur("limits.keysPerMarket=2", "limits.namesPerIndex=1"));
        assertThat(admits("INDEX_CDS/WEIGHT/I/A", 0.5)).isTrue();
        assertThat(admits("INDEX_CDS/WEIGHT/I/B", 0.5)).isFalse();
        assertThat(screen.reason()).contains("limits.namesPerIndex");
        assertThat(admits(CAP.text(), 0.008)).isTrue();
        assertThat(admits(SWAP.text(), 0.02)).isFalse();
        assertThat(screen.reason()).contains("limits.keysPerMarket");
        assertThat(admits(CAP.text(), 0.009)).isTrue();
        assertThat(admits("INDEX_CDS/WEIGHT/I/A", Double.NaN)).isTrue();
        assertThat(admits("INDEX_CDS/WEIGHT/I/B", 0.5)).isTrue();
    }

    @Test
    void anOrdinaryTickAllocatesNothing() {
        Tick tick = new Tick();
        Consumer<Tick> none = expired -> {};
        assertThat(Allocation.steadyBytes(1000, step -> {
                    screen.admit(tick.set(CAP, 0.008 + step % 2 * 1e-4), step * 100L, step * 100L);
                    screen.expire(step * 100L, none);
                }))
                .isZero();
    }
}

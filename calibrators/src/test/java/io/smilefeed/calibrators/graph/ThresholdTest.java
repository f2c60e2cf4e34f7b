package io.smilefeed.calibrators.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ThresholdTest {
    private static final double LIMIT = 0.5e-4;
    private static final String CURVE = "curve/EUR-ESTR/nodes";
    private static final String SWAP = "IR_SWAP/RATE/EUR/2D/1D/1Y";

    @Test
    void smallMovesAddUpUntilTheyArePublished() {
        TestMarket market = market("publish.threshold=0.5");
        assertThat(market.set(SWAP, 0.02002).cycle()).doesNotContain(CURVE);
        assertThat(market.set(SWAP, 0.02004).cycle()).doesNotContain(CURVE);
        assertThat(market.set(SWAP, 0.02006).cycle()).contains(CURVE);
    }

    @Test
    void aShortRateCountsInFullThoughItsDiscountFactorHardlyMoves() {
        assertThat(market("publish.threshold=0.5")
                        .set("MM/RATE/EUR/0D/1D", 0.0201)
                        .cycle())
                .contains(CURVE);
    }

    @Test
    void aNewNoteOrDateIsNeverHeldBack() {
        TestMarket market = market("publish.threshold=100");
        market.accept(new Tick().set(QuoteKeys.parse(SWAP), 0.02001).withDoubt("It is old."));
        assertThat(market.cycle()).contains(CURVE);
        assertThat(market.asOf(LocalDate.of(2025, 2, 11)).cycle()).contains(CURVE);
    }

    @Test
    void aReadersErrorStaysWithinTheThresholdThroughARandomWalk() {
        TestMarket held = market("publish.threshold=0.5");
        TestMarket exact = market();
        List<String> quotes = exact.keys("");
        SplittableRandom random = new SplittableRandom(1);
        int heldCount = 0;
        int exactCount = 0;
        for (int tick = 0; tick < 1_000; tick++) {
            String key = quotes.get(random.nextInt(quotes.size()));
            double value = exact.value(key) + random.nextDouble(-1e-5, 1e-5);
            heldCount += held.set(key, value).cycle().size();
            exactCount += exact.set(key, value).cycle().size();
            for (Slice slice : exact.slices("")) {
                assertNear(held.slice(slice.key()), slice, "tick " + tick);
            }
        }
        assertThat(heldCount).isPositive().isLessThan(exactCount / 2);
    }

    private static void assertNear(Slice held, Slice exact, String when) {
        assertThat(held.status()).isEqualTo(exact.status()).isEqualTo(Status.OK);
        for (int i = 0; i < exact.table().size(); i++) {
            Column column = exact.table().get(i);
            for (int row = 0; column.type() == Column.Type.NUMBER && row < column.size(); row++) {
                double seen = held.table().get(i).number(row);
                double allowed = column.name().equals("discountFactor")
                        ? seen * Math.expm1(LIMIT * exact.column("time").number(row))
                        : LIMIT * Math.max(1, Math.abs(seen));
                assertThat(seen).as("%s, %s", when, column.name()).isCloseTo(column.number(row), within(allowed));
            }
        }
    }

    private static TestMarket market(String... settings) {
        TestMarket market = new TestMarket("EUR", LocalDate.of(2025, 2, 10), settings).set("MM/RATE/EUR/0D/1D", 0.02);
        for (int years = 1; years <= 3; years++) {
            market.set("IR_SWAP/RATE/EUR/2D/1D/" + years + "Y", 0.02)
                    .set("IR_SWAP/RATE/EUR/2D/6M/" + years + "Y", 0.022)
                    .set("CAPFLOOR/RATE_NVOL/EUR/" + years + "Y/6M/0/0/0.02", 0.007);
        }
        market.cycle();
        return market;
    }
}

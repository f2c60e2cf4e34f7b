package io.smilefeed.calibrators.tranche;

import static io.smilefeed.calibrators.tranche.TestIndex.SMILE;
import static io.smilefeed.calibrators.tranche.TestIndex.spread;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.credit.CorrelationSmile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlations are quoted directly, so they stay where they are while spreads are bumped. */
class TrancheRiskTest {
    private static final String RISK = "sensitivity/tranche/IX/5Y";
    private static final double[] POINTS = {0, 0.03, 0.06, 0.09, 0.12, 0.22, 1};
    private static final double COUPON = 0.01;

    private static TestMarket quoted(TestMarket market) {
        return TestIndex.withPapersSmile(market.set("INDEX_CDS_TRANCHE/PRICE/IX/5Y/0.22/1", -0.04), "5Y");
    }

    private static double[] upfronts(TestMarket market) {
        CorrelationSmile smile = CorrelationSmile.of(market.slice(SMILE));
        return IntStream.range(1, POINTS.length)
                .mapToDouble(j -> smile.upfront(POINTS[j - 1], POINTS[j], COUPON))
                .toArray();
    }

    private static double[] row(Slice risk, String quote) {
        int row = risk.column("quote").texts().indexOf(quote);
        return risk.table().stream()
                .skip(1)
                .mapToDouble(column -> column.number(row))
                .toArray();
    }

    private static double[] sum(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
    }

    private static void assertClose(double[] analytic, double[] bumped) {
        assertThat(analytic)
                .containsExactly(
                        bumped,
                        within(5e-4 * Arrays.stream(bumped).map(Math::abs).max().orElseThrow()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sensitivitiesToANamesSpreadsAndToCorrelationEqualBumps(boolean uneven) {
        TestMarket market = quoted(TestIndex.pool(30, uneven));
        Slice risk = market.slice(RISK);
        assertThat(risk.table())
                .extracting(Column::name)
                .containsExactly("quote", "0-0.03", "0.03-0.06", "0.06-0.09", "0.09-0.12", "0.12-0.22", "0.22-1");
        assertClose(
                row(risk, "CDS/CREDIT_SPREAD/N17"),
                sum(
                        market.bump(spread("N17", "3Y"), 1e-5, TrancheRiskTest::upfronts),
                        market.bump(spread("N17", "5Y"), 1e-5, TrancheRiskTest::upfronts)));
        for (double point : new double[] {0.03, 0.22}) {
            String key = TestIndex.correlation("5Y", point);
            assertClose(row(risk, key), market.bump(key, 1e-5, TrancheRiskTest::upfronts));
        }
        assertThat(market.slice(RISK)).isEqualTo(risk);
    }

    @Test
    void sensitivitiesToTheIndexEqualBumpsAndDeltasAddUpToOne() {
        TestMarket market =
                quoted(TestIndex.pool(30, false).set(spread("IX", "2Y"), 0.007).set(spread("IX", "5Y"), 0.009));
        Slice risk = market.slice(RISK);
        for (String key : List.of(spread("IX", "2Y"), spread("IX", "5Y"))) {
            assertClose(row(risk, key), market.bump(key, 1e-6, TrancheRiskTest::upfronts));
        }
        double stack = IntStream.range(1, POINTS.length)
                .mapToDouble(j ->
                        (POINTS[j] - POINTS[j - 1]) * risk.values().get(j - 1).number(0))
                .sum();
        assertThat(risk.number("delta@0-0.03")).isGreaterThan(5);
        assertThat(stack)
                .as("but for the 10 bp between the coupon and the index")
                .isCloseTo(1, within(0.01));
    }

    @Test
    void aTermBetweenIndexQuotesDependsOnTheLongerOne() {
        TestMarket market =
                TestIndex.pool(12, false).set(spread("IX", "2Y"), 0.007).set("CDS/PRICE/IX/SNRFOR/USD/7Y/100", 0.002);
        Slice risk = quoted(market).slice(RISK);
        for (String key : List.of(spread("IX", "2Y"), "CDS/PRICE/IX/SNRFOR/USD/7Y/100")) {
            assertClose(row(risk, key), market.bump(key, 1e-6, TrancheRiskTest::upfronts));
        }
    }

    @Test
    void aJumpToDefaultIsTheLossPaidPlusTheChangeInValue() {
        TestMarket market = quoted(TestIndex.pool(30, false));
        Slice risk = market.slice(RISK);
        double[] before = upfronts(market);
        market.set("INDEX_CDS/DEFAULT/IX/N5", 0.4).cycle();
        CorrelationSmile after = CorrelationSmile.of(market.slice(SMILE));
        double[] jumps = new double[before.length];
        for (int j = 1; j < POINTS.length; j++) {
            double paid = Math.min(0.02, POINTS[j]) - Math.min(0.02, POINTS[j - 1]);
            double value =
                    after.protection(POINTS[j - 1], POINTS[j]) - COUPON * after.annuity(POINTS[j - 1], POINTS[j]);
            jumps[j - 1] = (paid + value) / (POINTS[j] - POINTS[j - 1]) - before[j - 1];
        }
        assertClose(row(risk, "INDEX_CDS/DEFAULT/IX/N5"), jumps);
    }

    @Test
    void riskUsesTheRecursionWhateverTheSmileDoes() {
        assertThat(quoted(TestIndex.pool(12, false, "credit.engine=large-pool"))
                        .slice(RISK)
                        .table())
                .isEqualTo(quoted(TestIndex.pool(12, false)).slice(RISK).table());
    }
}

package io.smilefeed.calibrators.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.StandardId;
import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.NodalCurve;
import com.opengamma.strata.pricer.credit.ConstantRecoveryRates;
import com.opengamma.strata.pricer.credit.FastCreditCurveCalibrator;
import com.opengamma.strata.pricer.credit.IsdaCreditDiscountFactors;
import com.opengamma.strata.product.TradeInfo;
import com.opengamma.strata.product.common.BuySell;
import com.opengamma.strata.product.credit.Cds;
import com.opengamma.strata.product.credit.ResolvedCdsTrade;
import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.SurvivalCurve;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrataParityTest {
    private static final StandardId ACME = StandardId.of("test", "ACME");
    private static final String[] TERMS = {"3M", "6M", "9M", "15M", "3Y", "5Y", "10Y"};

    /** The 19th, 20th and 21st of roll months, on weekdays and around 20ths that fall on a Saturday or Sunday. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-18",
                "2025-03-20",
                "2025-06-19",
                "2025-06-20",
                "2025-09-20",
                "2025-09-21",
                "2025-09-22",
                "2025-11-19",
                "2025-12-19",
                "2026-09-18",
                "2026-09-21"
            })
    void hazardRatesAreStratasOnAwkwardDates(LocalDate asOf) {
        Random random = new Random(asOf.toEpochDay());
        double[] coupons = new double[TERMS.length];
        double[] upfronts = new double[TERMS.length];
        Arrays.setAll(coupons, k -> 0.01 + 0.002 * (k + random.nextDouble()));
        coupons[5] = 0.05;
        upfronts[5] = -0.11;
        TestMarket market = HazardCurveTest.market(asOf, 0.05 * random.nextDouble() - 0.01, 0.005);
        assertThat(agreed(market, asOf, TERMS, coupons, upfronts, 0.4).status()).isEqualTo(Status.OK);
    }

    @Test
    void aDistressedNameHasHazardRatesAboveOne() {
        LocalDate asOf = LocalDate.of(2025, 11, 19);
        Slice slice = agreed(
                HazardCurveTest.market(asOf, 0.01, 0),
                asOf,
                new String[] {"6M", "1Y", "2Y", "3Y"},
                new double[] {0.12, 0.17, 0.23, 0.28},
                new double[4],
                0.6);
        assertThat(slice.status()).isEqualTo(Status.OK);
        assertThat(slice.column("hazardRate").number(3)).isGreaterThan(1);
    }

    private static Slice agreed(
            TestMarket market, LocalDate asOf, String[] terms, double[] coupons, double[] upfronts, double recovery) {
        List<ResolvedCdsTrade> trades = new ArrayList<>();
        for (int k = 0; k < terms.length; k++) {
            if (upfronts[k] == 0) {
                market.set(HazardCurveTest.spread(terms[k]), coupons[k]);
            } else {
                market.set("CDS/PRICE/ACME/SNRFOR/USD/" + terms[k] + "/" + Math.round(coupons[k] * 1e4), upfronts[k]);
            }
            LocalDate start = CdsDates.quarterOnOrBefore(asOf).minusMonths(3);
            LocalDate end = CdsDates.maturity(asOf, Term.parse(terms[k]));
            Cds cds = Cds.of(
                    BuySell.BUY,
                    ACME,
                    Currency.USD,
                    1,
                    start,
                    end,
                    Frequency.P3M,
                    HolidayCalendarIds.SAT_SUN,
                    coupons[k]);
            trades.add(ResolvedCdsTrade.builder()
                    .product(cds.resolve(ReferenceData.standard()))
                    .info(TradeInfo.of(asOf))
                    .build());
        }
        market.set("RECOVERY_RATE/RATE/ACME/SNRFOR/USD", recovery).cycle();
        NodalCurve theirs = FastCreditCurveCalibrator.standard()
                .calibrate(
                        trades,
                        DoubleArray.copyOf(coupons),
                        DoubleArray.copyOf(upfronts),
                        CurveName.of("ACME"),
                        asOf,
                        discounting(market.slice("curve/USD-SOFR/nodes"), asOf),
                        ConstantRecoveryRates.of(ACME, asOf, recovery),
                        ReferenceData.standard());
        Slice slice = market.slice("hazard/ACME/nodes");
        SurvivalCurve ours = SurvivalCurve.of(slice);
        for (double time = 0.1; time < 12; time += 0.1) {
            assertThat(ours.survival(time)).isCloseTo(Math.exp(-theirs.yValue(time) * time), within(1e-10));
        }
        return slice;
    }

    private static IsdaCreditDiscountFactors discounting(Slice curve, LocalDate asOf) {
        DoubleArray times = DoubleArray.copyOf(curve.column("time").numbers());
        DoubleArray zeroRates = times.mapWithIndex(
                (row, time) -> -Math.log(curve.column("discountFactor").number(row)) / time);
        return IsdaCreditDiscountFactors.of(
                Currency.USD, asOf, CurveName.of("SOFR"), times, zeroRates, DayCounts.ACT_365F);
    }
}

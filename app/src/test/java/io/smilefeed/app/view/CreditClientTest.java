package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.date.HolidayCalendars;
import io.smilefeed.client.CurveView;
import io.smilefeed.client.HazardView;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.TrancheView;
import io.smilefeed.core.Status;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A real CDX day, published as SBE and repriced from the client's public API alone. */
@Timeout(240)
class CreditClientTest {
    /** A millionth of a basis point. */
    private static final double TOLERANCE = 1e-10;

    private static final LocalDate TODAY = LocalDate.of(2025, 11, 20);
    private static final LocalDate LAST_COUPON = LocalDate.of(2025, 9, 20);

    private static ServedDay day;
    private static MarketSnapshot market;

    @BeforeAll
    static void serve() throws Exception {
        day = new ServedDay("USD", "cdx-2025-11-20", null, "publish.format=sbe");
        market = day.snapshot;
    }

    @AfterAll
    static void stop() {
        if (day != null) {
            day.close();
        }
    }

    @Test
    void theHazardCurvesRepriceEverySpread() {
        CurveView sofr = market.curve("USD-SOFR");
        day.forEachQuote("CDS/CREDIT_SPREAD/(NAME\\d+)/SNRFOR/USD/(\\d+)Y", (key, quote) -> {
            double spread = parSpread(market.hazard(key.group(1)), sofr, 4 * Integer.parseInt(key.group(2)) + 1);
            assertThat(spread).as(key.group()).isCloseTo(quote, within(TOLERANCE));
        });
    }

    @Test
    void theTrancheLegsRepriceEveryQuoteThatNoNoteNames() {
        List<String> repriced = new ArrayList<>();
        day.forEachQuote(
                "INDEX_CDS_TRANCHE/(PRICE|CREDIT_SPREAD)/([^/]+)/(\\d+Y)/([^/]+)/(0\\.[^/]+)/?(\\d*)", (key, quote) -> {
                    TrancheView term = market.tranches(key.group(2), key.group(3));
                    double attachment = Double.parseDouble(key.group(4));
                    double detachment = Double.parseDouble(key.group(5));
                    if (term.status() == Status.OK) {
                        double value = key.group(1).equals("PRICE")
                                ? term.upfront(attachment, detachment, Double.parseDouble(key.group(6)) / 1e4)
                                : term.parSpread(attachment, detachment);
                        assertThat(value).as(key.group()).isCloseTo(quote, within(TOLERANCE));
                        assertThat(term.baseCorrelation(detachment).orElseThrow())
                                .isBetween(0.0, 1.0);
                        repriced.add(key.group());
                    }
                });
        assertThat(repriced).hasSizeGreaterThanOrEqualTo(16);
    }

    @Test
    void messagesFitTheJsonSchema() {
        SliceSchema.assertFits(market);
    }

    /** The ISDA legs, integrated day by day: within a day both the hazard rate and the forward rate are constant. */
    private static double parSpread(HazardView name, CurveView curve, int coupons) {
        double protection = 0;
        double annuity = 0;
        for (int coupon = 1; coupon <= coupons; coupon++) {
            LocalDate start = weekday(LAST_COUPON.plusMonths(3L * coupon - 3));
            LocalDate due = LAST_COUPON.plusMonths(3L * coupon);
            LocalDate lastDay = coupon == coupons ? due : weekday(due).minusDays(1);
            annuity += (ChronoUnit.DAYS.between(start, lastDay) + 1)
                    / 360.0
                    * name.survival(lastDay)
                    * curve.discountFactor(weekday(due));
            for (LocalDate from = coupon == 1 ? TODAY : start.minusDays(1);
                    from.isBefore(lastDay);
                    from = from.plusDays(1)) {
                LocalDate to = from.plusDays(1);
                double hazard = Math.log(name.survival(from) / name.survival(to));
                double decay = hazard + Math.log(curve.discountFactor(from) / curve.discountFactor(to));
                double defaults =
                        name.survival(from) * curve.discountFactor(from) * hazard * -Math.expm1(-decay) / decay;
                // The day's defaults accrue to their mean time, and by ISDA's rule half a day more.
                double accruedDays = ChronoUnit.DAYS.between(start, to) + (0.5 - decay / 12) + 0.5;
                protection += (1 - name.recovery()) * defaults;
                annuity += accruedDays / 360 * defaults;
            }
        }
        double accrued = ChronoUnit.DAYS.between(weekday(LAST_COUPON), TODAY.plusDays(1)) / 360.0;
        LocalDate cashSettlement = LocalDate.of(2025, 11, 25);
        return protection / (annuity - accrued * curve.discountFactor(cashSettlement));
    }

    private static LocalDate weekday(LocalDate date) {
        return HolidayCalendars.SAT_SUN.nextOrSame(date);
    }
}

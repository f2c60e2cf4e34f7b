package io.smilefeed.calibrators.sabr.swaption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.fit.Bumps;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Black vols as the term-structure models read them, here through Hull-White. */
class AtmSwaptionTest {
    private static final String FIT = "hull-white/EUR-EURIBOR/fit";

    private static TestMarket strip(String type, double rate) {
        TestMarket market = Smiles.flatCurves(rate, "models=hull-white", "hull-white.maturity=5Y")
                .set("SWAPTION/SHIFT/EUR/4Y", 0.02)
                .set(Smiles.key(type, "1Y/4Y", 0), 0.3)
                .set(Smiles.key(type, "3Y/2Y", 0), 0.32);
        market.cycle();
        return market;
    }

    @ParameterizedTest
    @CsvSource({"RATE_LNVOL, 0.03, 0", "RATE_SLNVOL, -0.002, 0.02"})
    void aBlackVolBecomesTheNormalVolOfTheSamePrice(String type, double rate, double shift) {
        TestMarket market = strip(type, rate);
        Slice point = market.slice(Smiles.EUR + "3Yx2Y");
        double forward = point.number("forward") + shift;
        double time = point.number("time");
        double normalVol = market.slice(FIT).column("quoteVol").number(1);

        assertThat(NormalFormulaRepository.price(forward, forward, time, normalVol, PutCall.CALL))
                .isCloseTo(BlackFormulaRepository.price(forward, forward, time, 0.32, true), within(1e-14));
        Slice table = market.slice("sensitivity/hull-white/EUR-EURIBOR/volatility");
        Bumps.check(
                market,
                table.column("quote").texts(),
                table.table().subList(2, 4),
                1e-5,
                moved -> moved.slice("hull-white/EUR-EURIBOR/volatility")
                        .column("sigma")
                        .numbers());
    }

    @Test
    void aLognormalVolAtANegativeForwardHasNoNormalVol() {
        Slice fit = strip("RATE_LNVOL", -0.002).slice(FIT);

        assertThat(fit.status()).isEqualTo(Status.FAILED);
        assertThat(fit.notes()).singleElement().asString().contains("1Y/4Y/ATM", "shift");
    }
}

package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.Smiles.BP;
import static io.smilefeed.calibrators.sabr.Smiles.EUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.value.ValueDerivatives;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganNormalVolatilityFormula;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganVolatilityFunctionProvider;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrModelFitter;
import com.opengamma.strata.pricer.model.SabrVolatilityFormula;
import com.opengamma.strata.product.common.PutCall;
import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Slice;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.core.sabr.SabrSmile;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrataAgreementTest {
    private static SabrVolatilityFormula peer(SabrFormula formula) {
        return formula == SabrFormula.NORMAL
                ? SabrHaganNormalVolatilityFormula.DEFAULT
                : SabrHaganVolatilityFunctionProvider.DEFAULT;
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 0", "NORMAL, 0.3", "NORMAL, 1", "LOGNORMAL, 0", "LOGNORMAL, 0.5", "LOGNORMAL, 1"})
    void volsAndTheirDerivativesAreStratas(SabrFormula formula, double beta) {
        long seed = 2002;
        Random random = new Random(seed);
        VolSlopes slopes = new VolSlopes();
        for (int i = 0; i < 300; i++) {
            Smile smile = new Smile(formula, random.nextDouble(0.1, 10));
            smile.forward = random.nextDouble(0.02, 0.06);
            smile.beta = beta;
            smile.alpha = random.nextDouble(0.003, 0.01) / Math.pow(smile.forward, beta);
            smile.rho = random.nextDouble(-0.95, 0.95);
            smile.nu = random.nextDouble(0.05, 0.8);
            double offset = smile.forward * random.nextDouble(-0.7, 2);
            ValueDerivatives expected = peer(formula)
                    .volatilityAdjoint(
                            smile.forward, smile.forward + offset, smile.time, smile.alpha, beta, smile.rho, smile.nu);
            slopes.at(smile, offset);
            double[] actual = smile.isTranslationInvariant()
                    ? new double[] {slopes.byForward, slopes.byStrike, slopes.byAlpha, slopes.byRho, slopes.byNu}
                    : new double[] {
                        slopes.byForward, slopes.byStrike, slopes.byAlpha, slopes.byBeta, slopes.byRho, slopes.byNu
                    };
            assertThat(smile.vol(offset) / expected.getValue())
                    .as("seed %d", seed)
                    .isCloseTo(1, within(1e-10));
            assertThat(slopes.vol / expected.getValue()).as("seed %d", seed).isCloseTo(1, within(1e-10));
            assertThat(actual)
                    .as("seed %d", seed)
                    .containsExactly(expected.getDerivatives().toArray(), within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"RATE_NVOL, 0, 0", "RATE_NVOL, 0.5, 0.02", "RATE_LNVOL, 0.5, 0", "RATE_SLNVOL, 0.7, 0.02"})
    void greeksAreStratasThroughItsFormulas(String type, double beta, double shift) {
        TestMarket market = noisySmile(type, beta, shift);
        Slice slice = market.slice(EUR + "5Yx10Y");
        Slice greeks = market.slice("greeks/" + slice.key());
        SabrSmile smile = SabrSmile.ofSwaption(slice);
        boolean normal = smile.formula() == SabrFormula.NORMAL;
        double forward = smile.forward() + shift;
        double annuity = slice.number("annuity");
        Function<Double, ValueDerivatives> vols = strike -> peer(smile.formula())
                .volatilityAdjoint(forward, strike, smile.time(), smile.alpha(), beta, smile.rho(), smile.nu());
        assertThat(greeks.rows()).isEqualTo(Smiles.OFFSETS.length);
        for (int row = 0; row < greeks.rows(); row++) {
            double strike = greeks.column("strike").number(row) + shift;
            ValueDerivatives vol = vols.apply(strike);
            ValueDerivatives price = normal
                    ? NormalFormulaRepository.priceAdjoint(
                            forward, strike, smile.time(), vol.getValue(), 1, PutCall.CALL)
                    : BlackFormulaRepository.priceAdjoint(forward, strike, smile.time(), vol.getValue(), true);
            double vega = annuity * price.getDerivative(normal ? 1 : 3);
            double delta = annuity * price.getDerivative(0) + vega * vol.getDerivative(0);
            int last = vol.getDerivatives().size() - 1;
            Map<String, Double> expected = Map.of(
                    "price", annuity * price.getValue(),
                    "delta", delta,
                    "bartlettDelta",
                            delta + vega * vol.getDerivative(2) * smile.rho() * smile.nu() / Math.pow(forward, beta),
                    "alphaVega", vega * vol.getDerivative(2),
                    "vega", vega * vol.getDerivative(2) / vols.apply(forward).getDerivative(2),
                    "vanna", vega * vol.getDerivative(last - 1),
                    "volga", vega * vol.getDerivative(last));
            for (Map.Entry<String, Double> greek : expected.entrySet()) {
                assertThat(greeks.column(greek.getKey()).number(row))
                        .as("%s in row %d", greek.getKey(), row)
                        .isCloseTo(greek.getValue(), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"RATE_LNVOL, 0.5, 0", "RATE_SLNVOL, 1, 0.02"})
    void aFreeFitIsStratas(String type, double beta, double shift) {
        Slice slice = noisySmile(type, beta, shift, "sabr.atm=free").slice(EUR + "5Yx10Y");
        SabrSmile smile = SabrSmile.ofSwaption(slice);
        double forward = smile.forward() + shift;
        DoubleArray vols = DoubleArray.copyOf(Smiles.numbers(slice.column("quoteVol")));
        BitSet fixed = new BitSet();
        fixed.set(1);
        DoubleArray expected = new SabrModelFitter(
                        forward,
                        DoubleArray.copyOf(Smiles.OFFSETS).plus(forward),
                        smile.time(),
                        vols,
                        vols.map(vol -> BP),
                        peer(smile.formula()))
                .solve(DoubleArray.of(0.008 / Math.pow(forward, beta), beta, 0, 0.3), fixed)
                .getModelParameters();
        assertThat(new double[] {smile.alpha(), beta, smile.rho(), smile.nu()})
                .containsExactly(expected.toArray(), within(1e-6));
    }

    private static TestMarket noisySmile(String type, double beta, double shift, String... more) {
        SabrFormula formula = type.equals("RATE_NVOL") ? SabrFormula.NORMAL : SabrFormula.LOGNORMAL;
        SabrSmile truth = new SabrSmile(formula, 5, 0.04, 0.008 / Math.pow(0.04 + shift, beta), beta, -0.3, 0.4, shift);
        String[] settings =
                Stream.concat(Stream.of("sabr.beta=" + beta), Stream.of(more)).toArray(String[]::new);
        TestMarket market = Smiles.flatCurves(0.04, settings).set("SWAPTION/SHIFT/EUR/10Y", shift);
        Smiles.quote(market, type, "5Y/10Y", offset -> truth.vol(0.04 + offset) * (1 + 0.01 * Math.sin(900 * offset)))
                .cycle();
        return market;
    }
}

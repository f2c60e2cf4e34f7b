package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Decimals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Reads and reprices caps from published slices with Strata's formulas, as a user would. */
final class CapTests {
    static final String EUR = "caplet/EUR-EURIBOR-6M/";
    static final LocalDate DAY = LocalDate.of(2004, 6, 1);

    private CapTests() {}

    /** A EUR market whose overnight, 3M and 6M swap rates rise from about 2% to 5%, less an offset. */
    static TestMarket risingCurves(double lower, String... settings) {
        return risingCurves(new TestMarket("EUR", DAY, settings), lower);
    }

    static TestMarket risingCurves(TestMarket market, double lower) {
        market.set("MM/RATE/EUR/2D/3M", 0.0205 - lower).set("MM/RATE/EUR/2D/6M", 0.0215 - lower);
        for (int years : new int[] {1, 2, 3, 5, 7, 10, 15, 20, 30}) {
            double rate = 0.05 - 0.03 * Math.exp(-years / 7.0) - lower;
            market.set("IR_SWAP/RATE/EUR/2D/1D/" + years + "Y", rate - 0.002);
            market.set("IR_SWAP/RATE/EUR/2D/3M/" + years + "Y", rate - 0.0005);
            market.set("IR_SWAP/RATE/EUR/2D/6M/" + years + "Y", rate);
        }
        return market;
    }

    /** A shared day's curves and caps. */
    static TestMarket day(String day, String... settings) {
        return TestMarket.day(day, key -> !key.startsWith("SWAPTION"), settings);
    }

    static QuoteKey.CapVol key(String text) {
        return (QuoteKey.CapVol) QuoteKeys.parse(text);
    }

    /** The published slice of a vol quote's column. */
    static Slice sliceOf(TestMarket market, String quote) {
        QuoteKey.CapVol key = key(quote);
        String strike = Decimals.plain(key.strike());
        String name =
                !key.relative() ? strike : key.strike() == 0 ? "ATM" : "ATM" + (key.strike() > 0 ? "+" : "") + strike;
        String tenor = key.indexTenor().equals(Term.OVERNIGHT)
                ? "SOFR"
                : key.indexTenor().toString();
        return market.slices("caplet/").stream()
                .filter(slice -> slice.surface().endsWith(tenor) && slice.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static int caplets(String quote) {
        QuoteKey.CapVol key = key(quote);
        int months = key.term().months();
        return key.indexTenor().equals(Term.OVERNIGHT)
                ? months / 3
                : months / key.indexTenor().months() - 1;
    }

    static double strike(Slice slice, String quote) {
        QuoteKey.CapVol key = key(quote);
        double floating = 0;
        double annuity = 0;
        for (int i = 0; i < caplets(quote); i++) {
            floating +=
                    slice.column("weight").number(i) * slice.column("forward").number(i);
            annuity += slice.column("weight").number(i);
        }
        return key.strike() + (key.relative() ? floating / annuity : 0);
    }

    /** A cap's time value at a flat vol, or at the slice's vols if that is NaN. */
    static double timeValue(Slice slice, String quote, double flatVol) {
        double strike = strike(slice, quote);
        double shift = slice.number("shift");
        boolean normal = slice.text("volType").equals("normal");
        double[] forwards = slice.column("forward").numbers();
        double[] times = slice.column("time").numbers();
        double[] weights = slice.column("weight").numbers();
        double[] vols = slice.column("vol").numbers();
        double sum = 0;
        for (int i = 0, count = caplets(quote); i < count; i++) {
            double vol = Double.isNaN(flatVol) ? vols[i] : flatVol;
            sum += weights[i]
                    * (normal
                            ? Bachelier.timeValue(forwards[i], strike, times[i], vol)
                            : Black.timeValue(forwards[i] + shift, strike + shift, times[i], vol));
        }
        return sum;
    }

    /** A cap's or floor's premium at a flat vol. */
    static double premium(Slice slice, String quote, double flatVol, boolean floor) {
        double strike = strike(slice, quote);
        double shift = slice.number("shift");
        double sum = 0;
        for (int i = 0; i < caplets(quote); i++) {
            double forward = slice.column("forward").number(i);
            double time = slice.column("time").number(i);
            sum += slice.column("weight").number(i)
                    * (slice.text("volType").equals("normal")
                            ? NormalFormulaRepository.price(forward, strike, time, flatVol, PutCall.ofPut(floor))
                            : BlackFormulaRepository.price(forward + shift, strike + shift, time, flatVol, !floor));
        }
        return sum;
    }

    /** The flat vol that a slice gives a quote's cap, by secant steps from the quote. */
    static double repricedVol(Slice slice, String quote, double quoted) {
        double target = Math.log(timeValue(slice, quote, Double.NaN));
        double vol = quoted;
        for (int i = 0; i < 8; i++) {
            double value = Math.log(timeValue(slice, quote, vol));
            double step = (target - value) * 1e-6 * vol / (Math.log(timeValue(slice, quote, vol * (1 + 1e-6))) - value);
            vol += step;
            if (Math.abs(step) < 1e-13) {
                break;
            }
        }
        return vol;
    }

    /** Asserts that each vol quote that no note leaves out reprices, and returns those that are left out. */
    static List<String> assertReprices(TestMarket market, String prefix) {
        List<String> leftOut = new ArrayList<>();
        for (String quote : market.keys(prefix)) {
            Slice slice = sliceOf(market, quote);
            if (slice.notes().stream().anyMatch(note -> note.contains(quote + " is left out"))) {
                leftOut.add(quote);
            } else {
                double value = market.value(quote);
                assertThat(repricedVol(slice, quote, value)).as(quote).isCloseTo(value, within(1e-12));
            }
        }
        return leftOut;
    }
}

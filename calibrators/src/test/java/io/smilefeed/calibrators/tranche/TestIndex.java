package io.smilefeed.calibrators.tranche;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;

/** A small made-up index called IX, and what every smile must satisfy. */
final class TestIndex {
    static final LocalDate AS_OF = LocalDate.of(2026, 3, 5);
    static final String SMILE = "base-correlation/IX/5Y";

    private TestIndex() {}

    static TestMarket curve(double rate, String... settings) {
        return new TestMarket("USD", AS_OF, settings).set("IR_SWAP/RATE/USD/SOFR/2D/1D/10Y", rate);
    }

    /** Names with different spreads; with different weights and recoveries too, if it is uneven. */
    static TestMarket pool(int names, boolean uneven, String... settings) {
        TestMarket market = curve(0.03, settings);
        Random random = new Random(names);
        double[] weights = random.doubles(names, 0.5, 1.5)
                .map(weight -> uneven ? weight : 1)
                .toArray();
        for (int i = 0; i < names; i++) {
            double level = 0.003 + 0.02 * random.nextDouble() * random.nextDouble();
            market.set(
                            "INDEX_CDS/WEIGHT/IX/N" + i,
                            weights[i] / Arrays.stream(weights).sum())
                    .set(spread("N" + i, "3Y"), level)
                    .set(spread("N" + i, "5Y"), 1.3 * level)
                    .set("RECOVERY_RATE/RATE/N" + i + "/SNRFOR/USD", uneven ? 0.2 + 0.3 * random.nextDouble() : 0.4);
        }
        return market;
    }

    /** The smile of Jannaud's paper, quoted directly. */
    static TestMarket withPapersSmile(TestMarket market, String term) {
        double[] detachments = {0.03, 0.06, 0.09, 0.12, 0.22};
        double[] correlations = {0.17, 0.26, 0.34, 0.41, 0.57};
        for (int j = 0; j < detachments.length; j++) {
            market.set(correlation(term, detachments[j]), correlations[j]);
        }
        market.cycle();
        return market;
    }

    /** The paper's smile on a homogeneous pool at the spreads of its day. */
    static TestMarket paper(String... settings) {
        return withPapersSmile(curve(0.03, settings).set(spread("IX", "5Y"), 0.0037), "5Y");
    }

    static String spread(String name, String term) {
        return "CDS/CREDIT_SPREAD/" + name + "/SNRFOR/USD/" + term;
    }

    static String correlation(String term, double detachment) {
        return "INDEX_CDS_TRANCHE/BASE_CORRELATION/IX/" + term + "/" + detachment;
    }

    static String tranche(double attachment, double detachment) {
        return "INDEX_CDS_TRANCHE/CREDIT_SPREAD/IX/5Y/" + attachment + "/" + detachment;
    }

    static double at(Slice smile, String column, double detachment) {
        return smile.column(column)
                .number(Arrays.binarySearch(smile.column("detachment").numbers(), detachment));
    }

    /** Spreads, taken from the legs themselves, are never negative and never rise, from 0 to 100%. */
    static void assertNoArbitrage(Slice smile, String context) {
        assertNoArbitrage(smile, context, 1e-13);
    }

    static void assertNoArbitrage(Slice smile, String context, double rounding) {
        double[] protection = smile.column("protection").numbers();
        double[] annuity = smile.column("annuity").numbers();
        double[] published = smile.column("trancheletSpread").numbers();
        double below = Double.POSITIVE_INFINITY;
        for (int row = 0; row < smile.rows(); row++) {
            double width = annuity[row] - SmileRows.before(annuity, row);
            double spread = (protection[row] - SmileRows.before(protection, row)) / width;
            boolean wipedOut = Double.isNaN(published[row]) && Math.abs(width) < 1e-12;
            if (!wipedOut
                    && !(width > 0 && spread == published[row] && spread >= -rounding && spread <= below + rounding)) {
                throw new AssertionError(context + ": " + smile.key() + " pays " + spread + " at row " + row + " after "
                        + below + ", " + smile.notes());
            }
            below = wipedOut ? below : spread;
        }
        assertThat(smile.number("arbitrages")).as(context).isZero();
    }
}

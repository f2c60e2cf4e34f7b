package io.smilefeed.calibrators.tranche;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.CorrelationSmile;
import io.smilefeed.core.quote.Term;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Quotes from loss laws that have no arbitrage and owe nothing to the Gaussian copula: the world draws one of many
 * hazard rates, and given that, names default independently.
 */
class GeneratedQuotesTest {
    private static final int NAMES = 125;
    private static final int WORLDS = 40;
    private static final int SETS = 1200;
    private static final double[][] STACKS = {
        {0, 0.03, 0.07, 0.1, 0.15},
        {0, 0.03, 0.06, 0.09, 0.12, 0.22},
        {0, 0.15, 0.25, 0.35},
        {0, 0.0125, 0.047, 0.3, 0.5}
    };

    @ParameterizedTest
    @CsvSource({"1, 0.005, 0.04", "2, 0.012, -0.005", "3, 0.05, 0.02"})
    void thousandsOfQuoteSetsGiveSmilesWithNoArbitrage(long seed, double indexSpread, double rate) {
        Random random = new Random(seed);
        int whole = 0;
        for (double[] points : STACKS) {
            TestMarket market = TestIndex.curve(rate, "risk=false").set(TestIndex.spread("IX", "5Y"), indexSpread);
            market.cycle();
            CouponDates dates = new CouponDates(TestIndex.AS_OF, Term.parse("5Y"));
            dates.discount(market.graph().find("curve/USD-SOFR", Curve.class).orElseThrow());
            double[][][] worlds = IntStream.range(0, WORLDS)
                    .mapToObj(world -> legs(dates, points, indexSpread * Math.exp(0.2 * (world - 14))))
                    .toArray(double[][][]::new);
            for (int set = 0; set < SETS / STACKS.length; set++) {
                double[][] legs = mix(worlds, indexSpread, random);
                for (int j = 1; j < points.length; j++) {
                    market.set(
                            TestIndex.tranche(points[j - 1], points[j]),
                            (legs[j][0] - legs[j - 1][0]) / (legs[j][1] - legs[j - 1][1]));
                }
                market.cycle();
                whole += check(market, points, "seed " + seed + ", stack " + Arrays.toString(points) + ", set " + set)
                        ? 1
                        : 0;
            }
        }
        assertThat(whole).isGreaterThan(SETS * 85 / 100);
    }

    /** Says whether the copula could match every quote. Whatever it did match must give a smile with no arbitrage. */
    private static boolean check(TestMarket market, double[] points, String context) {
        Slice slice = market.slice(TestIndex.SMILE);
        if (slice.notes().stream().anyMatch(note -> note.contains("arbitrage"))) {
            // The copula times losses differently from these worlds. High in the stack, that alone can leave
            // the rest of the index a little more than the last tranche.
            assertThat(points[points.length - 1]).as(context).isGreaterThan(0.3);
            assertThat(slice.notes().get(0)).as(context).contains("and the spreads of IX hold an arbitrage");
            return false;
        }
        TestIndex.assertNoArbitrage(slice, context);
        for (int j = 1; j < points.length && slice.status() == Status.OK; j++) {
            assertThat(CorrelationSmile.of(slice).parSpread(points[j - 1], points[j]))
                    .as(context)
                    .isCloseTo(market.value(TestIndex.tranche(points[j - 1], points[j])), within(1e-11));
        }
        return slice.status() == Status.OK;
    }

    /** Random weights on the worlds, with the good and the bad ones balanced so that the index is at par. */
    private static double[][] mix(double[][][] worlds, double indexSpread, Random random) {
        double[] weights = new double[WORLDS];
        double[] values = new double[WORLDS];
        double[] sides = new double[2];
        double decay = 0.1 + 0.3 * random.nextDouble();
        double lumpiness = 3 * random.nextDouble();
        for (int world = 0; world < WORLDS; world++) {
            double[] index = worlds[world][worlds[world].length - 1];
            values[world] = index[0] - indexSpread * index[1];
            weights[world] = Math.exp(lumpiness * random.nextGaussian() - decay * Math.abs(world - 14));
            sides[values[world] > 0 ? 1 : 0] += weights[world] * Math.abs(values[world]);
        }
        double[][] legs = new double[worlds[0].length][2];
        for (int world = 0; world < WORLDS; world++) {
            for (int j = 0; j < legs.length; j++) {
                for (int leg = 0; leg < 2; leg++) {
                    legs[j][leg] += weights[world] / sides[values[world] > 0 ? 1 : 0] * worlds[world][j][leg];
                }
            }
        }
        return legs;
    }

    /** Protection and annuity of each base tranche, and then of the index, where every name has this hazard rate. */
    private static double[][] legs(CouponDates dates, double[] points, double hazard) {
        int last = dates.size() - 1;
        double[][] losses = new double[points.length + 1][dates.size()];
        for (int date = 1; date <= last; date++) {
            double p = -Math.expm1(-hazard * dates.times[date]);
            BinomialDistribution defaults = new BinomialDistribution(NAMES, p);
            for (int count = 1; count <= NAMES; count++) {
                double probability = defaults.probability(count);
                for (int j = 1; j < points.length; j++) {
                    losses[j][date] += probability * Math.min(points[j], 0.6 * count / NAMES);
                }
            }
            losses[points.length][date] = p;
        }
        double[][] legs = new double[losses.length][];
        for (int j = 0; j < legs.length; j++) {
            boolean index = j == points.length;
            legs[j] = new double[] {
                (index ? 0.6 : 1) * dates.protection(losses[j], last),
                (index ? 1 : points[j]) * dates.risklessAnnuity(last) - dates.annuity(losses[j], last)
            };
        }
        return legs;
    }
}

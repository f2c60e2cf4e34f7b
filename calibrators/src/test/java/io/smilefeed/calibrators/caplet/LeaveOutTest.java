package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Columns with many bad quotes. */
class LeaveOutTest {
    /** As in a linear strip, each quote's pillar is what the pillar before leaves of it, and must be positive. */
    private static final class Zigzag implements LeaveOut.Chain {
        private final double[] vols;
        private final double[] pillars;

        Zigzag(double[] vols) {
            this.vols = vols;
            pillars = new double[vols.length];
        }

        @Override
        public boolean isUsable(int quote) {
            return quote != 2;
        }

        @Override
        public double flatVol(int quote) {
            return vols[quote];
        }

        @Override
        public boolean extend(int previous, int quote) {
            pillars[quote] = previous == LeaveOut.NONE ? vols[quote] : 2 * vols[quote] - pillars[previous];
            return pillars[quote] > 0;
        }

        @Override
        public boolean isLocal() {
            return false;
        }

        boolean matches(int subset) {
            int previous = LeaveOut.NONE;
            for (int quote = 0; quote < vols.length; quote++) {
                if ((subset >> quote & 1) == 1) {
                    if (!isUsable(quote) || !extend(previous, quote)) {
                        return false;
                    }
                    previous = quote;
                }
            }
            return true;
        }
    }

    @Test
    void whereStepsDependOnAllBeforeThemTheSearchKeepsAsManyAsAnySubset() {
        int size = 10;
        for (long seed = 0; seed < 200; seed++) {
            Zigzag chain = new Zigzag(new SplittableRandom(seed)
                    .doubles(size, 0, 2)
                    .map(Math::exp)
                    .toArray());
            LeaveOut leaveOut = new LeaveOut(chain, size);
            leaveOut.choose();
            int chosen = IntStream.range(0, size)
                    .filter(leaveOut::isChosen)
                    .map(quote -> 1 << quote)
                    .sum();
            int most = IntStream.range(0, 1 << size)
                    .filter(chain::matches)
                    .map(Integer::bitCount)
                    .max()
                    .orElseThrow();

            assertThat(chain.matches(chosen)).as("seed %d", seed).isTrue();
            assertThat(Integer.bitCount(chosen)).as("seed %d", seed).isEqualTo(most);
            assertThat(leaveOut.wasCutShort()).isFalse();
        }
    }

    @Test
    void sixteenVolsTypedTooHighCostThoseAlone() {
        assertThat(everyThirdTooHigh("piecewise-constant").notes()).hasSize(16);
    }

    @Test
    void aSearchThatIsCutShortSaysSoAndStillSparesTheGoodQuotes() {
        assertThat(everyThirdTooHigh("linear").notes())
                .hasSize(17)
                .last()
                .asString()
                .contains(cap(48), "cut short");
    }

    private static Slice everyThirdTooHigh(String method) {
        TestMarket market = CapTests.risingCurves(0, "caplet.method=" + method, "risk=false");
        IntStream.rangeClosed(1, 48).forEach(place -> market.set(cap(place), place % 3 == 2 ? 0.07 : 0.007));
        market.cycle();
        List<String> bad = IntStream.range(0, 16).mapToObj(k -> cap(3 * k + 2)).toList();
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).containsExactlyInAnyOrderElementsOf(bad);
        Slice slice = market.slice(CapTests.EUR + "0.03");
        assertThat(slice.status()).isEqualTo(Status.PARTIAL);
        return slice;
    }

    private static String cap(int place) {
        return "CAPFLOOR/RATE_NVOL/EUR/" + 6 * (place + 1) + "M/6M/0/0/0.03";
    }
}

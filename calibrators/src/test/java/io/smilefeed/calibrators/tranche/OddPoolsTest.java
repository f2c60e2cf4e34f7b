package io.smilefeed.calibrators.tranche;

import static io.smilefeed.calibrators.tranche.TestIndex.spread;
import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded pools far from any real index: tiny, riskless, distressed, half defaulted, with no recovery. */
class OddPoolsTest {
    private static final double[] LEVELS = {0, 1e-5, 0.003, 0.02, 0.1, 0.6};
    private static final double[] POINTS = {0.0004, 0.01, 0.03, 0.0725, 0.15, 0.35, 0.6, 0.8, 1};
    private static final String[] TERMS = {"3M", "1Y", "2Y"};

    @Test
    void everySmileHasLegsAndEitherNoArbitrageOrANoteOnIt() {
        int clean = 0;
        for (int seed = 300; seed < 600; seed++) {
            TestMarket market = market(new Random(seed));
            market.cycle();
            for (Slice smile : market.slices("base-correlation/")) {
                if (smile.findValue("score").isPresent()) {
                    assertThat(smile.column("annuity").numbers())
                            .as("seed %d", seed)
                            .doesNotContain(Double.NaN);
                    assertThat(smile.column("protection").numbers())
                            .as("seed %d", seed)
                            .doesNotContain(Double.NaN);
                    if (smile.notes().stream().noneMatch(note -> note.contains("hold an arbitrage"))) {
                        TestIndex.assertNoArbitrage(smile, "seed " + seed, 1e-9);
                        clean++;
                    }
                }
            }
            for (Slice slice : market.slices("sensitivity/")) {
                assertThat(Stream.concat(
                                        slice.values().stream(),
                                        slice.table().stream().skip(1))
                                .flatMapToDouble(column -> Arrays.stream(column.numbers())))
                        .as("seed %d, %s", seed, slice.key())
                        .allMatch(Double::isFinite);
            }
        }
        assertThat(clean).isGreaterThan(150);
    }

    private static TestMarket market(Random random) {
        TestMarket market =
                TestIndex.curve(random.nextDouble(-0.01, 0.1), "credit.poolSize=" + (1 + random.nextInt(40)));
        double level = LEVELS[random.nextInt(LEVELS.length)];
        boolean even = random.nextBoolean();
        int names = random.nextInt(12);
        for (int name = 0; name < names; name++) {
            market.set("INDEX_CDS/WEIGHT/IX/N" + name, even ? 1 : random.nextInt(4))
                    .set(
                            spread("N" + name, "2Y"),
                            random.nextInt(5) == 0
                                    ? LEVELS[random.nextInt(LEVELS.length)]
                                    : level * random.nextDouble(0.5, 1.5))
                    .set(
                            "RECOVERY_RATE/RATE/N" + name + "/SNRFOR/USD",
                            even ? 0.4 : 0.3 * random.nextInt(3) * random.nextDouble());
            if (random.nextInt(10) == 0) {
                market.set("INDEX_CDS/DEFAULT/IX/N" + name, random.nextDouble());
            }
        }
        if (names == 0 || random.nextBoolean()) {
            market.set(spread("IX", "1Y"), level).set("RECOVERY_RATE/RATE/IX/SNRFOR/USD", 0.4 * random.nextInt(3));
        }
        String term = TERMS[random.nextInt(TERMS.length)];
        double correlation = random.nextInt(4) == 0 ? 0 : random.nextDouble();
        double attachment = 0;
        for (double point : POINTS) {
            if (random.nextInt(3) == 0) {
                if (random.nextInt(4) == 0) {
                    market.set(TestIndex.tranche(attachment, point).replace("5Y", term), level * random.nextDouble(3));
                } else {
                    market.set(TestIndex.correlation(term, point), correlation);
                }
                correlation += (0.999 - correlation) * 0.2 * random.nextDouble();
                attachment = point;
            }
        }
        return market;
    }
}

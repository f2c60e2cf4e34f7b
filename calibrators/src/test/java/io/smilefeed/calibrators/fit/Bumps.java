package io.smilefeed.calibrators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Checks a table of sensitivities by recalibrating. */
public final class Bumps {
    private Bumps() {}

    /** Each derivative must be within 1e-3 of the largest entry in its output's column. The quotes are its first rows. */
    public static void check(
            TestMarket market,
            List<String> quotes,
            List<Column> columns,
            double step,
            Function<TestMarket, double[]> outputs) {
        for (int row = 0; row < quotes.size(); row++) {
            double[] bumped = market.bump(quotes.get(row), step, outputs);
            assertThat(bumped).hasSize(columns.size());
            for (int output = 0; output < bumped.length; output++) {
                Column column = columns.get(output);
                double largest =
                        Arrays.stream(column.numbers()).map(Math::abs).max().orElseThrow();
                assertThat(column.number(row))
                        .as("%s to %s", column.name(), quotes.get(row))
                        .isCloseTo(bumped[output], within(1e-3 * largest));
            }
        }
    }
}

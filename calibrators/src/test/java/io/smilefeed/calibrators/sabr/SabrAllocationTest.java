package io.smilefeed.calibrators.sabr;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.testkit.Allocation;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SabrAllocationTest {
    @ParameterizedTest
    @ValueSource(strings = {"sabr.beta=0", "sabr.beta=fit", "sabr.liquidCaps=0.02"})
    void steadyTicksAllocateNothing(String setting) {
        Pattern wanted = Pattern.compile(".*(/(4Y|5Y)/10Y/(ATM|Smile).*|/[1-3]Y/6M/0/0/.*)");
        TestMarket market = TestMarket.day(
                "eur-2025-02-10",
                key -> !(key.startsWith("SWAPTION") || key.startsWith("CAPFLOOR"))
                        || wanted.matcher(key).matches(),
                setting);
        Tick[] ticks = Stream.of(
                        "SWAPTION/RATE_NVOL/EUR/5Y/10Y/Smile/0.01",
                        "CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/0.02",
                        market.keys("IR_SWAP").get(0))
                .flatMap(key -> Stream.of(1e-5, 0.0)
                        .map(move -> new Tick().set(QuoteKeys.parse(key), market.value(key) + move)))
                .toArray(Tick[]::new);
        Graph graph = market.graph();
        SliceSink discard = (envelope, key, slice) -> {};
        assertThat(Allocation.steadyBytes(10 * ticks.length, step -> {
                    graph.accept(ticks[step % ticks.length]);
                    graph.cycle(step, discard);
                }))
                .isZero();
    }
}

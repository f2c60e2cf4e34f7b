package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.simulator.SyntheticMarket;
import org.junit.jupiter.api.Test;

class PipelineTest {
    @Test
    void aMarketIsPublishedAndFollowsItsTicks() throws Exception {
        try (Desk desk = new Desk("EUR");
                Service service = desk.start()) {
            SyntheticMarket market = desk.open(Desk.SMALL);
            desk.settle(service);
            desk.assertCold();
            assertThat(desk.tape.slices()).containsKey("curve/EUR-ESTR/nodes");
            desk.send(market.ticks(), 300);
            desk.sendRaw(desk.key("IR_SWAP"), "NaN");
            desk.settle(service);
            desk.assertCold();
            Desk.await("reject", () -> desk.rejects().size() == 1);
            System.out.println(service.status());
        }
    }
}

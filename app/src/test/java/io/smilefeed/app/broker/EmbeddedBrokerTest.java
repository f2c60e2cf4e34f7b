package io.smilefeed.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
    @Test
    void theBrokerServesOnceItHasStarted() throws Exception {
        String market = SharedBroker.freshMarket("EUR");
        try (Admin admin = new KafkaClients(SharedBroker.configuration(market).settings(), null).admin()) {
            admin.createTopics(List.of(new NewTopic(market, 1, (short) 1)))
                    .all()
                    .get();
            assertThat(admin.describeCluster().nodes().get())
                    .singleElement()
                    .matches(node -> node.host().equals("127.0.0.1"));
        }
    }

    @Test
    void aPortInUseIsRefusedByNumber() {
        int port = Integer.parseInt(SharedBroker.servers().replaceAll(".*:", ""));
        assertThatThrownBy(() -> EmbeddedBroker.start(port, null, Map.of()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("port " + port);
    }
}

package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The JSON Schema that the client's jar carries. */
final class SliceSchema {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(MarketFeed.class.getResourceAsStream("slice.schema.json"), InputFormat.JSON);

    private SliceSchema() {}

    static List<String> faults(String json) {
        return SCHEMA.validate(json, InputFormat.JSON).stream()
                .map(Object::toString)
                .toList();
    }

    /** Checks one slice in each surface of each status and shape, since its many siblings differ only in numbers. */
    static void assertFits(MarketSnapshot snapshot) {
        Set<Object> seen = new HashSet<>();
        for (String key : snapshot.keys()) {
            SliceMessage message = snapshot.slice(key).orElseThrow();
            Slice slice = message.slice();
            if (seen.add(List.of(
                    slice.surface().replaceAll("\\d", ""),
                    slice.status(),
                    slice.rows(),
                    slice.table().size()))) {
                assertThat(faults(SliceJson.of(message))).as(key).isEmpty();
            }
        }
    }
}

package io.smilefeed.perf.client;

import io.smilefeed.client.LocalSlices;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.client.store.SliceMapReader;
import io.smilefeed.client.store.SliceMapWriter;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.perf.market.BenchMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time to get a swaption smile or a caplet strip from the Chronicle Map of a whole EUR market. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LocalRead {
    @Param({"JSON", "SBE"})
    public SliceFormat format = SliceFormat.JSON;

    @Param({"swaption-sabr/EUR-EURIBOR/5Yx10Y", "caplet/EUR-EURIBOR-6M/0.02"})
    public String key = "";

    private Path state;
    private SliceMapWriter writer;
    private SliceMapReader reader;
    private LocalSlices slices;

    @Setup
    public void setUp() throws IOException {
        state = Files.createTempDirectory("smilefeed-read");
        writer = SliceMapWriter.create(state, "EUR");
        BenchMarket market = BenchMarket.eur();
        Envelope envelope = new Envelope().set("EUR", market.asOf(), Lane.RATES, Channel.SURFACES, 1, 0);
        SliceEncoder encoder = format.newEncoder();
        Map<String, Slice> published = BenchMarket.slices(market.lane(Lane.RATES));
        published.forEach((name, slice) -> {
            DirectBuffer bytes = encoder.encode(envelope, SliceBuffer.of(slice));
            writer.put(name, Arrays.copyOf(bytes.byteArray(), bytes.capacity()));
        });
        reader = new SliceMapReader(state, "EUR");
        slices = LocalSlices.open(state, "EUR");
        if (!changed().slice().equals(published.get(key))) {
            throw new IllegalStateException(key + " does not read back as it was written");
        }
    }

    @TearDown
    public void tearDown() throws IOException {
        slices.close();
        reader.close();
        writer.close();
        try (Stream<Path> files = Files.walk(state)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** A slice that is as the reader last saw it, which is copied and compared. */
    @Benchmark
    public SliceMessage unchanged() {
        return slices.slice(key).orElseThrow();
    }

    /** A slice that has changed, which is copied and decoded. */
    @Benchmark
    public SliceMessage changed() {
        return SliceDecoder.decode(Objects.requireNonNull(reader.read(key)));
    }
}

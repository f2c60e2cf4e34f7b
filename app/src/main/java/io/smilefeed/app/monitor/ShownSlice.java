package io.smilefeed.app.monitor;

import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.publishers.PublishedSlice;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest state of one slice. It stays encoded until somebody asks for it. Any thread may read it. */
public final class ShownSlice {
    /** The worst RMS error of a slice's smiles, as a vol and as a share of the ATM vol; NaN where it has none. */
    record FitError(double rms, double share) {
        static final FitError NONE = new FitError(Double.NaN, Double.NaN);

        FitError worse(FitError other) {
            return new FitError(larger(rms, other.rms), larger(share, other.share));
        }

        private static double larger(double one, double other) {
            return Double.isNaN(one) || other > one ? other : one;
        }
    }

    private final PublishedSlice published;
    private final byte[] bytes;
    private final long revision;
    private volatile @Nullable FitError fitError;
    private volatile @Nullable List<String> notes;

    ShownSlice(PublishedSlice published, long revision) {
        this.published = published;
        this.bytes = Objects.requireNonNull(published.bytes());
        this.revision = revision;
    }

    public String key() {
        return published.key();
    }

    public Channel channel() {
        return published.channel();
    }

    public Status status() {
        return published.status();
    }

    /** Greater than that of every slice that was published before it. */
    public long revision() {
        return revision;
    }

    /** The slice as JSON, whichever format Kafka has it in. */
    public String json() {
        return bytes[0] == '{' ? new String(bytes, StandardCharsets.UTF_8) : SliceJson.of(SliceDecoder.decode(bytes));
    }

    public Slice decode() {
        return SliceDecoder.decode(bytes).slice();
    }

    public List<String> notes() {
        List<String> known = notes;
        if (known == null) {
            known = decode().notes();
            notes = known;
        }
        return known;
    }

    FitError fitError() {
        FitError known = fitError;
        if (known == null) {
            known = channel() == Channel.SURFACES ? measure(decode()) : FitError.NONE;
            fitError = known;
        }
        return known;
    }

    private static FitError measure(Slice slice) {
        double[] rms = numbers(slice, "rms");
        double[] atmVol = numbers(slice, "atmVol");
        FitError worst = FitError.NONE;
        for (int row = 0; row < rms.length; row++) {
            worst = worst.worse(new FitError(rms[row], row < atmVol.length ? rms[row] / atmVol[row] : Double.NaN));
        }
        return worst;
    }

    private static double[] numbers(Slice slice, String name) {
        return slice.findValue(name)
                .or(() -> slice.findColumn(name))
                .map(Column::numbers)
                .orElse(new double[0]);
    }
}

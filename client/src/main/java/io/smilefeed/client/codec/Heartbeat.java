package io.smilefeed.client.codec;

/**
 * A service's word that it is serving a market. It is JSON whatever the format of the slices, and keyed by market.
 *
 * @param market the market, as {@code EUR}
 * @param instance the service that sent it
 * @param timeMs when it was sent, since the epoch
 * @param intervalMs how soon the next is due
 * @param version the offset of the last quote taken in
 */
public record Heartbeat(String market, String instance, long timeMs, long intervalMs, long version) {
    /** Reads a heartbeat, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public static Heartbeat parse(byte[] bytes) {
        JsonFields fields = JsonFields.parse(bytes);
        return new Heartbeat(
                fields.text("market"),
                fields.text("instance"),
                fields.integer("timeMs"),
                fields.integer("intervalMs"),
                fields.integer("version"));
    }

    public byte[] toJson() {
        JsonBytes out = new JsonBytes().raw('{');
        out.text("format").raw(':').integer(SliceFormat.VERSION).raw(',');
        out.text("market").raw(':').text(market).raw(',');
        out.text("instance").raw(':').text(instance).raw(',');
        out.text("timeMs").raw(':').integer(timeMs).raw(',');
        out.text("intervalMs").raw(':').integer(intervalMs).raw(',');
        out.text("version").raw(':').integer(version);
        return out.raw('}').toArray();
    }
}

package io.smilefeed.publishers;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A record that is not a slice: a rejection, a saved quote or a heartbeat. */
final class Report implements Delivery {
    private final MarketOutput output;
    private final ProducerRecord<byte[], byte[]> record;
    private final long reportsUpTo;
    private final boolean essential;
    private volatile boolean done;

    /** The loss of an essential report fails the market's output, so that the market is read again. */
    Report(MarketOutput output, ProducerRecord<byte[], byte[]> record, long reportsUpTo, boolean essential) {
        this.output = output;
        this.record = record;
        this.reportsUpTo = reportsUpTo;
        this.essential = essential;
    }

    boolean isDone() {
        return done;
    }

    @Override
    public MarketOutput output() {
        return output;
    }

    @Override
    public ProducerRecord<byte[], byte[]> record() {
        return record;
    }

    /** The offset of the quotes topic before which nothing is left to report once this is delivered. */
    long reportsUpTo() {
        return reportsUpTo;
    }

    @Override
    public void delivered(long offset) {
        done = true;
    }

    @Override
    public void failed(@Nullable Exception cause) {
        done = !essential;
        if (essential && cause != null) {
            output.fail(cause);
        }
    }
}

package io.smilefeed.app.service;

import java.util.List;
import java.util.Map;

/**
 * The state of a service at one moment.
 *
 * @param ready whether it has joined its group and published every market that it was given
 * @param healthy whether all its threads are alive; if not, it must be restarted
 * @param problems a sentence for each thing that is wrong now, such as a broker that does not answer
 * @param markets the markets that this instance has
 * @param ringUse the share in use, from 0 to 1, of the rings {@code in}, {@code rates}, {@code credit} and {@code slow}
 * @param errors how many errors it has logged or counted
 */
public record ServiceStatus(
        boolean ready,
        boolean healthy,
        List<String> problems,
        List<MarketStatus> markets,
        Map<String, Double> ringUse,
        long errors) {

    /**
     * One market. The counts run from when this instance last took it on.
     *
     * @param live whether it has caught up and been published
     * @param version the offset of the last record taken in, or -1
     * @param lag how many records of its quotes topic are not yet read
     * @param ticks records taken in, the rejected and the ignored included
     * @param conflated ticks that a later one for the same key replaced before the rates lane's next cycle
     * @param slices messages that Kafka has acknowledged
     * @param bytes their size
     */
    public record MarketStatus(
            String name,
            boolean live,
            long version,
            long lag,
            long ticks,
            long conflated,
            long rejected,
            long ignored,
            long slices,
            long bytes) {}
}

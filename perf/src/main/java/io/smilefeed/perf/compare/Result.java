package io.smilefeed.perf.compare;

/**
 * One row's figures.
 *
 * @param ratio peer over ours for a calibration, and ours over peer for latency and throughput
 */
public record Result(double ours, double peer, String unit, double ratio) {
    public static Result speedUp(double oursUs, double peerUs) {
        return new Result(oursUs, peerUs, "us", peerUs / oursUs);
    }

    public static Result relative(double ours, double peer, String unit) {
        return new Result(ours, peer, unit, ours / peer);
    }
}

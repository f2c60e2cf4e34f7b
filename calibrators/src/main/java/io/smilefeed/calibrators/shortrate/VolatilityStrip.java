package io.smilefeed.calibrators.shortrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The piecewise-constant σ of dr = (θ(t) − a r) dt + σ(t) dW that reprices a strip at one mean reversion. A swaption's
 * price depends on σ only through the short rate's variance V at its expiry, so each V is solved alone, and then
 *
 * <pre>V(t) = V(s) exp(−2a (t − s)) + σ² (1 − exp(−2a (t − s))) / 2a</pre>
 *
 * gives σ between two expiries. All numbers carry the derivatives of the inputs.
 */
final class VolatilityStrip {
    private static final int MAX_STEPS = 200;

    /** Relative, and well above the rounding of a price, which is a difference of bond prices. */
    private static final double TOLERANCE = 1e-11;

    private final DerivativeStructure meanReversion;
    private final double[] times;
    private final DerivativeStructure[] variances;
    private final List<Integer> matched;

    /** Strips swaptions, in the order of their expiries. A vol that is NaN is left out. */
    VolatilityStrip(
            DerivativeStructure meanReversion, List<GaussianSwaption> swaptions, List<DerivativeStructure> vols) {
        this.meanReversion = meanReversion;
        times = swaptions.stream().mapToDouble(GaussianSwaption::time).toArray();
        variances = IntStream.range(0, times.length)
                .mapToObj(k -> deviation(swaptions.get(k), vols.get(k)).square())
                .toArray(DerivativeStructure[]::new);
        matched = longestChain();
    }

    /** The positions of the swaptions that it reprices. */
    List<Integer> matched() {
        return matched;
    }

    /** σ up to the expiry of a matched swaption, from that of the one before. After the last it stays the same. */
    DerivativeStructure sigma(int piece) {
        return sigmaSquared(before(piece), matched.get(piece)).sqrt();
    }

    DerivativeStructure normalVol(GaussianSwaption swaption) {
        if (matched.isEmpty()) {
            return meanReversion.add(Double.NaN);
        }
        int piece = 0;
        while (piece + 1 < matched.size() && times[matched.get(piece)] < swaption.time()) {
            piece++;
        }
        int from = before(piece);
        DerivativeStructure added = sigmaSquared(from, matched.get(piece)).multiply(growth(from, swaption.time()));
        return swaption.normalVol(
                meanReversion, carried(from, swaption.time()).add(added).sqrt());
    }

    /** The vol is nearly proportional to √V, so scaling √V by the vols' ratio converges fast, derivatives included. */
    private DerivativeStructure deviation(GaussianSwaption swaption, DerivativeStructure vol) {
        DerivativeStructure deviation = vol.multiply(Math.sqrt(swaption.time()));
        for (int step = 0; step < MAX_STEPS && !deviation.isNaN(); step++) {
            DerivativeStructure ratio = vol.divide(swaption.normalVol(meanReversion, deviation));
            deviation = deviation.multiply(ratio);
            if (Math.abs(ratio.getValue() - 1) < TOLERANCE && step > 1) {
                return deviation;
            }
        }
        return vol.add(Double.NaN);
    }

    /**
     * The most swaptions that positive σ² can join, so that one absurdly high quote is left out and not all after it. Of
     * chains that are equally long, it takes the one with the least ∫ σ⁴ dt, which has no spike.
     */
    private List<Integer> longestChain() {
        record Chain(List<Integer> links, int last, double cost) {}
        Comparator<Chain> merit = Comparator.<Chain>comparingInt(
                        chain -> chain.links().size())
                .thenComparingDouble(chain -> -chain.cost());
        List<Chain> chains = new ArrayList<>(List.of(new Chain(List.of(), -1, 0)));
        for (int k = 0; k < times.length; k++) {
            List<Chain> longer = new ArrayList<>();
            for (Chain chain : chains) {
                double squared = sigmaSquared(chain.last(), k).getValue();
                if (squared > 0) {
                    List<Integer> links =
                            Stream.concat(chain.links().stream(), Stream.of(k)).toList();
                    longer.add(
                            new Chain(links, k, chain.cost() + squared * squared * (times[k] - timeOf(chain.last()))));
                }
            }
            longer.stream().max(merit).ifPresent(chains::add);
        }
        return Collections.max(chains, merit).links();
    }

    /** The swaption at whose expiry a piece starts, or −1 for today. */
    private int before(int piece) {
        return piece == 0 ? -1 : matched.get(piece - 1);
    }

    private double timeOf(int swaption) {
        return swaption < 0 ? 0 : times[swaption];
    }

    private DerivativeStructure sigmaSquared(int from, int to) {
        return variances[to].subtract(carried(from, times[to])).divide(growth(from, times[to]));
    }

    /** What is left at a time of the variance at an earlier expiry. */
    private DerivativeStructure carried(int from, double time) {
        return from < 0
                ? meanReversion.getFactory().constant(0)
                : variances[from].multiply(
                        meanReversion.multiply(-2 * (time - times[from])).exp());
    }

    /** The variance that σ = 1 adds from an expiry to a time. */
    private DerivativeStructure growth(int from, double time) {
        return Decay.of(meanReversion.multiply(2), time - timeOf(from));
    }
}

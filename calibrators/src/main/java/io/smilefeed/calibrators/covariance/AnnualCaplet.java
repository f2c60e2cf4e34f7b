package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The caplet on an annual forward, from the stripped caplets that start in its year. Its vol is the mean of their ATM
 * normal vols, by weight, as if they moved as one. Each of those is linear in strike between the fixed-strike strips
 * around its forward; without fixed strikes, it is that of the ATM strip.
 */
record AnnualCaplet(Basket basket, CapletSurface surface, List<Integer> caplets) implements Instrument {
    /** Every whole year within a horizon that the surface's caps cover. */
    static List<AnnualCaplet> all(CapletSurface surface, int horizon) {
        int months = surface.index().capPeriod().months();
        List<AnnualCaplet> years = new ArrayList<>();
        for (int year = 1; year < horizon; year++) {
            int from = surface.schedule().count(Term.ofMonths(12 * year));
            int to = surface.schedule().count(Term.ofMonths(12 * (year + 1)));
            if ((to - from) * months == 12
                    && surface.strips().stream().anyMatch(strip -> isNearTheMoney(strip) && strip.capacity() >= to)) {
                years.add(new AnnualCaplet(
                        new Basket(year, 1),
                        surface,
                        IntStream.range(from, to).boxed().toList()));
            }
        }
        return years;
    }

    /** What a node that reads a surface's annual caplets lists among its inputs. */
    static List<Input> inputs(CapletSurface surface) {
        List<Input> inputs = new ArrayList<>(List.of(surface.schedule()));
        surface.shift().ifPresent(inputs::add);
        surface.strips().stream()
                .filter(AnnualCaplet::isNearTheMoney)
                .map(CapletStrip::node)
                .forEach(inputs::add);
        return inputs;
    }

    @Override
    public List<Quote<?>> quotes() {
        return surface.strips().stream()
                .filter(AnnualCaplet::isNearTheMoney)
                .flatMap(strip -> strip.quotes().stream())
                .toList();
    }

    @Override
    public Optional<Reading> read(SliceBuffer notes) {
        String key = CapletModel.surface(surface.index()) + " from " + basket.expiry() + "Y";
        CapletSchedule schedule = surface.schedule();
        double annuity = caplets.stream()
                .mapToDouble(caplet -> schedule.weights()[caplet])
                .sum();
        Map<String, Double> volPerQuote = new TreeMap<>();
        double vol = 0;
        for (int caplet : caplets) {
            double weight = schedule.weights()[caplet] / annuity;
            vol += weight * normalVol(caplet, weight, volPerQuote);
        }
        if (!(vol > 0)) {
            notes.note(Status.PARTIAL)
                    .append(key + " is left out: no strip gives each of that year's caplets a vol at its forward.");
            return Optional.empty();
        }
        return Optional.of(new Reading(basket, key, vol, Double.NaN, Double.NaN, volPerQuote));
    }

    /** One caplet's ATM normal vol, or NaN. It adds that vol's derivatives, times a weight. */
    private double normalVol(int caplet, double weight, Map<String, Double> volPerQuote) {
        double forward = surface.schedule().forwards()[caplet];
        double time = surface.schedule().times()[caplet];
        Map<CapletStrip, Double> shares = shares(caplet, forward);
        double vol = shares.entrySet().stream()
                .mapToDouble(share -> share.getValue() * share.getKey().vols()[caplet])
                .sum();
        double shifted = forward + surface.shift().map(Quote::value).orElse(0.0);
        boolean normal = surface.volType() == VolType.NORMAL;
        if (shares.isEmpty() || (!normal && !(shifted > 0))) {
            return Double.NaN;
        }
        double normalVega = Normal.PEAK * Math.sqrt(time);
        double slope = normal ? 1 : Black.vega(shifted, shifted, time, vol) / normalVega;
        shares.forEach((strip, share) -> {
            double[] gradient = strip.volGradient(caplet);
            for (int j = 0; j < strip.quotes().size(); j++) {
                if (gradient[j] != 0) {
                    volPerQuote.merge(strip.quotes().get(j).name(), weight * slope * share * gradient[j], Double::sum);
                }
            }
        });
        return normal ? vol : Black.timeValue(shifted, shifted, time, vol) / normalVega;
    }

    /** The strips that a caplet's ATM vol is read from, with their shares. Beyond the last strike the vol is flat. */
    private Map<CapletStrip, Double> shares(int caplet, double forward) {
        List<CapletStrip> covering = surface.strips().stream()
                .filter(strip -> isNearTheMoney(strip) && caplet < strip.size())
                .toList();
        List<CapletStrip> fixed =
                covering.stream().filter(strip -> !strip.isRelative()).toList();
        int above =
                (int) fixed.stream().filter(strip -> strip.strike() < forward).count();
        Map<CapletStrip, Double> shares = new LinkedHashMap<>();
        if (above > 0 && above < fixed.size()) {
            double share = (forward - fixed.get(above - 1).strike())
                    / (fixed.get(above).strike() - fixed.get(above - 1).strike());
            shares.put(fixed.get(above - 1), 1 - share);
            shares.put(fixed.get(above), share);
        } else if (!covering.isEmpty()) {
            // The ATM strip comes last, and is nearer the money than a strike that is all on one side.
            shares.put(
                    above == 0 && covering.size() == fixed.size() ? covering.get(0) : covering.get(covering.size() - 1),
                    1.0);
        }
        return shares;
    }

    private static boolean isNearTheMoney(CapletStrip strip) {
        return !strip.isRelative() || strip.strike() == 0;
    }
}

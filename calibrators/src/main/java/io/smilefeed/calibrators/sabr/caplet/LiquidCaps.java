package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.smile.OptionValue;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Le Grignou's calibration (La surface de volatilite, chapter 3). With each caplet's beta, rho and nu held, it finds the
 * ATM vols at pillars, linear in time between them, with which the smiles themselves reprice the liquid caps. Each cap
 * has one pillar, in the middle of the caplets that it adds: at their end, an error in one vol would ring through all
 * the later ones. Newton's method runs on the logs of the time values, with the analytic Jacobian.
 */
final class LiquidCaps {
    /** A relative step in the vols that counts as none. Far from the money, time values are noisier than vols. */
    private static final double SETTLED = 1e-12;

    /** No step more than halves or doubles a vol. */
    private static final double LONGEST_STEP = Math.log(2);

    private static final int MAX_ITERATIONS = 30;

    /** One of a column's own caps. */
    record Cap(CapletStrip strip, int index) {
        int caplets() {
            return strip.caplets(index);
        }

        Quote<?> quote() {
            return strip.quotes().get(index);
        }
    }

    /** One caplet as a part of one cap. The option is the one out of the money, whose price is the time value. */
    static final class Leg {
        final VolSlopes slopes = new VolSlopes();
        final OptionValue option = new OptionValue();
        double weight;
    }

    /** By term, one for each. */
    final List<Cap> caps;

    /** Whether caps were chosen, and the surface has none of them. */
    final boolean absent;

    private final CapletSmile[] caplets;
    private final CapletSchedule schedule;
    private final Leg leg = new Leg();
    private final boolean[] leftOut;
    private final int[] active;
    private final double[] times;
    private final double[] atmVols;
    private final double[] alphaPerAtmVol;
    private final double[] ownAlphas;
    private final double[] ownAtmVols;
    private final double[][] errors;
    private final LinearSystem jacobian;
    private int count;
    private int worst;

    LiquidCaps(CapletSurface surface, List<CapChoice> choices, CapletSmile[] caplets) {
        this.caplets = caplets;
        schedule = surface.schedule();
        Map<Integer, Cap> byLength = new TreeMap<>();
        for (CapChoice choice : choices) {
            surface.strips().stream()
                    .filter(strip -> strip.name().equals(choice.column()))
                    .flatMap(strip -> IntStream.range(0, strip.capCount()).mapToObj(cap -> new Cap(strip, cap)))
                    .filter(cap -> choice.term() == null
                            || choice.term().equals(cap.strip().term(cap.index())))
                    .filter(cap -> cap.caplets() <= caplets.length)
                    .forEach(cap -> byLength.putIfAbsent(cap.caplets(), cap));
        }
        caps = List.copyOf(byLength.values());
        absent = caps.isEmpty() && !choices.isEmpty();
        leftOut = new boolean[caps.size()];
        active = new int[caps.size()];
        times = new double[caps.size()];
        atmVols = new double[caps.size()];
        errors = new double[caps.size()][1];
        jacobian = new LinearSystem(caps.size());
        alphaPerAtmVol = new double[caplets.length];
        ownAlphas = new double[caplets.length];
        ownAtmVols = new double[caplets.length];
    }

    boolean isEmpty() {
        return caps.isEmpty();
    }

    /** How many caps are repriced, and so how many pillars there are. */
    int count() {
        return count;
    }

    /** Where a pillar's cap stands among {@link #caps}. */
    int active(int pillar) {
        return active[pillar];
    }

    boolean isLeftOut(int cap) {
        return leftOut[cap];
    }

    /** Sets the alpha of each caplet up to the last cap's end. It drops the worst cap until the rest can be matched. */
    void reprice() {
        int usable = caplets.length;
        for (CapletSmile caplet : caplets) {
            usable = caplet.hasSmile ? usable : Math.min(usable, caplet.index);
            if (caplet.dirty) {
                ownAlphas[caplet.index] = caplet.smile.alpha;
                ownAtmVols[caplet.index] = caplet.smile.atmVol;
            }
        }
        for (int cap = 0; cap < leftOut.length; cap++) {
            Cap liquid = caps.get(cap);
            leftOut[cap] = liquid.caplets() > Math.min(usable, liquid.strip().size())
                    || !liquid.strip().isMatched(liquid.index());
        }
        for (place(); !converge(); place()) {
            leftOut[active[worst]] = true;
        }
        for (int i = 0; i < caplets.length; i++) {
            caplets[i].isRepriced = i < reach();
            if (!caplets[i].isRepriced) {
                caplets[i].smile.alpha = ownAlphas[i];
                caplets[i].smile.atmVol = ownAtmVols[i];
            }
        }
    }

    /** A pillar's part in a caplet's ATM vol. */
    double weight(int pillar, CapletSmile caplet) {
        double gap = caplet.smile.time - times[pillar];
        int other = gap < 0 ? pillar - 1 : pillar + 1;
        return other < 0 || other == count ? 1 : Math.max(0, 1 - gap / (times[other] - times[pillar]));
    }

    /** Turns moves of the caps' time values into the moves of the pillars that give them, in place. */
    void solve(double[][] moves) {
        jacobian.solve(moves);
    }

    /** Prices a caplet in a cap. The result is reused. */
    Leg leg(int cap, CapletSmile caplet) {
        Cap liquid = caps.get(cap);
        double offset = liquid.strip().capStrike(liquid.index()) - caplet.smile.forward;
        leg.weight = schedule.weights()[caplet.index];
        leg.option.at(caplet.smile, offset, leg.slopes.at(caplet.smile, offset).vol, offset >= 0);
        return leg;
    }

    private int reach() {
        return count == 0 ? 0 : caps.get(active[count - 1]).caplets();
    }

    /** Starts from the fits' own ATM vols, so that the result does not depend on the ticks before. */
    private void place() {
        count = 0;
        for (int cap = 0; cap < leftOut.length; cap++) {
            if (!leftOut[cap]) {
                int first = reach();
                int last = caps.get(cap).caplets() - 1;
                times[count] = (caplets[first].smile.time + caplets[last].smile.time) / 2;
                atmVols[count] = ownAtmVols[(first + last) / 2];
                active[count++] = cap;
            }
        }
    }

    private boolean converge() {
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            if (!(setAlphas() && evaluate() && jacobian.factor(count))) {
                return false;
            }
            jacobian.solve(errors);
            boolean settled = true;
            for (int pillar = 0; pillar < count; pillar++) {
                settled &= Math.abs(errors[pillar][0]) < SETTLED * atmVols[pillar];
                atmVols[pillar] *=
                        Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, errors[pillar][0] / atmVols[pillar])));
            }
            if (settled) {
                return true;
            }
        }
        return false;
    }

    private boolean setAlphas() {
        worst = 0;
        for (int i = 0; i < reach(); i++) {
            Smile smile = caplets[i].smile;
            double atmVol = 0;
            for (int pillar = 0; pillar < count; pillar++) {
                atmVol += weight(pillar, caplets[i]) * atmVols[pillar];
            }
            worst += i == caps.get(active[worst]).caplets() ? 1 : 0;
            if (!smile.matchAtm(atmVol)) {
                return false;
            }
            alphaPerAtmVol[i] = 1 / leg.slopes.at(smile, 0).byAlpha;
        }
        return true;
    }

    /** Sets the errors, the Jacobian and the worst cap, and says whether every cap has a price. */
    private boolean evaluate() {
        double largest = 0;
        for (int row = 0; row < count; row++) {
            Cap cap = caps.get(active[row]);
            double[] byPillar = jacobian.clearedRow(row);
            double value = 0;
            for (int i = 0, pillar = 0; i < cap.caplets(); i++) {
                leg(active[row], caplets[i]);
                value += leg.slopes.vol > 0 ? leg.weight * leg.option.price : Double.NaN;
                double vega = leg.weight * leg.option.vega * leg.slopes.byAlpha * alphaPerAtmVol[i];
                while (pillar + 1 < count && times[pillar + 1] <= caplets[i].smile.time) {
                    pillar++;
                }
                double share = weight(pillar, caplets[i]);
                byPillar[pillar] += vega * share;
                byPillar[Math.min(pillar + 1, count - 1)] += vega * (1 - share);
            }
            double error = Math.log(cap.strip().timeValue(cap.index()) / value);
            errors[row][0] = error * value;
            worst = Math.abs(error) <= largest ? worst : row;
            largest = Math.max(largest, Math.abs(error));
            if (!Double.isFinite(error)) {
                return false;
            }
        }
        return true;
    }
}

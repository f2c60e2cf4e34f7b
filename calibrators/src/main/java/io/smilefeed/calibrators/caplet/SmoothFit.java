package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.CalibrationException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Tikhonov fit with a vol for each caplet. With y the log vols, m the flat vol that they give a cap, σ its quote and
 * h half its spread, it minimises λ Σ (Δy)² / Δt + Σ ((m − σ) / h)², and holds each m between bid and ask.
 *
 * <p>Newton's method solves the conditions for that minimum, which have a multiplier μ for each cap: λ L y + Σ μ ∇m = 0,
 * where L is the penalty's tridiagonal matrix, and m = σ + h² μ, cut off at the bid and the ask.
 */
final class SmoothFit {
    /** Convergence is quadratic, so the error after a step this small, in log vol, is below rounding. */
    private static final double LAST_STEP = 1e-8;

    /** After a longer step than this we leave out negative curvature, which could lead to a saddle. */
    private static final double NEAR = 0.05;

    /** In log vol: far from the money, the linear model holds no further. */
    private static final double LONGEST_STEP = 0.5;

    /** About six are the rule. Quotes that no positive vols fit would never converge. */
    private static final int MAX_STEPS = 60;

    private final QuotedCaps quoted;
    private final Caps caps;
    private final double smoothing;
    private final double[] vols;
    private final double[][] matrix;
    private final double[][] step;
    private final Cap[] all;
    private final Cap[] fitted;
    private int count;
    private int head;
    /** How many caplets are fitted. Their rows come first in the system, and then a row for each cap. */
    private int free;

    /** One cap's part in the fit. */
    private static final class Cap {
        final int quote;
        final int caplets;
        /** ∂m / ∂y, by caplet. */
        final double[] gradient;

        double mid;
        double bid;
        double ask;
        double multiplier;
        double modelVol;
        double vega;
        /** The vega's relative derivative to the flat vol. */
        double vegaGrowth;

        Cap(int quote, int caplets) {
            this.quote = quote;
            this.caplets = caplets;
            gradient = new double[caplets];
        }

        double halfSpread() {
            return (ask - bid) / 2;
        }

        /** The flat vol that the multiplier calls for. */
        double target() {
            return Math.max(bid, Math.min(ask, mid + halfSpread() * halfSpread() * multiplier));
        }

        boolean isInside() {
            return target() > bid && target() < ask;
        }

        /** A cap that leaves one edge stops at its mid. Going straight to the other edge can repeat for ever. */
        void move(double change) {
            boolean crosses = bid < ask && !isInside() && multiplier * (multiplier + change) < 0;
            multiplier = crosses ? 0 : multiplier + change;
        }

        /** 1 − h² μ V′ / V: what remains of dm once the multiplier has followed the vega. */
        double feedback() {
            return 1 - (target() - mid) * vegaGrowth;
        }
    }

    SmoothFit(QuotedCaps quoted, double smoothing) {
        this.quoted = quoted;
        this.caps = quoted.caps;
        this.smoothing = smoothing;
        vols = caps.pricer.newVols();
        int size = quoted.counts[quoted.size() - 1] + quoted.size();
        matrix = new double[size][size];
        step = new double[size][1];
        all = IntStream.range(0, quoted.size())
                .mapToObj(j -> new Cap(j, quoted.counts[j]))
                .toArray(Cap[]::new);
        fitted = all.clone();
    }

    /** Fits the chosen quotes, of which there is at least one, and writes the vols after the head if it converges. */
    boolean fit(boolean[] chosen, int newHead, double[] result) {
        start(chosen, newHead, result);
        double length = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_STEPS; i++) {
            boolean near = length < NEAR;
            if (!linearise(near) || !Elimination.solve(matrix, step, free + count)) {
                return false;
            }
            length = advance(near);
            if (length < LAST_STEP) {
                System.arraycopy(vols, head, result, head, free);
                return true;
            }
        }
        return false;
    }

    /** Differentiates the last fit's conditions, with each cap staying inside its spread or at its edge. */
    void differentiate(Tangents tangents) {
        double[][] rows = tangents.workspace(matrix.length);
        for (int k = 0; k < count; k++) {
            Cap cap = fitted[k];
            int n = cap.caplets;
            for (int i = head; i < n; i++) {
                tangents.addVegaCurveEffect(rows[i - head], -cap.multiplier * vols[i] / cap.vega, caps, n, i, vols[i]);
            }
            double[] row = rows[free + k];
            quoted.differentiateBand(cap.quote, tangents);
            addTarget(row, cap, tangents);
            tangents.addFlatCurveEffect(row, 1 / cap.vega, caps, n, cap.modelVol);
            tangents.addCurveEffect(row, -1 / cap.vega, caps, n, vols, 0);
            tangents.addVolEffect(row, -1 / cap.vega, caps, n, vols, head);
        }
        if (!linearise(true) || !Elimination.solve(matrix, rows, free + count)) {
            throw new CalibrationException(
                    "The smooth fit up to " + quoted.quote(fitted[count - 1].quote) + " is not unique.");
        }
        for (int i = head; i < head + free; i++) {
            Rows.add(tangents.shareVols(i, i + 1), vols[i], rows[i - head]);
        }
    }

    /** d(σ + h² μ) with μ / V held, or else the move in the edge that holds the cap. */
    private void addTarget(double[] row, Cap cap, Tangents tangents) {
        int n = cap.caplets;
        if (!cap.isInside()) {
            Rows.add(row, 1, (cap.target() == cap.bid ? tangents.bidVols : tangents.askVols).at(n));
            return;
        }
        double scale = 1 / cap.feedback();
        Rows.add(row, scale, tangents.flatVols.at(n));
        Rows.add(row, scale * cap.halfSpread() * cap.multiplier, tangents.askVols.at(n));
        Rows.add(row, -scale * cap.halfSpread() * cap.multiplier, tangents.bidVols.at(n));
        for (int i = 0; i < n; i++) {
            tangents.addVegaCurveEffect(row, scale * (cap.target() - cap.mid) / cap.vega, caps, n, i, cap.modelVol);
        }
    }

    /** Starts each caplet at the flat vol of the first cap that holds it, so that the result has no memory. */
    private void start(boolean[] chosen, int newHead, double[] headVols) {
        head = newHead;
        System.arraycopy(headVols, 0, vols, 0, head);
        count = 0;
        free = 0;
        for (Cap cap : all) {
            if (chosen[cap.quote]) {
                fitted[count++] = cap;
                cap.mid = quoted.flatVol(cap.quote);
                cap.bid = quoted.bidVol(cap.quote);
                cap.ask = quoted.askVol(cap.quote);
                cap.modelVol = cap.mid;
                cap.multiplier = 0;
                Arrays.fill(vols, head + free, cap.caplets, cap.mid);
                free = cap.caplets - head;
            }
        }
    }

    /** Builds Newton's system at the present vols, or returns false if a cap has no flat vol there. */
    private boolean linearise(boolean exact) {
        for (int row = 0; row < free + count; row++) {
            Arrays.fill(matrix[row], 0);
            step[row][0] = 0;
        }
        for (int k = 0; k < count; k++) {
            if (!addCap(fitted[k], free + k, exact)) {
                return false;
            }
        }
        for (int i = 0; !exact && i < free; i++) {
            matrix[i][i] = Math.max(matrix[i][i], 0);
        }
        double[] times = caps.pricer.schedule.times();
        for (int i = 1; i < free; i++) {
            double stiffness = smoothing / (times[head + i] - times[head + i - 1]);
            double pull = stiffness * Math.log(vols[head + i] / vols[head + i - 1]);
            matrix[i][i] += stiffness;
            matrix[i - 1][i - 1] += stiffness;
            matrix[i][i - 1] = -stiffness;
            matrix[i - 1][i] = -stiffness;
            step[i][0] -= pull;
            step[i - 1][0] += pull;
        }
        return true;
    }

    private boolean addCap(Cap cap, int row, boolean exact) {
        CapletPricer pricer = caps.pricer;
        caps.select(cap.caplets);
        VolSearch flat = caps.implyFlatVol(cap.caplets, pricer.price(vols, 0, cap.caplets), cap.modelVol);
        cap.modelVol = flat.vol();
        if (Double.isNaN(cap.modelVol)) {
            return false;
        }
        cap.vega = flat.slope();
        cap.vegaGrowth = flat.convexity() / cap.modelVol;
        pricer.evaluate(vols, head, cap.caplets);
        for (int i = head; i < cap.caplets; i++) {
            double gradient = vols[i] * pricer.vega(i) / cap.vega;
            cap.gradient[i] = gradient;
            matrix[row][i - head] = gradient;
            matrix[i - head][row] = gradient;
            matrix[i - head][i - head] += cap.multiplier * gradient * (1 + pricer.convexity(i));
            step[i - head][0] -= cap.multiplier * gradient;
        }
        double feedback = exact && cap.isInside() ? cap.feedback() : 1;
        matrix[row][row] = cap.isInside() ? -cap.halfSpread() * cap.halfSpread() / feedback : 0;
        step[row][0] = (cap.target() - cap.modelVol) / feedback;
        return true;
    }

    /** Takes the step, and returns its length or the furthest that a flat vol still had to go, if that is more. */
    private double advance(boolean exact) {
        double length = 0;
        for (int i = 0; i < free; i++) {
            length = Math.max(length, Math.abs(step[i][0]));
        }
        double share = Math.min(1, LONGEST_STEP / length);
        for (int i = 0; i < free; i++) {
            vols[head + i] *= Math.exp(share * step[i][0]);
        }
        for (int k = 0; k < count; k++) {
            Cap cap = fitted[k];
            double volChange = 0;
            for (int i = head; exact && i < cap.caplets; i++) {
                volChange += cap.gradient[i] * step[i - head][0];
            }
            cap.move(share * (step[free + k][0] + cap.multiplier * cap.vegaGrowth * volChange));
            length = Math.max(length, Math.abs(cap.target() / cap.modelVol - 1));
        }
        return length;
    }
}

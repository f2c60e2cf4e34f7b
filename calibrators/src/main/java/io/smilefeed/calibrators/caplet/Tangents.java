package io.smilefeed.calibrators.caplet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of one column's numbers, carried forward from its flat vols to its caplet vols. A row runs over the
 * cap quotes, or else over the curve quotes. The same code serves both, as curve effects are nil in the first case.
 */
final class Tangents {
    /** Present when the rows run over curve quotes. */
    final @Nullable CurveShocks curve;

    // By cap.
    final Rows flatVols;
    final Rows bidVols;
    final Rows askVols;
    final Rows strikes;
    /** The curve's effect on each cap at its flat vol. */
    private final Rows curveEffects;

    private final Rows vols;
    /** By caplet, the row of its vol. Caplets that share a vol share a row. */
    private final int[] volRows;

    private final int width;
    private double[][] workspace = {};

    Tangents(int caplets, int width, @Nullable CurveShocks curve) {
        this.width = width;
        this.curve = curve;
        flatVols = new Rows(caplets + 1, width);
        bidVols = new Rows(caplets + 1, width);
        askVols = new Rows(caplets + 1, width);
        strikes = new Rows(caplets + 1, width);
        curveEffects = new Rows(caplets + 1, width);
        vols = new Rows(caplets, width);
        volRows = new int[caplets];
    }

    double[] vol(int caplet) {
        return vols.at(volRows[caplet]);
    }

    /** Makes the row of a caplet that always ends a shared range live in the given array. */
    void keepVolIn(int caplet, double[] row) {
        vols.keepIn(caplet, row);
    }

    /** Gives a range of caplets one cleared row, and returns it. */
    double[] shareVols(int from, int to) {
        point(from, to);
        return vols.cleared(to - 1);
    }

    /** Gives a range of caplets the row that it last shared, and says whether that still bears a stamp. */
    boolean keepsVols(int from, int to, long stamp) {
        point(from, to);
        return vols.isStamped(to - 1, stamp);
    }

    void stampVols(int to, long stamp) {
        vols.stamp(to - 1, stamp);
    }

    /** Call this when the curve's own derivatives have changed. */
    void forgetStamps() {
        flatVols.forgetStamps();
        vols.forgetStamps();
    }

    /** Cleared rows for a method's own use. */
    double[][] workspace(int rows) {
        if (workspace.length < rows) {
            workspace = new double[rows][width];
        }
        for (double[] row : workspace) {
            Arrays.fill(row, 0);
        }
        return workspace;
    }

    /** Works out how the curve moves a cap's strike and its value. Call it before anything else on that cap. */
    void prepare(Caps caps, int cap) {
        if (curve != null) {
            if (caps.relative) {
                curve.addAtmStrike(strikes.cleared(cap), cap);
            }
            addFlatCurveEffect(curveEffects.cleared(cap), 1, caps, cap, caps.flatVols[cap]);
        }
    }

    /** Adds the whole move in a cap's time value. */
    void addCapValue(double[] sum, double scale, Caps caps, int cap) {
        Rows.add(sum, scale * caps.vegas[cap], flatVols.at(cap));
        if (curve != null) {
            Rows.add(sum, scale, curveEffects.at(cap));
        }
    }

    /** Adds the move in the value of a cap's first caplets that comes from their vols. */
    void addVolEffect(double[] sum, double scale, Caps caps, int cap, double[] capletVols, int caplets) {
        caps.select(cap);
        caps.pricer.evaluate(capletVols, 0, caplets);
        double vega = 0;
        for (int i = 0; i < caplets; i++) {
            vega += caps.pricer.vega(i);
            if (volRows[i] == i) {
                Rows.add(sum, scale * vega, vol(i));
                vega = 0;
            }
        }
    }

    /** Adds the curve's effect on the time value of a cap's caplets from a given one on, with their vols held. */
    void addCurveEffect(double[] sum, double scale, Caps caps, int cap, double[] capletVols, int from) {
        if (curve != null) {
            double perStrike = 0;
            for (int i = from; i < cap; i++) {
                perStrike += curve.addValue(sum, scale, caps.pricer, i, caps.strikes[cap], capletVols[i]);
            }
            addStrikeEffect(sum, scale * perStrike, caps, cap);
        }
    }

    /** Adds the curve's effect on a cap's time value, with a flat vol held. */
    void addFlatCurveEffect(double[] sum, double scale, Caps caps, int cap, double flatVol) {
        if (curve != null) {
            addCurveEffect(sum, scale, caps, cap, caps.pricer.level(cap, flatVol), 0);
        }
    }

    /** Adds the curve's effect on the vega of one of a cap's caplets, with its vol held. */
    void addVegaCurveEffect(double[] sum, double scale, Caps caps, int cap, int caplet, double vol) {
        if (curve != null) {
            double perStrike = curve.addVega(sum, scale, caps.pricer, caplet, caps.strikes[cap], vol);
            addStrikeEffect(sum, scale * perStrike, caps, cap);
        }
    }

    /** Adds the curve's effect on the intrinsic value of a cap or a floor. */
    void addIntrinsicCurveEffect(double[] sum, double scale, Caps caps, int cap, boolean floor) {
        if (curve != null) {
            double perStrike = 0;
            for (int i = 0; i < cap; i++) {
                perStrike += curve.addIntrinsic(sum, scale, i, caps.strikes[cap], floor);
            }
            addStrikeEffect(sum, scale * perStrike, caps, cap);
        }
    }

    private void point(int from, int to) {
        if (volRows[from] != to - 1) {
            Arrays.fill(volRows, from, to, to - 1);
        }
    }

    private void addStrikeEffect(double[] sum, double perStrike, Caps caps, int cap) {
        if (caps.relative) {
            Rows.add(sum, perStrike, strikes.at(cap));
        }
    }
}

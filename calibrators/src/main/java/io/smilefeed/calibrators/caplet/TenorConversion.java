package io.smilefeed.calibrators.caplet;

/**
 * M'rad's relation (3.3.1) between the vol of a long caplet and those of the two short ones that make up its period.
 * From 1 + τ F = (1 + τ₁ F₁)(1 + τ₂ F₂) follows σ² = (λ₁ σ₁)² + (λ₂ σ₂)² + 2 ρ λ₁ λ₂ σ₁ σ₂. For normal vols
 * λ₁ = τ₁ (1 + τ₂ F₂) / τ, and for lognormal ones that times F₁ / F, both shifted.
 */
final class TenorConversion {
    private final CapletPricer shorter;
    private final CapletPricer longer;
    private final double correlation;

    /** The elasticity of the last result to the first half's λ σ. That to the second half's is the rest of 1. */
    private double firstShare;

    TenorConversion(CapletPricer shorter, CapletPricer longer, double correlation) {
        this.shorter = shorter;
        this.longer = longer;
        this.correlation = correlation;
    }

    /** The first of a long caplet's two short ones. Each schedule leaves out its own first period. */
    static int firstHalf(int longCaplet) {
        return 2 * longCaplet + 1;
    }

    /** How many long caplets are made up of this many short ones. */
    static int longCaplets(int shortCaplets) {
        return Math.max(shortCaplets - 1, 0) / 2;
    }

    double longVol(int caplet, double firstVol, double secondVol) {
        int half = firstHalf(caplet);
        double first = loading(caplet, half, half + 1) * firstVol;
        double second = loading(caplet, half + 1, half) * secondVol;
        double variance = first * first + second * second + 2 * correlation * first * second;
        firstShare = first * (first + correlation * second) / variance;
        return Math.sqrt(variance);
    }

    double firstShare() {
        return firstShare;
    }

    /** Adds the curves' effect on the log of the last result, with the short vols held. */
    void addCurveEffect(double[] sum, double scale, int caplet, Tangents ofShort, Tangents ofLong) {
        if (ofShort.curve == null || ofLong.curve == null) {
            return;
        }
        int half = firstHalf(caplet);
        Rows.add(sum, scale * perForward(half, firstShare), ofShort.curve.forward(half));
        Rows.add(sum, scale * perForward(half + 1, 1 - firstShare), ofShort.curve.forward(half + 1));
        if (longer.lognormal) {
            Rows.add(sum, -scale / level(longer, caplet), ofLong.curve.forward(caplet));
        }
    }

    private double loading(int caplet, int half, int otherHalf) {
        double normal = shorter.schedule.accrual(half) * growth(otherHalf) / longer.schedule.accrual(caplet);
        return longer.lognormal ? normal * level(shorter, half) / level(longer, caplet) : normal;
    }

    /** A half's forward enters the other half's λ through its growth, and its own through its level. */
    private double perForward(int half, double share) {
        return (1 - share) * shorter.schedule.accrual(half) / growth(half)
                + (longer.lognormal ? share / level(shorter, half) : 0);
    }

    private double growth(int half) {
        return 1 + shorter.schedule.accrual(half) * shorter.schedule.forwards()[half];
    }

    private static double level(CapletPricer pricer, int caplet) {
        return pricer.schedule.forwards()[caplet] + pricer.shift();
    }
}

package io.smilefeed.core.models;

import java.util.List;

/** A family of zero-rate curves. Rates are continuously compounded, on curve time. */
public enum CurveFamily {
    /** z = β₀ + β₁ φ(T/τ₁) + β₂ (φ(T/τ₁) − exp(−T/τ₁)), where φ(x) = (1 − exp(−x)) / x. */
    NELSON_SIEGEL("nelson-siegel", "beta0", "beta1", "beta2", "tau1") {
        @Override
        public double zeroRate(double[] p, double time) {
            return p[0] + p[1] * meanDecay(time / p[3]) + p[2] * hump(time / p[3]);
        }
    },

    /** Nelson-Siegel with a second hump, β₃ (φ(T/τ₂) − exp(−T/τ₂)). */
    SVENSSON("svensson", "beta0", "beta1", "beta2", "tau1", "beta3", "tau2") {
        @Override
        public double zeroRate(double[] p, double time) {
            return NELSON_SIEGEL.zeroRate(p, time) + p[4] * hump(time / p[5]);
        }
    },

    /** dr = κ (θ − r) dt + σ dW gives z = θ + (r₀ − θ) φ − σ² (1 − φ) / 2κ² + σ² T φ² / 4κ, with φ at κT. */
    VASICEK("vasicek", "r0", "kappa", "theta", "sigma") {
        @Override
        public double zeroRate(double[] p, double time) {
            double kappa = p[1];
            double phi = meanDecay(kappa * time);
            double convexity = p[3] * p[3] / (2 * kappa) * ((1 - phi) / kappa - time * phi * phi / 2);
            return p[2] + (p[0] - p[2]) * phi - convexity;
        }
    },

    /**
     * dr = κ (θ − r) dt + σ √r dW. With γ = √(κ² + 2σ²) and h = (γ − κ) T φ(γT) / 2, the usual bond formula becomes
     * z = r₀ φ / (1 − h) + 2κθ (1 + φ ln(1 − h) / h) / (γ + κ), which keeps its digits as σ goes to 0.
     */
    CIR("cir", "r0", "kappa", "theta", "sigma") {
        @Override
        public double zeroRate(double[] p, double time) {
            double kappa = p[1];
            double variance = p[3] * p[3];
            double gamma = Math.sqrt(kappa * kappa + 2 * variance);
            double phi = meanDecay(gamma * time);
            double h = variance / (gamma + kappa) * time * phi;
            double logRatio = h == 0 ? -1 : Math.log1p(-h) / h;
            return p[0] * phi / (1 - h) + 2 * kappa * p[2] * (1 + phi * logRatio) / (gamma + kappa);
        }
    };

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> parameters;

    CurveFamily(String label, String... parameters) {
        this.label = label;
        this.parameters = List.of(parameters);
    }

    /** The name of its model, which its surfaces start with. */
    public String label() {
        return label;
    }

    /** The names of its parameters, as in a slice's values. */
    public List<String> parameters() {
        return parameters;
    }

    /** The zero rate at a time, for parameters in the order of their names. */
    public abstract double zeroRate(double[] p, double time);

    private static double meanDecay(double x) {
        return x == 0 ? 1 : -Math.expm1(-x) / x;
    }

    private static double hump(double x) {
        return meanDecay(x) - Math.exp(-x);
    }
}

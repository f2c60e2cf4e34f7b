package io.smilefeed.core.models;

import io.smilefeed.core.Slice;
import java.util.Arrays;

/** A published Nelson-Siegel, Svensson, Vasicek or CIR curve. Immutable. */
public final class ParametricCurve {
    private final CurveFamily family;
    private final double[] parameters;

    private ParametricCurve(CurveFamily family, double[] parameters) {
        this.family = family;
        this.parameters = parameters;
    }

    /** Reads a slice such as {@code svensson/USD-SOFR/fit}, or throws an IllegalArgumentException if it has no curve. */
    public static ParametricCurve of(Slice slice) {
        CurveFamily family = Arrays.stream(CurveFamily.values())
                .filter(candidate -> slice.surface().startsWith(candidate.label() + "/"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(slice.key() + " is not a parametric curve"));
        return new ParametricCurve(
                family, family.parameters().stream().mapToDouble(slice::number).toArray());
    }

    public CurveFamily family() {
        return family;
    }

    /** The continuously compounded zero rate at a curve time. */
    public double zeroRate(double time) {
        return family.zeroRate(parameters, time);
    }

    public double discount(double time) {
        return Math.exp(-zeroRate(time) * time);
    }
}

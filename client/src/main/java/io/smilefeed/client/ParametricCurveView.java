package io.smilefeed.client;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.models.ParametricCurve;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A Nelson-Siegel, Svensson, Vasicek or CIR curve. It is smooth, and only approximates the bootstrapped curve. */
public final class ParametricCurveView extends View {
    private final ParametricCurve curve = ParametricCurve.of(slice());

    ParametricCurveView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The parameters by name, such as {@code beta0} or {@code kappa}. */
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        curve.family().parameters().forEach(name -> parameters.put(name, slice().number(name)));
        return Collections.unmodifiableMap(parameters);
    }

    /** The root mean square of its errors in the bootstrapped zero rates. */
    public double rms() {
        return slice().number("rms");
    }

    /** The continuously compounded zero rate to a time. */
    public double zeroRate(double time) {
        return curve.zeroRate(notPast(time));
    }

    /** The discount factor to a time. */
    public double discountFactor(double time) {
        return curve.discount(notPast(time));
    }
}

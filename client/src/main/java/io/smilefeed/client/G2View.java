package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.List;

/** The G2++ model r = x + y + φ(t), where dx = −a x dt + σ dW₁ and dy = −b y dt + η dW₂. The curve gives φ. */
public final class G2View extends ModelView {
    private final Slice parameters = part("fit");

    G2View(List<SliceMessage> messages) {
        super(messages);
    }

    /** The mean reversion of x. */
    public double a() {
        return parameters.number("a");
    }

    /** The vol of x. */
    public double sigma() {
        return parameters.number("sigma");
    }

    /** The mean reversion of y. */
    public double b() {
        return parameters.number("b");
    }

    /** The vol of y. */
    public double eta() {
        return parameters.number("eta");
    }

    /** The correlation between W₁ and W₂. */
    public double rho() {
        return parameters.number("rho");
    }
}

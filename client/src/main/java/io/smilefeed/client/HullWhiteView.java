package io.smilefeed.client;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.Arrays;
import java.util.List;

/** The Hull-White model dr = (θ(t) − a r) dt + σ(t) dW, with a piecewise-constant σ. The curve gives θ. */
public final class HullWhiteView extends ModelView {
    private final Slice volatility = part("volatility");

    HullWhiteView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The speed a. */
    public double meanReversion() {
        return volatility.number("meanReversion");
    }

    /** The times at which σ steps. */
    public List<Double> stepTimes() {
        return Arrays.stream(volatility.column("time").numbers()).boxed().toList();
    }

    /** The vol of the short rate at a time. Each value holds up to its step, and the last holds for ever. */
    public double sigma(double time) {
        Column times = volatility.column("time");
        int row = 0;
        while (times.number(row) < notPast(time) && row < times.size() - 1) {
            row++;
        }
        return volatility.column("sigma").number(row);
    }
}

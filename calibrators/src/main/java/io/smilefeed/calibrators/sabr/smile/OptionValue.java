package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.sabr.SabrFormula;

/** An undiscounted option on a smile's forward, by Bachelier or by Black as its formula requires. Owned by one thread. */
public final class OptionValue {
    public double price;
    public double byForward;
    public double byStrike;
    public double vega;

    /** Prices at a strike less the forward. */
    public OptionValue at(Smile smile, double offset, double vol, boolean call) {
        if (smile.formula == SabrFormula.LOGNORMAL) {
            double forward = smile.forward + smile.shift;
            double strike = forward + offset;
            price = Black.price(forward, strike, smile.time, vol, call);
            byForward = Black.delta(forward, strike, smile.time, vol, call);
            byStrike = Black.dualDelta(forward, strike, smile.time, vol, call);
            vega = Black.vega(forward, strike, smile.time, vol);
        } else {
            price = Bachelier.price(0, offset, smile.time, vol, call);
            byForward = Bachelier.delta(0, offset, smile.time, vol, call);
            byStrike = -byForward;
            vega = Bachelier.vega(0, offset, smile.time, vol);
        }
        return this;
    }
}

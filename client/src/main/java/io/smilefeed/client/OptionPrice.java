package io.smilefeed.client;

import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.quote.VolType;

/** The forward value of an option, by the formula that goes with the type of its vol. */
final class OptionPrice {
    private OptionPrice() {}

    static double of(VolType type, double shift, double forward, double strike, double time, double vol, boolean call) {
        if (type == VolType.NORMAL) {
            return Bachelier.price(forward, strike, time, vol, call);
        }
        if (!(Math.min(forward, strike) + shift > 0)) {
            throw new IllegalArgumentException("A lognormal vol with shift " + shift + " gives no price at forward "
                    + forward + " and strike " + strike);
        }
        return Black.price(forward + shift, strike + shift, time, vol, call);
    }
}

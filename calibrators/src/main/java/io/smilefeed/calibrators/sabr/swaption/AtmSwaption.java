package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.curve.ForwardSwap;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.config.SmileQuotes;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.quote.QuoteKey.SwaptionVol;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An ATM swaption quote as a normal vol, whatever type it is quoted in. A model that reads these lists {@link
 * SwaptionSabrModel#NAME} among those it uses. The node is unusable while a Black vol has a forward that is not positive.
 */
public final class AtmSwaption extends Node {
    private final SwaptionQuotes quotes;
    private final Quote<SwaptionVol> quote;
    private final SwaptionForward underlying;
    private final String failure;
    private double normalVol;
    private double normalVolPerQuote;

    private AtmSwaption(SwaptionQuotes quotes, Quote<SwaptionVol> quote, SwaptionForward underlying) {
        this.quotes = quotes;
        this.quote = quote;
        this.underlying = underlying;
        failure = quote.name() + " is left out: its forward is not positive, " + Shift.remedy(quotes.type());
    }

    /** Declares or finds a family's ATM swaptions, by expiry and then tenor, less any that wait for a curve or a shift. */
    public static List<AtmSwaption> declare(Plan plan, SwaptionConvention family) {
        boolean spreads = plan.settings().get(SmileQuotes.AS_SPREADS);
        List<AtmSwaption> swaptions = new ArrayList<>();
        for (SwaptionQuotes quotes : SwaptionQuotes.of(plan, family)) {
            int atm = quotes.atm(spreads);
            if (atm < 0 || SwaptionForward.obstacle(plan, family, quotes).isPresent()) {
                continue;
            }
            SwaptionForward underlying = SwaptionForward.declare(plan, family, quotes);
            Quote<SwaptionVol> quote = quotes.vols().get(atm);
            List<Input> inputs = new ArrayList<>(List.of(underlying, quote));
            if (quotes.type() == VolType.SHIFTED_LOGNORMAL) {
                inputs.add(Objects.requireNonNull(quotes.shift()));
            }
            String id = "the " + family.name() + " " + quotes.name() + " ATM swaption";
            swaptions.add(plan.find(id, AtmSwaption.class)
                    .orElseGet(() -> plan.node(id, inputs, () -> new AtmSwaption(quotes, quote, underlying))));
        }
        return swaptions;
    }

    /** As {@code 5Yx10Y}. */
    public String name() {
        return quotes.name();
    }

    public Term expiry() {
        return quotes.expiry();
    }

    public Term tenor() {
        return quotes.tenor();
    }

    public LocalDate expiryDate() {
        return underlying.expiryDate;
    }

    /** The option time. */
    public double time() {
        return underlying.time;
    }

    public IndexCurves curves() {
        return underlying.curves;
    }

    public ForwardSwap swap() {
        return underlying.swap;
    }

    public Quote<SwaptionVol> quote() {
        return quote;
    }

    public double forward() {
        return underlying.rate;
    }

    public double annuity() {
        return underlying.annuity;
    }

    /** The normal vol that gives the quote's price. */
    public double normalVol() {
        return normalVol;
    }

    /** The normal vol's derivative to the quote. */
    public double normalVolPerQuote() {
        return normalVolPerQuote;
    }

    @Override
    protected boolean calibrate() {
        normalVol = quote.value();
        normalVolPerQuote = 1;
        if (quotes.type() != VolType.NORMAL) {
            Quote<?> shift = quotes.type() == VolType.SHIFTED_LOGNORMAL ? quotes.shift() : null;
            double shifted = forward() + (shift == null ? 0 : shift.value());
            if (!(shifted > 0)) {
                throw new CalibrationException(failure);
            }
            double normalVega = Normal.PEAK * Math.sqrt(time());
            normalVol = Black.timeValue(shifted, shifted, time(), quote.value()) / normalVega;
            normalVolPerQuote = Black.vega(shifted, shifted, time(), quote.value()) / normalVega;
        }
        return true;
    }
}

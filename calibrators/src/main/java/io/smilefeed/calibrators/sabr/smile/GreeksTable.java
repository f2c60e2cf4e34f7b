package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;

/**
 * The value and the Greeks of a payer swaption or a caplet at each quoted strike (M'rad, chapter 5). Each is the Greek of
 * Bachelier or Black through Hagan's vol, per unit notional, with the annuity or the caplet's weight held.
 */
public final class GreeksTable {
    /** What the name of a surface of Greeks starts with. */
    public static final String PREFIX = "greeks/";

    private final VolSlopes slopes = new VolSlopes();
    private final OptionValue option = new OptionValue();

    private final ColumnBuffer strike;
    private final ColumnBuffer vol;
    private final ColumnBuffer price;
    private final ColumnBuffer delta;
    private final ColumnBuffer bartlettDelta;
    private final ColumnBuffer vega;
    private final ColumnBuffer alphaVega;
    private final ColumnBuffer vanna;
    private final ColumnBuffer volga;

    public GreeksTable(SliceBuffer slice) {

        strike = slice.addNumberColumn("strike");
        vol = slice.addNumberColumn("vol");
        price = slice.addNumberColumn("price");
        delta = slice.addNumberColumn("delta");
        bartlettDelta = slice.addNumberColumn("bartlettDelta");
        vega = slice.addNumberColumn("vega");
        alphaVega = slice.addNumberColumn("alphaVega");
        vanna = slice.addNumberColumn("vanna");
        volga = slice.addNumberColumn("volga");
    }

    /** Writes a row for each quote of a smile, from a first row. A strike with no positive vol has no numbers. */
    public void write(int first, Smile smile, QuotedSmile quoted, double annuity) {
        double alphaPerAtmVol = 1 / slopes.at(smile, 0).byAlpha;
        // Bartlett: alpha moves with the forward, on average by rho nu / F^beta.
        double alphaPerForward = smile.rho * smile.nu / Math.pow(smile.forward + smile.shift, smile.beta);
        for (int k = 0, row = first; k < quoted.count; k++, row++) {
            double offset = quoted.offsets[k];
            boolean priced = slopes.at(smile, offset).vol > 0;
            double scale = priced ? annuity : Double.NaN;
            option.at(smile, offset, priced ? slopes.vol : smile.atmVol, true);
            double perVol = scale * option.vega;
            double hagan = scale * option.byForward + perVol * slopes.byForward;
            strike.set(row, smile.forward + offset);
            vol.set(row, priced ? slopes.vol : Double.NaN);
            price.set(row, scale * option.price);
            delta.set(row, hagan);
            bartlettDelta.set(row, hagan + perVol * slopes.byAlpha * alphaPerForward);
            vega.set(row, perVol * slopes.byAlpha * alphaPerAtmVol);
            alphaVega.set(row, perVol * slopes.byAlpha);
            vanna.set(row, perVol * slopes.byRho);
            volga.set(row, perVol * slopes.byNu);
        }
    }

    /** Replaces a row's strike by the one that was quoted, which rounding in its offset would blur. */
    public void setStrike(int row, double quotedStrike) {
        strike.set(row, quotedStrike);
    }
}

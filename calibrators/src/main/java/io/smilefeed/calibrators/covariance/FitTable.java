package io.smilefeed.calibrators.covariance;

import io.smilefeed.core.math.Normal;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** The {@code fit} slice: each quote beside its limits and its vol in the model. All of them are normal vols. */
final class FitTable {
    /** The solver stays just inside the limits, so a vol within 0.001 bp of one is on it. */
    private static final double ON_LIMIT = 1e-7;

    final SliceBuffer slice;
    private final QuoteBand quotes;
    private final ColumnBuffer band;
    private final ColumnBuffer narrowestBand;
    private final ColumnBuffer gap;
    private final ColumnBuffer rank;
    private final ColumnBuffer names;
    private final ColumnBuffer quoteVols;
    private final ColumnBuffer modelVols;
    private final ColumnBuffer lowerLimits;
    private final ColumnBuffer upperLimits;
    private final ColumnBuffer binds;
    private final ColumnBuffer firstOrderErrors;
    private final ColumnBuffer secondOrderErrors;

    FitTable(SliceBuffer slice, QuoteBand quotes, String objective) {
        this.slice = slice;
        this.quotes = quotes;
        band = slice.addNumber("band");
        gap = slice.addNumber("dualityGap");
        rank = slice.addNumber("rank");
        narrowestBand = slice.addNumber("narrowestBand");
        slice.addText("objective").set(objective);
        quotes.describeModel(slice);
        names = slice.addTextColumn("instrument");
        quoteVols = slice.addNumberColumn("quoteVol");
        modelVols = slice.addNumberColumn("modelVol");
        lowerLimits = slice.addNumberColumn("lowerLimit");
        upperLimits = slice.addNumberColumn("upperLimit");
        binds = slice.addFlagColumn("binds");
        firstOrderErrors = slice.addNumberColumn("frozenWeightError");
        secondOrderErrors = slice.addNumberColumn("secondOrderError");
        firstOrderErrors.show(quotes.isLognormal());
        secondOrderErrors.show(quotes.isLognormal());
    }

    void write(double[] vols, List<DMatrixRMaj> matrices, double dualityGap, int matrixRank) {
        Snapshot snapshot = quotes.snapshot();
        band.set(quotes.width());
        narrowestBand.set(quotes.search.width());
        gap.set(dualityGap);
        rank.set(matrixRank);
        slice.resize(vols.length);
        modelVols.fill(vols, 0);
        for (int k = 0; k < vols.length; k++) {
            Reading quote = snapshot.quotes.get(k);
            Basket basket = quote.basket();
            names.set(k, basket.toString());
            quoteVols.set(k, quote.vol());
            lowerLimits.set(k, quotes.band().limit(quote, -1));
            upperLimits.set(k, quotes.band().limit(quote, 1));
            binds.set(k, Math.min(vols[k] - lowerLimits.number(k), upperLimits.number(k) - vols[k]) < ON_LIMIT);
            if (quotes.isLognormal()) {
                LognormalBasket swap = new LognormalBasket(
                        snapshot.forwards.parts(basket), snapshot.layout.covariance(basket, matrices));
                double vega = Normal.PEAK * Math.sqrt(basket.expiry());
                firstOrderErrors.set(k, swap.firstOrder(swap.forward()) / vega);
                secondOrderErrors.set(k, swap.secondOrder(swap.forward()) / vega);
            }
        }
    }
}

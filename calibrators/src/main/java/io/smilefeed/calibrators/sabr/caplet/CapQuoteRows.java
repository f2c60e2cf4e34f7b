package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.sabr.smile.QuoteRows;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cap quotes as rows of a sensitivity slice. A term's caplets depend on few of them, so a quote gets a row when it
 * first counts. With liquid caps all count, and each has its fixed row.
 */
final class CapQuoteRows implements CapletInputs {

    private final CapletStrip[] strips;
    private final LiquidCaps liquidCaps;
    private final QuoteRows all = new QuoteRows();
    private final int[][] ofColumn;
    private final int[] ofLiquidCap;
    private final int[] rowOfQuote;
    private final int[] quoteOfRow;

    private int rows;

    // The entries that are not zero in the gradients of one caplet's vols. Its outputs share them, and so do all the
    // caplets of a term where the strip is piecewise constant.
    private @Nullable CapletSmile gathered;
    private final int[] entryRows;
    private final int[] entryVols;
    private final double[] entrySlopes;
    private int entries;

    CapQuoteRows(StrikeColumns columns, LiquidCaps liquidCaps) {
        this.strips = columns.strips;
        this.liquidCaps = liquidCaps;
        ofColumn =
                Arrays.stream(strips).map(strip -> all.include(strip.quotes())).toArray(int[][]::new);
        ofLiquidCap =
                all.include(liquidCaps.caps.stream().map(LiquidCaps.Cap::quote).toList());
        rowOfQuote = IntStream.range(0, size())
                .map(quote -> liquidCaps.isEmpty() ? -1 : quote)
                .toArray();
        quoteOfRow = IntStream.range(0, size()).toArray();
        int capacity = Arrays.stream(ofColumn).mapToInt(quotes -> quotes.length).sum();
        entryRows = new int[capacity];
        entryVols = new int[capacity];
        entrySlopes = new double[capacity];
    }

    /** Call it when the strips may have moved. */
    void forgetGradients() {
        gathered = null;
    }

    /** Starts a slice whose columns have room for every quote. */
    void open(ColumnBuffer[] columns) {

        forgetGradients();
        rows = liquidCaps.isEmpty() ? 0 : size();
        for (ColumnBuffer column : columns) {
            Arrays.fill(column.array(), 0, column.size(), 0);
        }
    }

    /** Cuts the slice to the rows that count, and names them. Its other rows are still zero. */
    void close(SliceBuffer slice, ColumnBuffer names) {
        slice.resize(rows);
        for (int row = 0; row < rows; row++) {
            names.set(row, all.name(quoteOfRow[row]));
            rowOfQuote[quoteOfRow[row]] = liquidCaps.isEmpty() ? -1 : row;
        }
    }

    @Override
    public int size() {
        return all.size();
    }

    @Override
    public boolean movesCurve() {
        return false;
    }

    @Override
    public void addVols(CapletSmile caplet, double[] weights, double scale, double[] byQuote) {
        if (!caplet.equals(gathered) && !hasGradientsOf(caplet)) {
            gather(caplet);
        }
        gathered = caplet;
        for (int i = 0; i < entries; i++) {
            byQuote[entryRows[i]] += scale * weights[entryVols[i]] * entrySlopes[i];
        }
    }

    @Override
    public void addCapValue(int liquidCap, double scale, double[] byQuote) {
        LiquidCaps.Cap cap = liquidCaps.caps.get(liquidCap);
        byQuote[row(ofLiquidCap[liquidCap])] += scale * cap.strip().timeValuePerQuote(cap.index());
    }

    private boolean hasGradientsOf(CapletSmile caplet) {
        CapletSmile last = gathered;
        if (last == null || last.quoted.count != caplet.quoted.count) {
            return false;
        }
        for (int k = 0; k < caplet.quoted.count; k++) {
            if (gradient(caplet, k) != gradient(last, k)) {
                return false;
            }
        }
        return true;
    }

    private void gather(CapletSmile caplet) {
        entries = 0;
        for (int k = 0; k < caplet.quoted.count; k++) {
            double[] gradient = gradient(caplet, k);
            int[] quotes = ofColumn[caplet.quoted.sources[k]];
            for (int j = 0; j < quotes.length; j++) {
                if (gradient[j] != 0) {
                    entryRows[entries] = row(quotes[j]);
                    entryVols[entries] = k;
                    entrySlopes[entries++] = gradient[j];
                }
            }
        }
    }

    private double[] gradient(CapletSmile caplet, int k) {
        return strips[caplet.quoted.sources[k]].volGradient(caplet.index);
    }

    private int row(int quote) {
        if (rowOfQuote[quote] < 0) {
            quoteOfRow[rows] = quote;
            rowOfQuote[quote] = rows++;
        }
        return rowOfQuote[quote];
    }
}

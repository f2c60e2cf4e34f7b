package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.sabr.smile.QuoteRows;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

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
    }

    /** Starts a slice whose columns have room for every quote. */
    void open(ColumnBuffer[] columns) {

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
    public void addVol(int column, int caplet, double scale, double[] byQuote) {
        double[] gradient = strips[column].volGradient(caplet);
        int[] quotes = ofColumn[column];
        for (int j = 0; j < quotes.length; j++) {
            if (gradient[j] != 0) {
                byQuote[row(quotes[j])] += scale * gradient[j];
            }
        }
    }

    @Override
    public void addCapValue(int liquidCap, double scale, double[] byQuote) {
        LiquidCaps.Cap cap = liquidCaps.caps.get(liquidCap);
        byQuote[row(ofLiquidCap[liquidCap])] += scale * cap.strip().timeValuePerQuote(cap.index());
    }

    private int row(int quote) {
        if (rowOfQuote[quote] < 0) {
            quoteOfRow[rows] = quote;
            rowOfQuote[quote] = rows++;
        }
        return rowOfQuote[quote];
    }
}

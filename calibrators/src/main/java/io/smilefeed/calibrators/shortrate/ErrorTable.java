package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;

/** The part of a {@code fit} slice that sets each swaption's model vol beside its quote. All vols are normal. */
final class ErrorTable {
    private final SliceBuffer slice;
    private final ColumnBuffer rms;
    private final ColumnBuffer instruments;
    private final ColumnBuffer quoteVols;
    private final ColumnBuffer modelVols;
    private final ColumnBuffer errors;
    private double squares;

    ErrorTable(SliceBuffer slice) {
        this.slice = slice;
        rms = slice.addNumber("rms");
        instruments = slice.addTextColumn("instrument");
        quoteVols = slice.addNumberColumn("quoteVol");
        modelVols = slice.addNumberColumn("modelVol");
        errors = slice.addNumberColumn("error");
    }

    void clear() {
        slice.resize(0);
        squares = 0;
    }

    /** Adds a row and returns its number. */
    int add(String instrument, double quoteVol, double modelVol) {
        if (!Double.isFinite(modelVol)) {
            throw new CalibrationException(
                    "The quotes need a volatility so high that " + instrument + " has no price in the model.");
        }
        int row = slice.rows();
        slice.resize(row + 1);
        instruments.set(row, instrument);
        quoteVols.set(row, quoteVol);
        modelVols.set(row, modelVol);
        errors.set(row, modelVol - quoteVol);
        squares += errors.number(row) * errors.number(row);
        rms.set(Math.sqrt(squares / slice.rows()));
        return row;
    }
}

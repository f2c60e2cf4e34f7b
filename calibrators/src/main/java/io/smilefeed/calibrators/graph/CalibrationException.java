package io.smilefeed.calibrators.graph;

/** Thrown by a node that has no usable result. Its message is the note: a sentence with the quote and the cause. */
public final class CalibrationException extends RuntimeException {
    public CalibrationException(String note) {
        super(note, null, false, false);
    }
}

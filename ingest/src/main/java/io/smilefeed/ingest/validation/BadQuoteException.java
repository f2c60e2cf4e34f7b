package io.smilefeed.ingest.validation;

/** Carries the reason for a rejection. It has no stack trace, so a flood of bad records stays cheap. */
final class BadQuoteException extends RuntimeException {
    BadQuoteException(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}

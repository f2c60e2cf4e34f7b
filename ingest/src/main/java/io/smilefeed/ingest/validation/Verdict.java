package io.smilefeed.ingest.validation;

/** What validation made of a record. */
public enum Verdict {
    /** It is a tick. */
    ACCEPTED,
    /** No model of this market reads its key. It is counted, and is no mistake. */
    IGNORED,
    /** It is malformed or out of range. The quote before it stands. */
    REJECTED
}

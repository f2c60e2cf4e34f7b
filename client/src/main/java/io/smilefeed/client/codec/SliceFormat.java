package io.smilefeed.client.codec;

/** The encodings of a slice. A reader tells them apart by their first bytes. */
public enum SliceFormat {
    JSON,
    SBE;

    /** Raised only by a change that an older reader would misread. New fields do not raise it. */
    static final int VERSION = 1;

    public SliceEncoder newEncoder() {
        return this == JSON ? new JsonEncoder() : new SbeEncoder();
    }

    static void requireReadable(long version) {
        if (version != VERSION) {
            throw new IllegalArgumentException(
                    "the message is in format " + version + ", and this release reads format " + VERSION);
        }
    }
}

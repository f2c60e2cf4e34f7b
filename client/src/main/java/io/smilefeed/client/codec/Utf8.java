package io.smilefeed.client.codec;

/** Encodes text without the copy that {@code String.getBytes} makes. */
final class Utf8 {
    /** A pair of surrogates takes four bytes, and any other char three at most. */
    static final int MAX_BYTES_PER_CHAR = 3;

    private Utf8() {}

    /** Writes a range of the text, and returns the index after it. Half a surrogate pair becomes a question mark. */
    static int write(CharSequence text, int from, int to, byte[] out, int start) {
        int at = start;
        int index = from;
        // Nearly all text is ASCII, which a loop this simple copies much faster.
        while (index < to && text.charAt(index) < 0x80) {
            out[at++] = (byte) text.charAt(index++);
        }
        while (index < to) {
            int code = Character.codePointAt(text, index);
            index += Character.charCount(code);
            if (code < 0x80) {
                out[at++] = (byte) code;
            } else if (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE) {
                out[at++] = '?';
            } else {
                int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
                out[at++] = (byte) (0xFF80 >> following | code >> (6 * following));
                while (following-- > 0) {
                    out[at++] = (byte) (0x80 | (code >> (6 * following) & 0x3F));
                }
            }
        }
        return at;
    }
}

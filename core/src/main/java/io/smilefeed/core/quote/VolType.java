package io.smilefeed.core.quote;

/** How a volatility is quoted. */
public enum VolType {
    NORMAL("normal"),
    LOGNORMAL("lognormal"),
    SHIFTED_LOGNORMAL("shifted-lognormal");

    private final String label;

    VolType(String label) {
        this.label = label;
    }

    /** The spelling in slices and settings. */
    public String label() {
        return label;
    }

    public static VolType of(String label) {
        for (VolType type : values()) {
            if (type.label.equals(label)) {
                return type;
            }
        }
        throw new IllegalArgumentException("'" + label + "' is not normal, lognormal or shifted-lognormal");
    }
}

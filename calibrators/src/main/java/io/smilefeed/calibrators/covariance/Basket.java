package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.fit.SwaptionName;
import java.util.Optional;

/** A swaption on annual forwards: an option on those from {@code expiry} to {@code expiry + tenor − 1}. A caplet has one. */
record Basket(int expiry, int tenor) {
    static Basket parse(String text) {
        return of(SwaptionName.parse(text))
                .orElseThrow(() -> new IllegalArgumentException("expected whole years in " + text + ", as in 5Yx10Y"));
    }

    /** Empty unless the expiry and the tenor are whole years. */
    static Optional<Basket> of(SwaptionName name) {
        return SwaptionName.isWholeYears(name.expiry()) && SwaptionName.isWholeYears(name.tenor())
                ? Optional.of(new Basket(
                        (int) name.expiry().years(), (int) name.tenor().years()))
                : Optional.empty();
    }

    int end() {
        return expiry + tenor;
    }

    @Override
    public String toString() {
        return expiry + "Yx" + tenor + "Y";
    }
}

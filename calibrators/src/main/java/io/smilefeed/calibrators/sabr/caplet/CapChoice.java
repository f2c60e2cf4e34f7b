package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Decimals;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A column of caps, or one cap of it, as a setting names it.
 *
 * @param term null for every term
 * @param column the name of the column's slice
 */
record CapChoice(@Nullable Term term, String column) {
    static final Setting<List<CapChoice>> LIQUID = Setting.list(
            "sabr.liquidCaps",
            "",
            "The caps that caplet smiles reprice exactly: columns, as ATM or 0.02, or caps, as 5Y@0.02.",
            CapChoice::parse);

    static CapChoice parse(String text) {
        int at = text.indexOf('@');
        String column = text.substring(at + 1).strip().toUpperCase(Locale.ROOT);
        boolean relative = column.startsWith("ATM");
        String number = relative ? column.substring("ATM".length()) : column;
        double strike = relative && number.isEmpty() ? 0 : Setting.parseNumber(number, -1, 1);
        String spelt = Decimals.plain(strike);
        return new CapChoice(
                at < 0 ? null : Term.parse(text.substring(0, at).strip()),
                !relative ? spelt : strike == 0 ? "ATM" : (strike > 0 ? "ATM+" : "ATM") + spelt);
    }
}

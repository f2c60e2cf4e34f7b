package io.smilefeed.ingest.files;

import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What the user says that a grid holds. Whatever is null is found from the grid, where that leaves no doubt.
 *
 * @param type the type of its vols
 * @param unit the unit of vols that have no suffix
 * @param strikeUnit the unit of strikes that have no suffix
 * @param index the index part of the keys, or empty
 * @param indexTenor the tenor of the caps' index
 * @param quarterlyTo the longest cap that is on the 3M index, whatever the tenor of the others
 * @param swapTenor makes it a grid of swaption smiles on swaps of this tenor
 * @param relative whether the strikes are offsets from ATM
 */
public record GridMeaning(
        @Nullable VolType type,
        @Nullable Unit unit,
        @Nullable Unit strikeUnit,
        String index,
        @Nullable Term indexTenor,
        @Nullable Term quarterlyTo,
        @Nullable Term swapTenor,
        boolean relative) {
    /** The unit of a bare number. */
    public enum Unit {
        DECIMAL(0, "as decimals"),
        PERCENT(2, "in percent"),
        BP(4, "in bp");

        final int places;
        final String phrase;

        Unit(int places, String phrase) {
            this.places = places;
            this.phrase = phrase;
        }

        /** A number as a decimal. Its own suffix overrides this unit. */
        BigDecimal decimal(Numbers.Spelled number) {
            return number.places() > 0 ? number.decimal() : number.number().scaleByPowerOfTen(-places);
        }
    }
}

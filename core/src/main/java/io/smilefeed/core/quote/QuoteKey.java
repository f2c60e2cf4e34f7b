package io.smilefeed.core.quote;

import java.time.YearMonth;

/**
 * What a quote is a price of. Two keys are the same quote when their texts are equal. An {@code index} part is in
 * upper case, and empty where the key names none.
 */
public sealed interface QuoteKey {
    /** The valuation date. Its value in a tick is the day since 1970-01-01. */
    AsOf AS_OF = new AsOf();

    /** The key as written, with the grammar's own words in their usual letter case. */
    String text();

    /** A key that names its currency. */
    sealed interface InCurrency extends QuoteKey {
        String currency();
    }

    /** A key that belongs to a credit index, and so to the currency of that index's spread or recovery. */
    sealed interface OfCreditIndex extends QuoteKey {
        String index();
    }

    record AsOf() implements QuoteKey {
        @Override
        public String text() {
            return "AS_OF";
        }
    }

    /** A key of a type that no model reads, such as an FX rate. */
    record Unread(String text, String type) implements QuoteKey {}

    record Deposit(String text, String currency, String index, Term start, Term term) implements InCurrency {}

    record Fra(String text, String currency, Term start, Term term) implements InCurrency {}

    /** The price of an interest-rate future, as 97.25. */
    record RateFuture(String text, String currency, YearMonth expiry, String contract, Term tenor)
            implements InCurrency {}

    record Swap(String text, String currency, String index, Term start, Term floatTenor, Term term)
            implements InCurrency {}

    /** The spread over the shorter tenor that makes it worth the longer, in whichever order the key gives them. */
    record Basis(String text, String currency, Term shortTenor, Term longTenor, Term term) implements InCurrency {}

    /** A flat cap vol. With {@code relative} set, the strike is an offset from ATM; an ATM quote has an offset of 0. */
    record CapVol(
            String text,
            VolType type,
            String currency,
            String index,
            Term term,
            Term indexTenor,
            boolean relative,
            double strike)
            implements InCurrency {}

    /** A premium per unit notional. The strike reads as in {@link CapVol}. */
    record CapPrice(
            String text,
            String currency,
            String index,
            Term term,
            Term indexTenor,
            boolean relative,
            double strike,
            boolean floor)
            implements InCurrency {}

    record CapShift(String text, String currency, String index, Term indexTenor) implements InCurrency {}

    /** An ATM vol, or with {@code smile} set the vol at an offset from ATM, which may be 0. */
    record SwaptionVol(
            String text,
            VolType type,
            String currency,
            String index,
            Term expiry,
            Term tenor,
            boolean smile,
            double offset)
            implements InCurrency {}

    record SwaptionShift(String text, String currency, String index, Term tenor) implements InCurrency {}

    record CdsSpread(String text, String name, String seniority, String currency, String docClause, Term term)
            implements InCurrency {}

    /** An upfront, paid with a running coupon that is given here as a decimal. */
    record CdsUpfront(
            String text, String name, String seniority, String currency, String docClause, Term term, double coupon)
            implements InCurrency {}

    record Recovery(String text, String name, String seniority, String currency) implements InCurrency {}

    record IndexWeight(String text, String index, String name) implements OfCreditIndex {}

    /** A constituent that has defaulted. The value is the recovery that it settled at. */
    record IndexDefault(String text, String index, String name) implements OfCreditIndex {}

    /** An upfront per unit of tranche notional. The coupon is a decimal, or NaN where the key gives none. */
    record TrancheUpfront(String text, String index, Term term, double attachment, double detachment, double coupon)
            implements OfCreditIndex {}

    record TrancheSpread(String text, String index, Term term, double attachment, double detachment)
            implements OfCreditIndex {}

    record BaseCorrelation(String text, String index, Term term, double detachment) implements OfCreditIndex {}
}

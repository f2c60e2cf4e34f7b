package io.smilefeed.core.quote;

import java.time.YearMonth;
import java.util.regex.Pattern;

/** Reads quote keys. */
public final class QuoteKeys {
    /** Real keys are under a hundred characters. */
    public static final int MAX_LENGTH = 256;

    private static final Pattern TYPE = Pattern.compile("[A-Z][A-Z0-9_]*");
    private static final int MAX_COUPON_BP = 10_000;

    private QuoteKeys() {}

    /**
     * Reads a key in any letter case. A key of a type that no model reads gives {@link QuoteKey.Unread}.
     *
     * @throws IllegalArgumentException for a malformed key, with the reason as its message
     */
    public static QuoteKey parse(String key) {
        if (key.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the key is longer than the limit of " + MAX_LENGTH + " characters");
        }
        if (key.strip().chars().anyMatch(c -> Character.isISOControl(c) || c == 0xFFFD)) {
            throw new IllegalArgumentException("the key holds a control character or bytes that are not text");
        }
        KeyParts parts = new KeyParts(key);
        String instrument = parts.word("key");
        if (parts.count() == 1 && instrument.equals(QuoteKey.AS_OF.text())) {
            return QuoteKey.AS_OF;
        }
        if (parts.count() == 1 || !TYPE.matcher(instrument).matches()) {
            throw new IllegalArgumentException("this is not a quote key such as IR_SWAP/RATE/EUR/2D/6M/10Y");
        }
        String type = parts.word("quote type");
        return switch (instrument + "/" + type) {
            case "MM/RATE" -> deposit(parts);
            case "FRA/RATE" -> fra(parts);
            case "MM_FUTURE/PRICE" -> future(parts);
            case "IR_SWAP/RATE" -> swap(parts);
            case "BASIS_SWAP/BASIS_SPREAD" -> basis(parts);
            case "CAPFLOOR/RATE_NVOL", "CAPFLOOR/RATE_LNVOL", "CAPFLOOR/RATE_SLNVOL", "CAPFLOOR/PRICE" ->
                cap(parts, type);
            case "SWAPTION/RATE_NVOL", "SWAPTION/RATE_LNVOL", "SWAPTION/RATE_SLNVOL" -> swaption(parts, volType(type));
            case "CAPFLOOR/SHIFT", "SWAPTION/SHIFT" -> shift(parts, instrument);
            case "CDS/CREDIT_SPREAD", "CDS/PRICE" -> cds(parts, type);
            // The three-part form is a bond's recovery.
            case "RECOVERY_RATE/RATE" -> parts.count() == 3 ? unread(key, instrument) : recovery(parts);
            case "INDEX_CDS/WEIGHT", "INDEX_CDS/DEFAULT" -> constituent(parts, type);
            case "INDEX_CDS_TRANCHE/PRICE", "INDEX_CDS_TRANCHE/CREDIT_SPREAD" -> tranche(parts, type);
            case "INDEX_CDS_TRANCHE/BASE_CORRELATION", "CDS_INDEX/BASE_CORRELATION" -> baseCorrelation(parts);
            case "SWAPTION/PRICE", "CDS/CONV_CREDIT_SPREAD" -> unread(key, instrument + "/" + type);
            default ->
                switch (instrument) {
                    // A misspelt type of an instrument that we read must not vanish in silence.
                    case "MM",
                            "FRA",
                            "MM_FUTURE",
                            "IR_SWAP",
                            "BASIS_SWAP",
                            "CAPFLOOR",
                            "SWAPTION",
                            "CDS",
                            "RECOVERY_RATE",
                            "INDEX_CDS",
                            "INDEX_CDS_TRANCHE" ->
                        throw new IllegalArgumentException(type + " is not a quote type of " + instrument);
                    default -> unread(key, instrument);
                };
        };
    }

    private static QuoteKey unread(String key, String type) {
        return new QuoteKey.Unread(key.strip(), type);
    }

    private static VolType volType(String type) {
        return switch (type) {
            case "RATE_NVOL" -> VolType.NORMAL;
            case "RATE_LNVOL" -> VolType.LOGNORMAL;
            default -> VolType.SHIFTED_LOGNORMAL;
        };
    }

    private static QuoteKey deposit(KeyParts parts) {
        String currency = parts.currency();
        String index = parts.optionalWord();
        Term start = parts.termOrZero("start");
        Term term = parts.term("term");
        return new QuoteKey.Deposit(parts.text(), currency, index, start, term);
    }

    private static QuoteKey fra(KeyParts parts) {
        String currency = parts.currency();
        Term start = parts.termOrZero("start");
        Term term = parts.term("term");
        return new QuoteKey.Fra(parts.text(), currency, start, term);
    }

    private static QuoteKey future(KeyParts parts) {
        String currency = parts.currency();
        String month = parts.name("expiry");
        if (!month.matches("\\d{4}-(0[1-9]|1[0-2])")) {
            throw new IllegalArgumentException("the expiry '" + month + "' is not a month such as 2025-03");
        }
        String contract = parts.word("contract");
        Term tenor = parts.term("tenor");
        return new QuoteKey.RateFuture(parts.text(), currency, YearMonth.parse(month), contract, tenor);
    }

    private static QuoteKey swap(KeyParts parts) {
        String currency = parts.currency();
        String index = parts.optionalWord();
        Term start = parts.termOrZero("start");
        Term floatTenor = parts.term("float tenor");
        Term term = parts.term("term");
        return new QuoteKey.Swap(parts.text(), currency, index, start, floatTenor, term);
    }

    private static QuoteKey basis(KeyParts parts) {
        Term first = parts.term("tenor");
        Term second = parts.term("second tenor");
        String currency = parts.currency();
        parts.optionalWord(); // ORE allows a tag here
        Term term = parts.term("term");
        boolean inOrder = first.compareTo(second) <= 0;
        return new QuoteKey.Basis(parts.text(), currency, inOrder ? first : second, inOrder ? second : first, term);
    }

    private static QuoteKey cap(KeyParts parts, String type) {
        String currency = parts.currency();
        String index = parts.optionalWord();
        Term term = parts.term("term");
        Term tenor = parts.term("index tenor");
        boolean atm = parts.flag("ATM flag");
        boolean relative = parts.flag("relative flag") || atm;
        double strike = parts.number("strike", -1, 1);
        if (atm && strike != 0) {
            throw new IllegalArgumentException("an ATM cap ends in 1/1/0; an offset from ATM is written 0/1/<offset>");
        }
        if (!type.equals("PRICE")) {
            return new QuoteKey.CapVol(parts.text(), volType(type), currency, index, term, tenor, relative, strike);
        }
        String side = parts.word("C or F");
        if (!side.equals("C") && !side.equals("F")) {
            throw new IllegalArgumentException("'" + side + "' is not C for a cap or F for a floor");
        }
        return new QuoteKey.CapPrice(parts.text(), currency, index, term, tenor, relative, strike, side.equals("F"));
    }

    private static QuoteKey swaption(KeyParts parts, VolType type) {
        String currency = parts.currency();
        String index = parts.optionalWord();
        Term expiry = parts.term("expiry");
        Term tenor = parts.term("tenor");
        String point = parts.word("ATM or Smile");
        boolean smile = point.equals("SMILE");
        if (smile) {
            parts.respell("Smile");
        } else if (!point.equals("ATM")) {
            throw new IllegalArgumentException("'" + point + "' is not ATM or Smile");
        }
        double offset = smile ? parts.number("offset", -1, 1) : 0;
        return new QuoteKey.SwaptionVol(parts.text(), type, currency, index, expiry, tenor, smile, offset);
    }

    private static QuoteKey shift(KeyParts parts, String instrument) {
        String currency = parts.currency();
        String index = parts.optionalWord();
        Term tenor = parts.term("tenor");
        return instrument.equals("CAPFLOOR")
                ? new QuoteKey.CapShift(parts.text(), currency, index, tenor)
                : new QuoteKey.SwaptionShift(parts.text(), currency, index, tenor);
    }

    private static QuoteKey cds(KeyParts parts, String type) {
        String name = parts.name("name");
        String seniority = parts.word("seniority");
        String currency = parts.currency();
        String docClause = parts.optionalWord();
        Term term = parts.termOrZero("term"); // 0M is the contract that matures on the current roll date
        if (type.equals("CREDIT_SPREAD")) {
            return new QuoteKey.CdsSpread(parts.text(), name, seniority, currency, docClause, term);
        }
        double coupon = coupon(parts);
        return new QuoteKey.CdsUpfront(parts.text(), name, seniority, currency, docClause, term, coupon);
    }

    private static QuoteKey recovery(KeyParts parts) {
        String name = parts.name("name");
        String seniority = parts.word("seniority");
        String currency = parts.currency();
        if (parts.left() == 1) {
            parts.word("doc clause");
        }
        return new QuoteKey.Recovery(parts.text(), name, seniority, currency);
    }

    private static QuoteKey constituent(KeyParts parts, String type) {
        String index = parts.name("index");
        String name = parts.name("name");
        return type.equals("WEIGHT")
                ? new QuoteKey.IndexWeight(parts.text(), index, name)
                : new QuoteKey.IndexDefault(parts.text(), index, name);
    }

    private static QuoteKey tranche(KeyParts parts, String type) {
        String index = parts.name("index");
        Term term = parts.term("term");
        double attachment = parts.number("attachment", 0, 1);
        double detachment = parts.number("detachment", 0, 1);
        if (detachment <= attachment) {
            throw new IllegalArgumentException("the detachment is not above the attachment");
        }
        if (type.equals("CREDIT_SPREAD")) {
            return new QuoteKey.TrancheSpread(parts.text(), index, term, attachment, detachment);
        }
        double coupon = parts.left() > 0 ? coupon(parts) : Double.NaN;
        return new QuoteKey.TrancheUpfront(parts.text(), index, term, attachment, detachment, coupon);
    }

    private static QuoteKey baseCorrelation(KeyParts parts) {
        String index = parts.name("index");
        Term term = parts.term("term");
        double detachment = parts.number("detachment", 0, 1);
        if (detachment == 0) {
            throw new IllegalArgumentException("the detachment is zero");
        }
        return new QuoteKey.BaseCorrelation(parts.text(), index, term, detachment);
    }

    private static double coupon(KeyParts parts) {
        return parts.number("running coupon in bp", 0, MAX_COUPON_BP) / 1e4;
    }
}

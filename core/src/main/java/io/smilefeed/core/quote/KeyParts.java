package io.smilefeed.core.quote;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The parts of a key between its slashes, read from left to right and respelled in the grammar's letter case. */
final class KeyParts {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");

    private final String[] parts;
    private int next;

    KeyParts(String key) {
        parts = key.split("/", -1);
        Arrays.setAll(parts, i -> parts[i].strip());
    }

    int count() {
        return parts.length;
    }

    int left() {
        return parts.length - next;
    }

    /** The next part as written, for a user's own name. */
    String name(String what) {
        if (left() == 0 || parts[next].isEmpty()) {
            throw new IllegalArgumentException("the " + what + " is missing");
        }
        return parts[next++];
    }

    /** The next part in upper case. */
    String word(String what) {
        return respell(name(what).toUpperCase(Locale.ROOT));
    }

    /** Changes the spelling of the part just read. */
    String respell(String spelling) {
        parts[next - 1] = spelling;
        return spelling;
    }

    /** The next part in upper case if it is no term, or else nothing. */
    String optionalWord() {
        return left() > 1 && !parts[next].isEmpty() && !Character.isDigit(parts[next].charAt(0)) ? word("name") : "";
    }

    String currency() {
        String currency = word("currency");
        if (!CURRENCY.matcher(currency).matches()) {
            throw new IllegalArgumentException("'" + currency + "' is not a currency such as EUR");
        }
        return currency;
    }

    Term termOrZero(String what) {
        return Term.parse(word(what));
    }

    Term term(String what) {
        Term term = termOrZero(what);
        if (term.isZero()) {
            throw new IllegalArgumentException("the " + what + " is zero");
        }
        return term;
    }

    boolean flag(String what) {
        String flag = name(what);
        if (!flag.equals("0") && !flag.equals("1")) {
            throw new IllegalArgumentException("the " + what + " is '" + flag + "', not 0 or 1");
        }
        return flag.equals("1");
    }

    double number(String what, int least, int most) {
        String text = respell(name(what).toLowerCase(Locale.ROOT));
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException("the " + what + " '" + text + "' is not a number");
        }
        double number = Double.parseDouble(text);
        if (number < least || number > most) {
            throw new IllegalArgumentException("the " + what + " " + text + " is outside [" + least + ", " + most + "]"
                    + (most == 1 ? "; write it as a decimal, 0.03 for 3%" : ""));
        }
        return number + 0.0; // -0 and 0 are one strike
    }

    /** The whole key, which must have been read to its end. */
    String text() {
        if (left() > 0) {
            throw new IllegalArgumentException("'" + parts[next] + "' is one part too many");
        }
        return String.join("/", parts);
    }
}

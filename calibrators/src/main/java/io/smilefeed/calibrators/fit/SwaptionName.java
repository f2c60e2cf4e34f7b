package io.smilefeed.calibrators.fit;

import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.Term;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A swaption as settings and slices name it: {@code 5Yx10Y} expires in 5 years, into a swap of 10. */
public record SwaptionName(Term expiry, Term tenor) {
    /** Reads a name, or throws an IllegalArgumentException that says what was expected. */
    public static SwaptionName parse(String text) {
        String[] terms = text.toUpperCase(Locale.ROOT).split("X", -1);
        if (terms.length != 2 || !Term.isTerm(terms[0]) || !Term.isTerm(terms[1])) {
            throw new IllegalArgumentException("expected swaptions such as 1Yx1Y,5Yx10Y");
        }
        SwaptionName name = new SwaptionName(Term.parse(terms[0]), Term.parse(terms[1]));
        if (name.expiry.isZero() || name.tenor.isZero()) {
            throw new IllegalArgumentException("expected an expiry and a tenor above 0 in " + name);
        }
        return name;
    }

    public static SwaptionName of(AtmSwaption swaption) {
        return new SwaptionName(swaption.expiry(), swaption.tenor());
    }

    /** A setting that lists swaptions, or is {@code all}, which reads as an empty list. */
    public static <T> Setting<List<T>> selection(String name, String description, Function<String, T> item) {
        Function<String, List<T>> list =
                Setting.list(name, "", description, item).parser();
        return new Setting<>(
                name,
                "all",
                description,
                text -> text.strip().equalsIgnoreCase("all")
                        ? List.of()
                        : list.apply(text).stream().distinct().toList());
    }

    /** Reads a term of whole years within a range, or throws an IllegalArgumentException that says so. */
    public static int parseYears(String text, int least, int most) {
        Term term = Term.parse(text);
        if (!isWholeYears(term) || term.years() < least || term.years() > most) {
            throw new IllegalArgumentException("expected whole years from " + least + "Y to " + most + "Y");
        }
        return (int) term.years();
    }

    public static boolean isWholeYears(Term term) {
        return term.days() == 0 && term.months() % 12 == 0;
    }

    /** The nominal time in years at which the swap ends. */
    public double end() {
        return expiry.years() + tenor.years();
    }

    @Override
    public String toString() {
        return expiry + "x" + tenor;
    }
}

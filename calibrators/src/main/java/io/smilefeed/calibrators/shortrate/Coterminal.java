package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One swaption of a co-terminal strip. Where its tenor is not quoted, its normal vol is linear in tenor between the two
 * quotes around it.
 *
 * @param shorter the quote of its tenor, or the nearest below
 * @param longer the quote of its tenor, or the nearest above
 */
record Coterminal(SwaptionName name, AtmSwaption shorter, AtmSwaption longer) {
    /** The strip that ends in a number of years: each quoted expiry of whole years that has quotes at or around its tenor. */
    static List<Coterminal> strip(List<AtmSwaption> swaptions, int maturity) {
        List<Coterminal> strip = new ArrayList<>();
        for (int expiry = 1; expiry < maturity; expiry++) {
            SwaptionName name = new SwaptionName(Term.ofMonths(12 * expiry), Term.ofMonths(12 * (maturity - expiry)));
            List<AtmSwaption> row = swaptions.stream()
                    .filter(swaption -> swaption.expiry().equals(name.expiry()))
                    .toList();
            Optional<AtmSwaption> shorter = row.stream()
                    .filter(s -> s.tenor().compareTo(name.tenor()) <= 0)
                    .max(Comparator.comparing(AtmSwaption::tenor));
            Optional<AtmSwaption> longer = row.stream()
                    .filter(s -> s.tenor().compareTo(name.tenor()) >= 0)
                    .min(Comparator.comparing(AtmSwaption::tenor));
            if (shorter.isPresent() && longer.isPresent()) {
                strip.add(new Coterminal(name, shorter.get(), longer.get()));
            }
        }
        return strip;
    }

    boolean isQuoted() {
        return shorter.equals(longer);
    }

    boolean isUsable() {
        return shorter.isUsable() && longer.isUsable();
    }

    List<AtmSwaption> sources() {
        return isQuoted() ? List.of(shorter) : List.of(shorter, longer);
    }

    /** The weight of one of its sources in its vol. */
    double share(AtmSwaption source) {
        double width = longer.tenor().years() - shorter.tenor().years();
        return isQuoted()
                ? 1
                : 1 - Math.abs(source.tenor().years() - name.tenor().years()) / width;
    }

    double normalVol() {
        return sources().stream()
                .mapToDouble(source -> share(source) * source.normalVol())
                .sum();
    }

    /** Call it from a node's constructor. */
    GaussianSwaption pricer(LocalDate asOf) {
        return new GaussianSwaption(
                asOf,
                longer.expiryDate(),
                longer.curves(),
                longer.curves().swap(longer.swap().start(), name.tenor()));
    }

    /** Its quote keys, for a note. */
    String describe() {
        return isQuoted()
                ? shorter.quote().name()
                : name + ", between " + shorter.quote().name() + " and "
                        + longer.quote().name() + ",";
    }
}

package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quotes that make the curve of one name or index.
 *
 * @param contracts one quote per maturity, shortest first; none for a name with a recovery only
 * @param recovery its recovery quote, if it has one
 * @param leftOut a note on each of its quotes that is not used
 */
public record CreditName(
        String name, List<CdsQuote> contracts, @Nullable Quote<?> recovery, List<String> leftOut) {
    /** The market's standard recovery for senior debt. */
    private static final double DEFAULT_RECOVERY = 0.4;

    /** A name has one curve, so senior unsecured debt, which indices refer to, comes before other seniorities. */
    private static final Set<String> SENIOR = Set.of("SNRFOR", "SR", "SENIOR");

    /** Every name with a CDS or recovery quote. */
    public static Map<String, CreditName> all(Plan plan) {
        Map<String, List<CdsQuote>> quotes = CdsQuote.all(plan).stream().collect(Collectors.groupingBy(CdsQuote::name));
        Map<String, List<Quote<QuoteKey.Recovery>>> recoveries = plan.quotes(QuoteKey.Recovery.class).stream()
                .collect(Collectors.groupingBy(quote -> quote.key().name()));
        Map<String, CreditName> names = new TreeMap<>();
        Stream.concat(quotes.keySet().stream(), recoveries.keySet().stream())
                .distinct()
                .forEach(name -> names.put(
                        name,
                        of(
                                name,
                                plan.asOf(),
                                quotes.getOrDefault(name, List.of()),
                                recoveries.getOrDefault(name, List.of()))));
        return names;
    }

    /** A name of which nothing is quoted. */
    public static CreditName unquoted(String name) {
        return new CreditName(name, List.of(), null, List.of());
    }

    public double recoveryRate() {
        return recovery == null ? DEFAULT_RECOVERY : recovery.value();
    }

    /** The quotes that are used: the contracts, and then the recovery. */
    public List<Quote<?>> quotes() {
        return Stream.concat(contracts.stream().<Quote<?>>map(CdsQuote::quote), Stream.ofNullable(recovery))
                .toList();
    }

    private static CreditName of(
            String name, LocalDate asOf, List<CdsQuote> quotes, List<Quote<QuoteKey.Recovery>> recoveries) {
        List<String> leftOut = new ArrayList<>();
        List<CdsQuote> contracts = quotes.isEmpty() ? List.of() : contracts(asOf, quotes, leftOut);
        String seniority = contracts.isEmpty() ? null : contracts.get(0).seniority();
        Quote<?> recovery = null;
        for (Quote<QuoteKey.Recovery> quote : recoveries) {
            String quoted = quote.key().seniority();
            if (quoted.equals(seniority)
                    || (SENIOR.contains(quoted) && (seniority == null || SENIOR.contains(seniority)))) {
                if (recovery == null) {
                    recovery = quote;
                } else {
                    leftOut.add(quote.name() + " is left out: " + recovery.name() + " gives the recovery.");
                }
            }
        }
        if (recovery == null && !recoveries.isEmpty() && seniority != null) {
            leftOut.add(recoveries.get(0).name() + " is left out: the curve's seniority is " + seniority
                    + ", so its recovery is " + DEFAULT_RECOVERY + ".");
        }
        return new CreditName(name, contracts, recovery, leftOut);
    }

    private static List<CdsQuote> contracts(LocalDate asOf, List<CdsQuote> quotes, List<String> leftOut) {
        Map<String, List<CdsQuote>> byKind =
                quotes.stream().collect(Collectors.groupingBy(CreditName::kind, TreeMap::new, Collectors.toList()));
        String kind = kind(Collections.max(
                        byKind.values(),
                        Comparator.comparing((List<CdsQuote> group) ->
                                        SENIOR.contains(group.get(0).seniority()))
                                .thenComparing(List::size))
                .get(0));
        Map<Term, CdsQuote> byTerm = new TreeMap<>();
        for (CdsQuote quote : quotes) {
            CdsQuote twin = byTerm.get(quote.term());
            Optional<String> reason = CdsDates.whyUntradable(asOf, quote.term());
            if (!kind(quote).equals(kind)) {
                reason = Optional.of("a name has one curve, and this one's is " + kind);
            } else if (twin != null) {
                reason = Optional.of(twin.quote().name() + " has the same maturity");
            }
            reason.ifPresentOrElse(
                    why -> leftOut.add(quote.quote().name() + " is left out: " + why + "."),
                    () -> byTerm.put(quote.term(), quote));
        }
        return List.copyOf(byTerm.values());
    }

    private static String kind(CdsQuote quote) {
        return (quote.seniority() + " " + quote.docClause()).strip();
    }
}

package io.smilefeed.ingest.files;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.validation.Origin;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.Verdict;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over surveyed files, which validates each row, routes it, and cuts a cycle where the time changes. */
final class Reading {
    private final Routes routes;
    private final Predicate<RowTime> wanted;
    private final QuoteListener listener;
    private final long totalCycles;
    private final FileAccount account = new FileAccount();
    private final Map<String, QuoteValidator> validators = new HashMap<>();
    private final Map<String, LocalDate> rowDates = new HashMap<>();
    private final Tick tick = new Tick();
    private Set<String> keysOfCycle = new HashSet<>();
    private String timeText = "";
    private @Nullable RowTime time;
    private @Nullable RowTime cycleTime;
    private boolean inCycle;
    private long cyclesRead;

    Reading(Routes routes, Predicate<RowTime> wanted, QuoteListener listener, long totalCycles) {
        this.routes = routes;
        this.wanted = wanted;
        this.listener = listener;
        this.totalCycles = totalCycles;
    }

    FileAccount account() {
        return account;
    }

    void read(SurveyedFile file) {
        account.remarks.addAll(file.remarks);
        timeText = "";
        time = null;
        file.read((line, row) -> take(file, Origin.ofLine(file.text.name(), line), row));
        endCycle();
    }

    private void take(SurveyedFile file, Origin origin, RawRow raw) {
        QuoteKey key;
        String value;
        try {
            if (raw.fault() != null) {
                throw new IllegalArgumentException(raw.fault());
            }
            readTime(file, raw.time());
            if (time != null && !wanted.test(time)) {
                account.later++;
                return;
            }
            key = routes.parse(raw.key());
            value = routes.marketsOf(key).isEmpty() ? "" : recordValue(file, key, raw);
        } catch (IllegalArgumentException e) {
            account.rejected++;
            listener.rejected(new Rejection(null, raw.key(), raw.value(), String.valueOf(e.getMessage()), origin));
            return;
        }
        enterCycle();
        route(key, new QuoteRow(origin, time, key.text(), value));
    }

    private void readTime(SurveyedFile file, String text) {
        if (text.isEmpty() && file.hasTimes) {
            throw new IllegalArgumentException("the row has no time, though others in the file do");
        }
        if (!text.equals(timeText)) {
            time = file.dates.parse(text);
            timeText = text;
        }
    }

    private static String recordValue(SurveyedFile file, QuoteKey key, RawRow raw) {
        if (key instanceof QuoteKey.AsOf) {
            return raw.value().isEmpty()
                    ? ""
                    : file.dates.parse(raw.value()).date().toString();
        }
        if (raw.value()
                .equals("null")) { // in a record it would withdraw, but in a file it is an export's missing value
            throw new IllegalArgumentException("'null' is not a number; an empty value withdraws a quote");
        }
        if (raw.bid().isEmpty() && raw.ask().isEmpty()) {
            return file.numbers.plain(raw.value());
        }
        return "{\"value\":" + json(file, raw.value()) + ",\"bid\":" + json(file, raw.bid()) + ",\"ask\":"
                + json(file, raw.ask()) + "}";
    }

    private static String json(SurveyedFile file, String text) {
        Numbers.Spelled number = file.numbers.read(text, false);
        if (number == null && !text.isEmpty()) {
            throw new IllegalArgumentException("'" + Rejection.excerpt(text) + "' is not a number");
        }
        return number == null ? "null" : number.decimal().toString();
    }

    private void enterCycle() {
        if (time != null && cycleTime != null && !time.isSameAs(cycleTime)) {
            endCycle();
        }
        if (!inCycle) {
            inCycle = true;
            cycleTime = time;
            listener.cycleStarts(time);
        }
    }

    private void endCycle() {
        if (inCycle) {
            inCycle = false;
            keysOfCycle = new HashSet<>();
            listener.cycleEnds(Math.min(1, (double) ++cyclesRead / totalCycles));
        }
    }

    private void route(QuoteKey key, QuoteRow row) {
        List<Market> markets = routes.marketsOf(key);
        if (markets.isEmpty()) {
            ignore(key);
            return;
        }
        boolean taken = true;
        for (Market market : markets) {
            taken &= dateMarket(market, row) && offer(market, key, row);
        }
        account.taken += taken ? 1 : 0;
        account.rejected += taken ? 0 : 1;
        account.repeated += taken && !keysOfCycle.add(key.text()) ? 1 : 0;
    }

    /** Gives the market the row's date, if that is new to it, and says whether the date is valid. */
    private boolean dateMarket(Market market, QuoteRow row) {
        LocalDate date = time == null ? null : time.date();
        if (date == null || date.equals(rowDates.get(market.name()))) {
            return true;
        }
        QuoteRow asOf = new QuoteRow(row.origin(), time, QuoteKey.AS_OF.text(), date.toString());
        if (!offer(market, QuoteKey.AS_OF, asOf)) {
            return false;
        }
        rowDates.put(market.name(), date);
        return true;
    }

    private boolean offer(Market market, QuoteKey key, QuoteRow row) {
        QuoteValidator validator = validators.get(market.name());
        if (validator == null) {
            validator = new QuoteValidator(market);
            validators.put(market.name(), validator);
        }
        if (validator.check(key, row.value()) != Verdict.ACCEPTED) {
            listener.rejected(new Rejection(market.name(), row.key(), row.value(), validator.reason(), row.origin()));
            return false;
        }
        listener.accepted(market, row, tick.copyFrom(validator.tick()));
        return true;
    }

    private void ignore(QuoteKey key) {
        String currency = routes.currencyOf(key);
        if (currency != null) {
            account.otherCurrencies.merge(currency, 1L, Long::sum);
        } else if (key instanceof QuoteKey.OfCreditIndex ofIndex) {
            account.homelessIndices.merge(ofIndex.index(), 1L, Long::sum);
        } else {
            account.unreadTypes.merge(
                    key instanceof QuoteKey.Unread unread ? unread.type() : key.text(), 1L, Long::sum);
        }
    }
}

package io.smilefeed.app.offline;

import io.smilefeed.app.cli.Rejections;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.files.QuoteListener;
import io.smilefeed.ingest.files.QuoteRow;
import io.smilefeed.ingest.files.RowTime;
import io.smilefeed.ingest.validation.Rejection;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Feeds the rows of files to their markets. The caller decides which of the files' cycles are run. */
final class FileMarkets implements QuoteListener {
    /** Is told when the rows of one time have ended. */
    @FunctionalInterface
    interface CycleEnd {
        void reached(FileMarkets markets, @Nullable RowTime time, double fractionRead);
    }

    private final Map<String, OfflineMarket> markets = new LinkedHashMap<>();
    private final Map<String, Set<LocalDate>> dates = new LinkedHashMap<>();
    private final Rejections rejections;
    private final CycleEnd cycleEnd;
    private @Nullable RowTime time;

    FileMarkets(List<Market> used, Rejections rejections, CycleEnd cycleEnd) {
        this.rejections = rejections;
        this.cycleEnd = cycleEnd;
        used.forEach(this::open);
    }

    @Override
    public void cycleStarts(@Nullable RowTime start) {
        time = start;
    }

    @Override
    public void accepted(Market market, QuoteRow row, Tick tick) {
        if (tick.key() instanceof QuoteKey.AsOf && !tick.isWithdrawal()) {
            dates.computeIfAbsent(market.name(), name -> new LinkedHashSet<>())
                    .add(LocalDate.ofEpochDay((long) tick.value()));
        }
        long nowMs = nowMs(market);
        open(market).take(tick, nowMs, nowMs, row.origin());
    }

    @Override
    public void rejected(Rejection rejection) {
        rejections.accept(rejection);
    }

    @Override
    public void cycleEnds(double fractionRead) {
        cycleEnd.reached(this, time, fractionRead);
    }

    /** Runs one cycle in each market that has something to do. */
    void cycle(SliceSink sink) {
        markets.values().forEach(market -> market.cycle(nowMs(market.market()), sink));
    }

    Collection<OfflineMarket> markets() {
        return markets.values();
    }

    /** The valuation dates that a market has been given. */
    Set<LocalDate> dates(OfflineMarket market) {
        return dates.getOrDefault(market.market().name(), Set.of());
    }

    private OfflineMarket open(Market market) {
        return markets.computeIfAbsent(market.name(), name -> new OfflineMarket(market, rejections));
    }

    private long nowMs(Market market) {
        return time == null ? 0 : time.epochMs(market.zone());
    }
}

package io.smilefeed.calibrators.curve;

import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dates of a swap. A deposit, FRA or future is a swap of one period.
 *
 * @param floating the start, then the end of each floating period
 * @param floatingPayments when each floating period pays
 * @param fixedPayments when each fixed period pays
 * @param fixedAccruals each fixed period's year fraction
 */
record SwapDates(
        List<LocalDate> floating,
        List<LocalDate> floatingPayments,
        List<LocalDate> fixedPayments,
        List<Double> fixedAccruals) {

    static SwapDates swap(IndexConvention index, LocalDate start, Term term) {
        List<LocalDate> floating = Schedules.boundaries(index, start, term, index.floatPeriod());
        List<LocalDate> fixed = index.fixedPeriod().equals(index.floatPeriod())
                ? floating
                : Schedules.boundaries(index, start, term, index.fixedPeriod());
        List<Double> accruals = IntStream.range(1, fixed.size())
                .mapToObj(i -> index.fixedDayCount().yearFraction(fixed.get(i - 1), fixed.get(i)))
                .toList();
        return new SwapDates(floating, payments(index, floating), payments(index, fixed), accruals);
    }

    static SwapDates period(IndexConvention index, LocalDate start, LocalDate end) {
        return new SwapDates(
                List.of(start, end),
                List.of(end),
                List.of(end),
                List.of(index.dayCount().yearFraction(start, end)));
    }

    LocalDate end() {
        return floating.get(floating.size() - 1);
    }

    LocalDate lastPayment() {
        return floatingPayments.get(floatingPayments.size() - 1);
    }

    private static List<LocalDate> payments(IndexConvention index, List<LocalDate> boundaries) {
        return boundaries.stream()
                .skip(1)
                .map(end -> Schedules.payment(index, end))
                .toList();
    }
}

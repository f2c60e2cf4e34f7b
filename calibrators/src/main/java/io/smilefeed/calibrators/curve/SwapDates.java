package io.smilefeed.calibrators.curve;

import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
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

    /** The periods that follow those of a shorter swap, if this one begins with them all. */
    Optional<SwapDates> after(SwapDates shorter) {
        int floats = shorter.floatingPayments.size();
        int fixes = shorter.fixedPayments.size();
        if (floats >= floatingPayments.size()
                || fixes >= fixedPayments.size()
                || !shorter.equals(new SwapDates(
                        floating.subList(0, floats + 1),
                        floatingPayments.subList(0, floats),
                        fixedPayments.subList(0, fixes),
                        fixedAccruals.subList(0, fixes)))) {
            return Optional.empty();
        }
        return Optional.of(new SwapDates(
                floating.subList(floats, floating.size()),
                floatingPayments.subList(floats, floatingPayments.size()),
                fixedPayments.subList(fixes, fixedPayments.size()),
                fixedAccruals.subList(fixes, fixedAccruals.size())));
    }

    private static List<LocalDate> payments(IndexConvention index, List<LocalDate> boundaries) {
        return boundaries.stream()
                .skip(1)
                .map(end -> Schedules.payment(index, end))
                .toList();
    }
}

package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what became of a stack's quotes, and where they hold an arbitrage. */
final class StackNotes {
    /** A spread that is negative, or above the one below it, by less than this is so only by rounding. */
    private static final double ROUNDING = 1e-10;

    private static final double BP = 1e4;

    private StackNotes() {}

    /**
     * Writes the notes of a stack and its pool, and says whether its quotes hold an arbitrage.
     *
     * @throws CalibrationException with those notes, if no quote is matched
     */
    static boolean write(TrancheStack stack, SliceBuffer notes) {
        notes.clearNotes();
        for (int k = 0; k < stack.all.length; k++) {
            explain(stack, k, notes);
        }
        if (stack.count == 0) {
            throw new CalibrationException(IntStream.range(0, notes.noteCount())
                    .mapToObj(notes::noteAt)
                    .collect(Collectors.joining(" ", "No quote fixes a base correlation. ", ""))
                    .strip());
        }
        int before = notes.noteCount();
        explainArbitrage(stack, notes);
        boolean arbitrage = notes.noteCount() > before;
        stack.legs.pool.explain(notes, stack.legs.maturity);
        return arbitrage;
    }

    /** Writes a range of the stack, as {@code 3.0-7.0%}. */
    static StringBuilder appendRange(StringBuilder note, double attachment, double detachment) {
        Decimals.append(note, 100 * attachment, 1).append('-');
        return Decimals.append(note, 100 * detachment, 1).append('%');
    }

    private static void explain(TrancheStack stack, int k, SliceBuffer notes) {
        Knot knot = stack.all[k];
        TrancheQuote quote = knot.quote();
        switch (knot.outcome) {
            case MATCHED -> {}
            case TOP -> {
                if (!quote.isPrice()) {
                    notes.note().append(quote.name()).append(" moves no leg: the pool cannot lose that much.");
                }
            }
            case WIPED_OUT -> leftOut(quote, notes).append("settled defaults have wiped its tranche out.");
            case REPEATED ->
                leftOut(quote, notes).append(knot.below.quote().name()).append(" has the same detachment.");
            case ABOVE_A_GAP -> explainGap(stack, k, leftOut(quote, notes));
            case INSENSITIVE -> leftOut(quote, notes).append("at this price its value does not depend on correlation.");
            case UNREACHABLE -> {
                StringBuilder note = leftOut(quote, notes).append("no base correlation from 0 to ");
                Decimals.append(note, Series.HIGHEST_CORRELATION, 3).append(" matches it; the reachable range is ");
                Decimals.append(note, Math.min(knot.atLowest, knot.atHighest), 6)
                        .append(" to ");
                Decimals.append(note, Math.max(knot.atLowest, knot.atHighest), 6)
                        .append('.');
            }
        }
    }

    private static void explainGap(TrancheStack stack, int k, StringBuilder note) {
        double attachment = stack.quotes.get(k).attachment();
        double covered = 0;
        for (int i = 0; i < k; i++) {
            TrancheQuote lower = stack.quotes.get(i);
            if (lower.detachment() == attachment) {
                note.append("it sits on ").append(lower.name()).append(", which is not matched.");
                return;
            }
            covered = lower.detachment() < attachment ? lower.detachment() : covered;
        }
        note.append("there is a gap below it, as no quote covers the tranche from ");
        Decimals.append(note, covered, 3).append(" to ");
        appendRange(Decimals.append(note, attachment, 3).append(" ("), covered, attachment)
                .append(").");
    }

    /** Par spreads must be positive and fall up the stack, the rest of the index included. */
    private static void explainArbitrage(TrancheStack stack, SliceBuffer notes) {
        double spreadBelow = Double.POSITIVE_INFINITY;
        for (int j = 0; j <= stack.count; j++) {
            Knot below = j == 0 ? stack.bottom : stack.matched[j - 1];
            boolean rest = j == stack.count;
            double protection = rest ? stack.legs.protection : stack.matched[j].protection;
            double annuity = rest ? stack.legs.annuity(stack.legs.pool.largestLoss, 0) : stack.matched[j].annuity;
            double spread = (protection - below.protection) / (annuity - below.annuity);
            if (!(spread >= -ROUNDING && spread <= spreadBelow + ROUNDING)) {
                StringBuilder note =
                        notes.note(Status.PARTIAL).append(below.quote().name()).append(" and ");
                if (rest) {
                    note.append("the spreads of ").append(stack.legs.pool.name());
                } else {
                    note.append(stack.matched[j].quote().name());
                }
                note.append(" hold an arbitrage: the tranche ");
                double top = rest
                        ? stack.legs.pool.settledLoss + stack.legs.pool.largestLoss
                        : stack.matched[j].detachment();
                appendRange(note, below.detachment(), top).append(" pays ");
                Decimals.append(note, BP * spread, 2).append(" bp, and the one below it ");
                Decimals.append(note, BP * spreadBelow, 2).append(" bp.");
            }
            spreadBelow = spread < 0 ? spreadBelow : spread;
        }
    }

    private static StringBuilder leftOut(TrancheQuote quote, SliceBuffer notes) {
        return notes.note(Status.PARTIAL).append(quote.name()).append(" is left out: ");
    }
}

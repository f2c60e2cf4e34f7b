package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Publishes one term's base correlations and legs from 0 to 100%, with their Jacobian. */
final class Smile extends Node {
    private final TrancheStack stack;
    private final @Nullable Smile shorter;
    private final SliceBuffer slice;
    private final SliceBuffer notes = new SliceBuffer("", "");
    private final SmileShape shape;
    private final SmileTable table;
    private final SmileSensitivity sensitivity;

    Smile(
            LocalDate asOf,
            TrancheStack stack,
            @Nullable Smile shorter,
            Interpolation interpolation,
            LossEngine.Kind engine) {
        this.stack = stack;
        this.shorter = shorter;
        TrancheQuote first = stack.quotes.get(0);
        String surface = BaseCorrelationModel.surface(first.index());

        shape = interpolation == Interpolation.ARBITRAGE_FREE
                ? new ArbitrageFreeShape(stack.legs, stack.quotes.size())
                : new InterpolatedShape(interpolation, stack.quotes.size());
        slice = surfaceSlice(surface, first.sliceName());
        SmileRows rows = new SmileRows(slice, CdsDates.maturity(asOf, first.term()), stack.quotes);
        slice.addText("interpolation").set(Setting.label(interpolation));
        slice.addText("engine").set(Setting.label(engine));
        table = new SmileTable(slice, rows, stack, shape);
        sensitivity = new SmileSensitivity(sensitivitySlice("sensitivity/" + surface, first.sliceName()), stack.quotes);
    }

    @Override
    protected boolean needs(Node input) {
        return !(input instanceof Smile);
    }

    @Override
    protected boolean inheritsDoubt(Node input) {
        return needs(input);
    }

    @Override
    protected boolean calibrate() {
        boolean quotedArbitrage = StackNotes.write(stack, notes);
        boolean redone = moved(stack);
        if (redone) {
            table.write();
            for (int k = 0; k < stack.all.length; k++) {
                Knot knot = stack.all[k];
                sensitivity.column(k, knot.outcome == Knot.Outcome.MATCHED).fill(knot.gradient, 0);
            }
        }
        shape.explain(notes, quotedArbitrage ? 0 : table.score.count());
        explainResiduals();
        explainAmortisation();
        if (shorter != null && shorter.isUsable()) {
            compareWith(shorter);
        }
        sensitivity.slice.copyNotes(notes);
        return slice.copyNotes(notes) || redone;
    }

    /** The tranches at the top take what the index leaves, so their quotes can only be compared. */
    private void explainResiduals() {
        SmileRows rows = table.rows;
        Pool pool = stack.legs.pool;
        for (int k = 0; k < stack.all.length; k++) {
            TrancheQuote quote = stack.quotes.get(k);
            double notional = stack.all[k].depth - pool.outstandingBelow(quote.attachment());
            if (stack.all[k].outcome == Knot.Outcome.TOP && quote.isPrice() && notional > 0) {
                int row = rows.rowOfQuote[k];
                double implied = quote.implied(
                        rows.protections[row] - rows.interpolate(rows.protections, quote.attachment()),
                        rows.annuities[row] - rows.interpolate(rows.annuities, quote.attachment()),
                        notional);
                StringBuilder note = notes.note().append(quote.name());
                note.append(" has no free parameter: the index and the tranches below it imply ");
                Decimals.append(note, implied, 6).append(", a residual of ");
                Decimals.append(note, 1e4 * (quote.quote().value() - implied), 2)
                        .append(" bp.");
            }
        }
    }

    private void explainAmortisation() {
        Pool pool = stack.legs.pool;
        if (pool.recoveriesDiffer) {
            StringBuilder note = notes.note().append("The names of ").append(pool.name());
            note.append(" differ in RECOVERY_RATE, so the annuity of a tranche that starts or ends inside ");
            StackNotes.appendRange(note, pool.settledLoss + pool.largestLoss, 1 - pool.settledRecovery)
                    .append(" is approximate.");
        }
    }

    /** Losses only add up over time. Where the shorter smile is an extrapolation, a fall is no fault of the quotes. */
    private void compareWith(Smile other) {
        double reach = other.stack.highest().detachment();
        double attachment = 0;
        for (int j = 0; j <= stack.count && attachment <= reach; j++) {
            double detachment = j < stack.count ? stack.matched[j].detachment() : 1;
            boolean known = j == stack.count || detachment <= reach;
            if (known
                    && expectedLoss(attachment, detachment)
                            < other.expectedLoss(attachment, detachment) - Series.RESOLUTION) {
                StringBuilder note = notes.note().append("The expected loss of the tranche ");
                StackNotes.appendRange(note, attachment, detachment).append(" falls from ");
                note.append(other.slice.name())
                        .append(" to ")
                        .append(slice.name())
                        .append(": compare ");
                note.append(stack.matched[Math.min(j, stack.count - 1)].quote().name())
                        .append(" with the shorter term's quotes.");
            }
            attachment = detachment;
        }
    }

    private double expectedLoss(double attachment, double detachment) {
        return table.rows.interpolate(table.expectedLosses, detachment)
                - table.rows.interpolate(table.expectedLosses, attachment);
    }
}

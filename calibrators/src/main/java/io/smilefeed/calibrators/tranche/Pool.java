package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.RecursionAdjoint;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.hazard.HazardCurve;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The live names of an index: what each would lose, and its probability of default by each coupon date, scaled to
 * the index. Amounts are per unit of the original notional.
 */
final class Pool extends Node {
    /** Weights quoted to a few digits miss 1 by less than this, and need no note. */
    private static final double ROUNDED_WEIGHTS = 1e-6;

    /** Weights that miss 1 by more than this suggest that a name is missing or counted twice. */
    private static final double DOUBTFUL_WEIGHTS = 0.004;

    /** The hazard rate that is scaled to the index when no name has a curve. Any level gives the same result. */
    private static final double PLACEHOLDER_HAZARD = 0.01;

    /**
     * An index trades within a fraction of its names' level, though its short end is down to a fifth of names that quote
     * 5Y only. Scaling beyond these hides a wrong quote.
     */
    private static final double DOUBTFULLY_WIDE = 5;

    private static final double DOUBTFULLY_TIGHT = 0.1;

    private static final int MOST_NAMES_IN_A_NOTE = 10;

    final IndexMembers members;
    final CouponDates dates;
    final IndexScaling scaling;
    final double[] weights;
    final double[] losses;
    final double[][] probabilities;

    /** What settled defaults have taken from the bottom of the stack, and from its top. */
    double settledLoss;

    double settledRecovery;
    double notional;

    /** The loss still to come if every live name defaults. */
    double largestLoss;

    boolean recoveriesDiffer;

    private final Curve discount;
    private final long[] revisions;
    private long revision;
    private double totalWeight;
    private int withoutCurve;
    private @Nullable RecursionAdjoint adjoint;

    Pool(IndexMembers members, Curve discount, CouponDates dates) {
        this.members = members;
        this.discount = discount;
        this.dates = dates;
        weights = new double[members.live().size()];
        losses = new double[weights.length];
        probabilities = new double[dates.size()][weights.length];
        revisions = new long[dates.size()];
        scaling = new IndexScaling(members.index().contracts(), dates, weights, losses);
    }

    String name() {
        return members.index().name();
    }

    /** Changes whenever anything up to this date does. */
    long revision(int date) {
        return revisions[date];
    }

    /** The part of the stack below a point that is still outstanding. */
    double outstandingBelow(double point) {
        return Math.max(0, Math.min(notional, point - settledLoss));
    }

    /** Working memory for risk, which all terms share, as it is large. */
    RecursionAdjoint adjoint() {
        if (adjoint == null) {
            adjoint = new RecursionAdjoint(weights.length);
        }
        return adjoint;
    }

    @Override
    protected boolean needs(Node input) {
        return !(input instanceof HazardCurve);
    }

    @Override
    protected boolean calibrate() {
        int firstChanged = dates.discount(discount);
        if (weigh() || isCold()) {
            firstChanged = 0;
        }
        readCurves();
        if (!scaling.solve(notional) && withoutCurve == weights.length) {
            SliceBuffer notes = new SliceBuffer("", "");
            scaling.explain(notes, dates.size());
            throw new CalibrationException(
                    notes.noteCount() > 0
                            ? notes.noteAt(0).toString()
                            : "No constituent of " + name() + " has a usable curve.");
        }
        for (int date = 1; date < dates.size(); date++) {
            for (int name = 0; name < weights.length; name++) {
                double probability = 1 - scaling.survivals[date][name];
                firstChanged = date < firstChanged && probability != probabilities[date][name] ? date : firstChanged;
                probabilities[date][name] = probability;
            }
        }
        Arrays.fill(revisions, firstChanged, revisions.length, ++revision);
        return true;
    }

    /** Notes the rules that were applied to the pool, as far as they bear on the dates up to one. */
    void explain(SliceBuffer notes, int last) {
        for (int i = 0; i < members.leftOut().size(); i++) {
            notes.note(Status.PARTIAL).append(members.leftOut().get(i));
        }
        scaling.explain(notes, last);
        explainScale(notes, last);
        if (members.isHomogeneous()) {
            StringBuilder note = notes.note().append("No INDEX_CDS/WEIGHT/").append(name());
            note.append(" is quoted, so the pool is ")
                    .append(weights.length)
                    .append(" equal names with the index's spreads and recovery.");
            return;
        }
        double miss = Math.abs(totalWeight - 1);
        if (miss > ROUNDED_WEIGHTS) {
            StringBuilder note = notes.note(miss > DOUBTFUL_WEIGHTS ? Status.PARTIAL : Status.OK);
            note.append("The weights INDEX_CDS/WEIGHT/").append(name()).append(" sum to ");
            Decimals.append(note, totalWeight, 6).append(", so each is divided by that.");
        }
        if (withoutCurve > 0) {
            explainMissingCurves(notes.note(Status.PARTIAL));
        }
    }

    private void explainScale(SliceBuffer notes, int last) {
        double factor = scaling.meanFactor(last);
        if (withoutCurve < weights.length && (factor > DOUBTFULLY_WIDE || factor < DOUBTFULLY_TIGHT)) {
            StringBuilder note = notes.note(Status.PARTIAL);
            note.append(
                    scaling.contracts.get(scaling.contractOfDate[last]).quote().name());
            Decimals.append(note.append(" needs the names' hazard rates times "), factor, 2)
                    .append(": the index and its names are so far apart that one may be wrong.");
        }
        if (!scaling.reaches(last)) {
            notes.note()
                    .append("No matched CDS quote of ")
                    .append(name())
                    .append(" is as long as this term, so the index's own legs are an estimate.");
        }
    }

    private void explainMissingCurves(StringBuilder note) {
        note.append("No usable CDS quote stands for ");
        for (int name = 0, listed = 0; name < weights.length && listed < MOST_NAMES_IN_A_NOTE; name++) {
            IndexMembers.Member member = members.live().get(name);
            if (member.usableCurve() == null) {
                note.append(listed++ > 0 ? ", " : "").append(member.weight());
            }
        }
        if (withoutCurve > MOST_NAMES_IN_A_NOTE) {
            note.append(" and ").append(withoutCurve - MOST_NAMES_IN_A_NOTE).append(" more");
        }
        note.append(
                withoutCurve == weights.length
                        ? ": every name takes the index's hazard rates."
                        : ": such a name takes the average hazard rates of the others.");
    }

    /** Reads weights and recoveries, and says whether any changed. */
    private boolean weigh() {
        double loss = 0;
        double recovered = 0;
        for (int i = 0; i < members.defaulted().size(); i++) {
            IndexMembers.Member member = members.defaulted().get(i);
            loss += member.quotedWeight() * (1 - member.recovery());
            recovered += member.quotedWeight() * member.recovery();
        }
        totalWeight = loss + recovered;
        for (int name = 0; name < weights.length; name++) {
            totalWeight += members.live().get(name).quotedWeight();
        }
        boolean changed = loss / totalWeight != settledLoss || recovered / totalWeight != settledRecovery;
        settledLoss = loss / totalWeight;
        settledRecovery = recovered / totalWeight;
        notional = 1 - settledLoss - settledRecovery;
        largestLoss = 0;
        recoveriesDiffer = false;
        for (int name = 0; name < weights.length; name++) {
            IndexMembers.Member member = members.live().get(name);
            double weight = member.quotedWeight() / totalWeight;
            changed |= weight != weights[name] || weight * (1 - member.recovery()) != losses[name];
            weights[name] = weight;
            losses[name] = weight * (1 - member.recovery());
            largestLoss += losses[name];
            recoveriesDiffer |= member.recovery() != members.live().get(0).recovery();
        }
        if (!(largestLoss > 0)) {
            throw new CalibrationException(
                    "INDEX_CDS/WEIGHT/" + name() + " leaves no name whose default would cost anything.");
        }
        return changed;
    }

    private void readCurves() {
        withoutCurve = 0;
        for (int name = 0; name < weights.length; name++) {
            HazardCurve curve = members.live().get(name).usableCurve();
            withoutCurve += curve == null ? 1 : 0;
            for (int date = 1; curve != null && moved(curve) && date < dates.size(); date++) {
                scaling.unscaled[date][name] = curve.cumulativeHazard(dates.times[date]);
            }
        }
        for (int date = 1; withoutCurve > 0 && date < dates.size(); date++) {
            double[] hazards = scaling.unscaled[date];
            double sum = 0;
            for (int name = 0; name < weights.length; name++) {
                sum += members.live().get(name).usableCurve() == null ? 0 : hazards[name];
            }
            double average = withoutCurve == weights.length
                    ? PLACEHOLDER_HAZARD * dates.times[date]
                    : sum / (weights.length - withoutCurve);
            for (int name = 0; name < weights.length; name++) {
                hazards[name] = members.live().get(name).usableCurve() == null ? average : hazards[name];
            }
        }
    }
}

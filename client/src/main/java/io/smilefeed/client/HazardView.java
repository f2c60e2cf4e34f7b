package io.smilefeed.client;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.credit.SurvivalCurve;
import java.time.LocalDate;
import java.util.List;

/** The default probabilities of a name or an index, under a piecewise-constant hazard rate. */
public final class HazardView extends View {
    private final SurvivalCurve curve = SurvivalCurve.of(slice());

    HazardView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The recovery rate that the curve was calibrated with. */
    public double recovery() {
        return curve.recovery();
    }

    /** The probability of no default up to a time. */
    public double survival(double time) {
        return curve.survival(notPast(time));
    }

    /** The probability of no default up to a date. */
    public double survival(LocalDate date) {
        return survival(time(date));
    }

    /** The hazard rate at a time. It is flat past the last node. */
    public double hazardRate(double time) {
        return curve.hazardRate(notPast(time));
    }
}

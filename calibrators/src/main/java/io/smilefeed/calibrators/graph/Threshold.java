package io.smilefeed.calibrators.graph;

import io.smilefeed.config.Setting;
import io.smilefeed.core.Column;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import org.jspecify.annotations.Nullable;

/**
 * How far a slice may drift from what was last published before it is published again. The comparison is with the
 * published numbers, not with the last calibration, so small moves add up and a reader's error stays bounded.
 */
public final class Threshold {
    public static final Setting<Double> BP = Setting.number(
            "publish.threshold",
            0,
            0,
            100,
            "In bp: a slice is held back while each number stays this near the published one; 0 holds nothing back.");

    /** Publishes every change. */
    static final Threshold NONE = new Threshold(0);

    private final double limit;

    Threshold(double bp) {
        limit = bp * 1e-4;
    }

    /** Whether the published numbers may stand in for the draft's. */
    boolean covers(SliceBuffer published, SliceBuffer draft) {
        if (limit == 0 || !draft.hasLayoutOf(published)) {
            return false;
        }
        for (int i = 0, shown = 0; i < draft.valueCount(); i++) {
            if (draft.valueAt(i).shown() && !covers(published.valueAt(shown++), draft.valueAt(i), null)) {
                return false;
            }
        }
        ColumnBuffer times = null;
        for (int i = 0, shown = 0; i < draft.columnCount(); i++) {
            ColumnBuffer column = draft.columnAt(i);
            times = column.name().equals("time") ? column : times;
            boolean discounts = column.name().equals("discountFactor");
            if (column.shown() && !covers(published.columnAt(shown++), column, discounts ? times : null)) {
                return false;
            }
        }
        return true;
    }

    /** The times are given for discount factors, which are measured by their zero rates: |ln(new / old)| / t. */
    private boolean covers(ColumnBuffer published, ColumnBuffer draft, @Nullable ColumnBuffer times) {
        if (draft.type() != Column.Type.NUMBER) {
            return draft.holdsTheSameAs(published);
        }
        for (int row = 0; row < draft.size(); row++) {
            double old = published.number(row);
            double now = draft.number(row);
            boolean near = times != null
                    ? Math.abs(Math.log(now / old)) <= limit * times.number(row)
                    : Math.abs(now - old) <= limit * Math.max(1, Math.abs(old)); // as a share of an annuity, say
            if (!(near && Double.isFinite(old)) && Double.compare(old, now) != 0) {
                return false;
            }
        }
        return true;
    }
}

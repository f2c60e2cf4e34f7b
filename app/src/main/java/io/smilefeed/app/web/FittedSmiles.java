package io.smilefeed.app.web;

import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.sabr.SabrSmile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SABR smiles as points to draw. They come from the calibrator's own formula, so the page needs no copy of it. */
final class FittedSmiles {
    private static final int POINTS_EACH_SIDE = 40;
    private static final double REACH = 0.12;

    /** Points crowd about the forward, where a short smile bends most: 4 bp apart there, and 1% at the ends. */
    private static final double CROWDING = 4;

    /** The strikes less the forward. */
    static final List<Float> OFFSETS = IntStream.rangeClosed(-POINTS_EACH_SIDE, POINTS_EACH_SIDE)
            .mapToObj(i -> (float) (REACH * Math.sinh(CROWDING * i / POINTS_EACH_SIDE) / Math.sinh(CROWDING)))
            .toList();

    private FittedSmiles() {}

    /** For each smile of the slice, its vol at each offset, or null where it has none. Most slices hold no smile. */
    static List<List<@Nullable Float>> of(Slice slice) {
        if (slice.status() == Status.FAILED) {
            return List.of();
        }
        if (slice.surface().startsWith("swaption-sabr/")) {
            return List.of(vols(SabrSmile.ofSwaption(slice)));
        }
        int smiles = slice.surface().startsWith("caplet-sabr/") ? slice.rows() : 0;
        return IntStream.range(0, smiles)
                .mapToObj(row -> vols(SabrSmile.ofCaplet(slice, row)))
                .toList();
    }

    private static List<@Nullable Float> vols(SabrSmile smile) {
        List<@Nullable Float> vols = new ArrayList<>();
        for (float offset : OFFSETS) {
            try {
                vols.add((float) smile.vol(smile.forward() + offset));
            } catch (IllegalArgumentException noVol) {
                vols.add(null);
            }
        }
        return vols;
    }
}

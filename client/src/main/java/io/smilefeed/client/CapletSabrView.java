package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.sabr.SabrSurface;
import java.util.ArrayList;
import java.util.List;

/**
 * Caplet vols from the SABR smiles that are fitted to the strips. They are smooth in the strike and extrapolate, but
 * match the quotes only as well as SABR fits. {@link CapletView} reprices the quotes exactly.
 */
public final class CapletSabrView extends View {
    private final SabrSurface smiles;

    CapletSabrView(List<SliceMessage> messages) {
        super(messages, Smile::basis);
        List<SabrSurface.Point> points = new ArrayList<>();
        for (Slice slice : slices()) {
            for (int row = 0; row < slice.rows(); row++) {
                SabrSmile smile = SabrSmile.ofCaplet(slice, row);
                if (!Double.isNaN(smile.alpha())) {
                    points.add(new SabrSurface.Point(0, smile));
                }
            }
        }
        smiles = new SabrSurface(points);
    }

    /** The vol at an option time and a strike, of the type that {@link Smile#volType} gives. */
    public double vol(double expiry, double strike) {
        return smile(expiry).vol(strike);
    }

    /** The smile at an option time, around a forward that is interpolated between the caplets'. */
    public Smile smile(double expiry) {
        return new Smile(smiles.smile(finite("expiry", expiry), 0));
    }

    /** The smile at an option time, around the caller's forward rate. */
    public Smile smile(double expiry, double forward) {
        return new Smile(smiles.smile(finite("expiry", expiry), 0, finite("forward", forward)));
    }
}

package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sdp.Form;
import io.smilefeed.calibrators.sdp.Programme;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What picks one matrix among those within the band. A piecewise model weighs each block by its years. */
final class Objectives {
    /** Roughness is blind to a constant matrix. This much of ½ ‖X‖² makes the answer unique, and barely bends it. */
    private static final double RIDGE = 1e-4;

    private Objectives() {}

    /** ½ Σ (X[a + 1, b] − X[a, b])², which is ½ tr(X L X) for the second-difference matrix L. */
    static void smooth(Programme programme, Layout layout) {
        for (int block = 0; block < layout.blocks().size(); block++) {
            int size = layout.blocks().get(block).size();
            DMatrixRMaj[] l = {CommonOps_DDRM.identity(size)};
            CommonOps_DDRM.scale(RIDGE, l[0]);
            for (int a = 0; a + 1 < size; a++) {
                new Form(List.of(new Form.Square(0, a, new double[] {-1, 1}, 1))).addTo(l, 1);
            }
            CommonOps_DDRM.scale(weight(layout, block), l[0]);
            programme.setCurvature(block, l[0]);
        }
    }

    /** tr X, whose minimum tends to have low rank. */
    static void trace(Programme programme, Layout layout) {
        for (int block = 0; block < layout.blocks().size(); block++) {
            for (int a = 0; a < layout.blocks().get(block).size(); a++) {
                programme.costs()[block].set(a, a, weight(layout, block));
            }
        }
    }

    /** ½ ‖X − T‖², less its constant. Each target is in decimals, and its top left corner is used. */
    static void nearest(Programme programme, Layout layout, List<DMatrixRMaj> targets, double unit) {
        for (int block = 0; block < layout.blocks().size(); block++) {
            int size = layout.blocks().get(block).size();
            DMatrixRMaj l = CommonOps_DDRM.identity(size);
            CommonOps_DDRM.scale(weight(layout, block), l);
            programme.setCurvature(block, l);
            DMatrixRMaj corner = CommonOps_DDRM.extract(targets.get(block), 0, size, 0, size);
            CommonOps_DDRM.scale(
                    -weight(layout, block) / (unit * unit), corner, programme.costs()[block]);
        }
    }

    private static double weight(Layout layout, int block) {
        return layout.stationary()
                ? 1
                : layout.blocks().get(block).end() - layout.blocks().get(block).start();
    }
}

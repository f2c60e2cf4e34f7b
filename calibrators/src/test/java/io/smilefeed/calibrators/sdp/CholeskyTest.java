package io.smilefeed.calibrators.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9})
    void theFactorMultipliesBackAndItsSolvesUndoProducts(int size) {
        Random random = new Random(size);
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
        DMatrixRMaj rows = RandomMatrices_DDRM.rectangle(3, size, random);
        DMatrixRMaj x = RandomMatrices_DDRM.rectangle(size, 1, random);
        DMatrixRMaj factor = matrix.copy();

        assertThat(Cholesky.factor(factor)).isTrue();
        assertThat(CommonOps_DDRM.multTransB(factor, factor, null).data).containsExactly(matrix.data, within(1e-14));

        DMatrixRMaj coloured = CommonOps_DDRM.multTransB(rows, factor, null);
        Cholesky.whiten(factor, coloured);
        assertThat(coloured.data).containsExactly(rows.data, within(1e-14));

        double[] b = CommonOps_DDRM.mult(matrix, x, null).data;
        Cholesky.solve(factor, b);
        assertThat(b).containsExactly(x.data, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aMatrixWithANegativeEigenvalueHasNoFactor(int row) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(3, new Random(row));
        matrix.set(row, row, -1e-9);
        assertThat(Cholesky.factor(matrix)).isFalse();
    }
}

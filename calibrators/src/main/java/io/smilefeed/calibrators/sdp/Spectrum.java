package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues of a symmetric matrix, largest first, with their unit vectors. */
public final class Spectrum {
    private final double[] values;
    private final double[][] vectors;

    public Spectrum(DMatrixRMaj matrix) {
        SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (!eigen.decompose(matrix.copy())) {
            throw new IllegalStateException("The eigenvalues did not converge");
        }
        List<Integer> order = IntStream.range(0, matrix.numRows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .toList();
        values = order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray();
        vectors = order.stream()
                .map(i -> Objects.requireNonNull(eigen.getEigenVector(i)).data)
                .map(v -> Arrays.stream(v).sum() < 0
                        ? Arrays.stream(v).map(x -> -x).toArray()
                        : v)
                .toArray(double[][]::new);
    }

    public double value(int index) {
        return values[index];
    }

    /** Of a vector's two signs, it has the one that makes its sum positive. Read it, and do not write it. */
    public double[] vector(int index) {
        return vectors[index];
    }
}

package io.smilefeed.calibrators.sdp;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A linear function of a block-diagonal matrix, kept in its low-rank form: Σ weight × vᵀ X v. */
public record Form(List<Square> squares) {
    /** One rank-one part. Its vector lies in one block, from an offset on, and is zero elsewhere. */
    public static final class Square {
        final int block;
        final int offset;
        final double[] vector;
        final double weight;

        public Square(int block, int offset, double[] vector, double weight) {
            this.block = block;
            this.offset = offset;
            this.vector = vector;
            this.weight = weight;
        }
    }

    public double of(DMatrixRMaj[] blocks) {
        double sum = 0;
        for (Square square : squares) {
            double[] v = square.vector;
            for (int i = 0; i < v.length; i++) {
                double row = 0;
                for (int j = 0; j < v.length; j++) {
                    row += blocks[square.block].unsafe_get(square.offset + i, square.offset + j) * v[j];
                }
                sum += square.weight * v[i] * row;
            }
        }
        return sum;
    }

    /** Adds a multiple of the form's matrix, Σ weight × v vᵀ. */
    public void addTo(DMatrixRMaj[] blocks, double scale) {
        for (Square square : squares) {
            double[] v = square.vector;
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length; j++) {
                    blocks[square.block].add(
                            square.offset + i, square.offset + j, scale * square.weight * (v[i] * v[j]));
                }
            }
        }
    }
}

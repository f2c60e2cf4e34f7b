package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.fit.SensitivityTable;
import io.smilefeed.calibrators.sdp.Spectrum;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** What is published of one block: the matrix, its factors, and each entry's sensitivity to each quote. */
final class BlockSlices {
    /** An eigenvalue below this share of the largest is the solver's 0. */
    private static final double LEAST_SHARE = 1e-5;

    private final int size;
    private final SliceBuffer matrix;
    private final List<ColumnBuffer> entries;
    private final SliceBuffer factors;
    private final ColumnBuffer rank;
    private final ColumnBuffer eigenvalues;
    private final List<ColumnBuffer> loadings;
    private final SensitivityTable sensitivity;

    BlockSlices(
            Function<String, SliceBuffer> surface,
            Function<String, SliceBuffer> sensitivities,
            Layout.Block block,
            QuoteBand quotes) {
        size = block.size();
        int[] labels =
                IntStream.range(block.firstLabel(), block.firstLabel() + size).toArray();
        matrix = surface.apply("matrix" + block.suffix());
        factors = surface.apply("factors" + block.suffix());
        for (SliceBuffer slice : List.of(matrix, factors)) {
            quotes.describeModel(slice);
            slice.addNumber("start").set(block.start());
            slice.addNumber("end").set(block.end());
            slice.resize(size);
        }
        matrix.addNumberColumn("forward")
                .fill(Arrays.stream(labels).asDoubleStream().toArray(), 0);
        entries = Arrays.stream(labels)
                .mapToObj(label -> matrix.addNumberColumn(String.valueOf(label)))
                .toList();
        rank = factors.addNumber("rank");
        eigenvalues = factors.addNumberColumn("eigenvalue");
        loadings = Arrays.stream(labels)
                .mapToObj(label -> factors.addNumberColumn(String.valueOf(label)))
                .toList();
        List<String> outputs = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            for (int b = a; b < size; b++) {
                outputs.add(labels[a] + ":" + labels[b]);
            }
        }
        sensitivity = new SensitivityTable(sensitivities, matrix.name(), quotes.keys(), outputs);
    }

    /** Writes a matrix in decimals, under the status and notes of the fit, and returns its rank. */
    int write(DMatrixRMaj x, SliceBuffer fit) {
        matrix.copyNotes(fit);
        factors.copyNotes(fit);
        sensitivity.reset(fit);
        Spectrum spectrum = new Spectrum(x);
        int count = 0;
        for (int i = 0; i < size; i++) {
            entries.get(i).fill(x.data, i * size);
            // The matrix is positive definite, so only rounding can take an eigenvalue below 0.
            double eigenvalue = Math.max(0, spectrum.value(i));
            eigenvalues.set(i, eigenvalue);
            count += eigenvalue > LEAST_SHARE * spectrum.value(0) ? 1 : 0;
            for (int a = 0; a < size; a++) {
                loadings.get(a).set(i, Math.sqrt(eigenvalue) * spectrum.vector(i)[a]);
            }
        }
        rank.set(count);
        return count;
    }

    /** Adds what the quotes behind one vol do, given the matrix's derivative to that vol in some unit. */
    void addSensitivity(Reading vol, DMatrixRMaj change, double unit) {
        double[] triangle = IntStream.range(0, size * size)
                .filter(entry -> entry / size <= entry % size)
                .mapToDouble(entry -> unit * change.get(entry))
                .toArray();
        vol.volPerQuote().forEach((key, slope) -> sensitivity.add(key, slope, triangle));
    }
}

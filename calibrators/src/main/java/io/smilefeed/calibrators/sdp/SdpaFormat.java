package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Writes a linear programme in the sparse SDPA format, by which other solvers can check it. */
public final class SdpaFormat {
    private SdpaFormat() {}

    /** The format maximises, so the costs change sign, and so does the optimal value. */
    public static String write(Programme programme) {
        if (!programme.curvatures.isEmpty()) {
            throw new IllegalArgumentException("The SDPA format has no quadratic objective");
        }
        DMatrixRMaj[] costs = programme.costs();
        int scalars = programme.scalars.size();
        StringBuilder text = new StringBuilder();
        text.append(programme.rowCount())
                .append('\n')
                .append(costs.length + Math.min(scalars, 1))
                .append('\n');
        Arrays.stream(costs).forEach(block -> text.append(block.numRows).append(' '));
        text.append(scalars > 0 ? -scalars + "\n" : "\n");
        programme.rows.forEach(row -> text.append(row.bound()).append(' '));
        text.append('\n');
        writeBlocks(text, 0, costs, -1);
        for (int row = 0; row < programme.rowCount(); row++) {
            DMatrixRMaj[] blocks = programme.zeroBlocks();
            programme.rows.get(row).form().addTo(blocks, 1);
            writeBlocks(text, row + 1, blocks, 1);
        }
        for (int s = 0; s < scalars; s++) {
            writeEntry(text, 0, costs.length, s, s, -programme.scalars.get(s).cost());
            for (Programme.Entry entry : programme.scalars.get(s).entries()) {
                writeEntry(text, entry.row() + 1, costs.length, s, s, entry.coefficient());
            }
        }
        return text.toString();
    }

    private static void writeBlocks(StringBuilder text, int matrix, DMatrixRMaj[] blocks, double sign) {
        for (int block = 0; block < blocks.length; block++) {
            for (int i = 0; i < blocks[block].numRows; i++) {
                for (int j = i; j < blocks[block].numRows; j++) {
                    writeEntry(text, matrix, block, i, j, sign * blocks[block].get(i, j));
                }
            }
        }
    }

    private static void writeEntry(StringBuilder text, int matrix, int block, int i, int j, double value) {
        if (value != 0) {
            text.append(matrix + " " + (block + 1) + " " + (i + 1) + " " + (j + 1) + " " + value + "\n");
        }
    }
}

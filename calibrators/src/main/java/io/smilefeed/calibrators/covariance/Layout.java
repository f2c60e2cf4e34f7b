package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sdp.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Which matrix holds the covariance of which forwards in which year. Forward i runs from year i to year i + 1. A
 * stationary model has one block, whose row a is the forward that has a whole years left after the year in question. A
 * piecewise model has a block per period between expiries, whose rows are the forwards alive in the period's first year.
 */
record Layout(boolean stationary, List<Block> blocks) {
    /** One matrix, which holds from year {@code start} to year {@code end}. Its rows are numbered from {@code firstLabel}. */
    record Block(String suffix, int start, int end, int firstLabel, int size) {}

    /** Where a basket's forwards lie for some years of its life. */
    private record Window(int block, int offset, int years) {}

    /** The least layout that covers some baskets. */
    static Layout of(CovarianceSettings.Structure structure, List<Basket> baskets) {
        int reach = baskets.stream().mapToInt(Basket::end).max().orElseThrow();
        if (structure == CovarianceSettings.Structure.STATIONARY) {
            return new Layout(true, List.of(new Block("", 0, reach - 1, 0, reach - 1)));
        }
        List<Block> blocks = new ArrayList<>();
        int start = 0;
        for (int end :
                baskets.stream().mapToInt(Basket::expiry).distinct().sorted().toArray()) {
            blocks.add(new Block("-" + end + "Y", start, end, start + 1, reach - start - 1));
            start = end;
        }
        return new Layout(false, blocks);
    }

    int[] sizes() {
        return blocks.stream().mapToInt(Block::size).toArray();
    }

    /** The year in which the last forward ends. */
    int reach() {
        return blocks.get(0).size() + 1;
    }

    /** A basket's variance per year of its life, as a function of the blocks. */
    Form variance(Basket basket, double[] weights) {
        return new Form(windows(basket).stream()
                .map(window ->
                        new Form.Square(window.block, window.offset, weights, (double) window.years / basket.expiry()))
                .toList());
    }

    /** The covariance of a basket's forwards over its whole life. */
    double[][] covariance(Basket basket, List<DMatrixRMaj> matrices) {
        double[][] sum = new double[basket.tenor()][basket.tenor()];
        for (Window window : windows(basket)) {
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < sum.length; j++) {
                    sum[i][j] += window.years * matrices.get(window.block).get(window.offset + i, window.offset + j);
                }
            }
        }
        return sum;
    }

    private List<Window> windows(Basket basket) {
        if (stationary) {
            return IntStream.range(0, basket.expiry())
                    .mapToObj(left -> new Window(0, left, 1))
                    .toList();
        }
        return IntStream.range(0, blocks.size())
                .filter(b -> blocks.get(b).end <= basket.expiry())
                .mapToObj(b -> new Window(
                        b, basket.expiry() - blocks.get(b).firstLabel, blocks.get(b).end - blocks.get(b).start))
                .toList();
    }
}

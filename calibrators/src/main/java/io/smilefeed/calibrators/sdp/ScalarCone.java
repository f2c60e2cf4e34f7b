package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** The scalar unknowns. Their scaling cancels out, so they are kept as they are. */
final class ScalarCone implements Cone {
    final double[] x;
    private final Programme programme;
    private final int[][] rows;
    private final double[][] coefficients;
    private final double[] z;
    private final double[] dx;
    private final double[] dz;
    private final double[] residuals;

    ScalarCone(Programme programme, double[] x, double[] z) {
        this.programme = programme;
        this.x = x;
        this.z = z;
        rows = new int[x.length][];
        coefficients = new double[x.length][];
        for (int s = 0; s < x.length; s++) {
            List<Programme.Entry> entries = programme.scalars.get(s).entries();
            rows[s] = entries.stream().mapToInt(Programme.Entry::row).toArray();
            coefficients[s] =
                    entries.stream().mapToDouble(Programme.Entry::coefficient).toArray();
        }
        dx = new double[x.length];
        dz = new double[x.length];
        residuals = new double[x.length];
    }

    @Override
    public int degree() {
        return x.length;
    }

    @Override
    public void linearise(double[] y, double[] rowResiduals, DMatrixRMaj schur) {
        subtract(x, rowResiduals);
        for (int s = 0; s < x.length; s++) {
            residuals[s] = programme.dualSlack(s, y) - z[s];
            for (int i = 0; i < rows[s].length; i++) {
                for (int j = 0; j < rows[s].length; j++) {
                    schur.add(rows[s][i], rows[s][j], x[s] / z[s] * coefficients[s][i] * coefficients[s][j]);
                }
            }
        }
    }

    @Override
    public double linearCost() {
        double cost = 0;
        for (int s = 0; s < x.length; s++) {
            cost += programme.scalars.get(s).cost() * x[s];
        }
        return cost;
    }

    @Override
    public double quadraticCost() {
        return 0;
    }

    @Override
    public double complementarity(double primalStep, double dualStep) {
        double sum = 0;
        for (int s = 0; s < x.length; s++) {
            sum += (x[s] + primalStep * dx[s]) * (z[s] + dualStep * dz[s]);
        }
        return sum;
    }

    @Override
    public double offCentre(double target) {
        double worst = 0;
        for (int s = 0; s < x.length; s++) {
            worst = Math.max(worst, Math.abs(x[s] * z[s] / target - 1));
        }
        return worst;
    }

    @Override
    public void aim(double target, boolean corrector) {
        for (int s = 0; s < x.length; s++) {
            double product = target - x[s] * z[s] - (corrector ? dx[s] * dz[s] : 0);
            dz[s] = residuals[s];
            dx[s] = (product - x[s] * dz[s]) / z[s];
        }
    }

    @Override
    public void hold() {
        Arrays.fill(dx, 0);
        Arrays.fill(dz, 0);
    }

    @Override
    public void subtractDirection(double[] byRow) {
        subtract(dx, byRow);
    }

    @Override
    public void follow(double[] dy) {
        for (int s = 0; s < x.length; s++) {
            double change = 0;
            for (int i = 0; i < rows[s].length; i++) {
                change += coefficients[s][i] * dy[rows[s][i]];
            }
            dz[s] -= change;
            dx[s] += x[s] / z[s] * change;
        }
    }

    @Override
    public double primalReach(double limit) {
        return reach(x, dx, limit);
    }

    @Override
    public double dualReach(double limit) {
        return reach(z, dz, limit);
    }

    @Override
    public boolean advance(double primalStep, double dualStep) {
        Packed.add(x, primalStep, dx);
        Packed.add(z, dualStep, dz);
        return true;
    }

    private void subtract(double[] values, double[] byRow) {
        for (int s = 0; s < x.length; s++) {
            for (int i = 0; i < rows[s].length; i++) {
                byRow[rows[s][i]] -= coefficients[s][i] * values[s];
            }
        }
    }

    private static double reach(double[] point, double[] direction, double limit) {
        double reach = limit;
        for (int s = 0; s < point.length; s++) {
            if (point[s] + reach * direction[s] < 0) {
                reach = -point[s] / direction[s];
            }
        }
        return reach;
    }
}

package io.smilefeed.calibrators.fit;

import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Half the sum of the squared residuals at one point, with its gradient and Hessian. */
public final class Misfit {
    final double[] gradient;
    final DMatrixRMaj hessian;

    /** The diagonal of JᵀJ, by which a step is damped. */
    final double[] scales;

    private double cost;
    private int count;

    public Misfit(int unknowns) {
        gradient = new double[unknowns];
        hessian = new DMatrixRMaj(unknowns, unknowns);
        scales = new double[unknowns];
    }

    /** Adds a residual with its slopes. Its own curvature is left out, as by Gauss and Newton. */
    public void add(double residual, double[] slopes) {
        cost += residual * residual / 2;
        count++;
        for (int i = 0; i < slopes.length; i++) {
            gradient[i] += residual * slopes[i];
            scales[i] += slopes[i] * slopes[i];
            for (int j = 0; j < slopes.length; j++) {
                hessian.add(i, j, slopes[i] * slopes[j]);
            }
        }
    }

    /** Adds a residual with its derivatives. If they go to the second order, the Hessian is exact. */
    public void add(DerivativeStructure residual) {
        add(residual.getValue(), slopes(residual));
        for (int i = 0; i < gradient.length && residual.getOrder() > 1; i++) {
            for (int j = 0; j < gradient.length; j++) {
                int[] orders = new int[gradient.length];
                orders[i]++;
                orders[j]++;
                addCurvature(i, j, residual.getValue() * residual.getPartialDerivative(orders));
            }
        }
    }

    /** Adds a residual times its second derivative. */
    public void addCurvature(int i, int j, double term) {
        hessian.add(i, j, term);
    }

    /** A number's first derivatives. */
    public static double[] slopes(DerivativeStructure number) {
        double[] slopes = new double[number.getFreeParameters()];
        for (int i = 0; i < slopes.length; i++) {
            int[] orders = new int[slopes.length];
            orders[i] = 1;
            slopes[i] = number.getPartialDerivative(orders);
        }
        return slopes;
    }

    public double hessian(int i, int j) {
        return hessian.get(i, j);
    }

    /** The root mean square of the residuals, or infinity if one is not a number. */
    public double rms() {
        return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : Math.sqrt(2 * cost / count);
    }

    double cost() {
        return cost;
    }
}

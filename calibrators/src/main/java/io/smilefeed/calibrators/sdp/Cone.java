package io.smilefeed.calibrators.sdp;

import org.ejml.data.DMatrixRMaj;

/**
 * One part of the unknowns, with its dual slack, in the coordinates of Nesterov and Todd (1998), where both are the same
 * diagonal Λ. There the Newton equations are
 *
 * <pre>A dx = primal residual     Aᵀ dy + dz − Q dx = dual residual     dx + dz = centring term</pre>
 */
sealed interface Cone permits MatrixCone, ScalarCone {
    /** How many eigenvalues it has. */
    int degree();

    /** Scales the rows at the current point, takes its share off their residuals and adds it to the lower triangle of A (I + Q)⁻¹ Aᵀ. */
    void linearise(double[] y, double[] rowResiduals, DMatrixRMaj schur);

    /** The linear part of its objective. */
    double linearCost();

    double quadraticCost();

    /** ⟨X, Z⟩ after steps of these lengths. */
    double complementarity(double primalStep, double dualStep);

    /** The largest relative distance of an eigenvalue of X Z from a target. */
    double offCentre(double target);

    /** Starts a direction towards X Z = target × I. A corrector also takes off the product of the last direction. */
    void aim(double target, boolean corrector);

    /** Starts a direction that changes neither the dual residual nor X Z. */
    void hold();

    /** Takes A dx off each row's value. */
    void subtractDirection(double[] byRow);

    /** Adds to the direction what follows from a change in the multipliers. */
    void follow(double[] dy);

    /** The step along dx at which it leaves the cone, or the limit if that is shorter. */
    double primalReach(double limit);

    double dualReach(double limit);

    /** Takes a step, and says whether rounding has left the new point inside the cone. */
    boolean advance(double primalStep, double dualStep);
}

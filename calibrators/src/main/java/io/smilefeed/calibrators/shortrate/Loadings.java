package io.smilefeed.calibrators.shortrate;

import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Two factors at a time: x = xU u + xV v and y = yU u + yV v, about their means, for independent standard normals u and v. */
record Loadings(DerivativeStructure xU, DerivativeStructure xV, DerivativeStructure yU, DerivativeStructure yV) {
    DerivativeStructure onU(DerivativeStructure perX, DerivativeStructure perY) {
        return perX.multiply(xU).add(perY.multiply(yU));
    }

    DerivativeStructure onV(DerivativeStructure perX, DerivativeStructure perY) {
        return perX.multiply(xV).add(perY.multiply(yV));
    }

    /** The same law, with u and v rotated so that perX × x + perY × y rises with v and does not move with u. */
    Loadings turnedTo(double perX, double perY) {
        double onU = perX * xU.getValue() + perY * yU.getValue();
        double onV = perX * xV.getValue() + perY * yV.getValue();
        double length = Math.sqrt(onU * onU + onV * onV);
        double cos = onV / length;
        double sin = onU / length;
        return new Loadings(
                xU.linearCombination(cos, xU, -sin, xV),
                xU.linearCombination(sin, xU, cos, xV),
                yU.linearCombination(cos, yU, -sin, yV),
                yU.linearCombination(sin, yU, cos, yV));
    }
}

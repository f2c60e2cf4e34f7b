package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.Parameter;
import java.util.List;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** G2++: r = x + y + φ(t), with dx = −a x dt + σ dW, dy = −b y dt + η dZ and dW dZ = ρ dt. */
record G2Parameters(
        DerivativeStructure a,
        DerivativeStructure sigma,
        DerivativeStructure b,
        DerivativeStructure eta,
        DerivativeStructure rho) {
    static final List<String> NAMES = List.of("a", "sigma", "b", "eta", "rho");

    /** What is fitted. Keeping a above b names the factors, and stops them from merging into one. */
    static final List<Parameter> UNKNOWNS = List.of(
            new Parameter("a - b", 0.01, 5),
            new Parameter("sigma", 0.0001, 0.2),
            new Parameter("b", 0.0001, 1),
            new Parameter("eta", 0.0001, 0.2),
            new Parameter("rho", -0.999, 0.999));

    /** The model at a point of {@link #UNKNOWNS}, with derivatives to them up to an order. */
    static G2Parameters at(double[] point, int order) {
        DSFactory factory = new DSFactory(point.length, order);
        DerivativeStructure b = factory.variable(2, point[2]);
        return new G2Parameters(
                b.add(factory.variable(0, point[0])),
                factory.variable(1, point[1]),
                b,
                factory.variable(3, point[3]),
                factory.variable(4, point[4]));
    }

    /** Turns a point of {@link #UNKNOWNS}, or a change in one, into the order of {@link #NAMES}. */
    static double[] named(double[] point) {
        double[] named = point.clone();
        named[0] += point[2];
        return named;
    }

    /** The Cholesky factor of the covariance of x and y at a time. */
    Loadings loadings(double time) {
        DerivativeStructure xU = Decay.of(a.multiply(2), time).sqrt().multiply(sigma);
        DerivativeStructure yU = Decay.of(a.add(b), time)
                .multiply(rho)
                .multiply(sigma)
                .multiply(eta)
                .divide(xU);
        DerivativeStructure yV = Decay.of(b.multiply(2), time)
                .multiply(eta.square())
                .subtract(yU.square())
                .sqrt();
        return new Loadings(xU, a.getFactory().constant(0), yU, yV);
    }
}

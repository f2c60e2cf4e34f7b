package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.ForwardSwap;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.math.Normal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * An ATM payer swaption in a Gaussian short-rate model, where the forecast curve keeps today's spread over the discount
 * curve. At expiry the swap is a sum of lognormal flows, in units of the bond that matures then:
 *
 * <pre>Σ valueᵢ exp(−αᵢ u − βᵢ v − αᵢ² / 2 − βᵢ² / 2)</pre>
 *
 * with u and v independent standard normals. The integral over v is Jamshidian's formula, and that over u a quadrature.
 */
final class GaussianSwaption {
    /** With v along the swap's own direction, the rest is nearly a low polynomial in u. */
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(5);

    private static final int MAX_ROOT_STEPS = 50;

    /** The price is stationary in the exercise boundary, so its error is the square of this. */
    private static final double ROOT_TOLERANCE = 1e-9;

    /** The growth P(start) / P(end), paid on a date. A plain payment starts and ends on that date. */
    private record Flow(LocalDate start, LocalDate end, LocalDate payment) {
        static Flow of(LocalDate start, LocalDate end, LocalDate payment) {
            return end.equals(payment) ? new Flow(start, start, start) : new Flow(start, end, payment);
        }

        static Flow on(LocalDate payment) {
            return new Flow(payment, payment, payment);
        }
    }

    private final LocalDate asOf;
    private final LocalDate expiry;
    private final IndexCurves curves;
    private final ForwardSwap swap;
    private List<Flow> flows = List.of();
    private double[] values = {};
    private double volPerPrice;

    GaussianSwaption(LocalDate asOf, LocalDate expiry, IndexCurves curves, ForwardSwap swap) {
        this.asOf = asOf;
        this.expiry = expiry;
        this.curves = curves;
        this.swap = swap;
    }

    static GaussianSwaption of(LocalDate asOf, AtmSwaption swaption) {
        return new GaussianSwaption(asOf, swaption.expiryDate(), swaption.curves(), swaption.swap());
    }

    double time() {
        return CurveTime.between(asOf, expiry);
    }

    /** Values the flows on the curves as they now stand. */
    void refresh() {
        Map<Flow, Double> merged = new LinkedHashMap<>();
        List<LocalDate> dates = swap.floatingDates();
        for (int i = 0; i + 1 < dates.size(); i++) {
            LocalDate payment = swap.floatingPaymentDates().get(i);
            double discount = factor(curves.discount(), payment);
            double growth = factor(curves.forecast(), dates.get(i)) / factor(curves.forecast(), dates.get(i + 1));
            merged.merge(Flow.of(dates.get(i), dates.get(i + 1), payment), growth * discount, Double::sum);
            merged.merge(Flow.on(payment), -discount, Double::sum);
        }
        double strike = swap.rate();
        for (int i = 0; i < swap.fixedPaymentDates().size(); i++) {
            LocalDate payment = swap.fixedPaymentDates().get(i);
            double coupon = strike * swap.fixedAccruals().get(i);
            merged.merge(Flow.on(payment), -coupon * factor(curves.discount(), payment), Double::sum);
        }
        flows = List.copyOf(merged.keySet());
        values = merged.values().stream().mapToDouble(Double::doubleValue).toArray();
        volPerPrice = 1 / (swap.annuity() * Math.sqrt(time()) * Normal.PEAK);
    }

    /** The normal vol with one factor, which has this mean reversion and this standard deviation at expiry. */
    DerivativeStructure normalVol(DerivativeStructure meanReversion, DerivativeStructure deviation) {
        DerivativeStructure[] beta = durations(meanReversion);
        DerivativeStructure[] weights = new DerivativeStructure[beta.length];
        for (int i = 0; i < beta.length; i++) {
            beta[i] = beta[i].multiply(deviation);
            weights[i] = deviation.getFactory().constant(values[i]);
        }
        return jamshidian(weights, beta).multiply(volPerPrice);
    }

    /** The normal vol with two factors. */
    DerivativeStructure normalVol(G2Parameters model) {
        DerivativeStructure[] x = durations(model.a());
        DerivativeStructure[] y = durations(model.b());
        G2Parameters.Loadings loadings = model.loadings(time())
                .turnedTo(exposure(x).getValue(), exposure(y).getValue());
        DerivativeStructure[] alpha = new DerivativeStructure[x.length];
        DerivativeStructure[] beta = new DerivativeStructure[x.length];
        for (int i = 0; i < x.length; i++) {
            alpha[i] = loadings.onU(x[i], y[i]);
            beta[i] = loadings.onV(x[i], y[i]);
        }
        DerivativeStructure price = model.a().getFactory().constant(0);
        DerivativeStructure[] weights = new DerivativeStructure[x.length];
        for (int node = 0; node < HERMITE.getNumberOfPoints(); node++) {
            double u = Math.sqrt(2) * HERMITE.getPoint(node);
            for (int i = 0; i < x.length; i++) {
                weights[i] = Exponentials.lognormal(values[i], alpha[i], u);
            }
            price = price.add(jamshidian(weights, beta).multiply(HERMITE.getWeight(node) / Math.sqrt(Math.PI)));
        }
        return price.multiply(volPerPrice);
    }

    /** The normal vol if the swap were linear in the two factors, which is close and much cheaper. */
    DerivativeStructure linearVol(G2Parameters model) {
        G2Parameters.Loadings loadings = model.loadings(time());
        DerivativeStructure x = exposure(durations(model.a()));
        DerivativeStructure y = exposure(durations(model.b()));
        return loadings.onU(x, y)
                .square()
                .add(loadings.onV(x, y).square())
                .sqrt()
                .multiply(Normal.PEAK * volPerPrice);
    }

    /** How far each flow's log falls when a factor with this mean reversion rises by 1 at expiry. */
    private DerivativeStructure[] durations(DerivativeStructure meanReversion) {
        DerivativeStructure[] durations = new DerivativeStructure[flows.size()];
        for (int i = 0; i < durations.length; i++) {
            Flow flow = flows.get(i);
            durations[i] = duration(meanReversion, flow.payment());
            if (!flow.start().equals(flow.end())) {
                durations[i] = durations[i]
                        .add(duration(meanReversion, flow.start()))
                        .subtract(duration(meanReversion, flow.end()));
            }
        }
        return durations;
    }

    private DerivativeStructure duration(DerivativeStructure meanReversion, LocalDate date) {
        return Exponentials.decayed(meanReversion, CurveTime.between(expiry, date));
    }

    /** The swap's slope in a factor. */
    private DerivativeStructure exposure(DerivativeStructure[] durations) {
        return durations[0].linearCombination(values, durations).negate();
    }

    /** E[(Σ wᵢ exp(−βᵢ v − βᵢ² / 2))⁺] = Σ wᵢ Φ(−v* − βᵢ), where the sum rises through 0 at v*. */
    private static DerivativeStructure jamshidian(DerivativeStructure[] weights, DerivativeStructure[] beta) {
        DerivativeStructure boundary = boundary(weights, beta);
        DerivativeStructure price = boundary.getFactory().constant(0);
        for (int i = 0; i < beta.length; i++) {
            price = price.add(weights[i].multiply(Exponentials.upperTail(boundary.add(beta[i]))));
        }
        return price;
    }

    /** v* by Newton's method, or NaN. The price is stationary in it, so it needs one order of derivatives fewer. */
    private static DerivativeStructure boundary(DerivativeStructure[] weights, DerivativeStructure[] beta) {
        double v = 0;
        double slope = 0;
        double step = Double.POSITIVE_INFINITY;
        for (int k = 0; k < MAX_ROOT_STEPS && Math.abs(step) > ROOT_TOLERANCE; k++) {
            double sum = 0;
            slope = 0;
            for (int i = 0; i < beta.length; i++) {
                double b = beta[i].getValue();
                double flow = weights[i].getValue() * Math.exp(-b * (v + b / 2));
                sum += flow;
                slope -= b * flow;
            }
            step = sum / slope;
            v -= step;
        }
        DerivativeStructure root =
                beta[0].getFactory().constant(Math.abs(step) <= ROOT_TOLERANCE && slope > 0 ? v : Double.NaN);
        for (int i = 0; i < beta.length && root.getOrder() > 1; i++) {
            root = root.subtract(weights[i].multiply(Exponentials.lognormal(1 / slope, beta[i], v)));
        }
        return root;
    }

    private double factor(Curve curve, LocalDate date) {
        return curve.discountAt(CurveTime.between(asOf, date));
    }
}

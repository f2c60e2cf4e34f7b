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
 * curve. At expiry the swap is a sum of {@link LognormalFlows}, in units of the bond that matures then.
 */
final class GaussianSwaption {
    /** With v along the swap's own direction, the rest is nearly a low polynomial in u. */
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(5);

    /** The growth P(start) / P(end), paid at a time. All are years from expiry. A plain payment has one time only. */
    private record Flow(double start, double end, double payment) {
        /** How far its log falls when a factor with this mean reversion rises by 1 at expiry. */
        Decay duration(double meanReversion) {
            Decay duration = Decay.of(meanReversion, payment);
            return start == end
                    ? duration
                    : duration.plus(1, Decay.of(meanReversion, start)).plus(-1, Decay.of(meanReversion, end));
        }
    }

    private final LocalDate asOf;
    private final LocalDate expiry;
    private final IndexCurves curves;
    private final ForwardSwap swap;
    private final double time;
    private List<Flow> flows = List.of();
    private double[] values = {};
    private double volPerPrice;

    GaussianSwaption(LocalDate asOf, LocalDate expiry, IndexCurves curves, ForwardSwap swap) {
        this.asOf = asOf;
        this.expiry = expiry;
        this.curves = curves;
        this.swap = swap;
        time = CurveTime.between(asOf, expiry);
    }

    static GaussianSwaption of(LocalDate asOf, AtmSwaption swaption) {
        return new GaussianSwaption(asOf, swaption.expiryDate(), swaption.curves(), swaption.swap());
    }

    double time() {
        return time;
    }

    /** Values the flows on the curves as they now stand. */
    void refresh() {
        Map<Flow, Double> merged = new LinkedHashMap<>();
        List<LocalDate> dates = swap.floatingDates();
        for (int i = 0; i + 1 < dates.size(); i++) {
            LocalDate payment = swap.floatingPaymentDates().get(i);
            double discount = factor(curves.discount(), payment);
            double growth = factor(curves.forecast(), dates.get(i)) / factor(curves.forecast(), dates.get(i + 1));
            merged.merge(flow(dates.get(i), dates.get(i + 1), payment), growth * discount, Double::sum);
            merged.merge(flow(payment, payment, payment), -discount, Double::sum);
        }
        double strike = swap.rate();
        for (int i = 0; i < swap.fixedPaymentDates().size(); i++) {
            LocalDate payment = swap.fixedPaymentDates().get(i);
            double coupon = strike * swap.fixedAccruals().get(i);
            merged.merge(flow(payment, payment, payment), -coupon * factor(curves.discount(), payment), Double::sum);
        }
        flows = List.copyOf(merged.keySet());
        values = merged.values().stream().mapToDouble(Double::doubleValue).toArray();
        volPerPrice = 1 / (swap.annuity() * Math.sqrt(time()) * Normal.PEAK);
    }

    /** The normal vol with one factor, which has this mean reversion and this standard deviation at expiry. */
    DerivativeStructure normalVol(DerivativeStructure meanReversion, DerivativeStructure deviation) {
        DerivativeStructure none = deviation.getFactory().constant(0);
        Decay[] durations = durations(meanReversion);
        Loadings loadings = new Loadings(none, deviation, none, none);
        LognormalFlows sum = new LognormalFlows(values, durations, durations, meanReversion, meanReversion, loadings);
        sum.addNode(0, 1);
        return sum.price().multiply(volPerPrice);
    }

    /** The normal vol with two factors. */
    DerivativeStructure normalVol(G2Parameters model) {
        Decay[] x = durations(model.a());
        Decay[] y = durations(model.b());
        Loadings loadings =
                model.loadings(time).turnedTo(exposure(x).value(), exposure(y).value());
        LognormalFlows sum = new LognormalFlows(values, x, y, model.a(), model.b(), loadings);
        for (int node = 0; node < HERMITE.getNumberOfPoints(); node++) {
            sum.addNode(Math.sqrt(2) * HERMITE.getPoint(node), HERMITE.getWeight(node) / Math.sqrt(Math.PI));
        }
        return sum.price().multiply(volPerPrice);
    }

    /** The normal vol if the swap were linear in the two factors, which is close and much cheaper. */
    DerivativeStructure linearVol(G2Parameters model) {
        Loadings loadings = model.loadings(time);
        DerivativeStructure x = exposure(durations(model.a())).following(model.a());
        DerivativeStructure y = exposure(durations(model.b())).following(model.b());
        return loadings.onU(x, y)
                .square()
                .add(loadings.onV(x, y).square())
                .sqrt()
                .multiply(Normal.PEAK * volPerPrice);
    }

    private Decay[] durations(DerivativeStructure meanReversion) {
        Decay[] durations = new Decay[flows.size()];
        for (int i = 0; i < durations.length; i++) {
            durations[i] = flows.get(i).duration(meanReversion.getValue());
        }
        return durations;
    }

    /** The swap's slope in a factor. */
    private Decay exposure(Decay[] durations) {
        Decay sum = Decay.NONE;
        for (int i = 0; i < durations.length; i++) {
            sum = sum.plus(-values[i], durations[i]);
        }
        return sum;
    }

    /** Growth that is paid as it ends is worth a payment at its start, and then merges with one. */
    private Flow flow(LocalDate start, LocalDate end, LocalDate payment) {
        double from = CurveTime.between(expiry, start);
        return end.equals(payment)
                ? new Flow(from, from, from)
                : new Flow(from, CurveTime.between(expiry, end), CurveTime.between(expiry, payment));
    }

    private double factor(Curve curve, LocalDate date) {
        return curve.discountAt(CurveTime.between(asOf, date));
    }
}

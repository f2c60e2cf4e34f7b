package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.ForwardSwap;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.core.Slice;
import io.smilefeed.core.curve.CurveTime;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** An ATM swaption's dates and curves, for pricing it by other routes than the model's. */
record TestSwaption(LocalDate asOf, LocalDate expiry, IndexCurves curves, ForwardSwap swap) {
    static TestSwaption of(TestMarket market, String forecast, String discount, String name) {
        IndexCurves curves = new IndexCurves(curve(market, forecast), curve(market, discount));
        SwaptionName terms = SwaptionName.parse(name);
        LocalDate asOf = market.graph().asOf();
        LocalDate expiry = curves.index().adjust(terms.expiry().after(asOf));
        return new TestSwaption(asOf, expiry, curves, curves.swap(curves.index().spot(expiry), terms.tenor()));
    }

    static double modelVol(Slice fit, String name) {
        return fit.column("modelVol").number(fit.column("instrument").texts().indexOf(name));
    }

    double time(LocalDate date) {
        return CurveTime.between(asOf, date);
    }

    /** The annuity, where a function gives the factor by which the bond to each time has moved. */
    double annuity(DoubleUnaryOperator move) {
        double sum = 0;
        for (int i = 0; i < swap.fixedPaymentDates().size(); i++) {
            sum += swap.fixedAccruals().get(i)
                    * bond(curves.discount(), swap.fixedPaymentDates().get(i), move);
        }
        return sum;
    }

    double floatingLeg(DoubleUnaryOperator move) {
        double sum = 0;
        List<LocalDate> dates = swap.floatingDates();
        for (int i = 0; i + 1 < dates.size(); i++) {
            double growth =
                    bond(curves.forecast(), dates.get(i), move) / bond(curves.forecast(), dates.get(i + 1), move);
            sum += (growth - 1)
                    * bond(curves.discount(), swap.floatingPaymentDates().get(i), move);
        }
        return sum;
    }

    double strike() {
        return floatingLeg(time -> 1) / annuity(time -> 1);
    }

    double normalVol(double price) {
        return price / annuity(time -> 1) * Math.sqrt(2 * Math.PI / time(expiry));
    }

    private double bond(Curve curve, LocalDate date, DoubleUnaryOperator move) {
        return curve.discountAt(time(date)) * move.applyAsDouble(time(date));
    }

    private static Curve curve(TestMarket market, String index) {
        return market.graph().find("curve/" + index, Curve.class).orElseThrow();
    }
}

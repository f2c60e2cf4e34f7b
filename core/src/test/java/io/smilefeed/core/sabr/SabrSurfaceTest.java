package io.smilefeed.core.sabr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SabrSurfaceTest {
    private static SabrSurface.Point point(double time, double tenor, double rho, double nu) {
        return new SabrSurface.Point(tenor, new SabrSmile(SabrFormula.NORMAL, time, 0.03, 0.04, 0.5, rho, nu, 0));
    }

    private final List<SabrSurface.Point> points =
            List.of(point(1, 2, 0.1, 0.6), point(1, 10, 0.3, 0.4), point(4, 2, -0.1, 0.3), point(4, 10, 0.5, 0.1));
    private final SabrSurface surface = new SabrSurface(points);

    @Test
    void aPointOfTheGridComesBackAsItIs() {
        assertThat(surface.smile(4, 2)).isEqualTo(points.get(2).smile());
    }

    @Test
    void theMiddleOfACellTakesTheMeanOfItsCorners() {
        SabrSmile smile = surface.smile(2.5, 6);
        assertThat(smile.rho()).isCloseTo(0.2, within(1e-15));
        assertThat(smile.nu() * Math.sqrt(2.5)).isCloseTo((0.6 + 0.4 + 0.6 + 0.2) / 4, within(1e-15));
        double atmVol =
                points.stream().mapToDouble(point -> point.smile().atmVol()).sum() / 4;
        assertThat(smile.atmVol()).isCloseTo(atmVol, within(1e-16));
    }

    @Test
    void outsideTheGridRhoAndTotalVolOfVolAreFlat() {
        SabrSmile smile = surface.smile(16, 30);
        assertThat(smile.rho()).isEqualTo(0.5);
        assertThat(smile.nu()).isCloseTo(0.05, within(1e-15));
    }

    @Test
    void aHoleIsFilledAlongItsExpiry() {
        assertThat(new SabrSurface(points.subList(0, 3)).smile(4, 10).rho()).isEqualTo(-0.1);
    }

    @Test
    void whereHagansFormulaTurnsNegativeThereIsNoVol() {
        SabrSmile smile = new SabrSmile(SabrFormula.NORMAL, 30, 0.03, 0.007, 0, -0.99, 1, 0);
        assertThatThrownBy(smile::atmVol).hasMessageContaining("not positive");
        assertThat(SabrFormula.NORMAL.alpha(0.03, 30, 0.007, 0, -0.99, 1)).isNaN();
    }

    @Test
    void aStrikeBelowTheShiftHasNoVolUnlessBetaIsZero() {
        assertThatThrownBy(() -> points.get(0).smile().vol(-0.01)).hasMessageContaining("must be positive");
        assertThat(new SabrSmile(SabrFormula.NORMAL, 1, -0.002, 0.007, 0, 0, 0, 0).vol(-0.01))
                .isEqualTo(0.007);
    }
}

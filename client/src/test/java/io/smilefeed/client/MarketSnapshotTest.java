package io.smilefeed.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.client.feed.SliceBook;
import io.smilefeed.client.feed.SliceRecord;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarketSnapshotTest {
    private static final LocalDate DAY = LocalDate.of(2025, 1, 1);
    private static final String CAPLETS = "caplet/X";

    private SliceBook book = SliceBook.EMPTY;
    private long version;

    @Test
    void capletVolsAreLinearInStrikeAndFlatOutside() {
        publish(strip("0.01", 0.01, "step", Status.OK, 0.004, 0.006));
        CapletView view =
                publish(strip("0.03", 0.03, "step", Status.OK, 0.008, 0.012)).caplets("X");
        assertThat(view.vol(1, 0.015)).isCloseTo(0.005, within(1e-17));
        assertThat(view.vol(0, -1)).isEqualTo(0.004);
        assertThat(view.vol(50, 1)).isEqualTo(0.012);
        assertThat(view.vol(DAY.plusDays(730), 0.03)).isEqualTo(0.012);
    }

    @Test
    void betweenCapletsTheVolFollowsTheStrippingMethod() {
        CapletView stepped =
                publish(strip("0.01", 0.01, "step", Status.OK, 0.004, 0.006)).caplets("X");
        assertThat(stepped.vol(Math.nextUp(1.0), 0.01)).isEqualTo(0.004);
        assertThat(stepped.vol(1.25, 0.01)).isEqualTo(0.006);
        CapletView linear =
                publish(strip("0.01", 0.01, "linear", Status.OK, 0.004, 0.006)).caplets("X");
        assertThat(linear.vol(1.25, 0.01)).isCloseTo(0.0045, within(1e-17));
    }

    @Test
    void aShortStripBorrowsFromItsNeighboursAndTheAtmColumnStandsApart() {
        publish(strip("ATM", Double.NaN, "step", Status.OK, 0.001, 0.002));
        publish(strip("0.01", 0.01, "step", Status.OK, 0.004, 0.006));
        publish(strip("0.02", 0.02, "step", Status.OK, 0.009));
        CapletView view =
                publish(strip("0.03", 0.03, "step", Status.OK, 0.008, 0.012)).caplets("X");
        assertThat(view.vol(1, 0.02)).isEqualTo(0.009);
        assertThat(view.vol(2, 0.02)).isCloseTo(0.009, within(1e-17));
        assertThat(view.column("ATM").vol(2, 0.05)).isEqualTo(0.002);
    }

    @Test
    void aFailedSliceMakesItsViewPartialAndAloneItGivesItsNote() {
        Slice failed = new Slice(CAPLETS, "0.02", Status.FAILED, List.of("No curve."), List.of(), List.of());
        assertThatThrownBy(() -> publish(failed).caplets("X"))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageEndingWith("No curve.");
        CapletView view = publish(strip("0.01", 0.01, "step", Status.OK, 0.004)).caplets("X");
        assertThat(view.status()).isEqualTo(Status.PARTIAL);
        assertThat(view.notes()).containsExactly("0.02: No curve.");
        assertThat(publish(strip("0.03", 0.03, "step", Status.STALE, 0.004))
                        .caplets("X")
                        .status())
                .isEqualTo(Status.STALE);
    }

    @Test
    void aSliceOfAnotherDayIsLeftOutAndNamed() {
        publish(strip("0.01", 0.01, "step", Status.OK, 0.004), DAY.minusDays(1));
        CapletView view = publish(strip("0.03", 0.03, "step", Status.OK, 0.008)).caplets("X");
        assertThat(view.vol(1, 0.01)).isEqualTo(0.008);
        assertThat(view.status()).isEqualTo(Status.PARTIAL);
        assertThat(view.notes()).singleElement().asString().contains("0.01", "2024-12-31");
    }

    @Test
    void aStaleSmileOfAnotherFormulaIsLeftOutAndNamed() {
        publish(smile("1Yx1Y", "lognormal", Status.STALE, 0.3));
        SwaptionView cube = publish(smile("1Yx2Y", "normal", Status.OK, 0.008)).swaptions("X");
        assertThat(cube.vol(1, 1, 0.02)).isCloseTo(0.008, within(1e-12));
        assertThat(cube.status()).isEqualTo(Status.PARTIAL);
        assertThat(cube.notes()).singleElement().asString().contains("1Yx1Y", "lognormal formula");
    }

    @Test
    void aViewIsKeptUntilItsSurfaceChanges() {
        CapletView view = publish(strip("0.01", 0.01, "step", Status.OK, 0.004)).caplets("X");
        assertThat(publish(risk("0", "A", 1)).caplets("X")).isSameAs(view);
        assertThat(publish(strip("0.01", 0.01, "step", Status.OK, 0.005))
                        .caplets("X")
                        .vol(1, 0.01))
                .isEqualTo(0.005);
        assertThat(view.vol(1, 0.01)).isEqualTo(0.004);
    }

    @Test
    void anArgumentWithNoAnswerIsRefused() {
        CapletView view = publish(strip("0.01", 0.01, "step", Status.OK, 0.004)).caplets("X");
        assertThatThrownBy(() -> view.vol(DAY.minusDays(1), 0.01)).hasMessageContaining("starts on 2025-01-01");
        assertThatThrownBy(() -> view.vol(Double.NaN, 0.01)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> view.vol(1, Double.NaN)).hasMessage("The strike is NaN");
    }

    @Test
    void aLongSensitivityTableIsJoinedButTwoStrikesAreNot() {
        publish(risk("matrix", "A", 1));
        publish(risk("matrix.2", "B", 2));
        publish(risk("0", "A", 3));
        MarketSnapshot market = publish(risk("0.2", "B", 4));
        assertThat(market.sensitivities("s/X", "matrix").derivative("out", "B")).isEqualTo(2);
        assertThat(market.sensitivities("s/X", "0").quotes()).containsExactly("A");
        assertThatThrownBy(() -> market.sensitivities("s/X", "0").derivative("out", "B"))
                .hasMessageContaining("no quote B");
        assertThatThrownBy(() -> market.sensitivities("s/X", "1")).hasMessageContaining("it has 0, 0.2, matrix");
    }

    private MarketSnapshot publish(Slice slice) {
        return publish(slice, DAY);
    }

    private MarketSnapshot publish(Slice slice, LocalDate asOf) {
        byte[] json = SliceJson.of(new SliceMessage("EUR", asOf, "rates", ++version, 0, slice))
                .getBytes(StandardCharsets.UTF_8);
        book = book.with(Map.of(slice.key(), Optional.of(new SliceRecord("EUR", slice.key(), 0, json))));
        return new MarketSnapshot("EUR", book);
    }

    private static Slice risk(String name, String quote, double derivative) {
        List<Column> table = List.of(Column.ofTexts("quote", List.of(quote)), Column.ofNumbers("out", derivative));
        return new Slice("sensitivity/s/X", name, Status.OK, List.of(), List.of(), table);
    }

    /** A flat smile. */
    private static Slice smile(String point, String formula, Status status, double alpha) {
        List<Column> values = new ArrayList<>(List.of(Column.ofTexts("formula", List.of(formula))));
        Map.of("time", 1.0, "forward", 0.02, "alpha", alpha, "beta", 0.0, "rho", 0.0, "nu", 0.0, "shift", 0.0)
                .forEach((name, value) -> values.add(Column.ofNumbers(name, value)));
        return new Slice("swaption-sabr/X", point, status, List.of(), values, List.of());
    }

    /** Caplets that fix after one year, two years and so on. */
    private static Slice strip(String name, double strike, String interpolation, Status status, double... vols) {
        double[] times = IntStream.rangeClosed(1, vols.length).asDoubleStream().toArray();
        List<String> dates = Arrays.stream(times)
                .mapToObj(time -> DAY.plusDays(365 * (long) time).toString())
                .toList();
        List<Column> values = List.of(
                Column.ofNumbers("strike", strike),
                Column.ofTexts("volType", List.of("normal")),
                Column.ofTexts("interpolation", List.of(interpolation)));
        List<Column> table = List.of(
                Column.ofTexts("fixingDate", dates),
                Column.ofTexts("endDate", dates),
                Column.ofNumbers("time", times),
                Column.ofNumbers(
                        "forward", Arrays.stream(times).map(time -> 0.02).toArray()),
                Column.ofNumbers("weight", times),
                Column.ofNumbers("vol", vols));
        return new Slice(CAPLETS, name, status, List.of(), values, table);
    }
}

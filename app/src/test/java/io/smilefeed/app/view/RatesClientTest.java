package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import io.smilefeed.client.Caplet;
import io.smilefeed.client.CapletSabrView;
import io.smilefeed.client.CapletView;
import io.smilefeed.client.CurveView;
import io.smilefeed.client.LocalSlices;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.SensitivityView;
import io.smilefeed.client.Smile;
import io.smilefeed.client.SwaptionView;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real EUR day, repriced from the client's public API alone. */
@Timeout(240)
class RatesClientTest {
    /** A millionth of a basis point. */
    private static final double TOLERANCE = 1e-10;

    private static final String EURIBOR = "EUR-EURIBOR-6M";
    private static final HolidayCalendar TARGET = HolidayCalendarIds.EUTA.resolve(ReferenceData.standard());
    private static final LocalDate SPOT = LocalDate.of(2025, 2, 12);

    @TempDir
    static Path state;

    private static ServedDay day;
    private static MarketSnapshot market;

    @BeforeAll
    static void serve() throws Exception {
        day = new ServedDay("EUR", "eur-2025-02-10", state);
        market = day.snapshot;
    }

    @AfterAll
    static void stop() {
        if (day != null) {
            day.close();
        }
    }

    @Test
    void theEstrCurveRepricesItsSwaps() {
        CurveView estr = market.curve("EUR-ESTR");
        day.forEachQuote("IR_SWAP/RATE/EUR/ESTER/\\dD/1D/(\\d+)Y", (key, quote) -> {
            double floating = 0;
            double annuity = 0;
            for (int year = 0; year < Integer.parseInt(key.group(1)); year++) {
                LocalDate start = roll(12 * year);
                LocalDate end = roll(12 * year + 12);
                double accrual = DayCounts.ACT_360.yearFraction(start, end);
                double weight = accrual * estr.discountFactor(TARGET.next(end));
                floating += weight * estr.forward(start, end, accrual);
                annuity += weight;
            }
            assertThat(floating / annuity).as(key.group()).isCloseTo(quote, within(TOLERANCE));
        });
    }

    @Test
    void theEuriborCurveRepricesItsSwapsFromThreeMonthSwapsAndBasis() {
        CurveView estr = market.curve("EUR-ESTR");
        CurveView euribor = market.curve(EURIBOR);
        day.forEachQuote("IR_SWAP/RATE/EUR/2D/3M/([3-9]|\\d\\d)Y", (key, quote) -> {
            double floating = 0;
            double annuity = 0;
            for (int month = 6; month <= 12 * Integer.parseInt(key.group(1)); month += 6) {
                double accrual = DayCounts.ACT_360.yearFraction(roll(month - 6), roll(month));
                double discount = estr.discountFactor(roll(month));
                floating += accrual * discount * euribor.forward(roll(month - 6), roll(month), accrual);
                annuity += month % 12 == 0
                        ? discount * DayCounts.THIRTY_360_ISDA.yearFraction(roll(month - 12), roll(month))
                        : 0;
            }
            double parRate = floating / annuity;
            day.forEachQuote(
                    "BASIS_SWAP/BASIS_SPREAD/.M/.M/EUR/" + key.group(1) + "Y",
                    (basis, spread) ->
                            assertThat(parRate).as(key.group()).isCloseTo(quote + spread, within(TOLERANCE)));
        });
    }

    @Test
    void theCapletVolsRepriceEveryCapThatNoNoteNames() {
        CapletView view = market.caplets(EURIBOR);
        List<String> repriced = new ArrayList<>();
        day.forEachQuote("CAPFLOOR/RATE_NVOL/EUR/(\\d+)Y/6M/0/0/(.+)", (key, quote) -> {
            double strike = Double.parseDouble(key.group(2));
            double error = 0;
            double vega = 0;
            for (Caplet caplet : view.caplets().subList(0, 2 * Integer.parseInt(key.group(1)) - 1)) {
                boolean call = strike > caplet.forward();
                error += (call ? view.capletPrice(caplet, strike) : view.floorletPrice(caplet, strike))
                        - caplet.weight() * Bachelier.price(caplet.forward(), strike, caplet.time(), quote, call);
                vega += caplet.weight() * Bachelier.vega(caplet.forward(), strike, caplet.time(), quote);
            }
            if (view.notes().stream().noneMatch(note -> note.contains(key.group() + " "))) {
                assertThat(error / vega).as(key.group()).isCloseTo(0, within(TOLERANCE));
                repriced.add(key.group());
            }
        });
        assertThat(repriced).hasSizeGreaterThan(180);
    }

    @Test
    void theCubeGivesBackEachAtmQuoteAndEachFittedVol() {
        SwaptionView cube = market.swaptions("EUR-EURIBOR");
        day.forEachQuote("SWAPTION/RATE_NVOL/EUR/(\\w+)/(\\d+)Y/ATM", (key, quote) -> {
            String point = key.group(1) + "x" + key.group(2) + "Y";
            Smile smile = cube.smile(point);
            double tenor = Double.parseDouble(key.group(2));
            assertThat(cube.vol(smile.time(), tenor, smile.forward())).as(point).isCloseTo(quote, within(TOLERANCE));
            Slice fit = market.slice(cube.surface() + "/" + point).orElseThrow().slice();
            for (int row = 0; row < fit.rows(); row++) {
                double strike = smile.forward() + fit.column("offset").number(row);
                assertThat(smile.vol(strike))
                        .as(point)
                        .isCloseTo(fit.column("modelVol").number(row), within(TOLERANCE));
                assertThat(smile.call(strike) - smile.put(strike)).isCloseTo(smile.forward() - strike, within(1e-15));
            }
        });
        double between = cube.smile(6, 11, 0.03).vol(0.03);
        assertThat(Stream.of("5Yx10Y", "7Yx10Y", "5Yx15Y", "7Yx15Y")
                        .map(cube::smile)
                        .map(smile -> smile.vol(smile.forward())))
                .anyMatch(corner -> corner < between)
                .anyMatch(corner -> corner > between);
    }

    @Test
    void theCapletSmilesPassThroughTheirPublishedAtmVols() {
        CapletSabrView smiles = market.capletSabr(EURIBOR);
        for (SliceMessage term : market.slices(smiles.surface())) {
            Slice slice = term.slice();
            for (int row = 0; row < slice.rows(); row++) {
                assertThat(smiles.vol(
                                slice.column("time").number(row),
                                slice.column("forward").number(row)))
                        .isCloseTo(slice.column("atmVol").number(row), within(TOLERANCE));
            }
        }
    }

    @Test
    void theFirstCapsVolMovesOneForOneWithItsQuote() {
        SensitivityView risk = market.sensitivities("caplet/" + EURIBOR, "0.02");
        assertThat(risk.derivative(risk.outputs().get(0), risk.quotes().get(0))).isCloseTo(1, within(1e-9));
        assertThat(market.curveSensitivities("caplet/" + EURIBOR, "0.02").quotes())
                .isNotEmpty()
                .isSubsetOf(day.quotes.keySet());
        assertThatThrownBy(() -> market.curve("EUR-EONIA"))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("curve/EUR-ESTR");
    }

    @Test
    void theLocalReaderSeesWhatKafkaCarries() throws InterruptedException {
        String key = "caplet/" + EURIBOR + "/0.02";
        while (!day.feed.isLive() || !hasEveryKeyLocally()) {
            Thread.sleep(100);
        }
        try (LocalSlices local = LocalSlices.open(state, day.market)) {
            assertThat(local.slice(key).map(SliceMessage::slice))
                    .isEqualTo(market.slice(key).map(SliceMessage::slice));
            assertThat(local.snapshot().swaptions("EUR-EURIBOR").vol(4, 8, 0.02))
                    .isEqualTo(market.swaptions("EUR-EURIBOR").vol(4, 8, 0.02));
        }
    }

    @Test
    void messagesFitTheJsonSchemaAndDamagedOnesDoNot() {
        SliceSchema.assertFits(market);
        try (KafkaConsumer<byte[], byte[]> reader = day.kafka().reader()) {
            reader.assign(List.of(new TopicPartition(Topics.of(Channel.SURFACES, day.market), 0)));
            ConsumerRecord<byte[], byte[]> first =
                    reader.poll(ServedDay.PATIENCE).iterator().next();
            String json = new String(first.value(), StandardCharsets.UTF_8);
            assertThat(SliceSchema.faults(json)).isEmpty();
            assertThat(SliceJson.of(SliceDecoder.decode(first.value()))).isEqualTo(json);
        }
        String curve = SliceJson.of(market.slice("curve/EUR-ESTR/nodes").orElseThrow());
        assertThat(SliceSchema.faults(curve.replace("\"discountFactor\"", "\"factor\"")))
                .isNotEmpty();
        assertThat(SliceSchema.faults(curve.replace("\"ok\"", "\"failed\""))).isNotEmpty();
        assertThat(SliceSchema.faults(curve.replace("\"time\":[", "\"time\":[\"soon\",")))
                .isNotEmpty();
    }

    private static boolean hasEveryKeyLocally() {
        try (LocalSlices local = LocalSlices.open(state, day.market)) {
            return local.isLive() && local.snapshot().keys().equals(market.keys());
        } catch (UncheckedIOException notYetWritten) {
            return false;
        }
    }

    private static LocalDate roll(int months) {
        return BusinessDayConventions.MODIFIED_FOLLOWING.adjust(SPOT.plusMonths(months), TARGET);
    }
}

package io.smilefeed.ingest.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.testkit.Allocation;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteValidatorTest {
    private static final String CAP = "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.02";

    private QuoteValidator validator = new QuoteValidator(TestMarkets.eur());

    private static byte[] utf8(String text) {
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }

    private Verdict check(String key, String value) {
        return validator.check(utf8(key), utf8(value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0081",
                " 0.0081\r\n",
                "+.0081",
                "8.1e-3",
                "81E-4",
                "\"0.0081\"",
                "{\"value\":0.0081}",
                "{\"source\":{\"a\":[1]},\"value\":\"0.0081\",\"bid\":null}",
                "{\"value\":0.0081,\"bid\":0.008}"
            })
    void everySpellingOfAValueGivesTheSameTick(String value) {
        assertThat(check(CAP, value)).isEqualTo(Verdict.ACCEPTED);
        assertThat(validator.tick().saysTheSame(new Tick().set(QuoteKeys.parse(CAP), 0.0081)))
                .isTrue();
        assertThat(validator.tick().key().text()).isEqualTo(CAP);
        assertThat(validator.timeMs()).isEqualTo(QuoteValidator.NO_TIME);
    }

    @Test
    void aBidAndAnAskGiveTheirMid() {
        assertThat(check(CAP, "{\"bid\":0.008,\"ask\":0.009}")).isEqualTo(Verdict.ACCEPTED);
        assertThat(validator.tick().value()).isCloseTo(0.0085, within(1e-17));
        assertThat(validator.tick().bid()).isEqualTo(0.008);
        assertThat(validator.tick().ask()).isEqualTo(0.009);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"2025-02-10T09:30:00Z\"",
                "\"2025-02-10T10:30:00\"",
                "\"2025-02-10 04:30:00-05:00\"",
                "1739179800000",
                "1739179800"
            })
    void aTimeIsIsoInTheMarketsZoneOrCountsFrom1970(String time) {
        assertThat(check(CAP, "{\"value\":0.0081,\"time\":" + time + "}")).isEqualTo(Verdict.ACCEPTED);
        assertThat(Instant.ofEpochMilli(validator.timeMs())).hasToString("2025-02-10T09:30:00Z");
    }

    @Test
    void nullAndAnEmptyValueWithdraw() {
        for (String value : new String[] {null, "", " ", "null"}) {
            assertThat(check(CAP, value)).isEqualTo(Verdict.ACCEPTED);
            assertThat(validator.tick().isWithdrawal()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-02-10", "20250210", "\"2025-02-10\"", "{\"value\":\"2025-02-10\"}"})
    void theValuationDateIsItsDaySince1970(String value) {
        assertThat(check("AS_OF", value)).isEqualTo(Verdict.ACCEPTED);
        assertThat(LocalDate.ofEpochDay((long) validator.tick().value())).hasToString("2025-02-10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CAP | NaN | not a finite decimal number
            CAP | Infinity | not a finite decimal number
            CAP | #N/A | not a finite decimal number
            CAP | 1e999 | not a finite decimal number
            CAP | 0.008d | not a finite decimal number
            CAP | 0x1p-7 | not a finite decimal number
            CAP | 0,0081 | not a finite decimal number
            CAP | 0 | outside (0, 0.1]
            CAP | -0.008 | outside (0, 0.1]
            CAP | 81 | if it is in bp, send 0.0081
            CAP | 0.81 | if it is in percent, send 0.0081
            CAPFLOOR/RATE_LNVOL/EUR/5Y/6M/0/0/0.02 | 36.1 | if it is in percent, send 0.361
            IR_SWAP/RATE/EUR/2D/6M/10Y | 2.5 | if it is in percent, send 0.025
            CDS/CREDIT_SPREAD/A/SNRFOR/EUR/5Y | 55 | if it is in bp, send 0.0055
            RECOVERY_RATE/RATE/A/SNRFOR/EUR | 40 | if it is in percent, send 0.4
            MM_FUTURE/PRICE/EUR/2025-06/FEI/3M | 0.025 | 100 less its rate
            CAP | {"bid":0.009,"ask":0.008} | above the ask
            CAP | {"bid":0.008,"ask":81} | outside
            CAP | {"bid":0.008} | both a bid and an ask
            CAP | {"value":null} | needs a value
            CAP | {"value":0.01,"bid":0.008,"ask":0.009} | not between
            CAP | {"value":0.008,"value":0.009} | twice
            CAP | {"value":[0.008]} | not a finite decimal number
            CAP | {"value":0.008,"time":"noon"} | neither an ISO timestamp
            CAP | {"value":0.008} 1 | more follows
            CAP | {"value":0.008 | not valid JSON
            CAP | {"value":0.008,"a":[[[[[[[[[1]]]]]]]]]} | limits.recordDepth
            AS_OF | 2025-02-30 | not a date
            AS_OF | 9999-01-01 | outside the years
            IR_SWAP/RATE/EUR/2D/6M/500Y | 0.02 | longer than the limit
            IR_SWAP/RAET/EUR/2D/6M/5Y | 0.02 | not a quote type
             | 0.02 | no key
            """)
    void aBadQuoteIsRejectedWithItsCause(String key, String value, String cause) {
        assertThat(check("CAP".equals(key) ? CAP : key, value)).isEqualTo(Verdict.REJECTED);
        assertThat(validator.reason()).contains(cause);
    }

    @Test
    void aLognormalVolOf888PercentIsReal() {
        assertThat(check("SWAPTION/RATE_LNVOL/EUR/1Y/1Y/ATM", "8.88")).isEqualTo(Verdict.ACCEPTED);
    }

    @Test
    void otherTypesAndCurrenciesAreIgnoredWhateverTheirValues() {
        assertThat(check("FX/RATE/EUR/USD", "junk")).isEqualTo(Verdict.IGNORED);
        assertThat(check("IR_SWAP/RATE/CHF/2D/6M/5Y", "99")).isEqualTo(Verdict.IGNORED);
    }

    @Test
    void rangesAreSettings() {
        String smile = "SWAPTION/RATE_NVOL/EUR/1Y/1Y/Smile/0.01";
        assertThat(check(smile, "-0.0002")).isEqualTo(Verdict.REJECTED);
        validator =
                new QuoteValidator(TestMarkets.eur("markets.EUR.quotes.range.rate=0,0.9", "quotes.smileSpreads=true"));
        assertThat(check(smile, "-0.0002")).isEqualTo(Verdict.ACCEPTED);
        assertThat(check("FRA/RATE/EUR/1M/6M", "0.8")).isEqualTo(Verdict.ACCEPTED);
        assertThat(check("FRA/RATE/EUR/1M/6M", "-0.001")).isEqualTo(Verdict.REJECTED);
    }

    @Test
    void aHugeRecordGivesASmallRejectionThatNamesItsOrigin() {
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>("smilefeed.quotes.EUR", 0, 7, utf8(CAP), utf8("\"1".repeat(400_000)));
        OriginHeaders.write(record.headers(), "day.csv", 12);

        assertThat(validator.check(record.key(), record.value())).isEqualTo(Verdict.REJECTED);

        byte[] json = Rejection.of("EUR", record.key(), record.value(), validator.reason(), OriginHeaders.read(record))
                .toJson();
        assertThat(new String(json, StandardCharsets.UTF_8))
                .hasSizeLessThan(3000)
                .contains(
                        "\"market\":\"EUR\"",
                        "\"key\":\"" + CAP,
                        "limits.recordBytes",
                        "\"offset\":7",
                        "\"file\":\"day.csv\"",
                        "\"line\":12");
    }

    @Test
    void numbersAreReadToTheBit() {
        Random random = new Random(1);
        for (int i = 0; i < 5_000; i++) {
            double vol = 1e-5 + 0.09 * random.nextDouble();
            String text = i % 2 == 0 ? Double.toString(vol) : new BigDecimal(vol).toPlainString();
            check(CAP, text);
            assertThat(validator.tick().value()).as("seed 1: %s", text).isEqualTo(vol);
        }
    }

    @Test
    void aBareNumberForAKnownKeyAllocatesNothing() {
        byte[] key = utf8(CAP);
        byte[][] values = {utf8("0.0081"), utf8("0.008123456789012345")};
        assertThat(Allocation.steadyBytes(1000, step -> validator.check(key, values[step % 2])))
                .isZero();
    }

    @Test
    void aDecimalOfAnyLengthIsRoundedAsTheJdkRoundsIt() {
        SplittableRandom random = new SplittableRandom(1);
        DecimalParser parser = new DecimalParser();
        for (int i = 0; i < 100_000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(22), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), i % 7 == 0 ? "" : ".");
            text.insert(0, List.of("", "-", "+").get(i % 3));
            assertThat(parser.parse(utf8(text.toString()), 0, text.length()))
                    .as("%s", text)
                    .isEqualTo(Double.valueOf(Double.parseDouble(text.toString()) + 0.0));
        }
    }

    @Test
    void theKeyCacheStaysBoundedAndRight() {
        KeyCache<Integer> cache = new KeyCache<>(100);
        for (int i = 0; i < 1000; i++) {
            assertThat(cache.find(utf8("FX/R/" + i))).isNull();
            cache.put(utf8("FX/R/" + i), -1);
            cache.put(utf8("FX/R/" + i), i);
            assertThat(cache.find(utf8("FX/R/" + i))).isEqualTo(i);
            assertThat(cache.size()).isLessThanOrEqualTo(100);
        }
    }

    @Test
    void noDamagedRecordThrowsOrGivesATickThatIsNotFinite() {
        List<String> keys = List.of(
                CAP,
                "AS_OF",
                "MM/RATE/EUR/ESTER/0D/1D",
                "MM_FUTURE/PRICE/EUR/2025-06/FEI/3M",
                "BASIS_SWAP/BASIS_SPREAD/3M/6M/EUR/10Y",
                "SWAPTION/RATE_NVOL/EUR/1Y/1Y/Smile/-0.01",
                "CAPFLOOR/PRICE/EUR/5Y/6M/0/0/0.02/C",
                "CDS/PRICE/A/SNRFOR/EUR/MM14/5Y/100",
                "INDEX_CDS_TRANCHE/PRICE/I/5Y/0/0.03/500",
                "INDEX_CDS/WEIGHT/I/A");
        List<String> values = List.of(
                "0.0081",
                "-1.5e-3",
                "2025-02-10",
                "{\"value\":0.008,\"time\":1739179800000,\"x\":[{}]}",
                "{\"bid\":0.008,\"ask\":0.009,\"time\":\"2025-02-10T09:30:00+01:00\"}");
        Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < 10_000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] key = Damage.to(
                    utf8(keys.get(random.nextInt(keys.size()))), random.nextInt(2) * random.nextInt(4), random);
            byte[] value = Damage.to(utf8(values.get(random.nextInt(values.size()))), random.nextInt(4), random);
            try {
                Verdict verdict = validator.check(key, value);
                seen.add(verdict);
                if (verdict == Verdict.ACCEPTED) {
                    assertThat(Double.isInfinite(validator.tick().value())).isFalse();
                    assertThat(QuoteKeys.parse(validator.tick().key().text()))
                            .isEqualTo(validator.tick().key());
                } else if (verdict == Verdict.REJECTED) {
                    Rejection rejection =
                            Rejection.of("EUR", key, value, validator.reason(), Origin.ofRecord("t", seed));
                    assertThat(rejection.toString()).hasLineCount(1);
                    assertThat(rejection.toJson()).isNotEmpty();
                }
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(seen).hasSize(3);
    }
}

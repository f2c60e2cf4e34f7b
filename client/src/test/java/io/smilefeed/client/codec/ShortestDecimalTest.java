package io.smilefeed.client.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortestDecimalTest {
    private static final long SEED = 20250210;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0",
                "-0.0",
                "1.0",
                "0.02",
                "-0.0061",
                "0.00001",
                "1e-6",
                "1.5e-7",
                "123.456",
                "100.0",
                "1000000000000000.0",
                "1e16",
                "2e23",
                "5e-324",
                "1.7976931348623157e308",
                "-2.2250738585072014e-308",
                "0.30000000000000004",
                "-0.000012345678901234568"
            })
    void aNumberIsSpeltAsPeopleWriteIt(String text) {
        assertThat(spell(Double.parseDouble(text))).isEqualTo(text);
    }

    @Test
    void everyPowerOfTwoAndOfTenAndItsNeighboursGetJacksonsDigits() {
        for (int exponent = -1060; exponent <= 1023; exponent++) {
            checkAround(Math.scalb(1.0, exponent));
        }
        for (int exponent = -320; exponent <= 308; exponent++) {
            checkAround(Double.parseDouble("1e" + exponent));
        }
    }

    @Test
    void theSmallestSubnormalsReadBack() {
        for (long bits = 1; bits < 20_000; bits++) {
            double value = Double.longBitsToDouble(bits);
            assertThat(Double.parseDouble(spell(value))).isEqualTo(value);
        }
    }

    @Test
    void randomDoublesGetJacksonsDigits() {
        SplittableRandom random = new SplittableRandom(SEED);
        for (int i = 0; i < Integer.getInteger("doubles", 60_000); i++) {
            double anyBits = Double.longBitsToDouble(random.nextLong());
            check(Double.isFinite(anyBits) ? anyBits : 1);
            check(random.nextDouble() * Math.pow(10, random.nextInt(-8, 18)));
            check(random.nextInt(1_000_000) / Math.pow(10, random.nextInt(9)));
        }
    }

    private static void checkAround(double value) {
        check(Math.nextDown(value));
        check(value);
        check(Math.nextUp(value));
    }

    private static void check(double value) {
        String ours = spell(value);
        if (Double.parseDouble(ours) != value
                || new BigDecimal(ours).compareTo(new BigDecimal(NumberOutput.toString(value, true))) != 0) {
            throw new AssertionError(value + " was written as " + ours + " (seed " + SEED + ")");
        }
    }

    private static String spell(double value) {
        byte[] out = new byte[ShortestDecimal.ROOM];
        return new String(out, 0, ShortestDecimal.write(value, out, 0), StandardCharsets.US_ASCII);
    }
}

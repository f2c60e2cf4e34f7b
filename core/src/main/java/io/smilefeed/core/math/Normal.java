package io.smilefeed.core.math;

/**
 * The standard normal distribution, to a relative error near 1e-15 however far into the tail. The rational functions
 * are least-squares fits of the relative error at Chebyshev points, made in 60-digit arithmetic.
 */
public final class Normal {
    /** The density at zero, 1 / √(2π). */
    public static final double PEAK = 0.3989422804014327;

    /** Mills' ratio Φ(−x) / φ(x), for x from 0 to 1e25. */
    public static final Rational MILLS = new Rational(
            new double[] {
                1.2533141373155003,
                2.0082987061207116,
                1.586212539445768,
                0.7956557768753972,
                0.276956812247801,
                0.06915765861234,
                0.012397860265175108,
                0.0015456475052758629,
                0.0001227400551921776,
                4.816577774233308e-06
            },
            new double[] {
                1.0,
                2.400275091896911,
                2.6807569328814043,
                1.8396000023940997,
                0.8617703506464011,
                0.28910919104469374,
                0.07069367298968707,
                0.012520600320027627,
                0.001550464083052262,
                0.0001227400551921723,
                4.81657777423331e-06
            });

    /** E[(Z − x)⁺] / φ(x) = 1 − x Φ(−x) / φ(x), without that difference's cancellation, for x from 0 to 1e25. */
    public static final Rational EXCESS = new Rational(
            new double[] {
                1.0,
                1.3457045600160873,
                0.9136412579781901,
                0.4015540825090451,
                0.12455195810566176,
                0.028140425788375806,
                0.004630284293029377,
                0.0005373700840931638,
                4.03291364471358e-05,
                1.5254431597785525e-06
            },
            new double[] {
                1.0,
                2.5990186973316596,
                3.171028134488511,
                2.4034868446518036,
                1.2612079695411367,
                0.48281525728734465,
                0.1382008348244532,
                0.029743383405917905,
                0.004751271702106624,
                0.0005419464135739939,
                4.0329136447132537e-05,
                1.5254431597785535e-06
            });

    /** Further out than this, the density is below the smallest double. */
    static final double UNDERFLOW = 39;

    /** How far from one half the central fit of the quantile reaches. */
    private static final double CENTRE = 0.425;

    /** Φ⁻¹(½ + q) / q, in CENTRE² − q². */
    private static final Rational CENTRAL_QUANTILE = new Rational(
            new double[] {
                3.3871328727963665,
                132.97557683613962,
                1966.1728969176218,
                13669.059879025406,
                45611.95020184088,
                66635.35275395523,
                33014.173124910216,
                2468.94417789781
            },
            new double[] {
                1.0,
                42.26429481730511,
                685.4400433328685,
                5371.535865451887,
                21082.49143662968,
                38971.52756182228,
                28403.528046290998,
                5150.707444391109
            });

    /** The least √(−ln p) that the tail's fit covers. */
    private static final double TAIL_START = 1.6;

    /** −Φ⁻¹(p), in √(−ln p) − TAIL_START. */
    private static final Rational TAIL_QUANTILE = new Rational(
            new double[] {
                1.4234371107496835,
                5.10850205383705,
                7.388505886240158,
                5.79709217732818,
                2.764189472151387,
                0.8402123953714699,
                0.1641787846654096,
                0.020137189079766527,
                0.0014677588561878023,
                5.802460104421596e-05,
                1.0661289241542167e-06,
                6.509426932020897e-09
            },
            new double[] {
                1.0,
                2.389113884157561,
                2.410760702424746,
                1.3476504108385012,
                0.4585148907243393,
                0.09756003203716407,
                0.012770494002103398,
                0.000976209702917636,
                3.985163405737119e-05,
                7.465112263073623e-07,
                4.602841543168025e-09,
                3.1602532313866505e-17
            });

    private Normal() {}

    public static double pdf(double x) {
        if (Math.abs(x) > UNDERFLOW) {
            return 0;
        }
        double square = x * x;
        double lostInSquaring = Math.fma(x, x, -square);
        return PEAK * Math.exp(-square / 2) * (1 - lostInSquaring / 2);
    }

    public static double cdf(double x) {
        double distance = Math.min(Math.abs(x), UNDERFLOW);
        double tail = pdf(distance) * MILLS.at(distance);
        return x > 0 ? 1 - tail : tail;
    }

    /** The quantile: infinite at 0 and 1, and NaN outside them. */
    public static double inverseCdf(double p) {
        double q = p - 0.5;
        if (Math.abs(q) <= CENTRE) {
            return q * CENTRAL_QUANTILE.at(CENTRE * CENTRE - q * q);
        }
        double tail = Math.min(p, 1 - p);
        double distance =
                tail == 0 ? Double.POSITIVE_INFINITY : TAIL_QUANTILE.at(Math.sqrt(-Math.log(tail)) - TAIL_START);
        return Math.copySign(distance, q);
    }
}

package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.config.Setting;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** The settings of the covariance model. */
final class CovarianceSettings {
    enum Structure {
        STATIONARY,
        PIECEWISE
    }

    enum Dynamics {
        NORMAL,
        SHIFTED_LOGNORMAL
    }

    enum Objective {
        SMOOTH,
        TRACE,
        NEAREST
    }

    /** The work of a smooth fit grows with the sixth power of the horizon. */
    private static final int MAX_HORIZON_YEARS = 40;

    static final Setting<List<Basket>> INSTRUMENTS = SwaptionName.selection(
            "covariance.instruments",
            "The ATM swaptions to calibrate to: all, or a list such as 1Yx1Y,5Yx10Y.",
            Basket::parse);
    static final Setting<Integer> HORIZON = new Setting<>(
            "covariance.horizon",
            "20Y",
            "When the last forward ends.",
            text -> SwaptionName.parseYears(text, 2, MAX_HORIZON_YEARS));
    static final Setting<Boolean> CAPLETS = Setting.flag(
            "covariance.caplets",
            false,
            "Whether stripped caplets stand in for the one-year swaptions that are not quoted.");
    static final Setting<OptionalDouble> BAND = new Setting<>(
            "covariance.band",
            "narrowest",
            "How far a normal vol may lie from a quote without a bid and ask: a decimal such as 0.0004, or narrowest.",
            CovarianceSettings::parseBand);
    static final Setting<Structure> STRUCTURE = Setting.choice(
            "covariance.structure",
            Structure.STATIONARY,
            "One matrix by time to fixing (stationary), or one per period between expiries (piecewise).");
    static final Setting<Dynamics> DYNAMICS =
            Setting.choice("covariance.dynamics", Dynamics.NORMAL, "Whether forwards are normal or shifted-lognormal.");
    static final Setting<Double> SHIFT =
            Setting.number("covariance.shift", 0.03, 0, 1, "The shift of shifted-lognormal forwards.");
    static final Setting<Objective> OBJECTIVE = Setting.choice(
            "covariance.objective",
            Objective.SMOOTH,
            "Which matrix within the band to publish: smooth, trace (low rank) or nearest.");
    static final Setting<DMatrixRMaj> TARGET = new Setting<>(
            "covariance.target",
            "previous",
            "What nearest is near to: previous, or a symmetric matrix as a list of numbers, row by row.",
            CovarianceSettings::parseTarget);
    static final Setting<List<Basket>> BOUNDS = Setting.list(
            "covariance.bounds",
            "",
            "The swaptions to publish vol bounds and hedges for, as 3Yx3Y,7Yx10Y.",
            Basket::parse);

    static final List<Setting<?>> ALL =
            List.of(INSTRUMENTS, HORIZON, CAPLETS, BAND, STRUCTURE, DYNAMICS, SHIFT, OBJECTIVE, TARGET, BOUNDS);

    /** The largest normal vol that is accepted as a quote. A larger band was meant in basis points. */
    private static final double MAX_BAND = 0.1;

    /** The square of the largest lognormal vol that is accepted as a quote. */
    private static final double MAX_COVARIANCE = 144;

    private static final double SYMMETRY_TOLERANCE = 1e-9;

    private CovarianceSettings() {}

    private static OptionalDouble parseBand(String text) {
        try {
            return text.equalsIgnoreCase("narrowest")
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(Setting.parseNumber(text, 0, MAX_BAND));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + " (4 bp is 0.0004), or narrowest", e);
        }
    }

    /** The previous matrix reads as an empty one. */
    private static DMatrixRMaj parseTarget(String text) {
        if (text.equalsIgnoreCase("previous")) {
            return new DMatrixRMaj(0, 0);
        }
        double[] entries = Pattern.compile("[\\s,;]+")
                .splitAsStream(text.strip())
                .mapToDouble(entry -> Setting.parseNumber(entry, -MAX_COVARIANCE, MAX_COVARIANCE))
                .toArray();
        int size = (int) Math.sqrt(entries.length);
        DMatrixRMaj matrix = DMatrixRMaj.wrap(size, size, entries);
        if (size * size != entries.length
                || MatrixFeatures_DDRM.isZeros(matrix, 0)
                || !MatrixFeatures_DDRM.isSymmetric(matrix, SYMMETRY_TOLERANCE)) {
            throw new IllegalArgumentException(
                    "expected previous, or the entries of a square symmetric matrix that is not all 0");
        }
        return matrix;
    }
}

package io.smilefeed.calibrators.sabr.smile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A number with its first and second derivatives to the five variables of a smile fit. Arithmetic on jets
 * differentiates a formula exactly, and takes its results from a {@link Tape}, so that it allocates nothing.
 */
final class Jet {
    static final int LEVEL = 0;
    static final int SKEW = 1;
    static final int WINGS = 2;
    static final int BETA = 3;
    static final int FORWARD = 4;
    private static final int VARIABLES = 5;
    private static final int SIZE = VARIABLES + VARIABLES * (VARIABLES + 1) / 2;

    double value;
    private final Tape tape;

    /** The gradient, then the lower triangle of the Hessian by rows. */
    private final double[] derivatives = new double[SIZE];

    /** A stack of jets that grows to the largest formula it has seen. */
    static final class Tape {
        private final List<Jet> jets = new ArrayList<>();
        private int used;

        Jet constant(double value) {
            Jet jet = next(value);
            Arrays.fill(jet.derivatives, 0);
            return jet;
        }

        /** A value that moves with one variable at a constant rate. */
        Jet linear(double value, int variable, double slope) {
            Jet jet = constant(value);
            jet.derivatives[variable] = slope;
            return jet;
        }

        int mark() {
            return used;
        }

        /** Frees every jet that was made since the mark. */
        void release(int mark) {
            used = mark;
        }

        private Jet next(double value) {
            if (used == jets.size()) {
                jets.add(new Jet(this));
            }
            Jet jet = jets.get(used++);
            jet.value = value;
            return jet;
        }
    }

    private Jet(Tape tape) {
        this.tape = tape;
    }

    double by(int variable) {
        return derivatives[variable];
    }

    double by(int first, int second) {
        int row = Math.max(first, second);
        return derivatives[VARIABLES + row * (row + 1) / 2 + Math.min(first, second)];
    }

    /** Adds a multiple of another jet to this one, in place. */
    Jet add(double scale, Jet other) {
        value += scale * other.value;
        for (int i = 0; i < SIZE; i++) {
            derivatives[i] += scale * other.derivatives[i];
        }
        return this;
    }

    /** This times a scale, plus an offset. */
    Jet affine(double scale, double offset) {
        Jet result = tape.next(scale * value + offset);
        for (int i = 0; i < SIZE; i++) {
            result.derivatives[i] = scale * derivatives[i];
        }
        return result;
    }

    Jet times(Jet other) {
        Jet result = affine(other.value, 0);
        for (int i = 0; i < SIZE; i++) {
            result.derivatives[i] += value * other.derivatives[i];
        }
        return result.curve(1, this, other);
    }

    Jet square() {
        return through(value * value, 2 * value, 2);
    }

    Jet inverse() {
        double inverse = 1 / value;
        return through(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    Jet log() {
        return through(Math.log(value), 1 / value, -1 / (value * value));
    }

    Jet exp() {
        double exp = Math.exp(value);
        return through(exp, exp, exp);
    }

    /** A function of this jet, given its value and its two derivatives here. */
    Jet through(double function, double slope, double curvature) {
        Jet result = affine(slope, 0).curve(curvature / 2, this, this);
        result.value = function;
        return result;
    }

    /** Adds {@code scale (a' b'^T + b' a'^T)} to the Hessian, in place. */
    Jet curve(double scale, Jet a, Jet b) {
        int at = VARIABLES;
        for (int i = 0; i < VARIABLES; i++) {
            double byA = scale * a.derivatives[i];
            double byB = scale * b.derivatives[i];
            for (int j = 0; j <= i; j++) {
                derivatives[at++] += byA * b.derivatives[j] + byB * a.derivatives[j];
            }
        }
        return this;
    }
}

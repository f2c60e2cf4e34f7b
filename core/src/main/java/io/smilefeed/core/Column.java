package io.smilefeed.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named, immutable column of a slice. A number that does not exist is NaN here and null in JSON. */
public final class Column {
    /** What a column holds. Dates are text, as {@code 2025-02-10}. */
    public enum Type {
        NUMBER,
        TEXT,
        FLAG
    }

    private final String name;
    private final Type type;
    private final double[] numbers;
    private final List<String> texts;

    private Column(String name, Type type, double[] numbers, List<String> texts) {
        this.name = name;
        this.type = type;
        this.numbers = numbers;
        this.texts = texts;
    }

    public static Column ofNumbers(String name, double... numbers) {
        return new Column(name, Type.NUMBER, numbers.clone(), List.of());
    }

    public static Column ofTexts(String name, List<String> texts) {
        return new Column(name, Type.TEXT, new double[0], List.copyOf(texts));
    }

    public static Column ofFlags(String name, boolean... flags) {
        double[] numbers = new double[flags.length];
        Arrays.setAll(numbers, row -> flags[row] ? 1 : 0);
        return new Column(name, Type.FLAG, numbers, List.of());
    }

    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    public int size() {
        return type == Type.TEXT ? texts.size() : numbers.length;
    }

    public double number(int row) {
        require(Type.NUMBER);
        return numbers[row];
    }

    public String text(int row) {
        require(Type.TEXT);
        return texts.get(row);
    }

    public boolean flag(int row) {
        require(Type.FLAG);
        return numbers[row] != 0;
    }

    /** A copy of the numbers. */
    public double[] numbers() {
        require(Type.NUMBER);
        return numbers.clone();
    }

    public List<String> texts() {
        require(Type.TEXT);
        return texts;
    }

    private void require(Type wanted) {
        // JSON does not say what an empty column would have held.
        if (type != wanted && size() > 0) {
            throw new IllegalStateException("Column " + name + " holds " + type + ", not " + wanted);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column that
                && name.equals(that.name)
                && (type == that.type || size() == 0)
                && Arrays.equals(numbers, that.numbers)
                && texts.equals(that.texts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, Arrays.hashCode(numbers), texts);
    }

    @Override
    public String toString() {
        return name + "=" + (type == Type.TEXT ? texts : Arrays.toString(numbers));
    }
}

package io.smilefeed.app.diff;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares two states of a slice. It reads plain JSON, so it can compare the outputs of different releases.
 *
 * @param absolute the absolute tolerance
 * @param relative the tolerance as a fraction of the larger number
 * @param byField absolute tolerances for single values and columns
 * @param notes whether notes must agree too
 */
record SliceComparison(double absolute, double relative, Map<String, Double> byField, boolean notes) {
    /** A difference in words, and by how many times it passes its tolerance. */
    private record Difference(String text, double excess) {}

    /** The worst difference in words, if there is one. A slice that does not exist is null. */
    Optional<String> of(@Nullable JsonNode was, @Nullable JsonNode is) {
        if (was == null || is == null) {
            return was == null && is == null
                    ? Optional.empty()
                    : Optional.of("only in the " + (is == null ? "first" : "second"));
        }
        for (String field : notes ? List.of("asOf", "status", "notes") : List.of("asOf", "status")) {
            if (!was.path(field).equals(is.path(field))) {
                return Optional.of(change(field, was.path(field), is.path(field)));
            }
        }
        List<Difference> differences = new ArrayList<>();
        for (String part : List.of("values", "table")) {
            Set<String> fields = new LinkedHashSet<>();
            was.path(part).fieldNames().forEachRemaining(fields::add);
            is.path(part).fieldNames().forEachRemaining(fields::add);
            fields.forEach(field -> compareField(
                    field, was.path(part).path(field), is.path(part).path(field), differences));
        }
        return differences.stream()
                .max(Comparator.comparingDouble(Difference::excess))
                .map(worst ->
                        worst.text() + (differences.size() > 1 ? " (and " + (differences.size() - 1) + " more)" : ""));
    }

    private void compareField(String field, JsonNode was, JsonNode is, List<Difference> differences) {
        if (was.isMissingNode() || is.isMissingNode()) {
            differences.add(new Difference(
                    field + " is only in the " + (is.isMissingNode() ? "first" : "second"), Double.POSITIVE_INFINITY));
        } else if (!was.isArray() || !is.isArray()) {
            compareCell(field, -1, was, is, differences);
        } else if (was.size() != is.size()) {
            differences.add(new Difference(
                    field + " had " + was.size() + " rows, and has " + is.size(), Double.POSITIVE_INFINITY));
        } else {
            for (int row = 0; row < was.size(); row++) {
                compareCell(field, row, was.get(row), is.get(row), differences);
            }
        }
    }

    private void compareCell(String field, int row, JsonNode was, JsonNode is, List<Difference> differences) {
        double excess = was.equals(is) ? 0 : Double.POSITIVE_INFINITY;
        if (was.isNumber() && is.isNumber()) {
            double gap = Math.abs(was.doubleValue() - is.doubleValue());
            double tolerance = byField.getOrDefault(field, absolute)
                    + relative * Math.max(Math.abs(was.doubleValue()), Math.abs(is.doubleValue()));
            excess = gap <= tolerance ? 0 : gap / Math.max(tolerance, Double.MIN_NORMAL);
        }
        if (excess != 0) {
            differences.add(new Difference(change(row < 0 ? field : field + "[" + row + "]", was, is), excess));
        }
    }

    private static String change(String what, JsonNode was, JsonNode is) {
        return what + " was " + was + ", and is " + is;
    }
}

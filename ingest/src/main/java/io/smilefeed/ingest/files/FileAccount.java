package io.smilefeed.ingest.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What became of the rows of some files. Every row is in exactly one of taken, rejected, ignored and later. */
public final class FileAccount {
    final Map<String, Long> unreadTypes = new TreeMap<>();
    final Map<String, Long> otherCurrencies = new TreeMap<>();
    final Map<String, Long> homelessIndices = new TreeMap<>();
    final List<String> remarks = new ArrayList<>();
    long taken;
    long rejected;
    long repeated;
    long later;

    FileAccount() {}

    private long ignored() {
        return sum(unreadTypes) + sum(otherCurrencies) + sum(homelessIndices);
    }

    /** A line for each kind of row that was not simply taken. None for a clean file. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(remarks);
        add(lines, unreadTypes, "of types that no model reads");
        add(lines, otherCurrencies, "in currencies that have no market, or that --market leaves out");
        add(
                lines,
                homelessIndices,
                "of credit indices that no spread or recovery gives a currency (choose one with --market)");
        if (repeated > 0) {
            lines.add("Took the last value where a key repeats at one time: " + Counts.of(repeated, "row")
                    + " replaced.");
        }
        if (later > 0) {
            lines.add("Left out " + Counts.of(later, "row") + " of later times.");
        }
        if (!lines.isEmpty() || rejected > 0) {
            lines.add(
                    0,
                    "Read " + Counts.of(taken + rejected + ignored() + later, "row") + ": " + taken + " taken, "
                            + ignored() + " ignored, " + rejected + " rejected.");
        }
        return lines;
    }

    private static void add(List<String> lines, Map<String, Long> counts, String why) {
        if (!counts.isEmpty()) {
            lines.add("Ignored " + Counts.of(sum(counts), "row") + " " + why + ": " + Counts.largest(counts) + ".");
        }
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}

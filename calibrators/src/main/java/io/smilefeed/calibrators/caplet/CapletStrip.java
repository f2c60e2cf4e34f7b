package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.Settings;
import io.smilefeed.core.quote.Term;
import java.util.List;
import java.util.stream.Stream;

/**
 * The caplet vols of one column of caps: one strike, or one offset from each cap's ATM strike. Its numbers are those
 * of its node's last calibration. Arrays are live: read them, and do not write them.
 */
public final class CapletStrip {
    final CapColumn column;
    final CapletPricer pricer;
    final QuotedCaps quoted;
    final ColumnStripper stripper;
    /** The derivatives to the cap quotes. */
    final Tangents tangents;
    /** The terms that name its sensitivities' columns. */
    final List<Term> outputTerms;

    private final Node node;
    private final List<Quote<?>> quotes;
    private final int capacity;
    private final double outlierRatio;
    private int size;

    /** A strip of a column, in a node that may also hold the same strike's column of another tenor. */
    CapletStrip(Node node, CapColumn column, List<CapColumn> others, CapletPricer pricer, Settings settings) {
        this.node = node;
        this.column = column;
        List<CapColumn> columns =
                Stream.concat(Stream.of(column), others.stream()).toList();
        quotes = columns.stream().flatMap(each -> each.quotes().stream()).toList();
        outputTerms = columns.stream()
                .flatMap(each -> each.terms().stream())
                .filter(term -> pricer.schedule.count(term) > 0)
                .sorted()
                .toList();
        this.pricer = pricer;
        capacity = pricer.schedule.count(outputTerms.get(outputTerms.size() - 1));
        quoted = new QuotedCaps(column, pricer, settings.get(CapletModel.BAND));
        stripper = new ColumnStripper(quoted, others.isEmpty(), settings);
        tangents = new Tangents(capacity, quotes.size(), null);
        outlierRatio = settings.get(CapletModel.OUTLIER_RATIO);
    }

    /** The node to list among the inputs of whatever reads this strip. */
    public Node node() {
        return node;
    }

    /** The slice's name, as {@code 0.02}, {@code ATM} or {@code ATM+0.01}. */
    public String name() {
        return column.name();
    }

    public boolean isRelative() {
        return column.relative();
    }

    /** The strike, or the offset from ATM. */
    public double strike() {
        return column.strike();
    }

    /** How many caplets have a vol now. */
    public int size() {
        return node.isUsable() ? size : 0;
    }

    /** How many caplets have a vol when no quote is left out. */
    public int capacity() {
        return capacity;
    }

    public double[] vols() {
        return stripper.vols;
    }

    /** Every cap quote behind it: its own caps by term, and then any of another tenor. */
    public List<Quote<?>> quotes() {
        return quotes;
    }

    /** A caplet vol's derivative to each of {@link #quotes}. */
    public double[] volGradient(int caplet) {
        return tangents.vol(caplet);
    }

    /** How many caps of its own it has. */
    public int capCount() {
        return quoted.size();
    }

    public Term term(int cap) {
        return column.terms().get(cap);
    }

    public int caplets(int cap) {
        return quoted.counts[cap];
    }

    /** Whether the cap is in the strip. The figures below hold only for one that is. */
    public boolean isMatched(int cap) {
        return node.isUsable() && stripper.matched[cap];
    }

    public double capStrike(int cap) {
        return quoted.caps.strikes[caplets(cap)];
    }

    double flatVol(int cap) {
        return quoted.flatVol(cap);
    }

    /** The cap's derivative to its flat vol. */
    public double flatVega(int cap) {
        return quoted.caps.vegas[caplets(cap)];
    }

    /** The sum over its caplets of weight × time value. */
    public double timeValue(int cap) {
        return quoted.caps.values[caplets(cap)];
    }

    public double timeValuePerQuote(int cap) {
        return quoted.valuePerQuote(cap);
    }

    /** Whether a matched cap's flat vol is far above, or far below, both of the matched ones nearest to it. */
    public boolean isInDoubt(int cap) {
        int before = matchedBeside(cap, -1);
        int after = matchedBeside(cap, 1);
        int first = before >= 0 ? before : after;
        if (!stripper.matched[cap] || first < 0) {
            return false;
        }
        int second = before < 0 ? matchedBeside(after, 1) : after < 0 ? matchedBeside(before, -1) : after;
        double vol = flatVol(cap);
        double one = flatVol(first);
        double other = second < 0 ? one : flatVol(second);
        return (vol >= outlierRatio * one && vol >= outlierRatio * other)
                || (vol * outlierRatio <= one && vol * outlierRatio <= other);
    }

    /** Records how many caplets have a vol. */
    void cover(int caplets) {
        size = caplets;
    }

    double outlierRatio() {
        return outlierRatio;
    }

    private int matchedBeside(int cap, int direction) {
        int j = cap + direction;
        while (j >= 0 && j < capCount() && !stripper.matched[j]) {
            j += direction;
        }
        return j < capCount() ? j : -1;
    }
}

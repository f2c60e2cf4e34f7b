package io.smilefeed.calibrators.caplet;

/**
 * M'rad's first method (3.1), which is also QuantLib's: interpolate the flat vols linearly in the cap's term, so that a
 * cap ends at every caplet, and take each caplet as the difference of two such caps.
 */
final class FlatDifferencing implements Stripping {
    /** Halvings that find the lowest workable vol to more digits than its note shows. */
    private static final int HALVINGS = 26;

    private final Caps quoted;
    private final Caps interpolated;
    private final Bootstrap differences;
    private final int[] steps;
    private int head;

    FlatDifferencing(Caps quoted, double[] vols) {
        this.quoted = quoted;
        interpolated = quoted.sibling();
        differences = new Bootstrap(interpolated, vols, false);
        steps = new int[quoted.pricer.size()];
    }

    @Override
    public void start(int newHead) {
        head = newHead;
        differences.start(newHead);
    }

    @Override
    public boolean isLocal() {
        return differences.isLocal();
    }

    @Override
    public boolean extend(int from, int to) {
        return extend(from, to, quoted.flatVols[to]);
    }

    /** Any of the caplets between may be the one that fails, so there is no one equation to solve for this. */
    @Override
    public double lowestVol(int from, int to) {
        if (from == head) {
            return differences.lowestVol(from, to);
        }
        double low = quoted.flatVols[to];
        double high = quoted.flatVols[from] * (quoted.relative ? 2 : 1);
        if (high < low || !extend(from, to, high)) {
            return Double.NaN;
        }
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (extend(from, to, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    @Override
    public void differentiate(int from, int to, Tangents tangents) {
        int last = from;
        for (int cap = from + 1; from > head && cap < to; cap++) {
            double share = share(cap, from, to);
            double[] flatVol = tangents.flatVols.cleared(cap);
            Rows.add(flatVol, 1 - share, tangents.flatVols.at(from));
            Rows.add(flatVol, share, tangents.flatVols.at(to));
            tangents.prepare(interpolated, cap);
            differences.differentiate(last, cap, tangents);
            last = cap;
        }
        differences.differentiate(last, to, tangents);
    }

    private boolean extend(int from, int to, double flatVol) {
        int count = 0;
        for (int cap = from + 1; from > head && cap < to; cap++) {
            interpolated.set(cap, quoted.flatVols[from] + share(cap, from, to) * (flatVol - quoted.flatVols[from]));
            steps[count++] = cap;
        }
        interpolated.set(to, flatVol);
        steps[count++] = to;
        interpolated.reprice();
        return differences.extendAll(from, steps, count);
    }

    private static double share(int cap, int from, int to) {
        return (cap - from) / (double) (to - from);
    }
}

package io.smilefeed.calibrators.copula;

/**
 * The law of a pool's loss L at one date, as the excess loss E[(L − K)⁺] at evenly spaced points K from 0 up. It is
 * taken as linear between them. Owned by one thread.
 */
public interface LossEngine {
    /** The engines that a user can choose. */
    enum Kind {
        RECURSION,
        LARGE_POOL,
        BETA;

        /** An engine for a number of names. */
        public LossEngine create(int names) {
            return switch (this) {
                case RECURSION -> new RecursionEngine(names, CopulaKernel.CHOSEN);
                case LARGE_POOL -> new LargePoolEngine();
                case BETA -> new BetaEngine(names);
            };
        }
    }

    /** Takes what each name's default would cost the pool. Their sum must be positive. */
    void setLosses(double[] losses);

    /** Takes each name's probability of default by the date. */
    void setProbabilities(double[] probabilities);

    /** The distance between points. */
    double unit();

    /** The number of points. The last is at or just above the largest loss. */
    int points();

    void excessLosses(double correlation, double[] out);
}

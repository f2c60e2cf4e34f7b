package io.smilefeed.calibrators.graph;

/** Follows a graph's work, on its thread, for whoever keeps the clock and the log. */
public interface CycleObserver {
    CycleObserver NONE = new CycleObserver() {};

    /** The nodes of a model are about to recalibrate. */
    default void modelStarted(String model) {}

    default void modelFinished(String model) {}

    /** A model or node threw something unexpected. Its slices say so, and the rest goes on. */
    default void fault(String where, RuntimeException cause) {}
}

package io.smilefeed.calibrators.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a node reads: a quote or another node. */
public abstract sealed class Input permits Quote, Node {
    final List<Node> dependants = new ArrayList<>();

    /** The cycle in which it last changed. */
    long changedAt;

    /** The doubt on a quote; for a node, the first on anything behind it, or else its own. */
    @Nullable
    String doubt;
}

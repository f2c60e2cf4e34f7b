package io.smilefeed.calibrators.graph;

import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** Turns quote keys into nodes. A model holds no state: one instance serves every market and lane. */
public interface Model {
    /** When a model runs. */
    enum Use {
        ALWAYS,
        /** Unless the {@code risk} setting is off. */
        RISK,
        /** When the {@code models} setting names it. */
        OPTIONAL
    }

    String name();

    /** The lane that publishes its slices. Another lane that needs its nodes builds a silent copy. */
    Lane lane();

    default Use use() {
        return Use.ALWAYS;
    }

    /** The names of the models whose nodes it depends on. They are registered before it. */
    default List<String> uses() {
        return List.of();
    }

    /** The settings that it reads. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** Whether it reads quotes with this key directly. */
    default boolean reads(QuoteKey key) {
        return false;
    }

    /** Declares its nodes, each after those it depends on. Runs whenever a key comes or goes, or the date moves. */
    void plan(Plan plan);
}

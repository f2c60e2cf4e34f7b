package io.smilefeed.calibrators.graph;

import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** Turns quote keys into nodes. A model never changes: one instance serves every market and lane. */
public abstract class Model {
    /** When a model runs. */
    public enum Use {
        ALWAYS,
        /** Unless the {@code risk} setting is off. */
        RISK,
        /** When the {@code models} setting names it. */
        OPTIONAL
    }

    private final String name;
    private final Lane lane;
    private final Use use;
    private final List<String> uses;

    /**
     * Describes a model.
     *
     * @param lane the lane that publishes its slices; another lane that needs its nodes builds a silent copy
     * @param uses the names of the models whose nodes it depends on, which are registered before it
     */
    protected Model(String name, Lane lane, Use use, String... uses) {
        this.name = name;
        this.lane = lane;
        this.use = use;
        this.uses = List.of(uses);
    }

    public final String name() {
        return name;
    }

    public final Lane lane() {
        return lane;
    }

    public final Use use() {
        return use;
    }

    public final List<String> uses() {
        return uses;
    }

    /** The settings that it reads. */
    public List<Setting<?>> settings() {
        return List.of();
    }

    /** Whether it reads quotes with this key directly. */
    public boolean reads(QuoteKey key) {
        return false;
    }

    /** Declares its nodes, each after those it depends on. Runs whenever a key comes or goes, or the date moves. */
    public abstract void plan(Plan plan);
}

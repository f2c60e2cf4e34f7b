/** The formulas of the term-structure models, which calibrators and clients share. */
@NullMarked
package io.smilefeed.core.models;

import org.jspecify.annotations.NullMarked;

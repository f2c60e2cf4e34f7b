/** The list of models. Each model is a package below this one, and the graph package runs them. */
@NullMarked
package io.smilefeed.calibrators;

import org.jspecify.annotations.NullMarked;

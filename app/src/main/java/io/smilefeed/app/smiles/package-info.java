/** The command that compares base-correlation interpolations. */
@NullMarked
package io.smilefeed.app.smiles;

import org.jspecify.annotations.NullMarked;

/** Reads survival, base correlation and tranche legs from published credit slices. */
@NullMarked
package io.smilefeed.core.credit;

import org.jspecify.annotations.NullMarked;

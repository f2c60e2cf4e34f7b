/** How commands choose slices and print them: as tables, CSV or JSON Lines. */
@NullMarked
package io.smilefeed.app.print;

import org.jspecify.annotations.NullMarked;

/** Commands that show published slices to a person. */
@NullMarked
package io.smilefeed.app.view;

import org.jspecify.annotations.NullMarked;

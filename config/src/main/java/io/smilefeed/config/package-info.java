/** Settings, market conventions and the built-in markets, read from YAML and the command line. */
@NullMarked
package io.smilefeed.config;

import org.jspecify.annotations.NullMarked;

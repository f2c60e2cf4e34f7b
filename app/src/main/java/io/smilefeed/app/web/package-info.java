/** The web page, its routes and the HTML report. */
@NullMarked
package io.smilefeed.app.web;

import org.jspecify.annotations.NullMarked;
